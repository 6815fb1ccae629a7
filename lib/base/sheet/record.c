#include "base/sheet/private.h"

/* A row being read. The first failure stands, and what is taken after it is zero. */
struct hf_fields {
    const hf_record *record;
    hf_parse *parse;
    hf_sheet *sheet;
    hf_row *row;
    hf_word next;
    int taken;
    hf_status status;
    hf_error *error;
};

#define REFUSE(f, ...)                                                                             \
    ((f)->status ? (void)0 : (void)((f)->status = HF_FAIL((f)->error, HF_BAD, 0, __VA_ARGS__)))

static void refuse_count(hf_fields *f)
{
    const int n = f->taken + (f->next.n > 0) + hf_row_count(*f->row);
    REFUSE(f, "expected '%s%s%s', but found %d field%s", f->record->keyword,
           f->record->least ? " " : "", f->record->fields, n, hf_plural(n));
}

static bool has_more(const hf_fields *f)
{
    return f->next.n && f->status == HF_OK;
}

static hf_word take(hf_fields *f)
{
    const hf_word field = f->next;
    if (!field.n)
        refuse_count(f);
    else if (f->row->parts > 1 && f->taken)
        REFUSE(f, "there is an empty cell before '%s'", hf_word_excerpt(field).text);
    f->next = hf_row_next(f->row);
    f->taken += field.n > 0;
    return field;
}

static double number_of(hf_fields *f, hf_word field)
{
    double value = 0;
    if (f->status == HF_OK)
        f->status = hf_row_number(f->row, field, &value, f->error);
    if (fabs(value) > HF_MAX_COORDINATE)
        REFUSE(f, "'%s' is beyond the limit of %g", hf_word_excerpt(field).text, HF_MAX_COORDINATE);
    return f->status == HF_OK ? value : 0;
}

static double take_number(hf_fields *f)
{
    return number_of(f, take(f));
}

static int take_index(hf_fields *f)
{
    const hf_word field = take(f);
    const double value = number_of(f, field);
    if (value >= 1 && value <= INT_MAX && value == (int)value)
        return (int)value - 1;
    REFUSE(f, "'%s' cannot number anything: counting goes 1, 2, 3", hf_word_excerpt(field).text);
    return 0;
}

/* Among decimal commas, the point of 1.250 may well mark thousands. */
static double take_coordinate(hf_fields *f)
{
    hf_parse *parse = f->parse;
    const hf_word field = take(f);
    const double value = number_of(f, field);
    if (!f->row->punctuated)
        return value;
    if (memchr(field.at, ',', (size_t)field.n))
        parse->comma_line = parse->line;
    else if (field.n > 4 && field.at[field.n - 4] == '.' && fabs(value) >= 1)
        parse->point_line = parse->line;
    if (parse->comma_line && parse->point_line)
        REFUSE(f,
               "line %ld has a decimal comma, so a point on line %ld may mark thousands: "
               "use one decimal mark, and no other",
               parse->comma_line, parse->point_line);
    return value;
}

/* Takes the rest of the row: a place on the paper, then its image. */
static hf_xy take_place(hf_fields *f, double image[HF_MAX_DIMENSION])
{
    if (f->status == HF_OK)
        f->status = hf_row_check_cells(f->row, f->error);
    hf_xy paper;
    paper.x = take_coordinate(f);
    paper.y = take_coordinate(f);
    int d = 0;
    while (d < 2 || (has_more(f) && d < HF_MAX_DIMENSION))
        image[d++] = take_coordinate(f);
    if (has_more(f))
        REFUSE(f, "the image has more than the limit of %d dimensions", HF_MAX_DIMENSION);
    if (!f->sheet->dimension) {
        f->sheet->dimension = f->parse->late.dimension = d;
        f->parse->dimension_line = f->parse->line;
    }
    if (d != f->sheet->dimension)
        REFUSE(f, "rows of unequal length: this one has %d coordinates, but line %ld has %d", d + 2,
               f->parse->dimension_line, f->sheet->dimension + 2);
    return paper;
}

