/* Takes up spare paper with stubs: added flaps, each as long as the other tips allow (Lang). */
#ifndef HF_TREE_STUBS_H
#define HF_TREE_STUBS_H

#include "base/budget.h"
#include "base/random.h"
#include "tree/layout.h"

/* Both add each stub together with its images under the layout's symmetries. With random numbers
 * they may pass over the stub that looks best. HF_NO, with no message, if they find none or run out
 * of steps; HF_GAVE_UP, with none either, if memory runs out. */

/* Gives a stub to each corner of the paper that has no tip. */
hf_status hf_layout_use_corners(hf_layout *layout, hf_random *random, hf_budget *budget);

/* After that, adds stubs until the layout is complete. */
hf_status hf_layout_complete(hf_layout *layout, hf_random *random, hf_budget *budget);

#endif
