/* FOLD, versions 1 to 1.2: one pattern frame, and the folded frame that goes with it. */
#include "import/format/private.h"

/* A pattern lies in a plane if it is no thicker than this share of its size: single precision. */
#define THIN 1e-6

typedef struct {
    const hf_json *json;
    hf_fold_frame pattern, form;
    hf_source *source;
    hf_drawing *drawing;
    hf_ints ring;
    int unfolded; /* M and V edges whose angle is 0 */
    hf_error *error;
} reader;

static hf_status refuse(const reader *r, const hf_json_value *value, hf_fold_key key,
                        const char *fault)
{
    return HF_FAIL_AT(r->error, r->json->text, r->json->text + value->offset, "%s: %s",
                      hf_fold_key_name(key), fault);
}

static hf_status read_coords(reader *r, const hf_json_value *coords, hf_xyzs *to)
{
    if (coords->n > HF_MAX_POINTS)
        return HF_FAIL(r->error, HF_BAD, 0, "more than %d vertices", HF_MAX_POINTS);
    HF_JSON_EACH (vertex, coords) {
        double p[3] = {0};
        if (vertex->type != HF_JSON_ARRAY || vertex->n < 2)
            return refuse(r, vertex, HF_FOLD_COORDS, "expected [x, y] or [x, y, z]");
        for (int k = 0; k < vertex->n; k++) {
            const hf_json_value *value = vertex + 1 + k;
            if (value->type != HF_JSON_NUMBER || fabs(value->number) > HF_MAX_COORDINATE)
                return refuse(r, value, HF_FOLD_COORDS, "expected a number of at most 1e30");
            if (k < 3)
                p[k] = value->number;
            else if (value->number != 0)
                return refuse(r, value, HF_FOLD_COORDS, "more than three dimensions are not read");
        }
        if (!HF_PUSH(*to, (hf_xyz){p[0], p[1], p[2]}))
            return hf_no_memory(r->error);
    }
    return HF_OK;
}

/* Keeps the two coordinates that vary, or unfolds a form that is all there is. */
static hf_status flatten(reader *r, const hf_xyzs *points, bool alone)
{
    hf_xyz reach = {0, 0, 0};
    for (int i = 0; i < points->n; i++) {
        const hf_xyz d = hf_sub3(points->at[i], points->at[0]);
        reach = (hf_xyz){hf_max(reach.x, fabs(d.x)), hf_max(reach.y, fabs(d.y)),
                         hf_max(reach.z, fabs(d.z))};
    }
    const double thin = THIN * hf_length3(reach);
    const bool solid = reach.x > thin && reach.y > thin && reach.z > thin;
    if (alone && (solid || r->pattern.folded) && hf_faces_are_folded(points, &r->drawing->faces)) {
        r->drawing->called_folded = false;
        return HF_APPEND(r->drawing->images, points->at, points->n) ? hf_source_unfold(r->source)
                                                                    : hf_no_memory(r->error);
    }
    if (solid)
        return HF_FAIL(r->error, HF_NO, 0, "%s: its vertices do not lie in the xy, xz or yz plane",
                       r->pattern.creased ? "the crease pattern is folded or tilted"
                                          : HF_LONE_FORM);
    for (int i = 0; i < points->n; i++) {
        const hf_xyz p = points->at[i];
        const hf_xy flat =
            reach.z <= thin ? (hf_xy){p.x, p.y} : (hf_xy){reach.y <= thin ? p.x : p.y, p.z};
        if (!HF_PUSH(r->drawing->points, flat))
            return hf_no_memory(r->error);
    }
    return HF_OK;
}

/* The millimetres in a frame's unit; 0 if it names no physical one. */
static double unit_of(const reader *r, const hf_fold_frame *frame)
{
    const hf_word name = hf_word_from(hf_json_string(r->json, frame->at[HF_FOLD_UNIT]));
    double millimetres = 0;
    return hf_length_read(name, &millimetres) ? millimetres : 0;
}

