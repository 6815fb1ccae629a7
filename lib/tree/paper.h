/* Places and distances on a packing's paper, which need not be convex. */
#ifndef HF_TREE_PAPER_H
#define HF_TREE_PAPER_H

#include "tree/packing.h"

/* The part of hf_packing_prepare that concerns the paper. */
hf_status hf_paper_prepare(hf_packing *packing, double tolerance, hf_error *error);

/* The end of that, for a packing with a size: HF_NO unless its paper is a simple polygon. */
hf_status hf_paper_settle(hf_packing *packing, hf_error *error);

double hf_paper_area(const hf_packing *packing);

/* How far round the border a place is: the number of a side plus the share of it. -1 if the place
 * is farther from the border than the noise. */
double hf_paper_border(const hf_packing *packing, hf_xy place);

/* True if a place is on the paper, or within the noise of it. */
bool hf_paper_holds(const hf_packing *packing, hf_xy place);

/* True if the segment between two places on the paper stays on it and passes no corner. */
bool hf_paper_sees(const hf_packing *packing, hf_xy a, hf_xy b);

/* The length of the shortest path on the paper between two of its places. */
double hf_paper_distance(const hf_packing *packing, hf_xy a, hf_xy b);

#endif
