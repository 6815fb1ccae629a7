/* A static tree of axis-aligned boxes (a bounding volume hierarchy), for the plane or for space.
 *
 * Each node halves its items at the median of their centres, along the axis on which those spread
 * most. So the tree is balanced, and the items under a node are consecutive. */
#ifndef HF_GEOM_BOXTREE_H
#define HF_GEOM_BOXTREE_H

#include "base/list.h"
#include "base/vector.h"

/* Closed; empty if low > high. In the plane, z = 0. */
typedef struct {
    hf_xyz low, high;
} hf_box;

#define HF_EMPTY_BOX ((hf_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

/* The least box that holds two. */
static inline hf_box hf_box_join(hf_box a, hf_box b)
{
    return (hf_box){
        {hf_min(a.low.x, b.low.x), hf_min(a.low.y, b.low.y), hf_min(a.low.z, b.low.z)},
        {hf_max(a.high.x, b.high.x), hf_max(a.high.y, b.high.y), hf_max(a.high.z, b.high.z)}};
}

/* The least box that holds a box and a point. */
static inline hf_box hf_box_with(hf_box box, hf_xyz point)
{
    return hf_box_join(box, (hf_box){point, point});
}

/* The box of a segment in the plane, widened by a margin. */
static inline hf_box hf_segment_box(hf_xy a, hf_xy b, double margin)
{
    return (hf_box){{hf_min(a.x, b.x) - margin, hf_min(a.y, b.y) - margin, 0},
                    {hf_max(a.x, b.x) + margin, hf_max(a.y, b.y) + margin, 0}};
}

/* True if two boxes have a point in common. */
static inline bool hf_boxes_meet(const hf_box *a, const hf_box *b)
{
    return a->low.x <= b->high.x && b->low.x <= a->high.x && a->low.y <= b->high.y &&
           b->low.y <= a->high.y && a->low.z <= b->high.z && b->low.z <= a->high.z;
}

typedef struct {
    hf_box box; /* finite and not empty */
    int id;
} hf_box_item;

/* Start with zeros, push the items, then build. */
typedef struct {
    HF_LIST(hf_box_item) items;
    HF_LIST(hf_box) bounds; /* of each node, by its index */
} hf_box_tree;

/* Builds the tree, which reorders the items. O(n log n). False if memory runs out. */
bool hf_box_tree_build(hf_box_tree *tree);
void hf_box_tree_free(hf_box_tree *tree);

/* A node and the items under it, for a caller that walks the tree with tighter bounds of its own.
 */
typedef struct {
    int index, first, count;
} hf_box_node;

static inline hf_box_node hf_box_root(const hf_box_tree *tree)
{
    return (hf_box_node){1, 0, tree->items.n};
}

/* Testing this many items costs less than descending to them. */
enum { HF_BOX_LEAF_ITEMS = 8 };

static inline bool hf_box_is_leaf(hf_box_node node)
{
    return node.count <= HF_BOX_LEAF_ITEMS;
}

static inline hf_box_node hf_box_child(hf_box_node node, bool upper)
{
    const int half = node.count / 2;
    return upper ? (hf_box_node){2 * node.index + 1, node.first + half, node.count - half}
                 : (hf_box_node){2 * node.index, node.first, half};
}

/* A search in progress. */
typedef struct {
    const hf_box_tree *tree;
    hf_box_node pending[32]; /* one for each level at most */
    int depth;
    int next, end; /* the items of the current leaf that are still to test */
    long tests;    /* boxes looked at */
} hf_box_search;

void hf_box_search_start(hf_box_search *search, const hf_box_tree *tree);

/* The id of another item that meets the target, or -1. The target may shrink between calls.
 * Of two subtrees, the one that reaches the higher z comes first. */
int hf_box_search_next(hf_box_search *search, const hf_box *target);

#endif