static bool add_point(hf_fields *f, hf_sheet *to)
{
    double image[HF_MAX_DIMENSION];
    const hf_xy paper = take_place(f, image);
    return f->status != HF_OK || hf_sheet_add_point(to, paper, image, f->parse->line);
}

static bool read_vertex(hf_fields *f)
{
    if (f->sheet->boundary < f->sheet->paper.n)
        return add_point(f, &f->parse->late);
    f->sheet->boundary++;
    return add_point(f, f->sheet);
}

static bool read_point(hf_fields *f)
{
    return add_point(f, f->sheet);
}

static bool read_tolerance(hf_fields *f)
{
    const double tolerance = take_number(f);
    if (tolerance < 0 || tolerance > HF_MAX_TOLERANCE)
        REFUSE(f, "the tolerance is a share of the sheet's size, from 0 to %g", HF_MAX_TOLERANCE);
    if (f->sheet->has_tolerance && f->sheet->tolerance != tolerance)
        REFUSE(f, "the sheet has another tolerance already");
    f->sheet->has_tolerance = true;
    f->sheet->tolerance = tolerance;
    return true;
}

static bool add_ring(hf_fields *f, hf_rings *rings)
{
    hf_span span = {rings->corners.n, 0, f->parse->line};
    for (; span.n < 3 || has_more(f); span.n++) {
        const int corner = take_index(f);
        if (!HF_PUSH(rings->corners, corner))
            return false;
    }
    return HF_PUSH(rings->spans, span);
}

static bool read_face(hf_fields *f)
{
    return add_ring(f, &f->sheet->faces);
}

static bool read_open(hf_fields *f)
{
    return add_ring(f, &f->sheet->opens);
}

static bool read_window(hf_fields *f)
{
    return add_ring(f, &f->sheet->windows);
}

static hf_kind take_kind(hf_fields *f)
{
    static const char *const KINDS[] = {"m", "v", "f", "u", NULL};
    const hf_word field = take(f);
    if (hf_word_among(field, KINDS))
        return (hf_kind)(*field.at & ~('a' - 'A'));
    REFUSE(f, "'%s' is no kind of crease: use M, V, F or U", hf_word_excerpt(field).text);
    return HF_UNASSIGNED;
}

static bool add_crease(hf_fields *f, hf_creases *creases)
{
    hf_crease crease = {.line = f->parse->line};
    crease.a = take_index(f);
    crease.b = take_index(f);
    crease.kind = take_kind(f);
    crease.angle = take_number(f);
    return HF_PUSH(*creases, crease);
}

static bool read_crease(hf_fields *f)
{
    return add_crease(f, &f->sheet->creases);
}

static bool read_rim(hf_fields *f)
{
    return add_crease(f, &f->sheet->rims);
}

static bool add_step(hf_fields *f, hf_step_kind kind)
{
    double image[HF_MAX_DIMENSION];
    hf_step step = {.kind = kind, .line = f->parse->line};
    step.a = take_index(f);
    if (kind == HF_BEND)
        step.beta = take_number(f);
    else
        step.b = take_index(f);
    if (kind != HF_CHORD)
        step.paper = take_place(f, image);
    return f->status != HF_OK || hf_sheet_add_step(f->sheet, step, kind == HF_CHORD ? NULL : image);
}

static bool read_chord(hf_fields *f)
{
    return add_step(f, HF_CHORD);
}

static bool read_bend(hf_fields *f)
{
    return add_step(f, HF_BEND);
}

static bool read_inset(hf_fields *f)
{
    return add_step(f, HF_INSET);
}

static bool read_layer(hf_fields *f)
{
    hf_layer layer = {.line = f->parse->line};
    layer.f = take_index(f);
    layer.g = take_index(f);
    const double side = take_number(f);
    if (fabs(side) != 1)
        REFUSE(f, "the side of a layer is 1 or -1, not %s", hf_number_text(side).text);
    layer.side = side > 0 ? 1 : -1;
    return HF_PUSH(f->sheet->layers, layer);
}

static bool read_y_down(hf_fields *f)
{
    f->sheet->y_down = true;
    return true;
}

