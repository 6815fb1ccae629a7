/* Makes a fill better by reopening parts of it and filling them again. */
#ifndef HF_SOLVE_IMPROVE_H
#define HF_SOLVE_IMPROVE_H

#include "solve/cost.h"
#include "solve/fill.h"

/* Replaces a draft by the best found in `tries` tries, of which it is the first. A try costs about
 * as much as a few fills. The filler must have random numbers. */
hf_status hf_improve(hf_sheet *draft, const hf_filler *filler, long tries, hf_preference preference,
                     hf_error *error);

#endif
