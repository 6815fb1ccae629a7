#include "solve/solve.h"

#include "solve/improve.h"
#include "step/finish.h"
#include "step/take.h"

/* Enough chance that any bend may be taken, though never one that makes a sliver. */
#define RANDOM_NOISE 12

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

hf_status hf_problem_draft(const hf_problem *problem, const hf_solve_options *options,
                           hf_sheet *draft, hf_error *error)
{
    hf_random random = {options->seed};
    hf_filler filler = problem->filler;
    if (options->seeded && options->tries <= 1)
        filler.style = (hf_style){.random = &random, .noise = RANDOM_NOISE, .whole_cone = true};
    if (!hf_sheet_copy(draft, problem->sheet))
        return hf_no_memory(error);
    const hf_status status = hf_fill(draft, &filler, error);
    filler.style.random = &random;
    return status ? status : hf_improve(draft, &filler, options->tries, options->prefer, error);
}

hf_status hf_problem_finish(const hf_problem *problem, hf_sheet *draft, hf_error *error)
{
    if (hf_problem_done(problem))
        return HF_OK;
    if (problem->stepped && !hf_merge_faces(draft, problem->given, &problem->filler.margins))
        return hf_no_memory(error);
    return hf_finish(draft, problem->filler.progress, error);
}

hf_status hf_solve(const hf_problem *problem, const hf_solve_options *options, hf_sheet *fill,
                   hf_error *error)
{
    const hf_status status = hf_problem_draft(problem, options, fill, error);
    return status ? status : hf_problem_finish(problem, fill, error);
}
