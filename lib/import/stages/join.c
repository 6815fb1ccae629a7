#include "import/stages/private.h"

#include "import/fold.h"

typedef struct {
    int loose;     /* folds that end in a face */
    int flaws;     /* those, lines in doubt or off the paper, and points that cannot close up */
    int exact;     /* points with four folds or more that close up exactly */
    int rough;     /* points that nearly do */
    double shifts; /* the sum of theirs */
} grade;

typedef struct {
    hf_reading reading;
    hf_status status;
    hf_error error;
    grade grade;
} attempt;

static grade grade_reading(const hf_reading *reading, bool snap)
{
    const hf_pattern *pattern = &reading->pattern;
    const double most_shift = hf_max(pattern->tolerance, snap ? HF_SNAP_REACH * pattern->size : 0);
    grade g = {0};
    for (int i = 0; i < pattern->loose.n; i++)
        g.loose += pattern->loose.at[i].line.role == HF_FOLD;
    g.loose += pattern->off_paper;
    g.flaws = g.loose + reading->clashes;
    for (int p = 0; p < pattern->sheet.paper.n; p++) {
        const hf_closure *c = &pattern->closures[p];
        if (hf_closure_fails(c, most_shift))
            g.flaws++;
        else if (c->shift > HF_IMPERCEPTIBLE * pattern->size) {
            g.rough++;
            g.shifts += c->shift;
        } else
            g.exact += c->folds >= 4;
    }
    return g;
}

/* Of ends that merge the earliest stays. So this puts the border's own points first, and then those
 * at which the most lines meet or cross: a slip of the hand is the end of only one. `crushed` gets
 * the number of lines that meet no other and are no longer than the reach. Where most ends miss
 * each other, crossings near them are chance: a `finest` of 0 does not look for any. */
static hf_status order_points(hf_drawing *drawing, double finest, double reach, int *crushed,
                              hf_error *error)
{
    hf_keyed_list order = {0};
    hf_xys points = {0};
    bool ok = true;
    for (int p = 0; ok && p < drawing->points.n; p++)
        ok = HF_PUSH(order, (hf_keyed){0, p});
    for (int i = 0; ok && order.n && i < drawing->lines.n; i++)
        if (drawing->lines.at[i].role == HF_BORDER)
            order.at[drawing->lines.at[i].a].key = order.at[drawing->lines.at[i].b].key = -INFINITY;
    const hf_status status = finest > 0 ? hf_arrange(drawing, finest, NULL, error) : HF_OK;
    int *numbers = status ? NULL : HF_NEW(int, drawing->points.n);
    ok = ok && numbers;
    while (ok && order.n < drawing->points.n)
        ok = HF_PUSH(order, (hf_keyed){0, order.n});
    for (int i = 0; ok && order.n && i < 2 * drawing->lines.n; i++) {
        const hf_line line = drawing->lines.at[i / 2];
        const int p = i % 2 ? line.a : line.b;
        order.at[p].key -= line.role != HF_BORDER ? 1 : HF_MAX_DRAWN_LINES;
    }
    for (int i = 0; ok && order.n && i < drawing->lines.n; i++) {
        const hf_line line = drawing->lines.at[i];
        *crushed += line.role == HF_FOLD && order.at[line.a].key + order.at[line.b].key == -2 &&
                    hf_distance(drawing->points.at[line.a], drawing->points.at[line.b]) <= reach;
    }

    HF_SORT(order, hf_compare_keyed);
    for (int i = 0; ok && i < order.n; i++) {
        numbers[order.at[i].item] = i;
        ok = HF_PUSH(points, drawing->points.at[order.at[i].item]);
    }
    for (int i = 0; ok && i < drawing->lines.n; i++) {
        drawing->lines.at[i].a = numbers[drawing->lines.at[i].a];
        drawing->lines.at[i].b = numbers[drawing->lines.at[i].b];
    }
    hf_copy_items(drawing->points.at, 0, points.at, points.n, sizeof *points.at);
    free(numbers);
    free(order.at);
    free(points.at);
    return status || ok ? status : hf_no_memory(error);
}

