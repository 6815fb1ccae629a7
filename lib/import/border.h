/* Folds the paper's border where it runs along a hole, and no face says how.
 *
 * From a point with a known image, the border is walked at full length in a direction that pulls
 * it away from no known point in view; Kirszbraun's and Brehm's theorems say that there is one.
 * Of those, the one that goes farthest is taken, and a kink is added where it ends. That is the
 * search for the paper's split point, along a line that is given on the paper. */
#ifndef HF_IMPORT_BORDER_H
#define HF_IMPORT_BORDER_H

#include "import/site.h"

/* Gives each point of a rim an image and appends the kinks, or sets the verdict.
 * False if memory runs out. */
bool hf_border_fold(hf_site *site, hf_ring rim, hf_verdict *verdict);

#endif
