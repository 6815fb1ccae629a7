/* The holes that a pattern's open faces make. */
#ifndef HF_HOLES_HOLES_H
#define HF_HOLES_HOLES_H

#include "pattern/cycles.h"
#include "pattern/pattern.h"

/* All zeros is empty. Ring i of each list belongs to hole i. */
typedef struct {
    hf_rings rims; /* sides, counterclockwise round a simple polygon */
    hf_rings faces;
} hf_holes;

/* Opens the faces that a hole goes all round, since a hole must be simple, and lists the holes.
 * False if memory runs out. */
bool hf_holes_trace(hf_holes *holes, hf_pattern *pattern);
void hf_holes_free(hf_holes *holes);

/* True if the side has one and the same hole on both hands. */
static inline bool hf_inside_hole(const hf_pattern *pattern, int side)
{
    return pattern->group[pattern->mesh.sides[side].region] != HF_CLOSED &&
           !hf_on_rim(&pattern->mesh, pattern->group, side);
}

/* Of the defects at the corners of these faces, the one that leaves the largest turn, or -1. */
int hf_worst_defect_in(const hf_pattern *pattern, hf_ring faces);

#endif
