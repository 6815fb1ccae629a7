/* ASCII DXF, by Autodesk's reference: pairs of lines, a group code and its value. A record runs
 * from one group 0 to the next. */
#include "import/format/private.h"

enum { BY_BLOCK = 0, BY_LAYER = 256 };
/* Groups that all INSERT entities together may read. */
#define MOST_COPIED 20000000
/* Degrees that an arc may miss a full turn by: 2 pi to six decimals. */
#define FULL_TURN_SLACK 1e-4

typedef struct {
    int code;
    hf_word value;
    double number;
} group;

/* A LAYER, an LTYPE or a BLOCK. */
typedef struct {
    hf_word name;
    int record;
} named;
typedef HF_LIST(named) table;

/* What an entity looks like. */
typedef struct {
    hf_word layer, type; /* of line */
    unsigned rgb;
    bool own_colour, hidden;
    bool off; /* its layer is; unlike `hidden`, that does not pass to what a block holds */
} style;

/* The entities of the drawing, or of one copy of a block. */
typedef struct {
    int next;
    hf_affine to_world;
    style style;
    int insert, copy; /* the record that it is drawn by, or -1; and which of its rows and columns */
} context;

typedef struct {
    hf_source *source;
    HF_LIST(group) groups; /* the last is a group 0 */
    table layers, types, blocks;
    HF_LIST(context) stack;
    hf_xys corners, controls;
    long copied;
    int hidden, raised;
    hf_name_count unread;
} reader;

static hf_status refuse(const reader *r, const char *at, const char *fault)
{
    return HF_FAIL_AT(r->source->error, r->source->text, at, "%s", fault);
}

static const char *const SHAPES[] = {"line",   "lwpolyline", "polyline", "arc",
                                     "circle", "ellipse",    "spline",   NULL};

/* A record that is never looked at may hold any number: views and leaders have 1e100. */
static hf_status read_groups(reader *r)
{
    static const char *const others[] = {"vertex", "insert", "block", "layer", "ltype", NULL};
    bool strict = false;
    for (const char *at = r->source->text; *at;) {
        const hf_word code = hf_take_line(&at), value = hf_take_line(&at);
        group g = {.value = value};
        if (!hf_coordinate_read(code, &g.number) || fabs(g.number) > 9999 ||
            g.number != floor(g.number))
            return !code.n && !value.n && !*at ? HF_OK
                                               : refuse(r, code.at, "expected a DXF group code");
        g.code = (int)g.number;
        strict = g.code ? strict : hf_word_among(value, SHAPES) || hf_word_among(value, others);
        if (((g.code >= 10 && g.code < 100) || (g.code >= 210 && g.code < 240) || g.code == 420) &&
            !hf_coordinate_read(value, &g.number) && strict)
            return refuse(r, value.at, "expected a number of at most 1e30");
        if (!HF_PUSH(r->groups, g))
            return hf_no_memory(r->source->error);
        if (g.code == 0 && hf_word_is(value, "eof"))
            break;
    }
    return HF_OK;
}

static bool is(const reader *r, int record, const char *type)
{
    return hf_word_is(r->groups.at[record].value, type);
}

static int after(const reader *r, int record)
{
    do
        record++;
    while (record < r->groups.n - 1 && r->groups.at[record].code != 0);
    return record;
}

/* The first group of a record with this code; or one with no text and the number `missing`. */
static group find(const reader *r, int record, int code, double missing)
{
    for (int g = record + 1; r->groups.at[g].code != 0; g++)
        if (r->groups.at[g].code == code)
            return r->groups.at[g];
    return (group){.value = {"", 0}, .number = missing};
}

static double number(const reader *r, int record, int code)
{
    return find(r, record, code, 0).number;
}

static int whole(const reader *r, int record, int code, int missing)
{
    return (int)hf_max(hf_min(find(r, record, code, missing).number, 1 << 24), -(1 << 24));
}

static hf_xy point(const reader *r, int record, int code)
{
    return (hf_xy){number(r, record, code), number(r, record, code + 10)};
}

/* DXF's names have no case. */
static int compare_names(const void *left, const void *right)
{
    const hf_word a = ((const named *)left)->name, b = ((const named *)right)->name;
    for (int i = 0; i < a.n && i < b.n; i++)
        if (hf_lower(a.at[i]) != hf_lower(b.at[i]))
            return hf_lower(a.at[i]) - hf_lower(b.at[i]);
    return a.n - b.n;
}

