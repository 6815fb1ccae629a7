#include "fill/search/private.h"

#include "fill/smooth.h"

/* Enough chance that any bend may be taken, though never one that makes a sliver. */
#define RANDOM_JITTER 12
/* A try refills one patch for every so many new faces; but each costs a pass over the sheet, so
 * there is a most. */
#define FACES_PER_REFILL 10
#define MOST_REFILLS 32

hf_status hf_problem_start(hf_problem *problem, hf_sheet *sheet, hf_budget *setup, hf_error *error)
{
    *problem = (hf_problem){sheet, sheet->steps.n > 0, hf_given_of(sheet), {.setup = setup}};
    hf_status status = hf_margins_measure(&problem->filler.margins, sheet, setup, error);
    if (!status && problem->stepped)
        status = hf_step_take(sheet, &problem->filler.margins, 1, error);
    problem->filler.given = hf_given_of(sheet);
    return status;
}

bool hf_problem_done(const hf_problem *problem)
{
    return !problem->sheet->opens.spans.n && !problem->stepped;
}

/* A random fill, a caller's own and one that is watched step by step are the paper's. */
static bool starts_neat(const hf_problem *problem, const hf_fill_options *options)
{
    return !(options->seeded && options->tries <= 1) && !options->first &&
           !problem->filler.watcher && !problem->filler.filter;
}

bool hf_wants_neat(const hf_problem *problem, const hf_fill_options *options)
{
    return starts_neat(problem, options) && options->prefer == HF_NEATEST;
}

static hf_status fill_plainly(const hf_problem *problem, const hf_fill_options *options,
                              hf_sheet *raw, hf_error *error)
{
    hf_filler filler = problem->filler;
    hf_random random = {options->seed};
    if (options->seeded && options->tries <= 1)
        filler.style = (hf_style){.random = &random, .jitter = RANDOM_JITTER, .whole_cone = true};
    if (!hf_sheet_copy(raw, options->first ? options->first : problem->sheet))
        return hf_no_memory(error);
    return hf_fill(raw, &filler, error);
}

/* By another measure than neatness, the paper's fill may be the better start. */
static hf_status consider_plain(hf_refill_search *search, const hf_problem *problem,
                                const hf_fill_options *options)
{
    hf_scored_swap(&search->current, &search->trial);
    hf_status status = fill_plainly(problem, options, &search->current.sheet, search->error);
    status = status ? status : hf_refill_score(search);
    if (!status && hf_cost_better(search->trial.cost, search->current.cost))
        hf_scored_swap(&search->current, &search->trial);
    return status;
}

static hf_status improve(hf_refill_search *search, const hf_problem *problem,
                         const hf_fill_options *options)
{
    hf_status status = hf_refill_score(search);
    if (!status && !search->plan && starts_neat(problem, options))
        status = consider_plain(search, problem, options);
    const int faces = search->current.sheet.faces.spans.n - search->filler.given.faces;
    const int wanted = 2 + faces / FACES_PER_REFILL;
    const long refills = (options->tries - 1) * (wanted < MOST_REFILLS ? wanted : MOST_REFILLS);
    return status ? status : hf_refill_improve(search, refills);
}

hf_status hf_problem_fill(const hf_problem *problem, const hf_fill_options *options,
                          hf_budget *budget, hf_sheet *raw, hf_error *error)
{
    const hf_neat_options neat = {!options->asymmetric, !options->any_angle, 0, 1, 0};
    hf_fill_plan plan = {0};
    hf_status status =
        starts_neat(problem, options)
            ? hf_fill_neatly(problem->sheet, &problem->filler, &neat, budget, raw, &plan, error)
            : fill_plainly(problem, options, raw, error);
    if (!status &&
        (options->tries > 1 || (starts_neat(problem, options) && options->prefer != HF_NEATEST))) {
        hf_refill_search search = {
            .filler = problem->filler,
            .objective = hf_objective_for(problem->sheet, options->prefer, options->limits),
            .plan = hf_wants_neat(problem, options) ? &plan : NULL,
            .budget = budget,
            .error = error,
            .current.sheet = *raw};
        search.filler.style.random = &(hf_random){options->seed};
        status = improve(&search, problem, options);
        *raw = search.current.sheet;
        search.current.sheet = (hf_sheet){0};
        hf_refill_free(&search);
    }
    free(plan.regions.at);
    return status;
}

hf_status hf_problem_finish(const hf_problem *problem, hf_sheet *raw, hf_error *error)
{
    if (hf_problem_done(problem))
        return HF_OK;
    if (problem->stepped && !hf_merge_faces(raw, problem->given, &problem->filler.margins))
        return hf_no_memory(error);
    return hf_verify_fill(raw, problem->filler.setup, error);
}

hf_status hf_solve_plainly(const hf_problem *problem, const hf_fill_options *options,
                           hf_budget *budget, hf_sheet *fill, hf_error *error)
{
    hf_sheet curved = {0};
    hf_problem rest;
    hf_status status = hf_problem_fill_curved(problem, options, budget, &curved, &rest, error);
    if (rest.sheet)
        problem = &rest;
    status = status ? status : hf_problem_fill(problem, options, budget, fill, error);
    status = status ? status : hf_problem_finish(problem, fill, error);
    hf_sheet_free(&curved);
    return status;
}

/* Steps when it is asked for, which suffice for 4,000 vertices, and when it is not, for 1,000. */
#define ASKED_LIMIT 4000000000L
#define DEFAULT_LIMIT 500000000L

static bool wants_smooth(const hf_problem *problem, const hf_fill_options *options)
{
    return problem->sheet->dimension == 3 && !problem->stepped && starts_neat(problem, options) &&
           (options->tries <= 1 || options->prefer == HF_SMOOTHEST ||
            options->prefer == HF_NEATEST);
}

hf_status hf_problem_fill_curved(const hf_problem *problem, const hf_fill_options *options,
                                 hf_budget *budget, hf_sheet *sheet, hf_problem *rest,
                                 hf_error *error)
{
    *rest = (hf_problem){0};
    if (!wants_smooth(problem, options))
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
    status = hf_verify_fill(sheet, problem->filler.setup, error);
    if (status)
        return hf_unless_no_memory(status);
    *rest = *problem;
    rest->sheet = sheet;
    rest->given = rest->filler.given = hf_given_of(sheet);
    return HF_OK;
}
