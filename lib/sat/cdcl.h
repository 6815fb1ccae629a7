/* Finds one solution of a formula by conflict-driven clause learning: first unique implication
 * point, two watched literals, variable move-to-front, phase saving and restarts. */
#ifndef HF_SAT_CDCL_H
#define HF_SAT_CDCL_H

#include "sat/formula.h"

/* Keeps what is set already, and sets the `count` variables listed, which share no open
 * constraint with others; NULL lists 1 .. count. HF_NO, which fills no error, means that there is
 * no way; the last literal on the trail is then one of the last conflict. */
hf_status hf_sat_solve(hf_formula *formula, const int *variables, int count, hf_error *error);

/* Likewise for all variables. Of all solutions, finds one that makes the first preferred literal
 * true if any does; of those, one that makes the second true if any does; and so on. */
hf_status hf_sat_prefer(hf_formula *formula, const hf_ints *preferred, hf_error *error);

#endif
