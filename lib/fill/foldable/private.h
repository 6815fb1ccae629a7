/* What only the files of this module share. */
#ifndef HF_FILL_FOLDABLE_PRIVATE_H
#define HF_FILL_FOLDABLE_PRIVATE_H

#include "fill/foldable.h"

/* ---- faults.c ---- */

/* How far a raw fill (see fill/search/fill.c) is from being foldable, and which faces are to blame.
 */

/* Set all but `creased`, which is scratch that hf_sheet_free ends. */
typedef struct {
    hf_fault_finder finder; /* first, so that its function finds the rest */
    hf_given given;
    hf_budget *budget;
    hf_error *error;
    hf_sheet creased;
} hf_fold_checker;

/* These are a checker's `find`. A fill that the budget does not let them judge has a fault. */

/* The amount is 0 if paper can fold the fill. Else it is about the number of separate conflicts, or
 * of pairs of faces that cross, long crossings counting for more. */
hf_status hf_find_conflicts(hf_fault_finder *checker, const hf_sheet *fill, const hf_ints *faces,
                            double enough, hf_faults *faults);

/* The amount is the number of rim records that the fill must change; infinite if it has conflicts.
 */
hf_status hf_find_rim_changes(hf_fault_finder *checker, const hf_sheet *fill, const hf_ints *faces,
                              double enough, hf_faults *faults);

/* For a sheet with no conflict and all its creases: turns rim creases into U until it has a layer
 * order, and counts the changed ones in `faults`. Stops early once they exceed `enough`. */
hf_status hf_loosen_rims(hf_fold_checker *checker, hf_sheet *sheet, const hf_creases *rims,
                         double enough, hf_faults *faults);

/* ---- ties.c ---- */

/* Mountains and valleys with the symmetry of the creases, as far as a layer order allows. */

/* hf_layers_find for a finished fill that keeps a plan: a crease's copies are folded as it is. A
 * model that is folded in half may instead have one half inside the other, and so opposite to it.
 */
hf_status hf_layers_symmetric(hf_sheet *fill, const hf_fill_plan *plan, const hf_margins *margins,
                              hf_budget *budget, hf_error *error);

#endif
