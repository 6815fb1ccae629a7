/* The order of an import's stages. */
#ifndef HF_IMPORT_STAGES_H
#define HF_IMPORT_STAGES_H

#include "import/arrange.h"

/* ---- import.c ---- */

/* A designer's drawing as a sheet; see hf-import(1).
 *
 * The stages pass one hf_pattern along: arrange/ makes a plane graph of the lines and traces its
 * faces, fold/ makes it exact and folds it, holes/ opens what does not fold and assembles
 * the sheet. This folder holds only the policy of what to try, and in what order: join.c has the
 * ways to join the lines up, and import.c the ways to tell faults from noise. */

typedef HF_LIST(hf_xys) hf_selections;

/* Set the tolerance; zero is the default for the rest. */
typedef struct {
    double tolerance;         /* as a share of the size */
    bool snap;                /* move an imprecise drawing to the nearest exact pattern */
    double noise;             /* by which its points are known to be off, as a length */
    double rounding;          /* the same for its fold angles, in degrees */
    bool arranged;            /* its lines meet where they should, so no gap is closed */
    bool must_close;          /* fail at once, with the place, where a hole would be needed */
    long limit;               /* of steps in the search for holes; 0 for none */
    hf_xys places;            /* at which to open a face */
    hf_selections selections; /* to open; each has passed hf_selection_check */
    bool confined; /* the selections keep their lines, and no other faces may be opened */
    bool outline;  /* keep only the folded border */
    hf_budget *setup;
    hf_budget *budget; /* unless NULL, is charged for making it exact */
} hf_folding_options;

/* Replaces the sheet by one that hf_check_geometry accepts, named by the drawing's title. Its
 * outline starts at the earliest point of the border, and its inner points keep their order.
 * Without `snap` they keep their coordinates too, and of two within the tolerance the earlier
 * stays. Notes are appended only on success; `notes` may be NULL. */
hf_status hf_fold_drawing(const hf_drawing *drawing, const hf_folding_options *options,
                          hf_sheet *sheet, hf_notes *notes, hf_error *error);

/* The same for one of the drawings that hf_drawing_split made. Each place and selection of the
 * options belongs to the drawing nearest to it. */
hf_status hf_fold_part(const hf_drawings *parts, int part, const hf_folding_options *options,
                       hf_sheet *sheet, hf_notes *notes, hf_error *error);

#endif