static int look_up(const table *names, hf_word name)
{
    const named key = {name, 0};
    const named *found =
        names->n ? bsearch(&key, names->at, (size_t)names->n, sizeof key, compare_names) : NULL;
    return found ? found->record : -1;
}

static bool mentions(hf_word name, const char *part)
{
    const int n = (int)strlen(part);
    for (int i = 0; i + n <= name.n; i++)
        if (hf_word_is((hf_word){name.at + i, n}, part))
            return true;
    return false;
}

/* AutoCAD's index of colours: nine by name, 24 hues in ten shades each, and six grays. White is
 * black on paper. */
static unsigned indexed_colour(int index)
{
    static const unsigned first[] = {0,        0xff0000, 0xffff00, 0x00ff00, 0x00ffff,
                                     0x0000ff, 0xff00ff, 0,        0x808080, 0xc0c0c0};
    static const double values[] = {255, 204, 153, 127, 76};
    if (index < 10)
        return first[index];
    if (index >= 250)
        return index >= 255 ? 0 : 0x010101U * (unsigned)(51 + 40 * (index - 250));
    const int hue = index / 10 - 1;
    unsigned rgb = 0;
    for (int channel = 0; channel < 3; channel++) {
        const double away = fabs(remainder(hue - 8 * channel, 24)) / 4;
        const double share = hf_max(0, hf_min(1, 2 - away));
        rgb = rgb << 8 | (unsigned)(values[index % 10 / 2] * (index % 2 ? (1 + share) / 2 : share));
    }
    return rgb;
}

static unsigned colour_of(const reader *r, int record)
{
    const int exact = whole(r, record, 420, -1);
    return exact < 0 ? indexed_colour(abs(whole(r, record, 62, 7))) : (unsigned)exact % 0xffffffU;
}

/* In a block, the layer 0 is that of the INSERT. */
static style style_of(const reader *r, int record, const context *c)
{
    style s = {.layer = find(r, record, 8, 0).value, .type = find(r, record, 6, 0).value};
    if (c->insert >= 0 && (!s.layer.n || hf_word_is(s.layer, "0")))
        s.layer = c->style.layer;
    const int layer = look_up(&r->layers, s.layer), index = whole(r, record, 62, BY_LAYER);
    const bool by_layer = index >= BY_LAYER && !find(r, record, 420, 0).value.n;
    s.own_colour = index == BY_BLOCK ? c->style.own_colour : !by_layer;
    s.rgb = index == BY_BLOCK ? c->style.rgb
            : !by_layer       ? colour_of(r, record)
            : layer >= 0      ? colour_of(r, layer)
                              : 0;
    if (hf_word_is(s.type, "byblock"))
        s.type = c->style.type;
    else if (layer >= 0 && (!s.type.n || hf_word_is(s.type, "bylayer")))
        s.type = find(r, layer, 6, 0).value;
    s.hidden = c->style.hidden || whole(r, record, 60, 0) || whole(r, record, 67, 0) ||
               (layer >= 0 && whole(r, layer, 70, 0) % 2);
    s.off = layer >= 0 && number(r, layer, 62) < 0;
    return s;
}

/* Goes by the line type's pattern, in which gaps are negative; or by its name if it has none. */
static char black_letter(const reader *r, hf_word type)
{
    const int record = look_up(&r->types, type);
    hf_dashes dashes = {.shortest = INFINITY};
    for (int g = record + 1; record >= 0 && r->groups.at[g].code != 0; g++)
        if (r->groups.at[g].code == 49)
            hf_dashes_add(&dashes, fabs(r->groups.at[g].number), r->groups.at[g].number < 0);
    return (char)(dashes.gap > 0 ? hf_dash_letter(dashes)
                  : mentions(type, "divide")
                      ? 'M'
                      : "BVUM"[mentions(type, "dash") + 2 * mentions(type, "dot")]);
}

/* The user's rule holds; then an entity's own red or blue; then its layer's name; then its colour.
 * ORIPA and Oriedita call the border CutLine. */
static char letter_of(const reader *r, style s)
{
    static const struct {
        const char *part;
        char letter;
    } names[] = {{"mountain", 'M'}, {"valley", 'V'},       {"unassigned", 'U'},
                 {"cutline", 'B'},  {"border", 'B'},       {"boundary", 'B'},
                 {"outline", 'B'},  {"aux", HF_AUXILIARY}, {"cut", 'C'}};
    const char rule = hf_colour_rules_find(&r->source->options->colours, s.rgb);
    const hf_colour_family family = hf_colour_family_of(s.rgb);
    if (rule)
        return rule;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (mentions(s.layer, names[i].part) &&
            !(s.own_colour && (family == HF_RED || family == HF_BLUE)))
            return names[i].letter;
    return (char)(family == HF_BLACK ? black_letter(r, s.type) : HF_FAMILY_LETTERS[family]);
}

