/* From a problem to a verified fill. */
#ifndef HF_SOLVE_SOLVE_H
#define HF_SOLVE_SOLVE_H

#include "solve/cost.h"
#include "solve/fill.h"

/* The default fill is that for HF_NEATEST, with the rest zeros. */
typedef struct {
    bool seeded; /* start from a random fill and not from the default one */
    uint64_t seed;
    long tries;
    hf_preference prefer;
    bool asymmetric, any_angle; /* the default fill need keep no symmetry; no system of angles */
    const hf_sheet *first;      /* unless NULL, a raw fill, whole or partial, to start from */
} hf_solve_options;

/* A checked problem, from which any number of fills can be made. */
typedef struct {
    const hf_sheet *sheet; /* with its listed step taken */
    bool stepped;          /* if it listed one */
    hf_given given;        /* as it was before that step */
    hf_filler filler;      /* counts the step's faces as given, so that no search undoes it */
} hf_problem;

/* Validates the sheet and takes its first step, if it lists any. The sheet must outlive this. */
hf_status hf_problem_start(hf_problem *problem, hf_sheet *sheet, hf_progress *progress,
                           hf_error *error);

/* True if the sheet was finished to begin with. */
bool hf_problem_done(const hf_problem *problem);

/* True if the options ask for a fill of solve/neat.h, and for nothing that overrules it. */
bool hf_wants_neat(const hf_problem *problem, const hf_solve_options *options);

/* Makes `raw` the raw fill (see solve/fill.h) that the options ask for. */
hf_status hf_problem_fill(const hf_problem *problem, const hf_solve_options *options, hf_sheet *raw,
                          hf_error *error);

/* Turns a raw fill into a sheet that hf_validate has passed. */
hf_status hf_problem_finish(const hf_problem *problem, hf_sheet *raw, hf_error *error);

/* Both of those. */
hf_status hf_solve(const hf_problem *problem, const hf_solve_options *options, hf_sheet *fill,
                   hf_error *error);

#endif