static bool read_draft(hf_fields *f)
{
    f->sheet->draft = true;
    return true;
}

static hf_xy take_xy(hf_fields *f)
{
    const double x = take_coordinate(f);
    return (hf_xy){x, take_coordinate(f)};
}

static bool read_drawn(hf_fields *f)
{
    hf_drawn drawn = {.line = f->parse->line};
    drawn.a = take_xy(f);
    drawn.b = take_xy(f);
    drawn.kind = take_kind(f);
    drawn.angle = take_number(f);
    return HF_PUSH(f->sheet->drawn, drawn);
}

static bool read_change(hf_fields *f)
{
    const hf_word field = take(f);
    hf_change change = {.kind = HF_ADDED};
    while (change.kind < HF_MOVED && !hf_word_is(field, hf_change_word(change.kind)))
        change.kind++;
    if (!hf_word_is(field, hf_change_word(change.kind)))
        REFUSE(f, "'%s' is no kind of change: use added, moved, flipped or dropped",
               hf_word_excerpt(field).text);
    change.a = take_xy(f);
    change.b = take_xy(f);
    return HF_PUSH(f->sheet->changes, change);
}

static bool read_fault(hf_fields *f)
{
    const hf_xy place = take_xy(f);
    return HF_PUSH(f->sheet->faults, place);
}

static bool read_only(hf_fields *f)
{
    hf_sheet *sheet = f->sheet;
    hf_span span = {sheet->only.corners.n, 0, f->parse->line};
    for (; span.n < 3 || has_more(f); span.n++) {
        const hf_xy place = take_xy(f);
        if (!HF_PUSH(sheet->only.corners, sheet->only_places.n) ||
            !HF_PUSH(sheet->only_places, place))
            return false;
    }
    return HF_PUSH(sheet->only.spans, span);
}

static bool read_unit(hf_fields *f)
{
    const hf_word field = take(f);
    if (!hf_length_read(field, &f->sheet->unit))
        REFUSE(f, "'%s' is no unit: use mm, cm, m, in or pt, with or without a number before it",
               hf_word_excerpt(field).text);
    return true;
}

static bool add_pair(hf_fields *f, hf_point_pairs *pairs)
{
    hf_point_pair pair = {.line = f->parse->line};
    pair.a = take_index(f);
    pair.b = take_index(f);
    return HF_PUSH(*pairs, pair);
}

static bool read_free(hf_fields *f)
{
    return add_pair(f, &f->sheet->free_edges);
}

static bool read_cut(hf_fields *f)
{
    return add_pair(f, &f->sheet->cuts);
}

static bool read_branch(hf_fields *f)
{
    hf_tree_edge edge = {.line = f->parse->line};
    edge.a = take_index(f);
    edge.b = take_index(f);
    edge.length = take_number(f);
    if (edge.length < 0)
        REFUSE(f, "a branch cannot have a negative length");
    return HF_PUSH(f->sheet->tree_edges, edge);
}

static bool read_node(hf_fields *f)
{
    hf_tree_point mapped = {.line = f->parse->line};
    mapped.point = take_index(f);
    mapped.node = take_index(f);
    return HF_PUSH(f->sheet->tree_points, mapped);
}

/* The commonest come first. */
static const hf_record RECORDS[] = {
    {"vertex", "X Y FX FY [FZ ...]", 4, read_vertex},
    {"crease", "I J KIND ANGLE", 4, read_crease},
    {"face", "I J K ...", 3, read_face},
    {"point", "X Y FX FY [FZ ...]", 4, read_point},
    {"layer", "F G S", 3, read_layer},
    {"sheet", "[NAME]", 0, NULL},
    {"open", "I J K ...", 3, read_open},
    {"tolerance", "T", 1, read_tolerance},
    {"rim", "I J KIND ANGLE", 4, read_rim},
    {"chord", "I J", 2, read_chord},
    {"bend", "I BETA DX DY EX EY [EZ ...]", 6, read_bend},
    {"inset", "I J X Y FX FY [FZ ...]", 6, read_inset},
    {"ydown", "", 0, read_y_down},
    {"draft", "", 0, read_draft},
    {"drawn", "X1 Y1 X2 Y2 KIND ANGLE", 6, read_drawn},
    {"free", "I J", 2, read_free},
    {"change", "WHAT X1 Y1 X2 Y2", 5, read_change},
    {"fault", "X Y", 2, read_fault},
    {"window", "I J K ...", 3, read_window},
    {"only", "X1 Y1 X2 Y2 X3 Y3 ...", 6, read_only},
    {"unit", "LENGTH", 1, read_unit},
    {"cut", "I J", 2, read_cut},
    {"branch", "A B LENGTH", 3, read_branch},
    {"node", "I A", 2, read_node},
    {0},
};

