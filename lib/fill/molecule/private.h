/* What only the files of this module share. */
#ifndef HF_FILL_MOLECULE_PRIVATE_H
#define HF_FILL_MOLECULE_PRIVATE_H

#include "fill/molecule.h"

/* ---- axis.c ---- */

/* How the boundary of an open region lies on its axis: the sheet's tree, or else one line. */

/* The images of the points at offset 0 and at `length` on a branch, which is straight. */
typedef struct {
    int from, to;
    double length;
} hf_axis_branch;

/* All zeros is ready for either of the two functions that fill it, which reuse its memory. */
typedef struct {
    const hf_sheet *sheet;
    hf_ring region;
    hf_xys corners;                   /* the region's, then any that divide its sides */
    hf_ints loop;                     /* through those, from one of the region's */
    HF_LIST(hf_side_fold) sides;      /* one for each corner of the loop */
    HF_LIST(hf_axis_branch) branches; /* a line has one */
    hf_tree_places starts;            /* as hf_molecule_outline wants them; a line has none */
    double up[HF_MAX_DIMENSION];      /* a unit vector at right angles to every branch */

    /* For a line that is put on its merge tree, to which the sides and starts then refer: */
    int root; /* 1 or -1; otherwise 0 */
    double root_offset;
    hf_reals depths; /* from the root to the start of each branch */
} hf_region_axis;

/* HF_NO, with no message, unless the region's boundary lies on one line, to within the margins'
 * critical slack. */
hf_status hf_axis_of_line(hf_region_axis *axis, const hf_sheet *sheet, hf_ring region,
                          const hf_margins *margins, hf_error *error);

/* HF_NO, with the reason, unless each side of the region is one branch of the sheet's tree, and
 * the image has a direction at right angles to all of them. */
hf_status hf_axis_of_tree(hf_region_axis *axis, const hf_sheet *sheet, hf_ring region,
                          const hf_margins *margins, hf_error *error);

void hf_axis_free(hf_region_axis *axis);

/* The image of a place on the axis, raised along `up`. A place within `snap` of an end of its
 * branch is taken to be there: a hinge that missed its node would join two flaps by a hair. */
void hf_axis_image(const hf_region_axis *axis, hf_tree_place place, double height, double snap,
                   double *image);

/* Turns `up`, on a line, toward a point's image or away from it. False if that is on the line. */
bool hf_axis_face(hf_region_axis *axis, int point, bool away, const hf_margins *margins);

/* A tree for a boundary that lies on a line: the merge tree of its walk along that line. It hangs
 * from one end of the line, and each turn away from that end starts a new branch.
 *
 * The line's own molecule lets the paper join wherever it meets, and may have no layer order. The
 * molecule on this tree has one, as any on a rooted tree has; but corners may be too close for it.
 */

/* Puts the axis of a line on that tree, rooted at the line's high end for 1 or its low end for -1.
 * Where a side passes from one branch to another, the loop gains a corner. False if memory runs
 * out. */
bool hf_axis_use_merge_tree(hf_region_axis *axis, int root, double snap);

#endif
