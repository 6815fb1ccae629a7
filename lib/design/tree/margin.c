#include "design/tree/private.h"

/* The side of a polygon that is nearest to a place. */
static int nearest_side(const hf_xys *polygon, hf_xy place, double *distance)
{
    int nearest = 0;
    *distance = HUGE_VAL;
    for (int i = 0; i < polygon->n; i++) {
        const double d =
            hf_segment_distance(place, polygon->at[i], polygon->at[(i + 1) % polygon->n]);
        if (d < *distance) {
            *distance = d;
            nearest = i;
        }
    }
    return nearest;
}

static bool find_hull(const hf_packing *packing, double corners_beyond, hf_xys *hull)
{
    hf_xys places = {0};
    bool ok = true;
    for (int i = 0; ok && i < packing->tips.n; i++)
        ok = HF_PUSH(places, packing->tips.at[i].at);
    ok = ok && hf_convex_hull(&places, hull);
    for (int i = 0; ok && i < packing->paper.n; i++) {
        const double distance = fabs(hf_outline_depth(hull, packing->paper.at[i]));
        ok = distance <= corners_beyond + packing->noise || HF_PUSH(places, packing->paper.at[i]);
    }
    hull->n = 0;
    ok = ok && hf_convex_hull(&places, hull);
    free(places.at);
    return ok;
}

/* Appends the start of a side of the hull, and then the tips near that side, in order. */
static bool add_dented_side(hf_packing *core, const hf_xys *hull, int side, double within)
{
    const hf_xy a = hull->at[side], b = hull->at[(side + 1) % hull->n];
    hf_xys *paper = &core->paper;
    const int first = paper->n + 1;
    if (!HF_PUSH(*paper, a))
        return false;
    for (int i = 0; i < core->tips.n; i++) {
        const hf_xy tip = core->tips.at[i].at;
        double distance;
        if (nearest_side(hull, tip, &distance) != side || distance > within + core->noise ||
            hf_min(hf_distance(tip, a), hf_distance(tip, b)) == 0)
            continue;
        if (!HF_PUSH(*paper, tip))
            return false;
        for (int k = paper->n - 1;
             k > first && hf_dot(hf_sub(paper->at[k - 1], tip), hf_sub(b, a)) > 0; k--) {
            paper->at[k] = paper->at[k - 1];
            paper->at[k - 1] = tip;
        }
    }
    return true;
}

hf_status hf_core_make(hf_packing *core, const hf_packing *packing, hf_core_shape shape,
                       hf_error *error)
{
    *core = *packing;
    core->paper = (hf_xys){0};
    core->geodesics = (hf_reals){0};
    if (!packing->convex)
        return HF_NO;
    hf_xys hull = {0};
    bool ok = find_hull(packing, shape.corners_beyond * packing->size, &hull);
    for (int side = 0; ok && side < hull.n; side++)
        ok = add_dented_side(core, &hull, side, shape.tips_within * packing->size);
    free(hull.at);
    if (!ok)
        return hf_no_memory(error);
    if (core->paper.n < 3 || core->paper.n > HF_MAX_TREE_NODES)
        return HF_NO;
    hf_status status = hf_paper_settle(core, error);
    for (int i = 0; !status && i < core->tips.n; i++)
        status = hf_paper_holds(core, core->tips.at[i].at) ? HF_OK : HF_NO;
    return status;
}

void hf_core_free(hf_packing *core)
{
    free(core->paper.at);
    free(core->geodesics.at);
}

/* A vertex of the core at which two faces of the margin part, and where their side ends. */
typedef struct {
    int vertex;
    hf_xy end;
    double round; /* that end, as hf_paper_border has it */
    bool on_border;
    int number; /* of that end, in the new sheet */
} spoke;

typedef struct {
    const hf_packing *packing;
    const hf_sheet *core;
    hf_sheet *sheet;
    HF_LIST(spoke) spokes;
    int *numbers; /* of the core's points in the new sheet, plus 1 */
    hf_ints ring;
} builder;

static hf_xy side_direction(const hf_sheet *core, int vertex)
{
    const hf_xy side =
        hf_sub(core->paper.at[(vertex + 1) % core->boundary], core->paper.at[vertex]);
    return hf_unit(side);
}

/* 1 if x rises along the side that leaves a vertex, else -1. */
static int side_sign(const hf_sheet *core, int vertex)
{
    return hf_image(core, (vertex + 1) % core->boundary)[0] > hf_image(core, vertex)[0] ? 1 : -1;
}

/* Where a ray from inside leaves the paper, which is convex. */
static hf_xy ray_end(const hf_xys *paper, hf_xy from, hf_xy direction)
{
    double reach = HUGE_VAL;
    for (int i = 0; i < paper->n; i++) {
        const hf_xy side = hf_sub(paper->at[(i + 1) % paper->n], paper->at[i]);
        const double rate = hf_cross(direction, side);
        if (rate > 0)
            reach = hf_min(reach, hf_cross(hf_sub(paper->at[i], from), side) / rate);
    }
    return hf_along(from, direction, reach);
}