/* Appends the inner samples of an arc from the last corner. Its bulge is the tangent of a quarter
 * of its angle. */
static bool add_bulge(reader *r, hf_xy to, double bulge)
{
    const hf_xy from = r->corners.at[r->corners.n - 1], half = hf_scale(hf_sub(to, from), 0.5);
    const hf_xy centre =
        hf_along(hf_midpoint(from, to), hf_quarter_turn(half), (1 / bulge - bulge) / 2);
    const hf_xy x = hf_sub(from, centre);
    return hf_sample_arc(&r->corners, (hf_affine){x, hf_quarter_turn(x), centre}, 0,
                         4 * hf_angle(bulge, 1));
}

/* Each trace_ function lists the corners of a shape. False if memory runs out. */
static bool trace_polyline(reader *r, int record, const char **curve)
{
    const bool light = is(r, record, "lwpolyline");
    int end = after(r, record);
    const int start = light ? record : end;
    while (!light && is(r, end, "vertex"))
        end = after(r, end);
    double bulge = 0, x = 0, z = 0;
    for (int g = start, own = start; g <= end; g++) {
        const group at = r->groups.at[g];
        own = at.code == 0 ? g : own;
        x = at.code == 10 ? at.number : x;
        const bool closing = g == end && r->corners.n && whole(r, record, 70, 0) % 2;
        /* The flag 16 marks a spline's control point. */
        if (closing || (at.code == 20 && (light || !(whole(r, own, 70, 0) & 16)))) {
            const hf_xy to = closing ? r->corners.at[0] : (hf_xy){x, at.number};
            const bool bent = r->corners.n && fabs(bulge) > 1e-9;
            *curve = bent ? "an arc" : *curve;
            if ((bent && !add_bulge(r, to, bulge)) || !HF_PUSH(r->corners, to))
                return false;
            bulge = 0;
        }
        bulge = at.code == 42 ? at.number : bulge;
        r->raised += at.code == 30 && r->corners.n > 1 && at.number != z;
        z = at.code == 30 ? at.number : z;
    }
    return true;
}

/* For a circle and an ellipse too. An ellipse has its angles in radians. */
static bool trace_arc(reader *r, int record)
{
    const bool oval = is(r, record, "ellipse");
    const double unit = oval ? HF_DEGREE : 1, size = number(r, record, 40);
    const double from = fmod(number(r, record, oval ? 41 : 50) / unit, 360);
    const double turn = fmod(fmod(number(r, record, oval ? 42 : 51) / unit, 360) - from + 720, 360);
    const hf_xy x = oval ? point(r, record, 11) : (hf_xy){size, 0};
    const double ratio = !oval ? 1 : number(r, record, 230) < 0 ? -size : size;
    const hf_affine shape = {x, hf_scale(hf_quarter_turn(x), ratio), point(r, record, 10)};
    const bool full = turn < FULL_TURN_SLACK || turn > 360 - FULL_TURN_SLACK;
    return HF_PUSH(r->corners, hf_affine_map(shape, hf_heading(from))) &&
           hf_sample_arc(&r->corners, shape, from, full ? 360 : turn) &&
           HF_PUSH(r->corners, hf_affine_map(shape, hf_heading(full ? from : from + turn)));
}

/* Drawing programs write a path, be it straight, as a spline that is a chain of Bezier curves: no
 * weights, and each inner knot as often as the degree. Any other spline gets no corners. */
static bool trace_spline(reader *r, int record, const char **curve)
{
    const int degree = whole(r, record, 71, 0);
    bool chain = degree >= 1 && degree <= 3, ok = true;
    double knot = 0;
    r->controls.n = 0;
    for (int g = record + 1, knots = 0; ok && chain && r->groups.at[g].code != 0; g++) {
        const group at = r->groups.at[g];
        chain = at.code == 40 ? !knots || (knots - 1) % degree == 0 || at.number == knot
                              : at.code != 41 || at.number == 1;
        knot = at.code == 40 ? at.number : knot;
        knots += at.code == 40;
        ok = at.code != 10 || HF_PUSH(r->controls, (hf_xy){at.number, r->groups.at[g + 1].number});
    }
    for (int i = 0; ok && chain && (r->controls.n - 1) % degree == 0 && i < r->controls.n;
         i += degree) {
        ok = (!i || hf_sample_bezier(&r->corners, r->controls.at + i - degree, degree + 1)) &&
             HF_PUSH(r->corners, r->controls.at[i]);
        *curve = r->corners.n > i / degree + 1 ? "a spline" : NULL;
    }
    return ok;
}

