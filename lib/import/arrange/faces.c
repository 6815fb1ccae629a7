#include "import/arrange.h"

bool hf_locator_start(hf_locator *locator, const hf_pattern *pattern)
{
    *locator = (hf_locator){.pattern = pattern};
    for (int s = 0; s < pattern->mesh.n; s++)
        if (pattern->mesh.sides[s].twin < s &&
            !HF_PUSH(locator->sides.segments,
                     (hf_indexed_segment){hf_side_start(pattern, s), hf_side_end(pattern, s), s}))
            return false;
    return hf_segments_index(&locator->sides);
}

void hf_locator_end(hf_locator *locator)
{
    hf_segments_free(&locator->sides);
}

/* Of the sides found, the first that the ray meets below `top`, or -1. The ray runs just to the
 * right of the place, which settles a corner that it meets. */
static int first_hit(const hf_locator *locator, hf_xy place, double top)
{
    int first = -1;
    double least_slope = INFINITY;
    for (int i = 0; i < locator->sides.found.n; i++) {
        const int s = locator->sides.found.at[i];
        const hf_xy a = hf_side_start(locator->pattern, s), b = hf_side_end(locator->pattern, s);
        const hf_xy left = a.x < b.x ? a : b, right = a.x < b.x ? b : a;
        if (place.x < left.x || place.x >= right.x)
            continue;
        const double slope = (right.y - left.y) / (right.x - left.x);
        const double y = left.y + slope * (place.x - left.x);
        if (y >= place.y && (y < top || (y == top && slope < least_slope))) {
            first = s;
            top = y;
            least_slope = slope;
        }
    }
    return first;
}

bool hf_locate(hf_locator *locator, hf_xy place, int *face)
{
    /* The ray starts short and grows, so that it passes few sides. */
    enum { MOST_HALVINGS = 14 };
    const hf_pattern *pattern = locator->pattern;
    int side = -1;
    for (int halvings = MOST_HALVINGS; side < 0 && halvings >= 0; halvings -= 2) {
        const double length = pattern->size / (1 << halvings);
        if (!hf_segments_near(&locator->sides, place, (hf_xy){place.x, place.y + length}, 0))
            return false;
        side = first_hit(locator, place, place.y + length);
    }
    *face = side < 0 ? -1
            : hf_side_end(pattern, side).x < hf_side_start(pattern, side).x
                ? pattern->mesh.sides[side].region
                : hf_face_across(pattern, side);
    return true;
}

typedef struct {
    hf_xy from, to;
    int point, side;
} spoke;

/* What a line is to the border. */
typedef enum { UNMARKED, OUTLINE, OTHER_LOOP } mark;

/* Line i has the sides 2i and 2i + 1; a side's region is the outer cycle that it is on, or -1. */
typedef struct {
    const hf_drawing *drawing;
    hf_side *sides;
    int *next;      /* round the region on the left; -1 once walked */
    mark *marks;    /* for each line */
    bool *kept;     /* for each outer cycle */
    hf_ints inward; /* sides whose left is on the paper, still to be visited */
    hf_cycles cycles;
    double size;
    hf_error *error;
} tracer;

static bool points_down(const spoke *s)
{
    return s->to.y < s->from.y || (s->to.y == s->from.y && s->to.x < s->from.x);
}

/* By point, then counterclockwise. */
static int compare_spokes(const void *left, const void *right)
{
    const spoke *a = left, *b = right;
    if (a->point != b->point)
        return a->point - b->point;
    if (points_down(a) != points_down(b))
        return points_down(a) ? 1 : -1;
    const int turn = hf_turn(a->from, a->to, b->to);
    return turn ? -turn : a->side - b->side;
}

/* Links the sides of the lines that have at least this role. */
static bool link_sides(tracer *t, hf_role least)
{
    const hf_drawing *d = t->drawing;
    HF_LIST(spoke) spokes = {0};
    if (!HF_RESERVE(spokes, 2 * d->lines.n))
        return false;
    for (int s = 0; s < 2 * d->lines.n; s++) {
        const hf_line line = d->lines.at[s / 2];
        const int from = s % 2 ? line.b : line.a, to = s % 2 ? line.a : line.b;
        t->sides[s] = (hf_side){from, to, -1, s ^ 1};
        t->next[s] = -1;
        if (line.role >= least && from != to)
            spokes.at[spokes.n++] = (spoke){d->points.at[from], d->points.at[to], from, s};
    }
    HF_SORT(spokes, compare_spokes);
    for (int i = 0, first = 0; i < spokes.n; i++) {
        const bool last = i + 1 == spokes.n || spokes.at[i + 1].point != spokes.at[i].point;
        t->next[spokes.at[last ? first : i + 1].side ^ 1] = spokes.at[i].side;
        first = last ? i + 1 : first;
    }
    free(spokes.at);
    return true;
}

