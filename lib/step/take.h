/* One step, taken on a whole sheet. */
#ifndef HF_STEP_TAKE_H
#define HF_STEP_TAKE_H

#include "step/margins.h"

/* Partitions a valid sheet by its first step, or by the best there is if it lists none, and drops
 * the list. Open regions that are rigid become faces. The new faces are neither merged nor given
 * creases. A fraction below 1 stops a bend or an inset short. HF_NO refuses the step. */
hf_status hf_step_take(hf_sheet *sheet, const hf_margins *margins, double fraction,
                       hf_error *error);

/* Validates a sheet, takes one step on it, merges and finishes. A finished sheet stays as it is. */
hf_status hf_split(hf_sheet *sheet, double fraction, hf_progress *progress, hf_error *error);

/* Refuses a valid sheet that lists a step that cannot be taken. */
hf_status hf_steps_check(const hf_sheet *sheet, hf_progress *progress, hf_error *error);

#endif
