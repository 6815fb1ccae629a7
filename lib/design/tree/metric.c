#include "design/tree/private.h"

/* Enters in the tables a node that hangs by an edge from one of those already `entered`. */
static void enter_node(hf_metric_tree *tree, const hf_ints *entered, int edge, int node)
{
    const hf_tree_edge e = tree->edges.at[edge];
    const int n = tree->nodes, parent = e.a + e.b - node;
    for (int k = 0; k < entered->n; k++) {
        const int other = entered->at[k];
        tree->distances.at[node * n + other] = tree->distances.at[other * n + node] =
            hf_tree_distance(tree, parent, other) + e.length;
        tree->first_edges.at[node * n + other] = edge;
        tree->first_edges.at[other * n + node] =
            other == parent ? edge : hf_tree_first_edge(tree, other, parent);
    }
    tree->distances.at[node * n + node] = 0;
    tree->first_edges.at[node * n + node] = -1;
}

bool hf_tree_measure(hf_metric_tree *tree)
{
    const int n = tree->nodes;
    hf_ints entered = {0};
    assert(tree->edges.n == n - 1);
    if (!HF_RESERVE(tree->distances, n * n) || !HF_RESERVE(tree->first_edges, n * n) ||
        !HF_RESERVE(entered, n) || !entered.at)
        return false;
    tree->distances.n = tree->first_edges.n = n * n;
    tree->distances.at[0] = 0;
    tree->first_edges.at[0] = -1;
    entered.at[entered.n++] = 0;
    /* Breadth first from node 0. */
    for (int k = 0; k < entered.n; k++) {
        const int parent = entered.at[k], above = hf_tree_first_edge(tree, parent, 0);
        for (int i = 0; i < tree->edges.n; i++) {
            const hf_tree_edge e = tree->edges.at[i];
            if (i != above && (e.a == parent || e.b == parent)) {
                enter_node(tree, &entered, i, e.a + e.b - parent);
                entered.at[entered.n++] = e.a + e.b - parent;
            }
        }
    }
    free(entered.at);
    return true;
}

bool hf_tree_scale(hf_metric_tree *tree, double factor)
{
    for (int i = 0; i < tree->edges.n; i++)
        tree->edges.at[i].length *= factor;
    return hf_tree_measure(tree);
}

bool hf_tree_copy(hf_metric_tree *to, const hf_metric_tree *from)
{
    to->nodes = from->nodes;
    to->edges.n = 0;
    return HF_APPEND(to->edges, from->edges.at, from->edges.n) && hf_tree_measure(to);
}

void hf_tree_free(hf_metric_tree *tree)
{
    free(tree->edges.at);
    free(tree->distances.at);
    free(tree->first_edges.at);
}

int hf_tree_degree(const hf_metric_tree *tree, int node)
{
    int degree = 0;
    for (int i = 0; i < tree->edges.n; i++)
        degree += tree->edges.at[i].a == node || tree->edges.at[i].b == node;
    return degree;
}

hf_path_point hf_tree_locate(const hf_metric_tree *tree, hf_path_point point, double snap)
{
    while (point.from != point.to && point.along > snap) {
        const int next = hf_tree_next(tree, point.from, point.to);
        const double rest = hf_tree_distance(tree, point.from, next) - point.along;
        if (rest > snap)
            return point.along <= rest ? (hf_path_point){point.from, next, point.along}
                                       : (hf_path_point){next, point.from, rest};
        point = (hf_path_point){next, point.to, -rest};
    }
    return (hf_path_point){point.from, point.from, 0};
}

bool hf_tree_add_leaf(hf_metric_tree *tree, hf_path_point point, double length, double snap,
                      int *leaf)
{
    point = hf_tree_locate(tree, point, snap);
    *leaf = point.from;
    if (point.from != point.to) {
        hf_tree_edge *edge = &tree->edges.at[hf_tree_first_edge(tree, point.from, point.to)];
        *leaf = tree->nodes++;
        const hf_tree_edge rest = {*leaf, point.to, edge->length - point.along, edge->line};
        *edge = (hf_tree_edge){point.from, *leaf, point.along, edge->line};
        if (!HF_PUSH(tree->edges, rest))
            return false;
    }
    if (length > snap) {
        if (!HF_PUSH(tree->edges, (hf_tree_edge){*leaf, tree->nodes, length, 0}))
            return false;
        *leaf = tree->nodes++;
    }
    return hf_tree_measure(tree);
}
