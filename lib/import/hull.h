/* A second guess at the hole, for when the faces that creases are missing from run out to the
 * paper's border, as between pleats: the convex hull of the defects, cut as a window. */
#ifndef HF_IMPORT_HULL_H
#define HF_IMPORT_HULL_H

#include "sheet/sheet.h"

/* Sorts the places, and fills an empty list with their hull: fewer than three corners if they lie
 * on one line. False if memory runs out. */
bool hf_hull(hf_xys *places, hf_xys *hull);

/* True if an open region has a side on the outline, so that its boundary was a matter of choice. */
bool hf_hole_reaches_border(const hf_sheet *sheet);

/* The total length of the folded creases and rims. */
double hf_folded_length(const hf_sheet *sheet);

#endif