static bool list_spokes(builder *b)
{
    const hf_sheet *core = b->core;
    for (int i = 0; i < core->boundary; i++) {
        const int before = (i + core->boundary - 1) % core->boundary;
        spoke s = {i, core->paper.at[i], hf_paper_border(b->packing, core->paper.at[i]), true, 0};
        if (s.round < 0) {
            if (side_sign(core, before) == side_sign(core, i))
                continue;
            const hf_xy sum = hf_along(side_direction(core, before), side_direction(core, i), 1);
            s.end = ray_end(&b->packing->paper, s.end, (hf_xy){sum.y, -sum.x});
            s.round = hf_paper_border(b->packing, s.end);
            s.on_border = false;
        }
        if (!HF_PUSH(b->spokes, s))
            return false;
    }
    return true;
}

/* Adds a place in the face of the margin that lies along the side from a vertex. */
static bool add_margin_point(builder *b, int vertex, hf_xy place)
{
    const hf_xy direction = side_direction(b->core, vertex),
                offset = hf_sub(place, b->core->paper.at[vertex]);
    const double along = hf_dot(offset, direction);
    /* A hinge must stand exactly over its node. */
    const double shift = fabs(along) > b->packing->noise ? side_sign(b->core, vertex) * along : 0;
    const double image[2] = {hf_image(b->core, vertex)[0] + shift, hf_cross(offset, direction)};
    return hf_sheet_add_point(b->sheet, place, image, 0);
}

static bool add_core_point(builder *b, int point)
{
    b->numbers[point] = b->sheet->paper.n + 1;
    return hf_sheet_add_point(b->sheet, b->core->paper.at[point], hf_image(b->core, point), 0);
}

static bool add_outline(builder *b)
{
    const hf_xys *paper = &b->packing->paper;
    bool ok = true;
    for (int k = 0; ok && k < b->spokes.n; k++) {
        spoke *s = &b->spokes.at[k];
        const double next = b->spokes.at[(k + 1) % b->spokes.n].round;
        s->number = b->sheet->paper.n;
        ok = s->on_border ? add_core_point(b, s->vertex) : add_margin_point(b, s->vertex, s->end);
        for (int corner = (int)s->round + 1; ok && corner < next + (next > s->round ? 0 : paper->n);
             corner++)
            ok = add_margin_point(b, s->vertex, paper->at[corner % paper->n]);
    }
    b->sheet->boundary = b->sheet->paper.n;
    return ok;
}

/* Adds the face between two spokes: along the border, and back along the core. */
static bool add_face(builder *b, spoke from, spoke to)
{
    const int outline = b->sheet->boundary, n = b->core->boundary;
    hf_ints *ring = &b->ring;
    bool ok = true;
    ring->n = 0;
    for (int p = from.number; ok && p != to.number; p = (p + 1) % outline)
        ok = HF_PUSH(*ring, p);
    ok = ok && (to.on_border || HF_PUSH(*ring, to.number));
    for (int p = to.vertex; ok && p != from.vertex; p = (p + n - 1) % n)
        ok = HF_PUSH(*ring, b->numbers[p] - 1);
    ok = ok && (from.on_border || HF_PUSH(*ring, b->numbers[from.vertex] - 1));
    return ok && (ring->n < 3 || hf_rings_add(&b->sheet->faces, (hf_ring){ring->at, ring->n}, 0));
}

bool hf_margin_add(const hf_packing *packing, const hf_sheet *core, hf_sheet *sheet)
{
    builder b = {packing, core, sheet, .numbers = HF_NEW(int, core->paper.n)};
    bool ok = b.numbers && hf_sheet_copy(sheet, core) && list_spokes(&b);
    hf_sheet_keep_points(sheet, 0);
    ok = ok && add_outline(&b);
    for (int p = 0; ok && p < core->paper.n; p++)
        ok = b.numbers[p] || add_core_point(&b, p);
    for (int k = 0; ok && k < b.spokes.n; k++)
        ok = add_face(&b, b.spokes.at[k], b.spokes.at[(k + 1) % b.spokes.n]);
    for (int k = 0; ok && k < sheet->opens.corners.n; k++)
        sheet->opens.corners.at[k] = b.numbers[sheet->opens.corners.at[k]] - 1;
    for (int k = 0; ok && k < sheet->tree_points.n; k++)
        sheet->tree_points.at[k].point = b.numbers[sheet->tree_points.at[k].point] - 1;
    free(b.numbers);
    free(b.spokes.at);
    free(b.ring.at);
    return ok;
}