static bool trace(tracer *t, hf_role least)
{
    hf_rings_clear(&t->cycles.outer);
    hf_rings_clear(&t->cycles.islands);
    if (!link_sides(t, least))
        return false;
    for (int start = 0; start < 2 * t->drawing->lines.n; start++)
        for (int s = start, next; (next = t->next[s]) >= 0; s = next) {
            t->next[s] = -1;
            if (!hf_cycles_walk(&t->cycles, s))
                return false;
        }
    for (int region = 0; region < t->cycles.outer.spans.n; region++) {
        const hf_ring cycle = hf_ring_at(&t->cycles.outer, region);
        for (int i = 0; i < cycle.n; i++)
            t->sides[cycle.at[i]].region = region;
    }
    return true;
}

static hf_status refuse_open_border(tracer *t)
{
    const hf_drawing *d = t->drawing;
    int *degree = t->cycles.place; /* all zeros between walks */
    for (int s = 0; s < 2 * d->lines.n; s++)
        degree[t->sides[s].from] += d->lines.at[s / 2].role == HF_BORDER;
    for (int p = 0; p < d->points.n; p++)
        if (degree[p] == 1)
            return HF_FAIL(t->error, HF_NO, 0,
                           "the border of the paper is not closed: it ends at %s",
                           hf_format_place(d->points.at[p], t->size).text);
    return HF_FAIL(t->error, HF_NO, 0, "there is no border, and the lines enclose no paper");
}

/* The outline is the widest cycle that has nothing of the drawing on its left. */
static hf_status find_outline(tracer *t)
{
    if (!trace(t, hf_drawing_bordered(t->drawing) ? HF_BORDER : HF_GUIDE))
        return hf_no_memory(t->error);
    hf_ring outline = {0};
    double widest = 0;
    for (int i = 0; i < t->cycles.islands.spans.n; i++) {
        const hf_ring cycle = hf_ring_at(&t->cycles.islands, i);
        const double area = -hf_ring_area2(t->cycles.paper, hf_cycles_corners(&t->cycles, cycle));
        outline = area > widest ? cycle : outline;
        widest = hf_max(widest, area);
        for (int k = 0; k < cycle.n; k++)
            t->marks[cycle.at[k] / 2] = OTHER_LOOP;
    }
    for (int i = 0; i < outline.n; i++) {
        t->marks[outline.at[i] / 2] = OUTLINE;
        if (!HF_PUSH(t->inward, outline.at[i] ^ 1))
            return hf_no_memory(t->error);
    }
    return outline.n ? HF_OK : refuse_open_border(t);
}

/* A loop of border that has no line inside it is no crease, but goes round a window. */
static bool is_window(const tracer *t, int region)
{
    const hf_ring cycle = hf_ring_at(&t->cycles.outer, region);
    for (int i = 0; i < cycle.n; i++)
        if (t->marks[cycle.at[i] / 2] != OTHER_LOOP ||
            t->drawing->lines.at[cycle.at[i] / 2].role != HF_BORDER)
            return false;
    return true;
}

