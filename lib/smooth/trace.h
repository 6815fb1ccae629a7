/* Joins the split points of rulings into a curved crease. */
#ifndef HF_SMOOTH_TRACE_H
#define HF_SMOOTH_TRACE_H

#include "base/error.h"
#include "smooth/rulings.h"

typedef struct {
    hf_mapped at;
    double uncertainty; /* positive, and in proportion to its likely error */
} hf_crease_point;
typedef HF_LIST(hf_crease_point) hf_crease_points;

/* A polyline across a region, each of whose sides is critical. */
typedef struct {
    int from, to;            /* corners of the ring */
    hf_crease_points points; /* between them */
} hf_curved_crease;

/* Walks both ways from one ruling's split point, each time to the nearest that lies ahead and is
 * critical with the last, until a sharp corner is the nearest. Sets `walks[r]` to seed + 1 for each
 * ruling r that it passes. HF_NO if the walk breaks off; HF_GAVE_UP if memory runs out. */
hf_status hf_trace_crease(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings,
                          int seed, int *walks, hf_curved_crease *crease);

#endif
