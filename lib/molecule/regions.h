/* Fills open regions with universal molecules, where their boundaries lie on a tree or a line. */
#ifndef HF_MOLECULE_REGIONS_H
#define HF_MOLECULE_REGIONS_H

#include "base/notes.h"
#include "base/random.h"
#include "step/margins.h"

/* All zeros is ready, and leaves nothing to chance. */
typedef struct {
    hf_random *random;
    int root;   /* 1 or -1 puts each line on its merge tree, where that fits: see merge_tree.h */
    int rooted; /* gets how many did */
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

#endif
