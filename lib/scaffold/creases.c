#include "scaffold/creases.h"

#include "arrange/arrange.h"

/* How far across the pleats a point lies, in grid units. */
static double level_of(hf_slope slope, hf_xy point)
{
    return hf_cross(slope.uphill, hf_sub(point, slope.anchor));
}

static bool is_folded(const hf_tiling *t, int side)
{
    const hf_pattern *p = &t->pattern;
    const hf_slope own = t->slopes[p->mesh.sides[side].region],
                   other = t->slopes[hf_face_across(p, side)];
    const hf_xy a = hf_side_start(p, side), d = hf_sub(hf_side_end(p, side), a);
    if (!hf_slope_known(own) || !hf_slope_known(other))
        return false;
    if (hf_parallel(own.uphill, d))
        return hf_parallel(other.uphill, d) &&
               fabs(remainder(level_of(own, a), 1)) <= HF_GRID_REACH;
    return hf_distance(hf_mirror_vector(own.uphill, d), other.uphill) < 0.5 &&
           hf_distance(own.uphill, other.uphill) > 0.5;
}

typedef struct {
    double height;
    hf_xy at;
} crossing;

static int compare_crossings(const void *left, const void *right)
{
    const crossing *a = left, *b = right;
    if (a->height != b->height)
        return a->height > b->height ? 1 : -1;
    return a->at.x != b->at.x ? (a->at.x > b->at.x) - (a->at.x < b->at.x)
                              : (a->at.y > b->at.y) - (a->at.y < b->at.y);
}

/* Adds the pieces of the axis-parallel crease at one level that lie within a face. */
static hf_status cross_face(const hf_tiling *t, int face, double level, hf_drawing *base,
                            hf_error *error)
{
    const hf_pattern *p = &t->pattern;
    HF_LIST(crossing) crossings = {0};
    hf_status status = HF_OK;
    HF_EACH_SIDE (side, p, face) {
        const hf_xy a = hf_side_start(p, side), b = hf_side_end(p, side);
        const double from = level_of(t->slopes[face], a) - level,
                     to = level_of(t->slopes[face], b) - level;
        if ((from > HF_GRID_REACH) == (to > HF_GRID_REACH))
            continue;
        const hf_xy at = fabs(from) <= HF_GRID_REACH ? a
                         : fabs(to) <= HF_GRID_REACH
                             ? b
                             : hf_along(a, hf_sub(b, a), from / (from - to));
        if (!HF_PUSH(crossings, (crossing){hf_dot(at, t->slopes[face].uphill), at}))
            status = hf_no_memory(error);
    }
    HF_SORT(crossings, compare_crossings);
    for (int i = 0; !status && i + 1 < crossings.n; i += 2)
        status = hf_drawing_add_line(base, crossings.at[i].at, crossings.at[i + 1].at,
                                     HF_UNASSIGNED, error);
    free(crossings.at);
    return status;
}

static hf_status crease_face(const hf_tiling *t, int face, hf_drawing *base, hf_error *error)
{
    const hf_pattern *p = &t->pattern;
    double low = INFINITY, high = -INFINITY;
    hf_status status = HF_OK;
    HF_EACH_SIDE (side, p, face) {
        const double level = level_of(t->slopes[face], hf_side_start(p, side));
        low = hf_min(low, level);
        high = hf_max(high, level);
        if (!status && hf_face_across(p, side) > face && p->lines[side].role < HF_FOLD &&
            is_folded(t, side))
            status = hf_drawing_add_line(base, hf_side_start(p, side), hf_side_end(p, side),
                                         HF_UNASSIGNED, error);
    }
    const double first = floor(low + HF_GRID_REACH) + 1;
    for (int k = 0; !status && first + k < high - HF_GRID_REACH; k++)
        status = cross_face(t, face, first + k, base, error);
    return status;
}

/* The lines at a point, of which the first two are kept. */
typedef struct {
    int degree, lines[2];
} junction;

/* Makes one line of each two that meet straight, with nothing else there. */
static bool join_straight(hf_drawing *base)
{
    junction *at = HF_NEW(junction, base->points.n);
    hf_line *lines = base->lines.at;
    if (!at)
        return false;
    for (int e = 0; e < 2 * base->lines.n; e++) {
        junction *own = &at[e % 2 ? lines[e / 2].b : lines[e / 2].a];
        own->lines[own->degree++ > 0] = e / 2;
    }
    for (int p = 0; p < base->points.n; p++) {
        if (at[p].degree != 2)
            continue;
        hf_line *kept = &lines[at[p].lines[0]], *gone = &lines[at[p].lines[1]];
        const int a = kept->a + kept->b - p, b = gone->a + gone->b - p;
        if (kept->role != gone->role || hf_segment_distance(base->points.at[p], base->points.at[a],
                                                            base->points.at[b]) > HF_GRID_REACH)
            continue;
        kept->a = a;
        kept->b = b;
        gone->a = gone->b;
        at[b].lines[at[b].lines[0] != at[p].lines[1]] = at[p].lines[0];
    }
    free(at);
    int n = 0;
    for (int i = 0; i < base->lines.n; i++)
        if (lines[i].a != lines[i].b)
            lines[n++] = lines[i];
    base->lines.n = n;
    return true;
}

hf_status hf_base_creases(const hf_tiling *tiling, hf_drawing *base, hf_error *error)
{
    const hf_layout *layout = tiling->layout;
    hf_status status = HF_OK;
    for (int i = 0; !status && i < layout->drawing.lines.n; i++) {
        const hf_line line = layout->drawing.lines.at[i];
        if (line.role >= HF_FOLD)
            status = hf_drawing_add_line(base, layout->drawing.points.at[line.a],
                                         layout->drawing.points.at[line.b],
                                         line.role == HF_BORDER ? 'B' : HF_UNASSIGNED, error);
    }
    for (int f = 0; !status && f < hf_pattern_faces(&tiling->pattern); f++)
        status = crease_face(tiling, f, base, error);
    hf_arranged arranged;
    status = status ? status : hf_arrange(base, HF_GRID_REACH, &arranged, error);
    if (!status && !join_straight(base))
        return hf_no_memory(error);
    for (int p = 0; p < base->points.n; p++)
        base->points.at[p] = hf_layout_to_paper(layout, base->points.at[p]);
    return status;
}
