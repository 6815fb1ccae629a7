#include "tree/flaps.h"

#include "sheet/mesh.h"

typedef struct {
    const hf_layout *layout;
    const hf_sheet *fill;
    hf_mesh mesh;
    int *tips;    /* for each point, the given tip that it is, or -1 */
    int *reached; /* for each point, the last tip from which it was, plus 1 */
    int *stack;
} checker;

/* Searches depth first along the sides of faces. `sign` is the way that the flap points. False if
 * it meets another tip; else `reach` is how far the paper goes that way. */
static bool explore(checker *c, int start, double base, int sign, double *reach)
{
    const int mark = c->tips[start] + 1;
    int n = 0;
    c->stack[n++] = start;
    c->reached[start] = mark;
    for (*reach = 0; n;) {
        const int p = c->stack[--n];
        if (p != start && c->tips[p] >= 0)
            return false;
        *reach = hf_max(*reach, sign * (hf_image(c->fill, p)[0] - base));
        for (int k = c->mesh.first[p]; k < c->mesh.first[p + 1]; k++) {
            const int q = c->mesh.sides[c->mesh.leaving[k]].to;
            if (c->reached[q] != mark &&
                sign * (hf_image(c->fill, q)[0] - base) > c->layout->snap) {
                c->reached[q] = mark;
                c->stack[n++] = q;
            }
        }
    }
    return true;
}

static bool check_flap(checker *c, int point, const double *xs, double *overhang)
{
    const hf_packing *packing = c->layout->packing;
    const hf_metric_tree *tree = &packing->tree;
    const int leaf = packing->tips.at[c->tips[point]].node;
    if (hf_tree_degree(tree, leaf) > 1)
        return true;
    const int base = hf_tree_next(tree, leaf, leaf ? 0 : 1);
    const double length = fabs(xs[leaf] - xs[base]);
    double reach;
    if (length < hf_tree_distance(tree, leaf, base) - packing->noise ||
        !explore(c, point, xs[base], xs[leaf] > xs[base] ? 1 : -1, &reach))
        return false;
    *overhang += reach / length - 1;
    return true;
}

hf_status hf_flaps_check(const hf_layout *layout, const hf_sheet *fill, const double *xs,
                         double *overhang, hf_error *error)
{
    const int n = fill->paper.n;
    int *room = HF_NEW(int, 3L * n);
    if (!room)
        return hf_no_memory(error);
    checker c = {layout, fill, {0}, room, room + n, room + 2 * n};
    hf_status status = hf_mesh_build(&c.mesh, fill) ? HF_OK : hf_no_memory(error);
    for (int p = 0; p < n; p++)
        c.tips[p] = -1;
    for (int k = 0; k < fill->tree_points.n; k++)
        for (int i = 0; i < layout->packing->tips.n; i++) {
            const hf_tree_point on = fill->tree_points.at[k];
            if (on.node == layout->tips.at[i].node &&
                hf_distance(fill->paper.at[on.point], layout->tips.at[i].at) <= layout->snap)
                c.tips[on.point] = i;
        }
    *overhang = 0;
    for (int p = 0; !status && p < n; p++)
        if (c.tips[p] >= 0 && !check_flap(&c, p, xs, overhang))
            status = HF_NO;
    hf_mesh_free(&c.mesh);
    free(room);
    return status;
}
