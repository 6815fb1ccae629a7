#include "design/scaffold/private.h"

#include "import/arrange.h"

static bool *gadget_at(const hf_tiling *t, hf_xy place)
{
    const int x = (int)hf_max(hf_min(place.x, t->layout->width - 1), 0);
    const int y = (int)hf_max(hf_min(place.y, t->layout->height - 1), 0);
    return &t->gadget[y * t->layout->width + x];
}

/* Marks the squares whose inside a segment crosses. */
static void mark_crossed(hf_tiling *t, hf_xy a, hf_xy b)
{
    const hf_xy left = a.x < b.x ? a : b, d = hf_sub(a.x < b.x ? b : a, left);
    const bool upright = d.x <= HF_GRID_REACH;
    for (int x = (int)(left.x + HF_GRID_REACH); x < left.x + d.x - HF_GRID_REACH; x++) {
        const double from = left.y + d.y * (upright ? 0 : hf_max((x - left.x) / d.x, 0));
        const double to = left.y + d.y * (upright ? 1 : hf_min((x + 1 - left.x) / d.x, 1));
        for (int y = (int)(hf_min(from, to) + HF_GRID_REACH); y < hf_max(from, to) - HF_GRID_REACH;
             y++)
            *gadget_at(t, (hf_xy){x, y}) = true;
    }
}

static hf_status add_seam(hf_drawing *drawing, hf_xy a, hf_xy b, hf_error *error)
{
    const hf_status status = hf_drawing_add_line(drawing, a, b, HF_FLAT, error);
    if (!status)
        drawing->lines.at[drawing->lines.n - 1].role = HF_SEAM;
    return status;
}

static hf_status draw_lines(hf_tiling *t, hf_drawing *drawing, hf_error *error)
{
    const hf_grid_layout *layout = t->layout;
    if (!hf_drawing_copy_lines(drawing, &layout->drawing))
        return hf_no_memory(error);
    for (int i = 0; i < layout->drawing.lines.n; i++) {
        const hf_line line = layout->drawing.lines.at[i];
        const hf_xy a = drawing->points.at[line.a], b = drawing->points.at[line.b];
        if (hf_grid_fit_of(a, b) == HF_OFF_GRID)
            mark_crossed(t, a, b);
    }
    hf_status status = HF_OK;
    for (int y = 0; y < layout->height; y++)
        for (int x = 0; !status && x < layout->width; x++) {
            const hf_xy corners[] = {{x, y}, {x + 1, y}, {x, y + 1}, {x + 1, y + 1}},
                        middle = {x + 0.5, y + 0.5};
            for (int k = 1; !status && k < 3; k++)
                status = add_seam(drawing, corners[0], corners[k], error);
            for (int k = 0; !status && k < 4 && !*gadget_at(t, middle); k++)
                status = add_seam(drawing, corners[k], middle, error);
        }
    return status;
}

/* Makes the pattern of a drawing, unless `status` is a failure, and frees the drawing. */
static hf_status trace_faces(hf_tiling *t, hf_drawing *drawing, hf_status status, hf_error *error)
{
    hf_notes ignored = {0};
    hf_pattern_free(&t->pattern);
    status = status ? status : hf_arrange(drawing, HF_GRID_REACH, NULL, error);
    status = status ? status : hf_faces_trace(&t->pattern, drawing, HF_ROUNDOFF, &ignored, error);
    hf_drawing_free(drawing);
    free(ignored.at);
    return status;
}

/* A face that keeps the grid's directions: one at a hinge on the grid, or else a plain one. */
static int find_square_face(const hf_tiling *t)
{
    const hf_pattern *p = &t->pattern;
    for (int side = 0; side < p->mesh.n; side++)
        if (p->lines[side].role == HF_GUIDE && hf_side_fit(t, side) == HF_ON_GRID_LINE)
            return p->mesh.sides[side].region;
    for (int face = 0; face < hf_pattern_faces(p); face++)
        if (!hf_in_gadget_square(t, face))
            return face;
    return 0;
}

static void forget_slopes(hf_tiling *t, hf_ints *queue)
{
    for (int face = 0; face < hf_pattern_faces(&t->pattern); face++)
        t->slopes[face].uphill = (hf_xy){0, 0};
    queue->n = 0;
}

/* Mirrors the grid in the ridges. Those that the layout leaves out would carry it onto itself, so
 * this finds each face's anchor, and the squares that lie wholly within a gadget. */
