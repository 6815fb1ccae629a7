#include "tree/flaps.h"

#include "sheet/mesh.h"

/* A share of the size. Hinges stand over their nodes but for this rounding, even under noise. */
#define HINGE_ROUNDING 1e-8

typedef struct {
    const hf_layout *layout;
    const hf_sheet *fill;
    hf_mesh mesh;
    int *tips;    /* for each point, the given tip that it is, or -1 */
    int *reached; /* for each face, the last tip from which it was, plus 1 */
    int *stack, depth;
} checker;

static void reach_face(checker *c, int side, int mark)
{
    const int face = c->mesh.sides[side].region;
    if (c->reached[face] != mark)
        c->stack[c->depth++] = face;
    c->reached[face] = mark;
}

/* A flood fill of the faces from a tip, across the sides that reach beyond `base` in the direction
 * `sign`. False if it meets another tip there; else `reach` is how far the paper goes that way. */
static bool flood(checker *c, int start, double base, int sign, double *reach)
{
    const int mark = c->tips[start] + 1;
    const double rounding = HINGE_ROUNDING * c->layout->packing->size;
    for (int k = c->mesh.first[start]; k < c->mesh.first[start + 1]; k++)
        reach_face(c, c->mesh.leaving[k], mark);
    for (*reach = 0; c->depth;) {
        const hf_span face = c->fill->faces.spans.at[c->stack[--c->depth]];
        for (int k = face.start; k < face.start + face.n; k++) {
            const hf_side side = c->mesh.sides[k];
            const double from = sign * (hf_image(c->fill, side.from)[0] - base),
                         to = sign * (hf_image(c->fill, side.to)[0] - base);
            if (from > rounding && side.from != start && c->tips[side.from] >= 0)
                return false;
            *reach = hf_max(*reach, from);
            if (side.twin >= 0 && hf_max(from, to) > rounding)
                reach_face(c, side.twin, mark);
        }
    }
    return true;
}

static bool check_flap(checker *c, int point, const double *xs, double *overhang)
{
    const hf_packing *packing = c->layout->packing;
    const int leaf = packing->tips.at[c->tips[point]].node;
    if (hf_tree_degree(&packing->tree, leaf) > 1)
        return true;
    const int base = hf_tree_flap_base(&packing->tree, leaf);
    const double length = fabs(xs[leaf] - xs[base]);
    double reach;
    if (length < hf_tree_distance(&packing->tree, leaf, base) - HINGE_ROUNDING * packing->size ||
        !flood(c, point, xs[base], xs[leaf] > xs[base] ? 1 : -1, &reach))
        return false;
    *overhang += reach / length - 1;
    return true;
}

static void find_tips(checker *c)
{
    const hf_layout *layout = c->layout;
    for (int p = 0; p < c->fill->paper.n; p++)
        c->tips[p] = -1;
    for (int k = 0; k < c->fill->tree_points.n; k++) {
        const hf_tree_point on = c->fill->tree_points.at[k];
        for (int i = 0; i < layout->packing->tips.n; i++)
            if (on.node == layout->tips.at[i].node &&
                hf_distance(c->fill->paper.at[on.point], layout->tips.at[i].at) <=
                    layout->packing->noise)
                c->tips[on.point] = i;
    }
}

hf_status hf_flaps_check(const hf_layout *layout, const hf_sheet *fill, const double *xs,
                         double *overhang, hf_error *error)
{
    const int n = fill->paper.n, faces = fill->faces.spans.n;
    int *scratch = HF_NEW(int, n + 2L * faces);
    if (!scratch)
        return hf_no_memory(error);
    checker c = {layout, fill, {0}, scratch, scratch + n, scratch + n + faces, 0};
    hf_status status = hf_mesh_build(&c.mesh, fill) ? HF_OK : hf_no_memory(error);
    find_tips(&c);
    *overhang = 0;
    for (int p = 0; !status && p < n; p++)
        if (c.tips[p] >= 0 && !check_flap(&c, p, xs, overhang))
            status = HF_NO;
    hf_mesh_free(&c.mesh);
    free(scratch);
    return status;
}
