#include "solve/solve.h"

#include <limits.h>

#include "solve/refill.h"
#include "step/finish.h"
#include "step/take.h"

/* Enough chance that any bend may be taken, though never one that makes a sliver. */
#define RANDOM_NOISE 12
/* A try refills one patch for every so many new faces; but each costs a pass over the sheet, so
 * there is a most. */
#define FACES_PER_REFILL 10
#define MOST_REFILLS 32

hf_status hf_problem_start(hf_problem *problem, hf_sheet *sheet, hf_progress *progress,
                           hf_error *error)
{
    *problem = (hf_problem){sheet, sheet->steps.n > 0, hf_given_of(sheet), {.progress = progress}};
    hf_status status = hf_margins_measure(&problem->filler.margins, sheet, progress, error);
    if (!status && problem->stepped)
        status = hf_step_take(sheet, &problem->filler.margins, 1, error);
    problem->filler.given = hf_given_of(sheet);
    return status;
}

bool hf_problem_done(const hf_problem *problem)
{
    return !problem->sheet->opens.spans.n && !problem->stepped;
}

static hf_status improve(hf_refill_search *search, long tries)
{
    const int faces = search->current.sheet.faces.spans.n - search->filler.given.faces;
    const int wanted = 2 + faces / FACES_PER_REFILL;
    const hf_status status = hf_refill_score(search);
    return status ? status
                  : hf_refill_improve(search, (tries - 1) *
                                                  (wanted < MOST_REFILLS ? wanted : MOST_REFILLS));
}

hf_status hf_problem_fill(const hf_problem *problem, const hf_solve_options *options, hf_sheet *raw,
                          hf_error *error)
{
    hf_random random = {options->seed};
    hf_filler filler = problem->filler;
    if (options->seeded && options->tries <= 1)
        filler.style = (hf_style){.random = &random, .noise = RANDOM_NOISE, .whole_cone = true};
    if (!hf_sheet_copy(raw, options->first ? options->first : problem->sheet))
        return hf_no_memory(error);
    hf_status status = hf_fill(raw, &filler, error);
    if (status || options->tries <= 1)
        return status;
    filler.style.random = &random;
    hf_refill_search search = {.filler = filler,
                               .objective = hf_objective_for(problem->sheet, options->prefer),
                               .budget = &(hf_budget){.limit = LONG_MAX},
                               .error = error,
                               .current.sheet = *raw};
    status = improve(&search, options->tries);
    *raw = search.current.sheet;
    search.current.sheet = (hf_sheet){0};
    hf_refill_free(&search);
    return status;
}

hf_status hf_problem_finish(const hf_problem *problem, hf_sheet *raw, hf_error *error)
{
    if (hf_problem_done(problem))
        return HF_OK;
    if (problem->stepped && !hf_merge_faces(raw, problem->given, &problem->filler.margins))
        return hf_no_memory(error);
    return hf_finish(raw, problem->filler.progress, error);
}

hf_status hf_solve(const hf_problem *problem, const hf_solve_options *options, hf_sheet *fill,
                   hf_error *error)
{
    const hf_status status = hf_problem_fill(problem, options, fill, error);
    return status ? status : hf_problem_finish(problem, fill, error);
}
