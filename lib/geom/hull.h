/* The convex hull of some places on the paper. */
#ifndef HF_GEOM_HULL_H
#define HF_GEOM_HULL_H

#include "sheet/sheet.h"

/* Sorts the places, and appends the corners of their hull, counterclockwise. False if memory runs
 * out. */
bool hf_convex_hull(hf_xys *places, hf_xys *hull);

#endif