static hf_status read_points(reader *r)
{
    const hf_json_value *paper = r->pattern.at[HF_FOLD_COORDS], *form = r->form.at[HF_FOLD_COORDS];
    const hf_json_value *unfolded = r->pattern.at[HF_FOLD_UNFOLDED];
    if (!form && unfolded && unfolded->n == paper->n) {
        form = paper;
        paper = unfolded;
    } else
        r->drawing->called_folded = r->pattern.folded;
    hf_xyzs points = {0};
    hf_status status = read_coords(r, paper, &points);
    status = status ? status : flatten(r, &points, !form);
    free(points.at);
    status = status || !form ? status : read_coords(r, form, &r->drawing->images);
    const double from = unit_of(r, &r->form), to = unit_of(r, &r->pattern);
    for (int i = 0; from > 0 && to > 0 && i < r->drawing->images.n; i++)
        r->drawing->images.at[i] = hf_scale3(r->drawing->images.at[i], from / to);
    const hf_json_value *own = hf_json_member(r->json, r->json->values.at, "hf:unit");
    const bool has_own = own && own->type == HF_JSON_NUMBER && own->number > HF_MIN_SIZE &&
                         own->number < HF_MAX_COORDINATE;
    r->drawing->unit = to > 0 ? to : has_own ? own->number : 0;
    return status;
}

/* Reads an array of indices below `count` into the ring. */
static hf_status read_ring(reader *r, const hf_json_value *array, hf_fold_key key, int count)
{
    if (array->type != HF_JSON_ARRAY)
        return refuse(r, array, key, "expected an array of indices");
    r->ring.n = 0;
    HF_JSON_EACH (index, array) {
        if (!hf_json_is_index(index, count))
            return HF_FAIL_AT(r->error, r->json->text, r->json->text + index->offset,
                              "%s: expected an index from 0 to %d", hf_fold_key_name(key),
                              count - 1);
        if (!HF_PUSH(r->ring, (int)index->number))
            return hf_no_memory(r->error);
    }
    return HF_OK;
}

/* A property of the pattern; failing that, of its folded form. */
static const hf_json_value *either(const reader *r, hf_fold_key key)
{
    const hf_json_value *own = r->pattern.at[key];
    return own && own->n ? own : r->form.at[key] && r->form.at[key]->n ? r->form.at[key] : NULL;
}

static hf_status add_line(reader *r, int a, int b)
{
    if (r->drawing->lines.n == HF_MAX_DRAWN_LINES)
        return HF_FAIL(r->error, HF_BAD, 0, "more than %d edges", HF_MAX_DRAWN_LINES);
    return HF_PUSH(r->drawing->lines, hf_line_lettered(a, b, HF_UNASSIGNED))
               ? HF_OK
               : hf_no_memory(r->error);
}

static hf_status read_edges(reader *r, const hf_json_value *edges)
{
    HF_JSON_EACH (edge, edges) {
        hf_status status = read_ring(r, edge, HF_FOLD_EDGES, r->drawing->points.n);
        if (!status && r->ring.n != 2)
            return refuse(r, edge, HF_FOLD_EDGES, "an edge has two vertices");
        if (status || (status = add_line(r, r->ring.at[0], r->ring.at[1])))
            return status;
    }
    return HF_OK;
}

static hf_status read_neighbours(reader *r, const hf_json_value *lists)
{
    int vertex = 0;
    if (lists->n != r->drawing->points.n)
        return refuse(r, lists, HF_FOLD_NEIGHBOURS, "expected one list for each vertex");
    HF_JSON_EACH (list, lists) {
        hf_status status = read_ring(r, list, HF_FOLD_NEIGHBOURS, lists->n);
        for (int i = 0; !status && i < r->ring.n; i++)
            status = add_line(r, vertex, r->ring.at[i]);
        if (status)
            return status;
        vertex++;
    }
    return HF_OK;
}

