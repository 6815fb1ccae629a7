/* The image of each point of a pattern, from its fold angles, along a spanning tree of the faces.
 *
 * A crease of length L whose ends are off by e turns what lies beyond it by e / L. So each face is
 * reached by the path with the least sum of 1 / L^2 (Dijkstra), and each point is the mean of its
 * images. A path enters a hole only once no closed face is left in reach, and folds it as drawn. */
#ifndef HF_FOLD_FOLDING_H
#define HF_FOLD_FOLDING_H

#include "pattern/pattern.h"

/* For each face. */
typedef struct {
    hf_motion motion;
    int entry; /* its side that the path crossed; -1 for the root */
    int depth; /* in the tree, from 1 */
} hf_folded_face;

/* Sets the images, from closed faces where a point has any, and drops the kinks. The largest closed
 * face stays in place. Returns an array for the caller to free; NULL if memory runs out. */
hf_folded_face *hf_pattern_fold(hf_pattern *pattern);

#endif
