#include "sheet/record.h"

#include <limits.h>
#include <string.h>

#include "sheet/read.h"
#include "text/number.h"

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
           f->record->least ? " " : "", f->record->fields, n, n == 1 ? "" : "s");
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
    while (change.kind < HF_DROPPED && !hf_word_is(field, hf_change_word(change.kind)))
        change.kind++;
    if (!hf_word_is(field, hf_change_word(change.kind)))
        REFUSE(f, "'%s' is no kind of change: use added, flipped or dropped",
               hf_word_excerpt(field).text);
    change.a = take_xy(f);
    change.b = take_xy(f);
    return HF_PUSH(f->sheet->changes, change);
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
