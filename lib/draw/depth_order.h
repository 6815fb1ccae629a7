/* Which of two faces that lie on each other is nearer the eye.
 *
 * A layer record says so, or a mountain or valley folded shut between them. Any other pair
 * follows a chain of those, the shortest if chains run both ways; so cycles are kept as they are
 * and implied records may be missing. What nothing settles is ordered by rank. */
#ifndef HF_DRAW_DEPTH_ORDER_H
#define HF_DRAW_DEPTH_ORDER_H

#include "draw/figure.h"

typedef struct {
    int *first, *under; /* face f lies on under[first[f] .. first[f + 1]), in rising order */
    int *rank;          /* from 0; higher than that of each face under it, except in a cycle */
    bool cyclic;
    long *seen, searches; /* the last search that reached each face */
    long work;            /* records looked at in searches */
} hf_depth_order;

/* False if memory runs out; free it either way. */
bool hf_depth_order_build(hf_depth_order *order, const hf_figure *figure);
void hf_depth_order_free(hf_depth_order *order);

/* True for exactly one order of two different faces. */
bool hf_depth_order_covers(hf_depth_order *order, int face, int other);

#endif