static hf_status arrange(hf_reading *reading, hf_drawing *drawing, double size, hf_error *error)
{
    hf_arranged arranged;
    hf_status status = hf_arrange(drawing, reading->reach, &arranged, error);
    reading->gap = arranged.moved;
    reading->bent = arranged.bent;
    reading->clashes = arranged.clashes;
    if (!status && arranged.clashes)
        status = hf_note(&reading->notes, error,
                         "left %d crease%s unassigned, drawn twice with different folds; the first "
                         "is at %s",
                         arranged.clashes, hf_plural(arranged.clashes),
                         hf_format_place(arranged.a_clash, size).text);
    if (!status && arranged.moved > HF_IMPERCEPTIBLE * size)
        status = hf_note(&reading->notes, error, "closed gaps of up to %.2g between lines",
                         arranged.moved);
    return status;
}

static bool has_cuts(const hf_drawing *drawing)
{
    for (int i = 0; i < drawing->lines.n; i++)
        if (drawing->lines.at[i].cut)
            return true;
    return false;
}

/* Reads the lines with ends merged within a share of the size. A folded form names its points, so
 * those are not arranged anew. */
static attempt try_reach(const hf_drawing *given, const hf_folding_options *options, double share,
                         bool noisy)
{
    const double size = hf_drawing_size(given);
    attempt a = {.reading = {.traced = true, .reach = share * size}};
    hf_reading *reading = &a.reading;
    hf_drawing drawing = {0};
    const bool coarse = share > hf_max(options->tolerance, HF_ROUNDOFF);
    int crushed = 0;
    if (!hf_drawing_copy_lines(&drawing, given))
        a.status = hf_no_memory(&a.error);
    else if (coarse)
        a.status = order_points(&drawing, noisy ? 0 : HF_IMPERCEPTIBLE * size, reading->reach,
                                &crushed, &a.error);
    if (!a.status && !given->images.n)
        a.status = arrange(reading, &drawing, size, &a.error);
    if (!a.status && has_cuts(given) && !given->images.n && !hf_cuts_open(&drawing))
        a.status = hf_no_memory(&a.error);
    if (!a.status)
        a.status = hf_faces_trace(&reading->pattern, &drawing, options->tolerance, &reading->notes,
                                  &a.error);
    if (!a.status && !hf_closures_measure(&reading->pattern))
        a.status = hf_no_memory(&a.error);
    if (!a.status)
        a.grade = grade_reading(reading, options->snap);
    a.grade.flaws += crushed;
    hf_drawing_free(&drawing);
    return a;
}

/* Keeps the other attempt if it is better, or ran out of memory, and frees the loser. */
static void choose(attempt *best, attempt other, bool better)
{
    const bool take = other.status ? other.status == HF_NO_MEMORY : best->status || better;
    hf_reading_free(take ? &best->reading : &other.reading);
    if (take)
        *best = other;
}

/* True if another way to read the lines could do better. */
static bool is_flawed(const attempt *a)
{
    return a->status == HF_NO || (!a->status && a->grade.flaws);
}

/* Merging within the tolerance closes the gaps of a rounded file, but crushes the finest creases of
 * an exact one. So a smaller reach is tried, for as long as that changes something and does
 * not double the flaws. */
static void try_finer(attempt *best, const hf_drawing *drawing, const hf_folding_options *options)
{
    const double size = hf_drawing_size(drawing);
    double gap = best->reading.gap / size;
    while (gap > HF_ROUNDOFF && (is_flawed(best) || (!best->status && best->grade.rough))) {
        const attempt finer = try_reach(drawing, options, hf_max(gap / 8, HF_ROUNDOFF), false);
        const grade was = best->grade, now = finer.grade;
        const bool worse = !best->status && (finer.status || now.flaws > 2 * was.flaws);
        gap = worse ? 0 : finer.reading.gap / size;
        choose(best, finer,
               now.flaws < was.flaws || (now.flaws == was.flaws && now.rough < was.rough) ||
                   (was.flaws && now.exact >= was.exact && now.exact > now.rough &&
                    now.rough <= was.rough));
    }
}

/* True if closing wider gaps has done good. It may not cost a sound vertex. A drawing that is
 * mostly exact must come out exact, or else its gaps are left to the search that finishes drafts.
 * Any other must come out with nothing wrong, or look imprecise: mostly in pieces, or with other
 * errors or gaps as large. */
