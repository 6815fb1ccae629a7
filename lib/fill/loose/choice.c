#include "fill/loose.h"

/* The ways that are tried, and the steps after which one that works is enough. */
#define WAYS 24
#define ENOUGH_STEPS 200000000L

static hf_status rate(hf_sheet *sheet, const hf_objective *objective,
                      const hf_fill_options *options, hf_budget *budget, hf_cost *cost,
                      hf_error *error)
{
    const hf_fill_options quick = {.asymmetric = options->asymmetric,
                                   .any_angle = options->any_angle};
    hf_problem problem;
    hf_sheet fill = {0};
    hf_ints slivers = {0};
    hf_status status = hf_problem_start(&problem, sheet, budget->setup, error);
    status = status ? status : hf_solve_plainly(&problem, &quick, budget, &fill, error);
    if (!status && !hf_objective_measure(&fill, objective, cost, &slivers))
        status = hf_no_memory(error);
    hf_sheet_free(&fill);
    free(slivers.at);
    return status;
}

hf_status hf_tighten_best(hf_sheet *sheet, const hf_fill_options *options, hf_budget *budget,
                          hf_error *error)
{
    hf_objective objective = hf_objective_for(sheet, options ? options->prefer : HF_NEATEST,
                                              options ? options->limits : NULL);
    hf_random random = {options ? options->seed : 0};
    hf_sheet trial = {0}, best = {0};
    hf_cost least = {INFINITY, INFINITY};
    hf_status status = HF_OK;
    const long start = budget->steps;
    for (int way = 0; way < WAYS && status != HF_NO_MEMORY; way++) {
        hf_cost cost = {0, 0};
        if (way && (hf_budget_spent(budget) ||
                    (best.paper.n && (!options || budget->steps - start > ENOUGH_STEPS))))
            break;
        status = hf_sheet_copy(&trial, sheet) ? hf_tighten(&trial, &random, budget, error)
                                              : hf_no_memory(error);
        objective.given.points = trial.paper.n;
        status =
            status || !options ? status : rate(&trial, &objective, options, budget, &cost, error);
        if (!status && hf_cost_better(cost, least)) {
            least = cost;
            status = hf_sheet_copy(&best, &trial) ? HF_OK : hf_no_memory(error);
        }
    }
    if (status != HF_NO_MEMORY && best.paper.n)
        status = hf_sheet_copy(sheet, &best) ? HF_OK : hf_no_memory(error);
    hf_sheet_free(&trial);
    hf_sheet_free(&best);
    return status;
}
