/* Fills that paper can fold. */
#ifndef HF_FILL_FOLDABLE_H
#define HF_FILL_FOLDABLE_H

#include "fill/search.h"

/* ---- foldable.c ---- */

/* Searches the family of fills for one that paper can fold. */

/* In the steps of base/common.h. Some seconds of search. */
#define HF_FOLDABLE_LIMIT 2000000000L

/* Makes `fill` a finished fill with its layer records and no U. It keeps the given M and V, and as
 * many rim records as the search finds a way to. The limit bounds all of the work but the first
 * fill. HF_GAVE_UP at the limit, which proves nothing; HF_NO only if the given faces cannot be
 * folded even on their own. */
hf_status hf_solve_foldable(const hf_problem *problem, const hf_solve_options *options, long limit,
                            hf_sheet *fill, hf_error *error);

/* Orders the layers of one of the problem's fills: hf_layers_find with its usual limit. */
hf_status hf_problem_layers(const hf_problem *problem, hf_sheet *sheet, hf_error *error);

#endif
