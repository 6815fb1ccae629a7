/* Which perpendiculars to fold.
 *
 * Perpendiculars part the paper into corridors, each of which folds like an accordion to a strip.
 * Seen along the cut's normal, the strips form a tree whose nodes are the connected sets of
 * perpendiculars. A corridor leaves a node either to the left or to the right, and a perpendicular
 * is folded where the corridors on its two sides leave the same way.
 *
 * Rooting the tree always gives a layer order, provided that no corridor is circular.
 * Other choices have fewer creases, and may or may not. */
#ifndef HF_ONECUT_CORRIDORS_H
#define HF_ONECUT_CORRIDORS_H

#include "onecut/perpendiculars.h"

typedef enum {
    HF_ROOTED,  /* from a root */
    HF_TRIMMED, /* the same, less folds that only serve corridors which the border has parted */
    HF_SPARSE,  /* no corridor can be turned round to save a crease */
    HF_CORRIDOR_RULES
} hf_corridor_rule;

typedef struct {
    int flags;             /* in `folded`: where its flags start, one for each perpendicular */
    double cost;           /* about the creases that it adds to the skeleton */
    hf_corridor_rule rule; /* the first that gives it */
    bool asymmetric;       /* it lacks a symmetry of the shape and the paper */
} hf_corridor_fold;

/* All zeros is empty. */
typedef struct {
    HF_LIST(hf_corridor_fold) choices; /* all different, the cheapest first */
    hf_chars folded;
} hf_corridor_folds;

/* Lists ways to fold the corridors, none of which folds an endless perpendicular.
 * False if memory runs out; free the list either way. */
bool hf_corridor_folds_list(hf_corridor_folds *folds, const hf_perpendiculars *traced,
                            const hf_shape *shape, double snap);
void hf_corridor_folds_free(hf_corridor_folds *folds);

/* A quick guess at the cost of a good choice, in which endless perpendiculars count as far as they
 * were followed. If `avoid_circular`, so do circular corridors. False if memory runs out. */
bool hf_corridor_estimate(const hf_perpendiculars *traced, const hf_shape *shape,
                          bool avoid_circular, double *cost);

#endif