const hf_record *hf_vertex_record(void)
{
    return &RECORDS[0];
}

const hf_record *hf_record_named(hf_word keyword)
{
    for (const hf_record *record = RECORDS; record->keyword; record++)
        if (hf_word_is(keyword, record->keyword))
            return record;
    return NULL;
}

const hf_record *hf_record_like(hf_word word)
{
    static const char *const FOR_VERTEX[] = {"v", "vert", "vertices", "vtx", "corner", NULL};
    const int joined = (int)strcspn(word.at, "=:("); /* as in tolerance=0.01 */
    if (joined < word.n)
        word.n = joined;
    const hf_record *best = hf_word_among(word, FOR_VERTEX) ? hf_vertex_record() : NULL;
    int fewest = HF_UNLIKE;
    for (const hf_record *record = RECORDS; record->keyword; record++) {
        const int slips = hf_word_slips(word, record->keyword);
        if (slips < fewest) {
            fewest = slips;
            best = record;
        }
    }
    return best;
}

hf_status hf_record_read(const hf_record *record, hf_parse *parse, hf_row *row, hf_error *error)
{
    hf_row_expect(row, record->least);
    hf_fields f = {record, parse, parse->sheet, row, hf_row_next(row), 0, HF_OK, error};
    if (!record->read(&f))
        return hf_no_memory(error);
    if (has_more(&f))
        refuse_count(&f);
    return f.status;
}

/* What can only be done once a sheet's last record is read. */

/* Neighbours this close, as a share of the size, are one vertex: the round-off of a loop that
 * ends at sin(2 pi), and far below anything that can be folded. */
#define SAME_VERTEX 1e-14

static void copy_points(hf_sheet *to, int at, const hf_sheet *from, int first, int count)
{
    const size_t n = (size_t)count;
    memmove(to->paper.at + at, from->paper.at + first, n * sizeof *to->paper.at);
    memmove(to->lines.at + at, from->lines.at + first, n * sizeof *to->lines.at);
    memmove(hf_image(to, at), hf_image(from, first), n * (size_t)to->dimension * sizeof(double));
}

static bool insert_vertices(hf_sheet *sheet, const hf_sheet *late)
{
    const int n = late->paper.n, inner = sheet->paper.n - sheet->boundary;
    if (!n)
        return true;
    for (int i = 0; i < n; i++)
        if (!hf_sheet_add_point(sheet, late->paper.at[i], hf_image(late, i), 0))
            return false;
    copy_points(sheet, sheet->boundary + n, sheet, sheet->boundary, inner);
    copy_points(sheet, sheet->boundary, late, 0, n);
    sheet->boundary += n;
    return true;
}

/* A walk over every point number in a sheet's records. */
typedef struct {
    int count;
    const int *renumbered; /* or NULL to check only */
    int stray;             /* the first number out of range, from 1, and ... */
    long line;             /* ... where it stands */
} walk;

static void visit(walk *w, int *index, long line)
{
    if (*index < w->count && w->renumbered) {
        *index = w->renumbered[*index];
    } else if (*index >= w->count && !w->stray) {
        w->stray = *index + 1;
        w->line = line;
    }
}

static void visit_rings(walk *w, hf_rings *rings)
{
    for (int i = 0; i < rings->spans.n; i++) {
        const hf_span span = rings->spans.at[i];
        for (int k = 0; k < span.n; k++)
            visit(w, &rings->corners.at[span.start + k], span.line);
    }
}

