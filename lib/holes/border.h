/* Folds the paper's border where it runs along a hole, and no face says how.
 *
 * From a point with a known image, the border is walked at full length in a direction that pulls
 * it away from no known point; Kirszbraun's and Brehm's theorems say that there is one.
 * Of those, the one that goes farthest is taken, and a kink is added where it ends. That is the
 * search for the paper's split point, along a line that is given on the paper. It needs no test of
 * visibility: on convex paper no two points move apart, whether or not they see each other. */
#ifndef HF_HOLES_BORDER_H
#define HF_HOLES_BORDER_H

#include "base/budget.h"
#include "fold/folding.h"

/* Gives an image to each point of a rim that has no closed face, and appends the kinks. Lengths
 * below `noise` mean nothing. Sets `stuck` to a side that it could not fold, or to -1.
 * False if memory runs out. */
bool hf_border_fold(hf_pattern *pattern, const hf_folded_face *faces, hf_ring rim, double noise,
                    hf_budget *budget, int *stuck);

#endif