/* Most entities have coordinates of their own, in which x runs backward if z does. */
static hf_affine own_space(const reader *r, int record, const context *c)
{
    const bool world = is(r, record, "line") || is(r, record, "ellipse") ||
                       is(r, record, "spline") ||
                       (is(r, record, "polyline") && whole(r, record, 70, 0) & 8);
    const double x = !world && number(r, record, 230) < 0 ? -1 : 1;
    return hf_affine_compose(c->to_world, (hf_affine){{x, 0}, {0, 1}, {0, 0}});
}

static hf_status read_shape(reader *r, int record, const context *c)
{
    const hf_word type = r->groups.at[record].value;
    const char *curve = is(r, record, "arc")       ? "an arc"
                        : is(r, record, "circle")  ? "a circle"
                        : is(r, record, "ellipse") ? "an ellipse"
                                                   : NULL;
    const style s = style_of(r, record, c);
    const hf_affine space = own_space(r, record, c);
    const bool line = is(r, record, "line"), spline = is(r, record, "spline");
    const hf_xy ends[] = {point(r, record, 10), point(r, record, 11)};
    r->corners.n = 0;
    r->hidden += s.hidden || s.off;
    if (s.hidden || s.off)
        return HF_OK;
    if (!(line     ? HF_APPEND(r->corners, ends, 2)
          : curve  ? trace_arc(r, record)
          : spline ? trace_spline(r, record, &curve)
                   : trace_polyline(r, record, &curve)))
        return hf_no_memory(r->source->error);
    if (spline && !r->corners.n)
        hf_count_name(&r->unread, type);
    r->copied += c->insert >= 0 ? r->corners.n : 0;
    r->raised += line && number(r, record, 30) != number(r, record, 31);
    hf_xy *at = r->corners.at;
    for (int i = 0; i < r->corners.n; i++)
        if (!hf_affine_place(space, &at[i]))
            return refuse(r, type.at, "this lies beyond the limit of 1e30");
    const char letter = letter_of(r, s);
    if (curve)
        return hf_source_add_curve(r->source, (hf_curve){curve, type.at, at[0], .letter = letter},
                                   at, r->corners.n, false);
    hf_status status = HF_OK;
    for (int i = 1; !status && i < r->corners.n; i++)
        if (hf_distance(at[i - 1], at[i]) > 0)
            status = hf_source_add_line(r->source, at[i - 1], at[i], letter);
    return status;
}

/* What a note calls an entity that is not read; empty for one that is. */
static hf_word unread_name(const reader *r, int record)
{
    const bool insert = is(r, record, "insert");
    const int block = insert ? look_up(&r->blocks, find(r, record, 2, 0).value) : -1;
    if (!insert && !hf_word_among(r->groups.at[record].value, SHAPES))
        return r->groups.at[record].value;
    if (is(r, record, "polyline") && whole(r, record, 70, 0) & (16 | 64))
        return hf_word_from("a mesh");
    if (block >= 0 && whole(r, block, 70, 0) & 4)
        return hf_word_from("a block from another file");
    const bool tilted = !is(r, record, "line") && hf_length(point(r, record, 210)) > 1e-9;
    return hf_word_from(tilted ? "a tilted shape" : "");
}

/* Starts on one copy of a block, if the INSERT has so many. */
static hf_status enter_block(reader *r, int insert, int copy)
{
    const context outer = r->stack.at[r->stack.n - 1];
    const hf_word name = find(r, insert, 2, 0).value;
    const int block = look_up(&r->blocks, name), given = whole(r, insert, 70, 1);
    const int columns = given > 1 ? given : 1, row = copy / columns;
    const char *place = r->groups.at[insert].value.at;
    if (block < 0)
        return refuse(r, place, "the INSERT names no block of this file");
    if (r->stack.n > HF_MAX_NESTING)
        return refuse(r, place, "the block holds itself, or is nested too deeply");
    if (row && row >= whole(r, insert, 71, 1))
        return HF_OK;
    const hf_xy x = hf_heading(fmod(number(r, insert, 50), 360)), y = hf_quarter_turn(x);
    hf_affine copy_at = {
        hf_scale(x, find(r, insert, 41, 1).number), hf_scale(y, find(r, insert, 42, 1).number),
        hf_along(hf_along(point(r, insert, 10), x, copy % columns * number(r, insert, 44)), y,
                 row * number(r, insert, 45))};
    copy_at.origin = hf_affine_map(copy_at, hf_scale(point(r, block, 10), -1));
    const context inner = {after(r, block),
                           hf_affine_compose(own_space(r, insert, &outer), copy_at),
                           style_of(r, insert, &outer), insert, copy};
    r->copied += inner.next - block + after(r, insert) - insert;
    return HF_PUSH(r->stack, inner) ? HF_OK : hf_no_memory(r->source->error);
}

