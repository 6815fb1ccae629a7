/* Finds the triangles that may lie in front of a part of the picture, without looking at all.
 * The triangles, in Z order of their middles, are the leaves of a complete binary tree of boxes. */
#ifndef HF_DRAW_COVER_H
#define HF_DRAW_COVER_H

#include "draw/facet.h"

typedef struct {
    hf_xyz low, high;
} hf_extent;

typedef struct {
    int leaves;       /* a power of two; node 1 is the root, and node leaves + i holds order[i] */
    hf_extent *boxes; /* of each node; empty if low > high */
    int *order;
    int stack[64], depth; /* the nodes that the search has yet to visit */
    long work;            /* nodes visited by all searches */
} hf_cover_tree;

/* The box that holds nothing. */
#define HF_NO_EXTENT                                                                               \
    ((hf_extent){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

/* The least box that holds two. */
hf_extent hf_extent_join(hf_extent a, hf_extent b);

/* The least box that holds a box and some corners. */
hf_extent hf_extent_with(hf_extent box, const hf_corner *corners, int n);

/* True if two boxes overlap in the picture and some of the first is not behind the second. */
static inline bool hf_may_cover(const hf_extent *box, const hf_extent *target)
{
    return box->low.x <= target->high.x && box->high.x >= target->low.x &&
           box->low.y <= target->high.y && box->high.y >= target->low.y &&
           box->high.z >= target->low.z;
}

/* False if memory runs out; free the tree either way. */
bool hf_cover_build(hf_cover_tree *tree, const hf_facets *facets);
void hf_cover_free(hf_cover_tree *tree);

/* Starts a search. */
void hf_cover_start(hf_cover_tree *tree);

/* The next triangle that may cover the target, near ones early; or -1. The target may shrink. */
int hf_cover_next(hf_cover_tree *tree, const hf_extent *target);

#endif