static void visit_creases(walk *w, hf_creases *creases)
{
    for (int i = 0; i < creases->n; i++) {
        visit(w, &creases->at[i].a, creases->at[i].line);
        visit(w, &creases->at[i].b, creases->at[i].line);
    }
}

static void visit_pairs(walk *w, hf_point_pairs *pairs)
{
    for (int i = 0; i < pairs->n; i++) {
        visit(w, &pairs->at[i].a, pairs->at[i].line);
        visit(w, &pairs->at[i].b, pairs->at[i].line);
    }
}

static void visit_all(walk *w, hf_sheet *sheet)
{
    visit_rings(w, &sheet->faces);
    visit_rings(w, &sheet->opens);
    visit_rings(w, &sheet->windows);
    visit_creases(w, &sheet->creases);
    visit_creases(w, &sheet->rims);
    visit_pairs(w, &sheet->free_edges);
    visit_pairs(w, &sheet->cuts);
    for (int i = 0; i < sheet->tree_points.n; i++)
        visit(w, &sheet->tree_points.at[i].point, sheet->tree_points.at[i].line);
    for (int i = 0; i < sheet->steps.n; i++) {
        visit(w, &sheet->steps.at[i].a, sheet->steps.at[i].line);
        visit(w, &sheet->steps.at[i].b, sheet->steps.at[i].line);
    }
}

static hf_status check_indices(hf_sheet *sheet, hf_error *error)
{
    walk points = {.count = sheet->paper.n}, faces = {.count = sheet->faces.spans.n};
    visit_all(&points, sheet);
    if (points.stray)
        return HF_FAIL(error, HF_BAD, points.line,
                       "there is no vertex or point %d: the sheet has %d", points.stray,
                       points.count);
    for (int i = 0; i < sheet->layers.n; i++) {
        visit(&faces, &sheet->layers.at[i].f, sheet->layers.at[i].line);
        visit(&faces, &sheet->layers.at[i].g, sheet->layers.at[i].line);
    }
    if (faces.stray)
        return HF_FAIL(error, HF_BAD, faces.line, "there is no face %d: the sheet has %d",
                       faces.stray, faces.count);
    return HF_OK;
}

static bool same_vertex(const hf_sheet *sheet, int a, int b, double gap)
{
    return hf_distance(sheet->paper.at[a], sheet->paper.at[b]) <= gap &&
           hf_image_distance(hf_image(sheet, a), hf_image(sheet, b), sheet->dimension) <= gap;
}

static bool has_repeats(const hf_sheet *sheet, double gap)
{
    for (int i = 0; i < sheet->boundary; i++)
        if (same_vertex(sheet, i, (i ? i : sheet->boundary) - 1, gap))
            return true;
    return false;
}

/* Drops each vertex that repeats the one before it, or the first at the end. */
static bool drop_repeats(hf_sheet *sheet)
{
    const double gap = SAME_VERTEX * hf_sheet_size(sheet);
    if (!has_repeats(sheet, gap))
        return true;
    int *renumbered = HF_NEW(int, sheet->paper.n);
    if (!renumbered)
        return false;
    int end = sheet->boundary, kept = 1;
    while (end > 1 && same_vertex(sheet, end - 1, 0, gap))
        end--;
    const int inner = sheet->paper.n - sheet->boundary;
    for (int i = 1; i < sheet->paper.n; i++) {
        if (i >= end && i < sheet->boundary)
            continue;
        if (i >= end || !same_vertex(sheet, i, kept - 1, gap))
            copy_points(sheet, kept++, sheet, i, 1);
        renumbered[i] = kept - 1;
    }
    visit_all(&(walk){.count = sheet->paper.n, .renumbered = renumbered}, sheet);
    free(renumbered);
    sheet->boundary = kept - inner;
    hf_sheet_keep_points(sheet, kept);
    return true;
}

