/* Steps for a boundary whose noise is close to the tolerance.
 *
 * The lemmas are about exact lengths. With noise, a bend line may leave its region before any
 * vertex turns critical, or bring into view one that is pulled apart by two errors added up. So
 * here each split point is checked, and nudged, on the paper and in the image, until the parts
 * that it leaves are valid within the tolerance themselves. */
#ifndef HF_STEP_NOISY_H
#define HF_STEP_NOISY_H

#include "step/split.h"

/* True if a bend stretches nothing by more than the limit. */
bool hf_bend_safe(const hf_loop *loop, const hf_margins *margins, const hf_move *move);

/* Searches at random for a safe bend. False if it finds none. */
bool hf_bend_under_noise(const hf_loop *loop, const hf_margins *margins, hf_random *random,
                         hf_move *move);

#endif
