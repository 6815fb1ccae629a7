/* The straight skeleton on both sides of the outlines. */
#ifndef HF_ONECUT_RIDGES_H
#define HF_ONECUT_RIDGES_H

#include "base/budget.h"
#include "onecut/shape.h"

/* An arc of the skeleton. Each face beside it has the unit normal of the side that swept it, and
 * the arc reflects one onto the other. */
typedef struct {
    int a, b;
    hf_xy left, right;
} hf_ridge;

/* All zeros is empty. The shape's corners are the first nodes, and there is one wherever an arc
 * crosses the paper's border. */
typedef struct {
    hf_xys nodes;
    HF_LIST(hf_ridge) arcs;
} hf_ridges;

/* Replaces the ridges by the skeleton, which reaches at least as far as the paper. Events within
 * `snap` of each other count as one. Fails as hf_straight_skeleton does.
 *
 * `bevels` is NULL, or has a number for each corner. One above 0 gives the corner a side of no
 * length, which grows on its reflex side, with a normal that share of the way from the normal of
 * one neighbour to the other's. Such a skeleton folds as well as the plain one. */
hf_status hf_ridges_find(hf_ridges *ridges, const hf_shape *shape, const double *bevels,
                         double snap, hf_budget *budget, hf_error *error);
void hf_ridges_free(hf_ridges *ridges);

/* Makes `reversed` a copy of some loops, each running the other way. False if memory runs out. */
bool hf_loops_reverse(hf_rings *reversed, const hf_rings *loops);

#endif