/* The same for the corners of faces and open regions. */
static hf_status drop_repeated_corners(hf_rings *rings, hf_error *error)
{
    int *const corners = rings->corners.at, kept = 0;
    for (int i = 0; i < rings->spans.n; i++) {
        const hf_ring ring = hf_ring_at(rings, i);
        const int start = kept;
        for (int k = 0; k < ring.n; k++)
            if (kept == start || ring.at[k] != corners[kept - 1])
                corners[kept++] = ring.at[k];
        if (corners[kept - 1] == corners[start])
            kept--;
        rings->spans.at[i] = (hf_span){start, kept - start, rings->spans.at[i].line};
        if (kept - start < 3)
            return HF_FAIL(error, HF_BAD, rings->spans.at[i].line,
                           "a polygon needs three different corners");
    }
    rings->corners.n = kept;
    return HF_OK;
}

static hf_status check_outline(const hf_sheet *sheet, hf_error *error)
{
    if (!sheet->boundary)
        return HF_FAIL(error, HF_BAD, sheet->line, "the sheet has no vertices");
    if (sheet->boundary < 3)
        return HF_FAIL(error, HF_BAD, sheet->line,
                       "a sheet needs three different vertices, and this one has %d",
                       sheet->boundary);
    if (hf_sheet_size(sheet) < HF_MIN_SIZE)
        return HF_FAIL(error, HF_BAD, sheet->line, "the paper is smaller than the limit of %g",
                       HF_MIN_SIZE);
    return HF_OK;
}

hf_status hf_parse_finish(hf_parse *parse, hf_error *error)
{
    hf_sheet *sheet = parse->sheet;
    if (!insert_vertices(sheet, &parse->late))
        return hf_no_memory(error);
    hf_status status = check_outline(sheet, error);
    if (status == HF_OK)
        status = check_indices(sheet, error);
    if (status == HF_OK)
        status = drop_repeats(sheet) ? check_outline(sheet, error) : hf_no_memory(error);
    if (status == HF_OK)
        status = drop_repeated_corners(&sheet->faces, error);
    if (status == HF_OK)
        status = drop_repeated_corners(&sheet->opens, error);
    if (status == HF_OK)
        status = drop_repeated_corners(&sheet->windows, error);
    if (status == HF_OK && !hf_sheet_open_whole(sheet))
        return hf_no_memory(error);
    return status;
}

/* Puts a new point into each ring that has the side between two others. */
static bool insert_corner(hf_rings *rings, int a, int b, int point)
{
    for (int r = 0; r < rings->spans.n; r++)
        for (int i = 0; i < rings->spans.at[r].n; i++) {
            const hf_ring ring = hf_ring_at(rings, r);
            const int at = rings->spans.at[r].start + i + 1;
            if (!hf_same_ends(ring.at[i], hf_ring_next(ring, i), a, b))
                continue;
            if (!HF_PUSH(rings->corners, point))
                return false;
            memmove(rings->corners.at + at + 1, rings->corners.at + at,
                    (size_t)(rings->corners.n - at - 1) * sizeof(int));
            rings->corners.at[at] = point;
            rings->spans.at[r].n++;
            for (int later = r + 1; later < rings->spans.n; later++)
                rings->spans.at[later].start++;
        }
    return true;
}

bool hf_sheet_insert_vertex(hf_sheet *sheet, int before, hf_xy paper, const double *image)
{
    const int n = sheet->paper.n, point = before + 1;
    int *renumbered = HF_NEW(int, n);
    const bool ok = renumbered && hf_sheet_add_point(sheet, paper, image, 0);
    if (ok) {
        for (int i = 0; i < n; i++)
            renumbered[i] = i + (i >= point);
        visit_all(&(walk){.count = n, .renumbered = renumbered}, sheet);
        copy_points(sheet, point + 1, sheet, point, n - point);
        sheet->paper.at[point] = paper;
        sheet->lines.at[point] = 0;
        memcpy(hf_image(sheet, point), image, (size_t)sheet->dimension * sizeof *image);
        sheet->boundary++;
    }
    free(renumbered);
    const int after = (point + 1) % sheet->boundary;
    return ok && insert_corner(&sheet->faces, before, after, point) &&
           insert_corner(&sheet->opens, before, after, point);
}