/* The nearest end of a line that a point sees to its left, or to its right; or -1. */
static hf_status nearest_seen(const hf_drawing *d, int point, int hand, int *seen)
{
    const hf_xy *at = d->points.at;
    hf_queue nearest = {0};
    bool ok = true;
    for (int i = 0; ok && i < 2 * d->lines.n; i++) {
        const int p = i % 2 ? d->lines.at[i / 2].a : d->lines.at[i / 2].b;
        ok = hand * hf_compare_places(&at[p], &at[point]) <= 0 ||
             hf_queue_push(&nearest, hf_distance(at[p], at[point]), p);
    }
    for (*seen = -1; ok && *seen < 0 && nearest.n;) {
        const int p = *seen = hf_queue_pop(&nearest).item;
        const double clearance = hf_distance(at[point], at[p]) / 1000;
        for (int i = 0; *seen >= 0 && i < d->lines.n; i++) {
            const int a = d->lines.at[i].a, b = d->lines.at[i].b;
            const int shared = (a == point || a == p) + (b == point || b == p),
                      other = a == point || a == p ? b : a;
            if (shared == 2 ||
                (shared ? hf_segment_distance(at[other], at[point], at[p]) < clearance &&
                              hf_min(hf_distance(at[other], at[point]),
                                     hf_distance(at[other], at[p])) > clearance
                        : hf_segments_touch(at[point], at[p], at[a], at[b])))
                *seen = -1;
        }
    }
    free(nearest.at);
    return ok ? HF_OK : HF_NO_MEMORY;
}

/* A face must be a simple polygon. So an island with a window on it gets a seam from each of its
 * two outermost corners to the rest; but not across a cut, since such an island falls out. */
static bool add_seams(tracer *t, hf_drawing *drawing)
{
    for (int i = 0; i < t->cycles.islands.spans.n; i++) {
        const hf_ring cycle = hf_ring_at(&t->cycles.islands, i);
        const hf_xy *at = drawing->points.at;
        int ends[2] = {t->sides[cycle.at[0]].from, t->sides[cycle.at[0]].from};
        bool windowed = false;
        for (int k = 0; k < cycle.n; k++) {
            const int p = t->sides[cycle.at[k]].from, inside = t->sides[cycle.at[k] ^ 1].region;
            windowed = windowed || (inside >= 0 && is_window(t, inside));
            ends[0] = hf_compare_places(&at[p], &at[ends[0]]) < 0 ? p : ends[0];
            ends[1] = hf_compare_places(&at[p], &at[ends[1]]) > 0 ? p : ends[1];
        }
        for (int k = 0, seen = -1; windowed && k < 2; k++)
            if (nearest_seen(drawing, ends[k], 2 * k - 1, &seen) ||
                (seen >= 0 && hf_distance(at[ends[k]], at[seen]) > 4 * HF_KERF * t->size &&
                 !HF_PUSH(drawing->lines, (hf_line){ends[k], seen, HF_SEAM, .kind = HF_FLAT})))
                return false;
    }
    return true;
}

/* Keeps the cycles that can be reached from the outline, side by side. */
static bool keep_faces(tracer *t, hf_rings *faces)
{
    hf_rings_clear(faces);
    while (t->inward.n) {
        const int region = t->sides[t->inward.at[--t->inward.n]].region;
        if (region < 0 || t->kept[region] || is_window(t, region))
            continue;
        t->kept[region] = true;
        const hf_ring cycle = hf_ring_at(&t->cycles.outer, region);
        for (int i = 0; i < cycle.n; i++)
            if (t->marks[cycle.at[i] / 2] != OUTLINE && !HF_PUSH(t->inward, cycle.at[i] ^ 1))
                return false;
    }
    for (int region = 0; region < t->cycles.outer.spans.n; region++)
        if (t->kept[region] &&
            !hf_rings_add(faces,
                          hf_cycles_corners(&t->cycles, hf_ring_at(&t->cycles.outer, region)), 0))
            return false;
    return true;
}

static bool start_tracer(tracer *t, const hf_drawing *drawing, hf_error *error)
{
    const int n = drawing->lines.n;
    *t = (tracer){.drawing = drawing,
                  .sides = HF_NEW(hf_side, 2L * n),
                  .next = HF_NEW(int, 2L * n),
                  .marks = HF_NEW(mark, n),
                  .kept = HF_NEW(bool, n),
                  .size = hf_drawing_size(drawing),
                  .error = error};
    return t->sides && t->next && t->marks && t->kept &&
           hf_cycles_start(&t->cycles, &drawing->points, t->sides);
}

static void end_tracer(tracer *t)
{
    free(t->sides);
    free(t->next);
    free(t->marks);
    free(t->kept);
    free(t->inward.at);
    hf_cycles_free(&t->cycles);
}

/* A longer piece of border outside the outline, as a share of the size, shows that the outline is
 * not the one meant. */
#define MOST_OVERHANG 0.05

