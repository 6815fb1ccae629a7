/* A fallback for when perpendiculars spiral, or when their corridors have no layer order. Where
 * they go depends chaotically on the skeleton, so a few bevels (ridges.h) send them elsewhere. */
#ifndef HF_ONECUT_BEVELS_H
#define HF_ONECUT_BEVELS_H

#include "base/random.h"
#include "onecut/perpendiculars.h"

/* Hill climbing: changes the bevels, one at a time, so that the pattern needs fewer creases. It
 * stops when the budget is spent or nothing has helped for long, and fails only without memory. */
hf_status hf_bevels_improve(double *bevels, const hf_shape *shape, bool avoid_circular,
                            hf_random *random, hf_budget *budget, hf_error *error);

#endif
