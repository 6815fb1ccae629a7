#include "solve/curved.h"

#include "smooth/smooth.h"
#include "step/finish.h"

/* Steps when it is asked for, which suffice for 4,000 vertices, and when it is not, for 1,000. */
#define ASKED_LIMIT 4000000000L
#define DEFAULT_LIMIT 500000000L

/* A random fill, one that goes on from a given start, and one that is watched are the paper's. */
static bool is_wanted(const hf_problem *problem, const hf_solve_options *options)
{
    if (problem->sheet->dimension != 3 || problem->stepped || options->first ||
        problem->filler.watcher || problem->filler.filter)
        return false;
    if (options->tries <= 1)
        return !options->seeded;
    return options->prefer == HF_SMOOTHEST || options->prefer == HF_NEATEST;
}

hf_status hf_problem_fill_curved(const hf_problem *problem, const hf_solve_options *options,
                                 hf_budget *budget, hf_sheet *sheet, hf_problem *rest,
                                 hf_error *error)
{
    *rest = (hf_problem){0};
    if (!is_wanted(problem, options))
        return HF_OK;
    if (!hf_sheet_copy(sheet, problem->sheet))
        return hf_no_memory(error);
    const bool asked = options->prefer == HF_SMOOTHEST;
    const hf_margins *margins = &problem->filler.margins;
    hf_budget part = hf_budget_part(budget, asked ? ASKED_LIMIT : DEFAULT_LIMIT);
    hf_status status =
        hf_fill_smoothly(sheet, asked ? margins->limit : margins->accuracy, &part, error);
    budget->steps += part.steps;
    if (status || sheet->opens.spans.n == problem->sheet->opens.spans.n)
        return status;
    status = hf_finish(sheet, problem->filler.progress, error);
    if (status)
        return hf_unless_no_memory(status, error);
    *rest = *problem;
    rest->sheet = sheet;
    rest->given = rest->filler.given = hf_given_of(sheet);
    return HF_OK;
}
