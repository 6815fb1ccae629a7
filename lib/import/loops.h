/* A closed walk round a region, taken apart into simple loops.
 *
 * The walk keeps the region on its left. So it has one counterclockwise loop, the region's outer
 * edge; each clockwise loop goes round an island; and a side walked there and back is dropped. */
#ifndef HF_IMPORT_LOOPS_H
#define HF_IMPORT_LOOPS_H

#include "sheet/mesh.h"

typedef struct {
    const hf_xy *paper;
    const hf_side *sides;
    hf_rings outer, islands; /* rings of sides, not of points */
    hf_ints path, corners;
    int *place; /* for each point, 1 + where the path leaves it; 0 if it does not */
} hf_loops;

/* False if memory runs out; free it either way. */
bool hf_loops_start(hf_loops *loops, const hf_xys *paper, const hf_side *sides);
void hf_loops_free(hf_loops *loops);

/* Takes the next side of a walk. A new walk may start once this one has closed. */
bool hf_loops_walk(hf_loops *loops, int side);

/* The points at which a ring's sides start; good until the next call. */
hf_ring hf_loops_corners(hf_loops *loops, hf_ring sides);

#endif
