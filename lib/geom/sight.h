/* Which corners of a simple polygon see each other, in a form that a search can use without
 * visiting every such pair. Exact. A line of sight that grazes a third corner does not count: the
 * triangle inequality through that corner covers such a pair.
 *
 * A triangulation is cut in two at a diagonal near its middle, then each part again, so a corner
 * takes part in about log n cuts. Corners that see each other are either the ends of a side or of
 * a cut, or else viewers on opposite sides of one cut, each within the other's wedge. */
#ifndef HF_GEOM_SIGHT_H
#define HF_GEOM_SIGHT_H

#include "base/error.h"
#include "sheet/sheet.h"

/* Side i runs from corner i to the next. Corners are positions in the ring. */
typedef struct {
    int corner[3];
    int across[3]; /* the triangle beyond each side; 0, which is no triangle, for none or a cut */
} hf_sight_triangle;

/* A corner sees the cut between the last turning points of its shortest paths to the cut's ends. */
typedef struct {
    int toward[2];
} hf_wedge;

typedef struct hf_funnel_step hf_funnel_step;

typedef struct {
    int ends[2];        /* of the current cut */
    hf_ints viewers[2]; /* on each side, the corners that see some of it, in order */

    const hf_xy *paper;
    hf_ring ring;
    hf_sight_triangle *triangles;
    hf_wedge *wedges;
    hf_ints roots; /* of the parts still to cut */
    int *order, *sizes, *funnel;
    hf_funnel_step *stack;
} hf_sight;

/* For a simple counterclockwise ring; fails as hf_polygon_triangulate does. End it either way. */
hf_status hf_sight_start(hf_sight *sight, const hf_xy *paper, hf_ring ring);
void hf_sight_end(hf_sight *sight);

/* Makes the next of the n - 3 cuts; false when there is none. */
bool hf_sight_cut(hf_sight *sight);

/* True if two viewers on opposite sides of the current cut see each other. */
bool hf_sight_mutual(const hf_sight *sight, int a, int b);

#endif
