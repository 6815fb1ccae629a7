#include "design/tree/private.h"

int hf_flattening_count(const hf_layout *layout)
{
    int mirrors = 0;
    for (int k = 0; k < layout->symmetries.n; k++)
        mirrors += layout->symmetries.at[k].ez.z < 0;
    return 2 * (layout->packing->tree.nodes + 2 + 2 * mirrors);
}

/* Along and across the paper's first side, and then each mirror line. */
static hf_xy direction_numbered(const hf_layout *layout, int number)
{
    hf_xy u = hf_sub(layout->packing->paper.at[1], layout->packing->paper.at[0]);
    for (int k = 0, mirrors = 0; k < layout->symmetries.n; k++) {
        const hf_motion *m = &layout->symmetries.at[k];
        if (m->ez.z < 0 && ++mirrors == number / 2)
            u = m->ex.x > 0 ? (hf_xy){1 + m->ex.x, m->ex.y} : (hf_xy){m->ey.x, 1 + m->ey.y};
    }
    u = hf_unit(u);
    return number % 2 ? hf_quarter_turn(u) : u;
}

/* 1 or -1 as the tips at or below a node, seen from node 0, lie ahead of the others or behind. */
static int pointing(const hf_metric_tree *tree, const hf_tips *tips, int node, hf_xy direction,
                    double noise)
{
    const int above = hf_tree_first_edge(tree, node, 0);
    double sums[2] = {0, 0};
    int counts[2] = {0, 0};
    for (int i = 0; i < tips->n; i++) {
        const bool below = hf_tree_first_edge(tree, node, tips->at[i].node) != above;
        sums[below] += hf_dot(hf_sub(tips->at[i].at, tips->at[0].at), direction);
        counts[below]++;
    }
    const double lead = sums[1] / counts[1] - sums[0] / counts[0];
    if (fabs(lead) <= noise) /* the smaller part points forward */
        return counts[1] <= counts[0] ? 1 : -1;
    return lead > 0 ? 1 : -1;
}

/* The given edge of which an edge is a part; NULL for a stub. */
static const hf_tree_edge *given_edge(const hf_layout *layout, int edge)
{
    const hf_metric_tree *given = &layout->packing->tree;
    for (int k = 0; k < given->edges.n; k++)
        if (given->edges.at[k].line == layout->tree.edges.at[edge].line)
            return &given->edges.at[k];
    return NULL;
}

/* The way that the edge above a node points, from node 0. A given edge stays straight. */
static int edge_sign(const hf_layout *layout, int number, int node)
{
    const hf_metric_tree *tree = &layout->tree;
    const hf_packing *packing = layout->packing;
    const int edge = hf_tree_first_edge(tree, node, 0), roots = packing->tree.nodes;
    if (number < roots)
        return hf_tree_first_edge(tree, node, number) == edge ? 1 : -1;
    const hf_xy direction = direction_numbered(layout, number - roots);
    const hf_tree_edge *whole = given_edge(layout, edge);
    if (!whole)
        return pointing(tree, &layout->tips, node, direction, packing->noise);
    const bool b_below = hf_tree_distance(tree, 0, whole->b) > hf_tree_distance(tree, 0, whole->a);
    return pointing(&packing->tree, &packing->tips, b_below ? whole->b : whole->a, direction,
                    packing->noise);
}

/* The given leaf on whose edge a node lies, other than at its inner end; or -1. */
static int flap_of(const hf_layout *layout, int node)
{
    const hf_metric_tree *tree = &layout->tree, *given = &layout->packing->tree;
    for (int i = 0; i < layout->packing->tips.n; i++) {
        const int leaf = layout->tips.at[i].node, base = hf_tree_flap_base(given, leaf);
        const double detour = hf_tree_distance(tree, base, node) +
                              hf_tree_distance(tree, node, leaf) -
                              hf_tree_distance(tree, base, leaf);
        if (node != base && detour <= layout->snap && hf_tree_degree(given, leaf) == 1)
            return leaf;
    }
    return -1;
}

/* Turns back the stub above a node, with all below it, if it hangs from a given flap and would
 * pass that flap's tip. Not if it would then pass the flap's other end, where layers are joined. */
static void tuck_stub(const hf_layout *layout, int node, double *xs)
{
    const hf_metric_tree *tree = &layout->tree;
    const int edge = hf_tree_first_edge(tree, node, 0), hinge = hf_tree_next(tree, node, 0);
    const int leaf = tree->edges.at[edge].line ? -1 : flap_of(layout, hinge);
    if (leaf < 0)
        return;
    const int base = hf_tree_flap_base(&layout->packing->tree, leaf);
    const double sign = xs[leaf] > xs[base] ? 1 : -1, noise = layout->packing->noise;
    double reach = 0;
    for (int below = 0; below < tree->nodes; below++)
        if (hf_tree_first_edge(tree, node, below) != edge)
            reach = hf_max(reach, sign * (xs[below] - xs[hinge]));
    if (reach <= fabs(xs[leaf] - xs[hinge]) + noise || reach > fabs(xs[hinge] - xs[base]) + noise)
        return;
    for (int below = 0; below < tree->nodes; below++)
        if (hf_tree_first_edge(tree, node, below) != edge)
            xs[below] = 2 * xs[hinge] - xs[below];
}

void hf_flatten(const hf_layout *layout, int number, double *xs)
{
    const hf_metric_tree *tree = &layout->tree;
    for (int node = 0; node < tree->nodes; node++)
        xs[node] = 0;
    for (int node = 1; node < tree->nodes; node++) {
        const int edge = hf_tree_first_edge(tree, node, 0);
        const double step = edge_sign(layout, number / 2, node) * tree->edges.at[edge].length;
        for (int below = 1; below < tree->nodes; below++)
            xs[below] += hf_tree_first_edge(tree, node, below) != edge ? step : 0;
    }
    for (int node = 1; number % 2 && node < tree->nodes; node++)
        tuck_stub(layout, node, xs);
    double least = 0;
    for (int node = 0; node < tree->nodes; node++)
        least = hf_min(least, xs[node]);
    for (int node = 0; node < tree->nodes; node++)
        xs[node] -= least;
}

/* True if a symmetry moves the tips along the axis by one shift, or by one reflection for -1. */
static bool keeps(const hf_layout *layout, const hf_motion *symmetry, const double *xs, int sign)
{
    const hf_tip *tips = layout->tips.at;
    double shift = 0;
    for (int i = 0; i < layout->tips.n; i++) {
        const int image = hf_layout_tip_at(layout, hf_motion_place(symmetry, tips[i].at));
        const double moved = xs[tips[image].node] - sign * xs[tips[i].node];
        if (i && fabs(moved - shift) > 2 * layout->packing->noise)
            return false;
        shift = moved;
    }
    return true;
}

int hf_flattening_symmetries(const hf_layout *layout, const double *xs)
{
    int count = 0;
    for (int k = 0; k < layout->symmetries.n; k++)
        count += keeps(layout, &layout->symmetries.at[k], xs, 1) ||
                 keeps(layout, &layout->symmetries.at[k], xs, -1);
    return count;
}

bool hf_flattening_is_rooted(const hf_layout *layout, int number)
{
    return number % 2 == 0 && number / 2 < layout->packing->tree.nodes;
}
