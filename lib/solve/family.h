/* Every fill that the paper's algorithm can reach for a flat problem, by a depth-first search over
 * its bends. Critical diagonals are forced and regions are independent, so only the bends of one
 * region branch; and a partition that two orders of steps both reach is followed once. */
#ifndef HF_SOLVE_FAMILY_H
#define HF_SOLVE_FAMILY_H

#include "solve/seen.h"
#include "solve/solve.h"

#define HF_FAMILY_LIMIT 20000

typedef struct {
    hf_sheet sheet; /* lists its steps */
    int taken;
} hf_branch;

typedef struct {
    const hf_problem *problem;
    long limit, steps;
    HF_LIST(hf_branch) path; /* entries past `depth` keep their memory */
    int depth;
    hf_seen partitions;
} hf_family;

/* `limit` counts steps. HF_BAD unless the problem is flat. End it either way. */
hf_status hf_family_start(hf_family *family, const hf_problem *problem, long limit,
                          hf_error *error);
void hf_family_end(hf_family *family);

/* Makes `fill` the next fill, finished, or clears `found`. The same creases may come again.
 * HF_GAVE_UP at the limit. */
hf_status hf_family_next(hf_family *family, hf_sheet *fill, bool *found, hf_error *error);

#endif
