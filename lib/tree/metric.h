/* A tree with lengths, and the path between any two of its nodes. */
#ifndef HF_TREE_METRIC_H
#define HF_TREE_METRIC_H

#include "sheet/sheet.h"

/* All zeros is empty. The tables are those of the last hf_tree_measure. */
typedef struct {
    int nodes;
    HF_LIST(hf_tree_edge) edges;
    hf_reals distances;  /* nodes by nodes */
    hf_ints first_edges; /* likewise: the edge by which a path leaves its first node */
} hf_metric_tree;

/* The point at a distance along the path from one node to another. */
typedef struct {
    int from, to;
    double along;
} hf_path_point;

/* Functions that return bool return false when memory runs out. */

/* Fills the tables, in time for their size. The edges must form a tree. */
bool hf_tree_measure(hf_metric_tree *tree);
/* Multiplies all lengths, and measures the tree. */
bool hf_tree_scale(hf_metric_tree *tree, double factor);
bool hf_tree_copy(hf_metric_tree *to, const hf_metric_tree *from);
void hf_tree_free(hf_metric_tree *tree);

static inline double hf_tree_distance(const hf_metric_tree *tree, int a, int b)
{
    return tree->distances.at[a * tree->nodes + b];
}

/* The edge by which the path from a to b leaves a, for two different nodes. */
static inline int hf_tree_first_edge(const hf_metric_tree *tree, int a, int b)
{
    return tree->first_edges.at[a * tree->nodes + b];
}

/* The node after a on that path. */
static inline int hf_tree_next(const hf_metric_tree *tree, int a, int b)
{
    const hf_tree_edge *edge = &tree->edges.at[hf_tree_first_edge(tree, a, b)];
    return edge->a + edge->b - a;
}

/* The node next to a leaf. */
static inline int hf_tree_flap_base(const hf_metric_tree *tree, int leaf)
{
    return hf_tree_next(tree, leaf, leaf ? 0 : 1);
}

static inline double hf_path_point_distance(const hf_metric_tree *tree, hf_path_point p, int node)
{
    const double rest = hf_tree_distance(tree, p.from, p.to) - p.along;
    return hf_max(hf_tree_distance(tree, p.from, node) - p.along,
                  hf_tree_distance(tree, p.to, node) - rest);
}

/* How many edges meet at a node. */
int hf_tree_degree(const hf_metric_tree *tree, int node);

/* True for an edge that ends in a leaf. */
static inline bool hf_tree_is_flap(const hf_metric_tree *tree, hf_tree_edge edge)
{
    return hf_tree_degree(tree, edge.a) == 1 || hf_tree_degree(tree, edge.b) == 1;
}

/* The same point on one edge, from its nearer end; or on a node alone, if that is within `snap`. */
hf_path_point hf_tree_locate(const hf_metric_tree *tree, hf_path_point point, double snap);

/* Hangs a new leaf from a point, dividing an edge if need be, and sets `leaf`; for a length within
 * the snap, that is the point's own node. A new edge has line 0. Measures the tree again. */
bool hf_tree_add_leaf(hf_metric_tree *tree, hf_path_point point, double length, double snap,
                      int *leaf);

#endif