static hf_status read_assignments(reader *r, const hf_json_value *letters, hf_notes *notes)
{
    static const char known[] = "BMVUFCJbmvufcj", meanings[] = "BMVUFCF";
    const char *stranger = NULL;
    int unknown = 0;
    for (int i = 0; i < letters->n; i++) {
        hf_line *line = &r->drawing->lines.at[i];
        const char *word = hf_json_string(r->json, letters + 1 + i);
        const char *letter = word[0] && !word[1] ? strchr(known, word[0]) : NULL;
        if (letter)
            *line = hf_line_lettered(line->a, line->b, meanings[(letter - known) % 7]);
        else if (letters[1 + i].type == HF_JSON_STRING)
            stranger = unknown++ ? stranger : word;
        else if (letters[1 + i].type != HF_JSON_NULL)
            return refuse(r, letters + 1 + i, HF_FOLD_ASSIGNMENTS,
                          "expected \"B\", \"M\", \"V\", \"F\", \"U\", \"C\" or \"J\"");
    }
    return !unknown
               ? HF_OK
               : hf_note(notes, r->error,
                         "took %d edge%s of unknown assignment, such as \"%s\", for U", unknown,
                         hf_plural(unknown), hf_word_excerpt(hf_word_from(stranger)).text);
}

/* An unassigned edge has the angle 0 by the spec, so that says nothing of how it folds. */
static hf_status set_angle(reader *r, hf_line *line, const hf_json_value *value, double unit)
{
    const double angle = value->number * unit;
    if (line->role == HF_BORDER ||
        (angle == 0 && line->kind == HF_UNASSIGNED && either(r, HF_FOLD_ASSIGNMENTS)))
        return HF_OK;
    if (fabs(angle) > 180 * (1 + THIN))
        return refuse(r, value, HF_FOLD_ANGLES, "expected degrees from -180 to 180");
    const hf_kind kind = angle < 0 ? HF_MOUNTAIN : angle > 0 ? HF_VALLEY : HF_FLAT;
    if (kind != line->kind && kind != HF_FLAT && line->kind != HF_UNASSIGNED)
        return refuse(r, value, HF_FOLD_ANGLES,
                      "the sign contradicts edges_assignment (valleys are positive)");
    const bool shut = fabs(angle) > 180 * (1 - THIN);
    if (shut && line->kind == HF_UNASSIGNED && either(r, HF_FOLD_ASSIGNMENTS))
        return HF_OK;
    r->unfolded += kind == HF_FLAT && (line->kind == HF_MOUNTAIN || line->kind == HF_VALLEY);
    *line = hf_line_lettered(line->a, line->b, (char)kind);
    line->angle = shut ? line->angle : angle + 0.0;
    return HF_OK;
}

static hf_status read_angles(reader *r, const hf_json_value *angles, hf_notes *notes)
{
    double widest = 0;
    HF_JSON_EACH (angle, angles) {
        if (angle->type != HF_JSON_NUMBER && angle->type != HF_JSON_NULL)
            return refuse(r, angle, HF_FOLD_ANGLES, "expected a number or null");
        widest = angle->type == HF_JSON_NUMBER ? hf_max(widest, fabs(angle->number)) : widest;
    }
    /* Early versions of Origami Simulator wrote radians. */
    const hf_json_value *spec = hf_json_member(r->json, r->json->values.at, "file_spec");
    const bool recent = spec && spec->type == HF_JSON_NUMBER && spec->number >= 1.2;
    const bool radians = !recent && fabs(widest / HF_PI - 1) < THIN;
    /* Beside letters, zeros alone mean only that the pattern lies unfolded. */
    const bool telling = widest > 0 || !either(r, HF_FOLD_ASSIGNMENTS);
    hf_status status = radians ? hf_note(notes, r->error, "took the fold angles for radians")
                       : widest > 0 && widest <= HF_PI * (1 + THIN)
                           ? hf_note(notes, r->error,
                                     "the fold angles seem to be in radians, as none is over %.3g; "
                                     "took them for degrees, as FOLD has them",
                                     widest)
                           : HF_OK;
    for (int i = 0; !status && telling && i < angles->n; i++)
        if (angles[1 + i].type == HF_JSON_NUMBER)
            status =
                set_angle(r, &r->drawing->lines.at[i], angles + 1 + i, radians ? 180 / widest : 1);
        else
            r->drawing->lines.at[i].open = r->drawing->lines.at[i].role == HF_FOLD;
    return hf_remark(r->source, status, "took", r->unfolded, "M or V edge",
                     " with the fold angle 0 for F");
}

