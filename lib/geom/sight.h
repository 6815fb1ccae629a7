/* The corners that one corner of a simple polygon can see, by walking a triangulation outward
 * through a narrowing wedge. Exact. A line of sight that grazes a third corner does not count:
 * the triangle inequality through that corner covers such a pair.
 *
 * Each triangle has corners low < middle < high, and no two share a middle, which therefore names
 * it. They form a tree: the children lie across low-middle and middle-high. */
#ifndef HF_GEOM_SIGHT_H
#define HF_GEOM_SIGHT_H

#include "base/error.h"
#include "sheet/sheet.h"

typedef struct {
    hf_xy at;             /* the middle corner */
    int low, high;        /* its other corners */
    int child[2], parent; /* 0 for none */
} hf_sight_triangle;

typedef struct {
    int triangle;
    hf_xy right, left; /* corners that bound the view into it */
} hf_wedge;

typedef struct {
    int n;
    hf_sight_triangle *triangles;
    hf_wedge *stack;
    hf_ints seen;
} hf_sight;

/* For a simple counterclockwise ring; fails as hf_polygon_triangulate does. End it either way. */
hf_status hf_sight_start(hf_sight *sight, const hf_xy *paper, hf_ring ring);
void hf_sight_end(hf_sight *sight);

/* Sets `seen` to the positions in the ring, above `eye`, that it sees, neighbours included. */
void hf_sight_look(hf_sight *sight, int eye);

#endif
