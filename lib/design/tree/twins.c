#include "design/tree/private.h"

/* A key that two branches share if they have the same shape and lengths: that of the branch from
 * `parent` through `node`. */
static uint64_t shape_of(const hf_metric_tree *tree, int parent, int node)
{
    uint64_t key = hf_scramble((uint64_t)llround(1e7 * log(hf_tree_distance(tree, parent, node))));
    for (int k = 0; k < tree->edges.n; k++) {
        const hf_tree_edge e = tree->edges.at[k];
        if ((e.a == node || e.b == node) && e.a + e.b - node != parent)
            key += shape_of(tree, node, e.a + e.b - node);
    }
    return hf_scramble(key);
}

/* The nodes next to one, but for its parent, with their branches' keys. */
typedef struct {
    int n, nodes[HF_MAX_TREE_NODES];
    uint64_t keys[HF_MAX_TREE_NODES];
} branches;

static void list_branches(const hf_metric_tree *tree, int parent, int node, branches *list)
{
    list->n = 0;
    for (int k = 0; k < tree->edges.n; k++) {
        const hf_tree_edge e = tree->edges.at[k];
        if ((e.a != node && e.b != node) || e.a + e.b - node == parent)
            continue;
        list->nodes[list->n] = e.a + e.b - node;
        list->keys[list->n++] = shape_of(tree, node, e.a + e.b - node);
    }
}

/* The letters that two names share at their starts and at their ends, as left and right do. */
static int likeness(const hf_packing *packing, int a, int b)
{
    const char *p = hf_packing_name(packing, a), *q = hf_packing_name(packing, b);
    const int m = (int)strlen(p), n = (int)strlen(q);
    int start = 0, end = 0;
    while (start < m && p[start] == q[start])
        start++;
    while (end < m && end < n && p[m - 1 - end] == q[n - 1 - end])
        end++;
    return start + end;
}

/* Pairs the branches of two nodes that are twins, or of one on the mirror line, whose odd branches
 * then lie on that line too. Returns how many leaves it has paired. */
static int pair_branches(const hf_packing *packing, const int parents[2], const int nodes[2],
                         int *twins)
{
    branches own, other;
    list_branches(&packing->tree, parents[0], nodes[0], &own);
    list_branches(&packing->tree, parents[1], nodes[1], &other);
    int count = own.n == 0 && nodes[0] != nodes[1] ? 2 : 0;
    twins[nodes[0]] = nodes[1];
    twins[nodes[1]] = nodes[0];
    for (int best = 0; best >= 0;) {
        int pair[2] = {0, 0};
        best = -1;
        for (int i = 0; i < own.n * other.n; i++) {
            const int a = own.nodes[i / other.n], b = other.nodes[i % other.n];
            if (twins[a] >= 0 || twins[b] >= 0 || own.keys[i / other.n] != other.keys[i % other.n])
                continue;
            const int rank = a == b ? 0 : 1 + likeness(packing, a, b);
            pair[0] = rank > best ? a : pair[0];
            pair[1] = rank > best ? b : pair[1];
            best = rank > best ? rank : best;
        }
        count += best < 0 ? 0 : pair_branches(packing, nodes, pair, twins);
    }
    return count;
}

int hf_twins_find(const hf_packing *packing, int *twins)
{
    const hf_metric_tree *tree = &packing->tree;
    int trial[HF_MAX_TREE_NODES], most = -1;
    /* The mirror passes through a node, or else through the middle of an edge. */
    for (int k = 0; k < tree->nodes + tree->edges.n; k++) {
        const hf_tree_edge e =
            k < tree->nodes ? (hf_tree_edge){k, k, 0, 0} : tree->edges.at[k - tree->nodes];
        if (e.a == e.b ? hf_tree_degree(tree, k) == 1 && tree->nodes > 2
                       : shape_of(tree, e.a, e.b) != shape_of(tree, e.b, e.a))
            continue;
        memset(trial, -1, sizeof trial);
        const int count =
            pair_branches(packing, (const int[]){e.b, e.a}, (const int[]){e.a, e.b}, trial);
        if (count > most)
            memcpy(twins, trial, (size_t)tree->nodes * sizeof *twins);
        most = count > most ? count : most;
    }
    return most;
}
