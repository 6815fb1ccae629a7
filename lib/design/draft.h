/* Finishing a draft. */
#ifndef HF_DESIGN_DRAFT_H
#define HF_DESIGN_DRAFT_H

#include "fill/search.h"
#include "import/pattern.h"

/* ---- lines.c ---- */

/* The lines that a sheet binds a finish to: its border and its designer's creases. */

/* Fills an empty drawing with the sheet's border, counterclockwise and without the vertices that
 * its free edges pass over, and with its creases, rims and drawn lines, arranged so that they meet
 * only at their ends. Points keep their order. For a valid sheet. */
hf_status hf_sheet_lines(const hf_sheet *sheet, hf_drawing *drawing, hf_error *error);

/* ---- changes.c ---- */

/* How a finished sheet differs from the lines of its draft. */

/* Replaces the sheet's change records: the parts of the draft's folds that it drops or flips, then
 * the folds that it adds. Lines within `near` of each other coincide. False if memory runs out. */
bool hf_changes_find(hf_sheet *sheet, const hf_drawing *draft, double near);

/* How many change records are of this kind. */
int hf_changes_count(const hf_sheet *sheet, hf_change_kind kind);

/* Notes how a fill differs from its draft, after giving it change records if it has none. */
hf_status hf_tell_changes(hf_listener *listener, const hf_sheet *draft, hf_sheet *fill);

/* ---- finish.c ---- */

/* Finishes a designer's draft; see hf-solve(1). In order, until there are enough finishes:
 *   1. the cheapest edits (search.c) that keep the mirror symmetry of a draft that has one;
 *   2. the cheapest of any, which like those only add lines and close gaps without `mend`;
 *   3. the paper's algorithm, on the holes that those leave and on the draft's own;
 *   4. edits again, which may now flip and remove given lines. */

typedef struct {
    hf_fill_options fill;
    bool mend; /* flips and removals compete with new creases from the start */
    int count; /* of the finishes wanted */
} hf_finish_options;

typedef struct {
    hf_sheet sheet; /* valid and finished, with its change records */
    int altered;    /* the given lines that it drops or flips */
    double rank;
} hf_draft_finish;

typedef struct {
    HF_LIST(hf_draft_finish) list;
    hf_notes notes;   /* on making the first exact */
    bool miscoloured; /* flipping the draft's crease from a to b would do in place of some new ones
                       */
    hf_xy a, b;
    /* If the first search found no finish: */
    hf_sheet partial; /* the draft with its best edits */
    hf_xys troubles;  /* the vertices that those leave unsound, or else a conflict of layers */
    int unsound;
    bool out_of_steps;
} hf_draft_finishes;

/* Fills an empty list with distinct finishes of a problem's sheet, best first: at least one and at
 * most `count`. Free the list either way. */
hf_status hf_finish_draft(const hf_problem *problem, const hf_finish_options *options,
                          hf_budget *budget, hf_draft_finishes *finishes, hf_error *error);
void hf_draft_finishes_free(hf_draft_finishes *finishes);

#endif
