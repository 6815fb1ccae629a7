/* Places in a polygon on the paper. */
#ifndef HF_GEOM_INSIDE_H
#define HF_GEOM_INSIDE_H

#include "base/error.h"
#include "sheet/sheet.h"

/* A place well inside a simple counterclockwise ring. Fails as hf_polygon_triangulate does. */
hf_status hf_place_inside(const hf_xy *paper, hf_ring ring, hf_xy *place);

/* True if the place is inside a simple ring or within `margin` of it. */
bool hf_ring_near(const hf_xy *paper, hf_ring ring, hf_xy place, double margin);

#endif
