/* Cuts a polygon of paper into convex parts along diagonals. The cuts are sides of its Delaunay
 * triangulation, so a part is a sliver only where the polygon itself is thin. */
#ifndef HF_GEOM_CONVEX_H
#define HF_GEOM_CONVEX_H

#include "base/error.h"
#include "sheet/sheet.h"

/* Appends the parts of a simple counterclockwise ring to `parts`, as rings of the same points.
 * A corner that caves in by no more than `slack` counts as straight. With a negative slack the
 * parts are strictly convex: a corner must bulge by that much, unless its part is a triangle.
 * HF_NO if the ring is not simple; HF_GAVE_UP if memory runs out. */
hf_status hf_convex_parts(const hf_xy *paper, hf_ring ring, double slack, hf_rings *parts);

#endif
