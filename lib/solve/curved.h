/* The first stage of a solve in 3D: regions whose boundary was sampled from a smooth surface get
 * that surface (smooth/smooth.h), and the other stages are left the rest. */
#ifndef HF_SOLVE_CURVED_H
#define HF_SOLVE_CURVED_H

#include "base/budget.h"
#include "solve/solve.h"

/* If the options allow and some region has such a fill, makes `sheet` the valid sheet with it, and
 * `rest` the problem that this poses, which may be done. Otherwise `rest->sheet` is NULL.
 * Only HF_SMOOTHEST may use the whole tolerance. Fails only if memory runs out. */
hf_status hf_problem_fill_curved(const hf_problem *problem, const hf_solve_options *options,
                                 hf_budget *budget, hf_sheet *sheet, hf_problem *rest,
                                 hf_error *error);

#endif