static hf_status read_lines(reader *r, hf_notes *notes)
{
    const hf_json_value *edges = either(r, HF_FOLD_EDGES), *lists = either(r, HF_FOLD_NEIGHBOURS);
    const hf_json_value *letters = either(r, HF_FOLD_ASSIGNMENTS);
    const hf_json_value *angles = either(r, HF_FOLD_ANGLES);
    const int count = edges ? edges->n : 0;
    const char *uneven = "expected one entry for each of edges_vertices";
    hf_status status = edges ? read_edges(r, edges) : lists ? read_neighbours(r, lists) : HF_OK;
    if (!status && letters)
        status = letters->n == count ? read_assignments(r, letters, notes)
                                     : refuse(r, letters, HF_FOLD_ASSIGNMENTS, uneven);
    if (!status && angles)
        status = angles->n == count ? read_angles(r, angles, notes)
                                    : refuse(r, angles, HF_FOLD_ANGLES, uneven);
    return status;
}

static hf_status read_faces(reader *r, const hf_json_value *faces)
{
    HF_JSON_EACH (face, faces) {
        const hf_status status =
            read_ring(r, face, HF_FOLD_FACES, r->pattern.at[HF_FOLD_COORDS]->n);
        if (status)
            return status;
        if (r->ring.n < 3)
            return refuse(r, face, HF_FOLD_FACES, "a face needs three vertices");
        if (!hf_rings_add(&r->drawing->faces, (hf_ring){r->ring.at, r->ring.n}, 0))
            return hf_no_memory(r->error);
    }
    return HF_OK;
}

static hf_status read_orders(reader *r, const hf_json_value *orders)
{
    const int faces = r->drawing->faces.spans.n;
    HF_JSON_EACH (order, orders) {
        if (order->type != HF_JSON_ARRAY || order->n != 3 || !hf_json_is_index(order + 1, faces) ||
            !hf_json_is_index(order + 2, faces) || order[3].type != HF_JSON_NUMBER ||
            (order[3].number != 0 && fabs(order[3].number) != 1))
            return refuse(r, order, HF_FOLD_ORDERS, "expected two faces, then -1, 0 or 1");
        const hf_layer layer = {(int)order[1].number, (int)order[2].number, (int)order[3].number,
                                0};
        if (layer.side && !HF_PUSH(r->drawing->layers, layer))
            return hf_no_memory(r->error);
    }
    return HF_OK;
}

/* FOLD has y up, but these editors write the coordinates of their screens. */
static bool has_y_down(const hf_json *json)
{
    static const char *const editors[] = {"oriedita", "oripa", "box pleating studio", NULL};
    return hf_word_among(hf_word_from(hf_json_text(json, json->values.at, "file_creator")),
                         editors) ||
           hf_json_member(json, json->values.at, "oriedita:version");
}

static hf_status read_pattern(reader *r, hf_notes *notes)
{
    const hf_json_value *faces = either(r, HF_FOLD_FACES), *orders = r->form.at[HF_FOLD_ORDERS];
    const char *title = hf_json_text(r->json, r->pattern.own, "frame_title");
    if (!*title)
        title = hf_json_text(r->json, r->json->values.at, "file_title");
    orders = orders ? orders : r->pattern.at[HF_FOLD_ORDERS];
    const char *author = hf_json_text(r->json, r->json->values.at, "file_author");
    if (!hf_drawing_set_title(r->drawing, title) ||
        !HF_APPEND(r->drawing->author, author, (int)strcspn(author, "\r\n")))
        return hf_no_memory(r->error);
    hf_status status = faces ? read_faces(r, faces) : HF_OK;
    status = status ? status : read_points(r);
    status = status ? status : read_lines(r, notes);
    if (status || !orders || !orders->n)
        return status;
    return faces ? read_orders(r, orders)
                 : hf_note(notes, r->error, "left out the faceOrders: there is no faces_vertices");
}

hf_status hf_read_fold(hf_source *source, const hf_json *json)
{
    reader r = {.json = json, .source = source, .drawing = source->drawing, .error = source->error};
    source->drawing->y_down = has_y_down(json);
    hf_status status = hf_frames_choose(source, json, &r.pattern, &r.form);
    status = status ? status : read_pattern(&r, source->notes);
    free(r.ring.at);
    return status;
}
