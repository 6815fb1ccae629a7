/* Questions about one polygon on the paper, answered with exact predicates. */
#ifndef HF_GEOM_POLYGON_H
#define HF_GEOM_POLYGON_H

#include "base/error.h"
#include "sheet/sheet.h"

/* HF_OK if the ring is simple; HF_NO if it is not, with `clash` the positions in the ring at
 * which two sides start that touch or overlap; HF_GAVE_UP if memory runs out. O(n log n). */
hf_status hf_polygon_simple(const hf_xy *paper, hf_ring ring, int clash[2]);

/* True if a simple ring runs counterclockwise. */
bool hf_polygon_counterclockwise(const hf_xy *paper, hf_ring ring);

/* True if p is inside a simple ring or on it. */
bool hf_polygon_contains(const hf_xy *paper, hf_ring ring, hf_xy p);

/* Appends n - 2 counterclockwise triangles that tile a simple counterclockwise ring, three
 * positions in the ring each. HF_NO if the ring is not that; HF_GAVE_UP if memory runs out. */
hf_status hf_polygon_triangulate(const hf_xy *paper, hf_ring ring, hf_ints *triangles);

#endif
