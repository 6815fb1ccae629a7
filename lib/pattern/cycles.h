/* A closed walk round a region, taken apart into simple cycles.
 *
 * The walk keeps the region on its left. So it has one counterclockwise cycle, the region's outer
 * edge; each clockwise cycle goes round an island; and a side walked there and back is dropped. */
#ifndef HF_PATTERN_CYCLES_H
#define HF_PATTERN_CYCLES_H

#include "sheet/mesh.h"

typedef struct {
    const hf_xy *paper;
    const hf_side *sides;
    hf_rings outer, islands; /* rings of sides, not of points */
    hf_ints path, corners;
    int *place; /* for each point, 1 + where the path leaves it; 0 if it does not */
} hf_cycles;

/* False if memory runs out; free it either way. */
bool hf_cycles_start(hf_cycles *cycles, const hf_xys *paper, const hf_side *sides);
void hf_cycles_free(hf_cycles *cycles);

/* Takes the next side of a walk. A new walk may start once this one has closed. */
bool hf_cycles_walk(hf_cycles *cycles, int side);

/* The points at which a ring's sides start; good until the next call. */
hf_ring hf_cycles_corners(hf_cycles *cycles, hf_ring sides);

#endif
