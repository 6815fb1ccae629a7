/* Whether a flat fill of a layout's polygons does its job, judged from its faces and images. */
#ifndef HF_TREE_FLAPS_H
#define HF_TREE_FLAPS_H

#include "tree/layout.h"

/* A flap is the paper that can be reached from a given leaf's tip without passing the x of the
 * other end of its edge. HF_NO, with no message, if a flap is short or holds another given tip.
 * `overhang` gets the sum, over the flaps, of the share of its length by which paper passes the
 * tip. */
hf_status hf_flaps_check(const hf_layout *layout, const hf_sheet *fill, const double *xs,
                         double *overhang, hf_error *error);

#endif
