#include "design/scaffold/private.h"

#include "import/arrange.h"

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
               fabs(remainder(hf_cross(own.uphill, hf_sub(a, own.anchor)), 1)) <= HF_GRID_REACH;
    return hf_distance(hf_mirror_vector(own.uphill, d), other.uphill) < 0.5 &&
           hf_distance(own.uphill, other.uphill) > 0.5;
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
        const int slot = at[b].lines[0] == at[p].lines[1] ? 0 : 1; /* that had the line now gone */
        at[b].lines[slot] = at[p].lines[0];
    }
    free(at);
    int n = 0;
    for (int i = 0; i < base->lines.n; i++)
        if (lines[i].a != lines[i].b)
            lines[n++] = lines[i];
    base->lines.n = n;
    return true;
}

hf_status hf_tiling_creases(const hf_tiling *tiling, hf_drawing *base, hf_error *error)
{
    const hf_grid_layout *layout = tiling->layout;
    hf_status status = HF_OK;
    for (int i = 0; !status && i < layout->drawing.lines.n; i++) {
        const hf_line line = layout->drawing.lines.at[i];
        if (line.role >= HF_FOLD)
            status = hf_drawing_add_line(base, layout->drawing.points.at[line.a],
                                         layout->drawing.points.at[line.b],
                                         line.role == HF_BORDER ? 'B' : HF_UNASSIGNED, error);
    }
    const hf_pattern *p = &tiling->pattern;
    for (int side = 0; !status && side < p->mesh.n; side++)
        if (p->mesh.sides[side].twin > side && p->lines[side].role < HF_FOLD &&
            is_folded(tiling, side))
            status = hf_drawing_add_line(base, hf_side_start(p, side), hf_side_end(p, side),
                                         HF_UNASSIGNED, error);
    status = status ? status : hf_arrange(base, HF_GRID_REACH, NULL, error);
    if (!status && !join_straight(base))
        return hf_no_memory(error);
    for (int i = 0; i < base->points.n; i++)
        base->points.at[i] = hf_grid_layout_to_paper(layout, base->points.at[i]);
    return status;
}
