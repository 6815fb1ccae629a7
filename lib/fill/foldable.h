/* Fills that paper can fold. */
#ifndef HF_FILL_FOLDABLE_H
#define HF_FILL_FOLDABLE_H

#include "fill/search.h"

/* ---- foldable.c ---- */

/* Searches the family of fills for one that paper can fold. */

/* In the steps of base/common.h. Some seconds of search. */
#define HF_FOLDABLE_LIMIT 2000000000L

/* Makes `fill` a finished fill, with at most `most` of the budget's steps. Without `foldable` in
 * the options, that is hf_solve_plainly. With it, the fill has its layer records and no U. It keeps
 * the given M and V, and as many rim records as the search finds a way to. HF_GAVE_UP at the limit,
 * which proves nothing; HF_NO only if the given faces cannot be folded even on their own. */
hf_status hf_solve_within(const hf_problem *problem, const hf_fill_options *options,
                          hf_budget *budget, long most, hf_sheet *fill, hf_error *error);

#endif