/* Notes a loose line that lies off the paper or was drawn as border. */
static hf_status note_loose(hf_pattern *pattern, hf_loose_line loose, hf_notes *notes,
                            hf_error *error)
{
    const hf_place_text a = hf_format_point(pattern, loose.line.a),
                        b = hf_format_point(pattern, loose.line.b);
    const hf_xy *paper = pattern->sheet.paper.at;
    const bool overhang =
        (pattern->border[loose.line.a] || pattern->border[loose.line.b]) &&
        hf_distance(paper[loose.line.a], paper[loose.line.b]) < MOST_OVERHANG * pattern->size;
    if (loose.line.role == HF_BORDER && loose.face < 0)
        return overhang
                   ? hf_note(notes, error, "left out the line from %s to %s: it lies off the paper",
                             a.text, b.text)
                   : HF_FAIL(error, HF_NO, 0,
                             "the border line from %s to %s lies outside the outline", a.text,
                             b.text);
    if (loose.line.role == HF_BORDER)
        return hf_note(
            notes, error,
            "took the border line from %s to %s, with paper on both sides, for unassigned", a.text,
            b.text);
    return hf_note(notes, error, "left out the %c crease from %s to %s: it lies off the paper",
                   loose.line.kind, a.text, b.text);
}

static hf_status place_loose_lines(hf_pattern *pattern, hf_notes *notes, hf_error *error)
{
    enum { MOST_NAMED = 10 };
    const hf_xy *paper = pattern->sheet.paper.at;
    hf_locator locator;
    hf_status status = hf_locator_start(&locator, pattern) ? HF_OK : hf_no_memory(error);
    int kept = 0, unusual = 0;
    for (int i = 0; !status && i < pattern->loose.n; i++) {
        hf_loose_line loose = pattern->loose.at[i];
        const hf_line line = loose.line;
        const bool border = line.role == HF_BORDER;
        if (!hf_locate(&locator, hf_midpoint(paper[line.a], paper[line.b]), &loose.face))
            status = hf_no_memory(error);
        if (loose.face < 0 && line.cut)
            continue; /* the other lip of a cut round a piece that falls out */
        const bool lost = loose.face < 0 && line.role >= HF_FOLD;
        if (!status && (border || lost) && (++unusual <= MOST_NAMED || (border && lost)))
            status = note_loose(pattern, loose, notes, error);
        pattern->off_paper += lost;
        loose.line = border ? hf_line_lettered(line.a, line.b, HF_UNASSIGNED) : line;
        if (loose.face >= 0)
            pattern->loose.at[kept++] = loose;
    }
    pattern->loose.n = kept;
    hf_locator_end(&locator);
    return status || unusual <= MOST_NAMED
               ? status
               : hf_note(notes, error, "and %d more like that", unusual - MOST_NAMED);
}

hf_status hf_faces_trace(hf_pattern *pattern, hf_drawing *drawing, double tolerance,
                         hf_notes *notes, hf_error *error)
{
    enum { MOST_ROUNDS = 12 };
    hf_status status = HF_OK;
    *pattern = (hf_pattern){0};
    for (int round = 0, before = -1; !status && before < drawing->lines.n; round++) {
        tracer t;
        before = drawing->lines.n;
        status = start_tracer(&t, drawing, error) ? find_outline(&t) : hf_no_memory(error);
        if (!status && !(trace(&t, HF_SEAM) && keep_faces(&t, &drawing->faces) &&
                         (round == MOST_ROUNDS || add_seams(&t, drawing))))
            status = hf_no_memory(error);
        end_tracer(&t);
    }
    status = status ? status : hf_pattern_build(pattern, drawing, tolerance, notes, error);
    return status || !pattern->loose.n ? status : place_loose_lines(pattern, notes, error);
}

bool hf_outlines_trace(const hf_drawing *drawing, hf_rings *outlines)
{
    tracer t;
    bool ok = start_tracer(&t, drawing, NULL) && trace(&t, HF_BORDER);
    for (int i = 0; ok && i < t.cycles.islands.spans.n; i++)
        ok = hf_rings_add(outlines, hf_cycles_corners(&t.cycles, hf_ring_at(&t.cycles.islands, i)),
                          0);
    end_tracer(&t);
    return ok;
}