static hf_status read_entities(reader *r, int first)
{
    static const char *const ends[] = {"endsec", "endblk", "eof", NULL};
    hf_status status = HF_PUSH(r->stack, (context){first, {{1, 0}, {0, 1}, {0, 0}}, .insert = -1})
                           ? HF_OK
                           : hf_no_memory(r->source->error);
    while (!status && r->stack.n) {
        context *top = &r->stack.at[r->stack.n - 1];
        const int record = top->next;
        const hf_word type = r->groups.at[record].value;
        if (record == r->groups.n - 1)
            return refuse(r, r->groups.at[record - 1].value.at, "the DXF file is cut short");
        top->next = after(r, record);
        if ((r->copied += top->insert >= 0 ? top->next - record : 0) > MOST_COPIED)
            return refuse(r, type.at, "the blocks are copied too often");
        if (hf_word_is(type, "vertex") || hf_word_is(type, "seqend"))
            continue;
        const hf_word unread = unread_name(r, record);
        if (hf_word_among(type, ends))
            status = --r->stack.n ? enter_block(r, top->insert, top->copy + 1) : HF_OK;
        else if (unread.n || !type.n)
            hf_count_name(&r->unread, unread);
        else
            status =
                hf_word_is(type, "insert") ? enter_block(r, record, 0) : read_shape(r, record, top);
    }
    return status;
}

static double header_unit(const reader *r, int header)
{
    static const double millimetres[] = {0,       25.4,   304.8, 1609344, 1,    10,   1000, 1e6,
                                         25.4e-6, 0.0254, 914.4, 1e-7,    1e-6, 1e-3, 100};
    for (int g = header + 1; r->groups.at[g].code != 0; g++) {
        const double code = r->groups.at[g + 1].number;
        if (is(r, g, "$insunits") && r->groups.at[g + 1].code == 70 && code >= 0 && code < 15)
            return millimetres[(int)code];
    }
    return 0;
}

static hf_status read_sections(reader *r)
{
    int entities = -1;
    if (!HF_PUSH(r->groups, (group){.value = {"", 0}}))
        return hf_no_memory(r->source->error);
    for (int record = 0; record < r->groups.n - 1; record = after(r, record)) {
        const hf_word name = find(r, record, 2, 0).value;
        table *names = is(r, record, "layer")   ? &r->layers
                       : is(r, record, "ltype") ? &r->types
                       : is(r, record, "block") ? &r->blocks
                                                : NULL;
        if (names && !HF_PUSH(*names, (named){name, record}))
            return hf_no_memory(r->source->error);
        if (is(r, record, "section") && hf_word_is(name, "header"))
            r->source->drawing->unit = header_unit(r, record);
        if (is(r, record, "section") && hf_word_is(name, "entities"))
            entities = after(r, record);
    }
    HF_SORT(r->layers, compare_names);
    HF_SORT(r->types, compare_names);
    HF_SORT(r->blocks, compare_names);
    return entities < 0 ? HF_FAIL(r->source->error, HF_BAD, 0,
                                  "the DXF file has no ENTITIES section; it may be cut short")
                        : read_entities(r, entities);
}

static hf_status report(const reader *r)
{
    const hf_source *s = r->source;
    hf_status status = HF_OK;
    if (r->unread.count)
        status = hf_note(s->notes, s->error, "left out %d entit%s of a kind that is not read: %s",
                         r->unread.count, r->unread.count == 1 ? "y" : "ies", r->unread.list);
    status = hf_remark(s, status, "left out", r->hidden, "shape",
                       " in paper space, or hidden or frozen");
    return hf_remark(s, status, "took", r->raised, "sloping line", " as seen from above");
}

hf_status hf_read_dxf(hf_source *source)
{
    reader r = {.source = source};
    hf_status status = read_groups(&r);
    status = status ? status : read_sections(&r);
    status = hf_source_end_curves(source, status);
    status = status ? status : report(&r);
    free(r.groups.at);
    free(r.layers.at);
    free(r.types.at);
    free(r.blocks.at);
    free(r.controls.at);
    free(r.stack.at);
    free(r.corners.at);
    return status;
}
