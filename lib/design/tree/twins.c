#include "design/tree/private.h"

/* A key that two branches share if they have the same shape and lengths: that of the branch from
 * `parent` through `node`. */
static uint64_t shape_of(const hf_metric_tree *tree, int parent, int node)
{
    struct {
        int node, up; /* the parent's place in this list, which is in breadth-first order */
        uint64_t key;
    } list[HF_MAX_TREE_NODES + 1] = {{parent, 0, 0}, {node, 0, 0}};
    int n = 2;
    for (int i = 1; i < n; i++) {
        const int here = list[i].node, above = list[list[i].up].node;
        list[i].key =
            hf_scramble((uint64_t)llround(1e7 * log(hf_tree_distance(tree, above, here))));
        for (int k = 0; k < tree->edges.n; k++) {
            const hf_tree_edge e = tree->edges.at[k];
            if ((e.a == here || e.b == here) && e.a + e.b - here != above) {
                list[n].node = e.a + e.b - here;
                list[n++].up = i;
            }
        }
    }
    while (--n)
        list[list[n].up].key += hf_scramble(list[n].key);
    return list[0].key;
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
 * then lie on that line too. Appends one node of each new pair to the queue. True for twin leaves.
 */
static bool pair_children(const hf_packing *packing, const int parents[2], const int nodes[2],
                          int *twins, int *queue, int *n)
{
    branches own, other;
    list_branches(&packing->tree, parents[0], nodes[0], &own);
    list_branches(&packing->tree, parents[1], nodes[1], &other);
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
        if (best >= 0) {
            twins[pair[0]] = pair[1];
            twins[pair[1]] = queue[(*n)++] = pair[0];
        }
    }
    return own.n == 0 && nodes[0] != nodes[1];
}

/* Pairs all that hangs from two nodes; returns how many leaves that has paired. */
static int pair_branches(const hf_packing *packing, const int parents[2], const int nodes[2],
                         int *twins)
{
    int queue[HF_MAX_TREE_NODES], n = 0;
    twins[nodes[0]] = nodes[1];
    twins[nodes[1]] = nodes[0];
    int count = 2 * pair_children(packing, parents, nodes, twins, queue, &n);
    for (int i = 0; i < n; i++) {
        const int pair[] = {queue[i], twins[queue[i]]};
        const int above[] = {hf_tree_next(&packing->tree, pair[0], nodes[0]),
                             hf_tree_next(&packing->tree, pair[1], nodes[1])};
        count += 2 * pair_children(packing, above, pair, twins, queue, &n);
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