static bool mends(const attempt *before, const attempt *after)
{
    enum { GAP_PER_SHIFT = 20 }; /* the widest gap that noise makes, over the mean shift */
    const grade was = before->grade, now = after->grade;
    const int sound = was.exact + was.rough;
    const double gap = after->reading.gap;
    const bool imprecise =
        (was.flaws > sound && now.rough > now.exact) || gap <= 2 * before->reading.gap ||
        (was.rough > was.exact && gap * (now.exact + now.rough) <= GAP_PER_SHIFT * now.shifts);
    if (was.exact > was.rough && was.exact > was.loose / 2)
        return !now.flaws && now.exact >= was.exact && now.rough <= was.rough &&
               (was.flaws || !after->reading.bent);
    return now.exact + now.rough >= sound && now.flaws < was.flaws &&
           (!now.flaws || (imprecise && after->reading.clashes <= before->reading.clashes));
}

/* The ends of a drawing made by hand miss each other by more. But a pattern that is mostly exact,
 * with no loose end and no gap, may lack a very short crease, which merging would hide. */
static void try_coarser(attempt *best, const hf_drawing *drawing, const hf_folding_options *options)
{
    /* The last is for two ends that are each off by the most, in opposite ways. */
    static const double reaches[] = {HF_SNAP_REACH / 9, HF_SNAP_REACH / 3, HF_SNAP_REACH,
                                     2 * HF_SNAP_REACH};
    const bool exact = !best->status && best->grade.exact > best->grade.rough;
    const bool noisy =
        best->status || best->grade.flaws > 4 * (best->grade.exact + best->grade.rough);
    if (exact && !best->grade.loose &&
        best->reading.gap <= HF_IMPERCEPTIBLE * best->reading.pattern.size)
        return;

    const size_t count = sizeof reaches / sizeof *reaches - (exact ? 1 : 0);
    for (size_t i = 0; i < count && (is_flawed(best) || (exact && best->reading.bent)); i++) {
        if (reaches[i] <= options->tolerance)
            continue;
        const attempt coarser = try_reach(drawing, options, reaches[i], noisy);
        choose(best, coarser, mends(best, &coarser));
    }
}

static attempt try_reaches(const hf_drawing *drawing, const hf_folding_options *options)
{
    if (options->arranged)
        return try_reach(drawing, options, HF_KERF / 100, false);
    attempt best = try_reach(drawing, options, hf_max(options->tolerance, HF_ROUNDOFF), false);
    try_finer(&best, drawing, options);
    if (options->snap && !drawing->images.n)
        try_coarser(&best, drawing, options);
    return best;
}

static attempt try_border(const hf_drawing *given, const hf_folding_options *options,
                          bool convex_hull)
{
    hf_drawing drawing = {0};
    attempt a = {0};
    if (hf_drawing_copy_lines(&drawing, given) && hf_drawing_enclose(&drawing, convex_hull))
        a = try_reaches(&drawing, options);
    else
        a.status = hf_no_memory(&a.error);
    if (!a.status)
        a.status = hf_note(&a.reading.notes, &a.error,
                           "there is no border, so took the %s round the lines for the paper",
                           convex_hull ? "convex hull" : "rectangle");
    hf_drawing_free(&drawing);
    return a;
}

/* Keeps the attempt that failed, and so its reason, unless the border's gaps were all that was
 * wrong. */
static void try_closing(attempt *best, const hf_drawing *given, const hf_folding_options *options)
{
    hf_drawing drawing = {0};
    hf_notes notes = {0};
    attempt a = {0};
    const double reach = hf_max(options->tolerance, HF_ROUNDOFF) * hf_drawing_size(given);
    a.status = hf_drawing_copy_lines(&drawing, given)
                   ? hf_border_close(&drawing, reach, &notes, &a.error)
                   : hf_no_memory(&a.error);
    if (!a.status && notes.n) {
        a = try_reaches(&drawing, options);
        a.status = a.status ? a.status : a.reading.pattern.off_paper ? HF_NO : HF_OK;
        if (!HF_APPEND(a.reading.notes, notes.at, notes.n))
            a.status = hf_no_memory(&a.error);
    }
    if (a.status || notes.n)
        choose(best, a, true);
    free(notes.at);
    hf_drawing_free(&drawing);
}

/* Without a border, the outermost lines are the paper's edge if none is an M or a V. Next best is
 * the bounding rectangle; but the convex hull if that alone leaves nothing wrong. */
