/* Mountains and valleys with the symmetry of the creases, as far as a layer order allows. */
#ifndef HF_FOLDABLE_TIES_H
#define HF_FOLDABLE_TIES_H

#include "base/budget.h"
#include "step/margins.h"
#include "symmetry/plan.h"

/* hf_layers_find for a finished fill that keeps a plan: a crease's copies are folded as it is. A
 * model that is folded in half may instead have one half inside the other, and so opposite to it.
 */
hf_status hf_layers_symmetric(hf_sheet *fill, const hf_fill_plan *plan, const hf_margins *margins,
                              hf_budget *budget, hf_error *error);

#endif
