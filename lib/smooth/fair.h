/* Takes the jitter out of a curved crease that was found from rounded coordinates. */
#ifndef HF_SMOOTH_FAIR_H
#define HF_SMOOTH_FAIR_H

#include "smooth/trace.h"

enum { HF_MOST_FAIRING = 54 };

/* Local regression (LOESS): a point of the crease is replaced by the value of the cubic that best
 * fits it and the `radius` points on each side, the ends included. A radius under 3 changes
 * nothing. */
hf_mapped hf_faired_point(const hf_curved_crease *crease, const hf_mapped ends[2], int index,
                          int radius);

#endif