static attempt read_lines(const hf_drawing *drawing, const hf_folding_options *options)
{
    attempt best = try_reaches(drawing, options);
    if (best.status == HF_NO && hf_drawing_bordered(drawing) && !drawing->images.n)
        try_closing(&best, drawing, options);
    if (hf_drawing_bordered(drawing) || drawing->images.n)
        return best;
    const hf_pattern *pattern = &best.reading.pattern;
    const bool unfit = pattern->lettered_border || pattern->off_paper;
    if (best.status == HF_NO || (!best.status && unfit)) {
        choose(&best, try_border(drawing, options, false), true);
        if (is_flawed(&best)) {
            const attempt hull = try_border(drawing, options, true);
            choose(&best, hull, !hull.grade.flaws);
        }
    }
    return best;
}

/* Sets the pattern's `retraceable` if some fold is no side of the drawing's faces. */
static hf_status read_faces(hf_reading *reading, const hf_drawing *drawing, double tolerance,
                            hf_error *error)
{
    hf_pattern *pattern = &reading->pattern;
    const hf_status status = hf_pattern_build(pattern, drawing, tolerance, &reading->notes, error);
    if (status)
        return status;
    for (int i = 0; i < pattern->loose.n; i++) {
        const hf_line line = pattern->loose.at[i].line;
        pattern->retraceable = line.role >= HF_FOLD;
        if (pattern->retraceable)
            return HF_FAIL(error, HF_NO, 0, "the faces do not follow the edge from %s to %s",
                           hf_format_point(pattern, line.a).text,
                           hf_format_point(pattern, line.b).text);
    }
    pattern->loose.n = 0;
    return hf_closures_measure(pattern) ? HF_OK : hf_no_memory(error);
}

static double paper_area(const hf_pattern *pattern)
{
    double area = 0;
    for (int f = 0; f < hf_pattern_faces(pattern); f++)
        area += hf_ring_area2(pattern->sheet.paper.at, hf_ring_at(&pattern->sheet.faces, f)) / 2;
    return area;
}

/* Editors make faces of guide lines that meet outside the paper. Those go if the border closes
 * without them and no fold is lost. */
static hf_status drop_outer_faces(hf_reading *best, const hf_drawing *drawing,
                                  const hf_folding_options *options, hf_error *error)
{
    attempt a = try_reaches(drawing, options);
    const hf_pattern *traced = &a.reading.pattern;
    const bool smaller =
        !a.status && !traced->off_paper && !traced->windows.spans.n &&
        paper_area(traced) < paper_area(&best->pattern) - traced->tolerance * traced->size;
    hf_reading_free(smaller ? best : &a.reading);
    if (!smaller)
        return a.status == HF_NO_MEMORY ? hf_no_memory(error) : HF_OK;
    *best = a.reading;
    return hf_note(&best->notes, error, "left out the faces that lie outside the border");
}

hf_status hf_read_pattern(hf_reading *best, const hf_drawing *drawing,
                          const hf_folding_options *options, hf_error *error)
{
    const bool has_faces = (drawing->faces.spans.n || drawing->blanks.spans.n) &&
                           (drawing->images.n || drawing->called_folded || !has_cuts(drawing));
    bool quiet = !has_faces;
    if (has_faces) {
        const hf_status status = read_faces(best, drawing, options->tolerance, error);
        if (!status && best->pattern.inner_border && !drawing->images.n)
            return drop_outer_faces(best, drawing, options, error);
        if (status != HF_NO || !best->pattern.retraceable || !drawing->lines.n ||
            drawing->called_folded)
            return status;
        /* Faces that only lack some lines are no surprise: a draft is exported so. */
        quiet = best->pattern.outline.n && best->pattern.loose.n;
        hf_reading_free(best);
    }
    if (!drawing->lines.n)
        return HF_FAIL(error, HF_BAD, 0, "the file has no border, crease or face");
    if (drawing->called_folded)
        return HF_FAIL(error, HF_NO, 0, HF_LONE_FORM);
    attempt a = read_lines(drawing, options);
    if (!a.status && !quiet)
        a.status = hf_note(&a.reading.notes, &a.error,
                           "built the faces from the edges, as the file's own do not serve (%s)",
                           error->text);
    *best = a.reading;
    if (a.status)
        *error = a.error;
    return a.status;
}

void hf_reading_free(hf_reading *reading)
{
    hf_pattern_free(&reading->pattern);
    free(reading->notes.at);
    *reading = (hf_reading){0};
}
