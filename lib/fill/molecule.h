/* Fills of regions whose boundary folds onto a line or a tree. */
#ifndef HF_FILL_MOLECULE_H
#define HF_FILL_MOLECULE_H

#include "fill/search.h"
#include "geom/skeleton.h"

/* ---- universal.c ---- */

/* Lang's universal molecule, with Bowers and Streinu's extension to reflex corners.
 *
 * The sides of some loops fold onto a tree. All are inset at once, so height above the tree is the
 * inset, and wherever two corners that see each other come as near as the tree allows, a gusset
 * parts the wavefront. The paper beyond a reflex corner becomes a new, growing branch. */

/* A place on the tree: how far along a branch. */
typedef struct {
    int branch;
    double offset;
} hf_tree_place;
typedef HF_LIST(hf_tree_place) hf_tree_places;

/* A side of a loop lies along one branch, between two offsets. */
typedef struct {
    int branch;
    double from, to;
} hf_side_fold;

typedef struct {
    const hf_xys *points;
    const hf_rings *loops;     /* as for hf_straight_skeleton */
    const hf_side_fold *sides; /* one for each corner of the loops */
    /* Each branch has offset 0 at this place on an earlier branch; that of branch 0 is unused.
     * With no branches at all, the tree is a whole line, called branch 0. */
    const hf_tree_place *branches;
    int branch_count;
    /* Where the loop passes a reflex corner without turning back, the new branch may be laid along
     * the side before or the one after. This chooses; NULL takes the side before. */
    hf_random *random;
    double tolerance; /* by which corners may be nearer than on the tree; 0 for no check */
} hf_molecule_outline;

/* All zeros is empty. After the faces of the given sides come those of gussets and new branches,
 * of which some may have no corners. */
typedef struct {
    hf_skeleton skeleton;
    hf_tree_places places; /* for each node, on a given branch or its straight continuation */
} hf_molecule;

/* HF_NO if two corners that see each other are nearer on the paper than on the tree. Otherwise
 * fails as hf_straight_skeleton does. Free the molecule either way. */
hf_status hf_universal_molecule(const hf_molecule_outline *outline, hf_skeleton_options options,
                                hf_molecule *molecule, hf_error *error);

void hf_molecule_free(hf_molecule *molecule);

/* ---- regions.c ---- */

/* Fills open regions with universal molecules, where their boundaries lie on a tree or a line. */

/* All zeros is ready, and leaves nothing to chance. */
typedef struct {
    hf_random *random;
    int root;        /* 1 or -1 puts each line on its merge tree, where that fits: see axis.c */
    int rooted;      /* gets how many did */
    hf_notes *notes; /* may be NULL */
    hf_ints regions; /* gets the numbers of those that were filled ... */
    hf_reals ups;    /* ... and for each the unit vector, in the image, toward its inside */
} hf_molecule_job;

/* Fills those regions of a valid sheet, merges the new faces, and leaves the other regions open.
 * The new faces have no crease records yet.
 *
 * On the sheet's tree, a molecule stands on the side of the last coordinate and its flaps are
 * free. On a line, it lies on one side: that of a neighbouring face if a rim record says that the
 * two are folded together, and otherwise the far side. With `random`, that side and the way that
 * new branches are laid are left to chance. Where a region cannot follow the sheet's tree, or
 * lies on a line and still stays open, a note says why. Fails only for lack of memory. */
hf_status hf_fill_molecules(hf_sheet *sheet, const hf_margins *margins, hf_molecule_job *job,
                            hf_error *error);

/* ---- uniaxial.c ---- */

/* The default fill of a problem that has regions folded onto a line or a tree. */

/* Fills those regions with universal molecules and the others as usual, and sets `solved`.
 *
 * HF_OK without `solved` leaves the whole problem to the usual fill: it has no such region, or the
 * options ask for a random fill or, with no tree, for the best of several, or no fill that paper
 * can fold turned up on one side of the line. If a tree is ignored for any reason, a note says so.
 */
hf_status hf_solve_uniaxial(const hf_problem *problem, const hf_fill_options *options,
                            hf_budget *budget, hf_sheet *fill, bool *solved, hf_notes *notes,
                            hf_error *error);

/* Adds that note, if the sheet has a tree, for a caller that fills it in some other way. */
hf_status hf_note_tree_ignored(const hf_sheet *sheet, const char *why, hf_notes *notes,
                               hf_error *error);

#endif
