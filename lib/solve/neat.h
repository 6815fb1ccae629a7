/* The default fill: one that a person would draw. Congruent regions are solved once. Each keeps its
 * symmetries and its system of angles if a search finds such a fill, and is then cleared of slivers
 * by refilling. The paper's algorithm is what cannot fail. */
#ifndef HF_SOLVE_NEAT_H
#define HF_SOLVE_NEAT_H

#include "base/budget.h"
#include "solve/fill.h"
#include "symmetry/plan.h"

/* Nobody folds a larger region by hand, and the searches take quadratic time. */
#define HF_MOST_NEAT_CORNERS 512

typedef struct {
    bool symmetric, on_angle;
    int subgroup;  /* how many of a region's groups to pass over, from the largest */
    double effort; /* 1 is a few milliseconds for a region of 30 corners */
    uint64_t seed;
} hf_neat_options;

/* Makes `raw` a valid raw fill of a problem, and says in `plan` what that keeps. With the budget
 * spent, it is the paper's. Fails as hf_fill does. */
hf_status hf_fill_neatly(const hf_sheet *problem, const hf_filler *filler,
                         const hf_neat_options *options, hf_budget *budget, hf_sheet *raw,
                         hf_fill_plan *plan, hf_error *error);

#endif
