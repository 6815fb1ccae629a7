/* The default fill of a problem that has regions folded onto a line or a tree. */
#ifndef HF_MOLECULE_UNIAXIAL_H
#define HF_MOLECULE_UNIAXIAL_H

#include "base/notes.h"
#include "solve/solve.h"

typedef struct {
    hf_solve_options solve;
    bool foldable;
    long limit; /* as for hf_solve_foldable */
} hf_uniaxial_options;

/* Fills those regions with universal molecules and the others as usual, and sets `solved`.
 *
 * HF_OK without `solved` leaves the whole problem to the usual fill: it has no such region, or the
 * options ask for a random fill or, with no tree, for the best of several, or no fill that paper
 * can fold turned up on one side of the line. If a tree is ignored for any reason, a note says so.
 */
hf_status hf_solve_uniaxial(const hf_problem *problem, const hf_uniaxial_options *options,
                            hf_sheet *fill, bool *solved, hf_notes *notes, hf_error *error);

/* Adds that note, if the sheet has a tree, for a caller that fills it in some other way. */
hf_status hf_note_tree_ignored(const hf_sheet *sheet, const char *why, hf_notes *notes,
                               hf_error *error);

#endif