static void find_anchors(hf_tiling *t, hf_ints *queue)
{
    queue->at[queue->n++] = find_square_face(t);
    t->slopes[queue->at[0]] = (hf_slope){{1, 0}, {0, 0}};
    hf_slopes_carry(t, NULL, queue, 0);
    for (int face = 0; face < hf_pattern_faces(&t->pattern); face++) {
        const hf_xy uphill = t->slopes[face].uphill;
        t->oblique[face] = fabs(uphill.x * uphill.y) > HF_GRID_REACH;
        if (t->oblique[face])
            *gadget_at(t, hf_face_middle(t, face)) = true;
    }
}

/* Carries the slope of the hinges into the gadgets. Valleys there that are level are hinges too. */
static void find_oblique_hinges(hf_tiling *t, bool *walls, hf_ints *queue)
{
    hf_pattern *p = &t->pattern;
    forget_slopes(t, queue);
    for (int side = 0; side < p->mesh.n; side++) {
        const int face = p->mesh.sides[side].region, other = hf_face_across(p, side);
        walls[side] = other < 0 || !hf_in_gadget_square(t, other);
        if (p->lines[side].role == HF_GUIDE && !hf_slope_known(t->slopes[face]) &&
            hf_in_gadget_square(t, face)) {
            t->slopes[face].uphill = hf_side_inward(t, side);
            queue->at[queue->n++] = face;
        }
    }
    hf_slopes_carry(t, walls, queue, 0);
    for (int side = 0; side < p->mesh.n; side++) {
        const hf_slope slope = t->slopes[p->mesh.sides[side].region];
        if (p->lines[side].role == HF_SEAM && hf_side_fit(t, side) == HF_OFF_GRID &&
            p->mesh.sides[side].twin >= 0 && hf_slope_known(slope) &&
            hf_parallel(slope.uphill, hf_side_inward(t, side)))
            p->lines[side].role = p->lines[p->mesh.sides[side].twin].role = HF_GUIDE;
    }
    forget_slopes(t, queue);
}

typedef struct {
    double along;
    hf_xy at;
} crossing;

static int compare_crossings(const void *left, const void *right)
{
    const crossing *a = left, *b = right;
    return a->along != b->along ? hf_compare(a->along, b->along)
                                : hf_compare_places(&a->at, &b->at);
}

/* Adds the pieces within a face of the line through `start` in a unit direction. */
static hf_status cross_face(const hf_tiling *t, int face, hf_xy start, hf_xy direction,
                            hf_drawing *drawing, hf_error *error)
{
    const hf_pattern *p = &t->pattern;
    HF_LIST(crossing) crossings = {0};
    hf_status status = HF_OK;
    HF_EACH_SIDE (side, p, face) {
        const hf_xy a = hf_side_start(p, side), b = hf_side_end(p, side);
        const double from = hf_cross(direction, hf_sub(a, start)),
                     to = hf_cross(direction, hf_sub(b, start));
        if ((from > HF_GRID_REACH) == (to > HF_GRID_REACH))
            continue;
        const hf_xy at = fabs(from) <= HF_GRID_REACH ? a
                         : fabs(to) <= HF_GRID_REACH
                             ? b
                             : hf_along(a, hf_sub(b, a), from / (from - to));
        if (!HF_PUSH(crossings, (crossing){hf_dot(at, direction), at}))
            status = hf_no_memory(error);
    }
    HF_SORT(crossings, compare_crossings);
    for (int i = 0; !status && i + 1 < crossings.n; i += 2)
        status = add_seam(drawing, crossings.at[i].at, crossings.at[i + 1].at, error);
    free(crossings.at);
    return status;
}

/* Draws the mirrored grid in each oblique face, which is too small to meet more than the three
 * nearest lines each way. */
static hf_status draw_mirrored_grid(const hf_tiling *t, hf_drawing *drawing, hf_error *error)
{
    hf_status status = HF_OK;
    for (int face = 0; face < hf_pattern_faces(&t->pattern); face++)
        for (int k = 0; !status && t->oblique[face] && k < 6; k++) {
            const hf_slope slope = t->slopes[face];
            const hf_xy across = hf_quarter_turn(slope.uphill),
                        normal = k % 2 ? slope.uphill : across;
            const double nearest =
                round(hf_dot(normal, hf_sub(hf_face_middle(t, face), slope.anchor)));
            status = cross_face(t, face, hf_along(slope.anchor, normal, nearest + k % 3 - 1),
                                k % 2 ? across : slope.uphill, drawing, error);
        }
    return status;
}

/* Finds the anchors. Given a drawing, it also finds the hinges, and draws the finer tiling. */
static hf_status survey(hf_tiling *t, hf_drawing *finer, hf_error *error)
{
    const int faces = hf_pattern_faces(&t->pattern);
    hf_ints queue = {HF_NEW(int, faces), 0, faces};
    bool *walls = HF_NEW(bool, t->pattern.mesh.n);
    free(t->slopes);
    free(t->oblique);
    t->slopes = HF_NEW(hf_slope, faces);
    t->oblique = HF_NEW(bool, faces);
    hf_status status = HF_OK;
    if (walls && t->slopes && t->oblique && queue.at) {
        find_anchors(t, &queue);
        if (finer) {
            find_oblique_hinges(t, walls, &queue);
            find_anchors(t, &queue);
            status = hf_pattern_draw(&t->pattern, finer) ? draw_mirrored_grid(t, finer, error)
                                                         : hf_no_memory(error);
        }
        forget_slopes(t, &queue);
    } else
        status = hf_no_memory(error);
    free(walls);
    free(queue.at);
    return status;
}

hf_status hf_tiling_cut(hf_tiling *tiling, const hf_grid_layout *layout, hf_error *error)
{
    *tiling = (hf_tiling){.layout = layout, .gadget = HF_NEW(bool, layout->width * layout->height)};
    hf_drawing drawing = {0};
    hf_status status = tiling->gadget ? draw_lines(tiling, &drawing, error) : hf_no_memory(error);
    status = trace_faces(tiling, &drawing, status, error);
    status = status ? status : survey(tiling, &drawing, error);
    status = trace_faces(tiling, &drawing, status, error);
    return status ? status : survey(tiling, NULL, error);
}

void hf_tiling_free(hf_tiling *tiling)
{
    hf_pattern_free(&tiling->pattern);
    free(tiling->slopes);
    free(tiling->gadget);
    free(tiling->oblique);
    *tiling = (hf_tiling){0};
}

hf_xy hf_face_middle(const hf_tiling *tiling, int face)
{
    return hf_ring_mean(tiling->pattern.sheet.paper.at,
                        hf_ring_at(&tiling->pattern.sheet.faces, face));
}

int hf_square_of(const hf_tiling *tiling, int face)
{
    return (int)(gadget_at(tiling, hf_face_middle(tiling, face)) - tiling->gadget);
}

bool hf_in_gadget_square(const hf_tiling *tiling, int face)
{
    return tiling->gadget[hf_square_of(tiling, face)];
}

hf_xy hf_side_inward(const hf_tiling *tiling, int side)
{
    const hf_xy a = hf_side_start(&tiling->pattern, side), b = hf_side_end(&tiling->pattern, side);
    return hf_scale((hf_xy){a.y - b.y, b.x - a.x}, 1 / hf_distance(a, b));
}

hf_grid_fit hf_side_fit(const hf_tiling *tiling, int side)
{
    return hf_grid_fit_of(hf_side_start(&tiling->pattern, side),
                          hf_side_end(&tiling->pattern, side));
}

hf_slope hf_slope_across(const hf_tiling *tiling, int side)
{
    const hf_pattern *p = &tiling->pattern;
    const hf_xy a = hf_side_start(p, side), d = hf_sub(hf_side_end(p, side), a);
    const hf_slope own = tiling->slopes[p->mesh.sides[side].region];
    if (p->lines[side].role != HF_FOLD)
        return own;
    return (hf_slope){hf_mirror_vector(own.uphill, d),
                      hf_along(a, hf_mirror_vector(hf_sub(own.anchor, a), d), 1)};
}

void hf_slopes_carry(hf_tiling *tiling, const bool *walls, hf_ints *queue, int start)
{
    for (int i = start; i < queue->n; i++)
        HF_EACH_SIDE (side, &tiling->pattern, queue->at[i]) {
            const int other = hf_face_across(&tiling->pattern, side);
            if (other < 0 || (walls && walls[side]) || hf_slope_known(tiling->slopes[other]))
                continue;
            tiling->slopes[other] = hf_slope_across(tiling, side);
            assert(queue->n < queue->room);
            queue->at[queue->n++] = other;
        }
}
