#include "foldable/foldable.h"

#include <limits.h>

#include "foldable/faults.h"
#include "geom/crease.h"
#include "geom/inside.h"
#include "layer/layer.h"

/* Refills without a gain after which the rim records still changed are let go. */
#define RIM_PATIENCE 1000
/* For each try that the options ask for. */
#define REFILLS_PER_TRY 4
/* Steps held back from the search to write the layers of the fill that it finds, as a multiple of
 * the steps that it took to check that fill. */
#define WRITING_PER_CHECK 4

typedef struct {
    const hf_problem *problem;
    hf_budget budget;
    hf_fold_checker checker;
    hf_refill_search search;
} job;

static hf_status order_layers(hf_sheet *sheet, hf_budget *budget, hf_error *error)
{
    return hf_layers_find(sheet, NULL, &(hf_layer_options){.budget = budget}, error);
}

hf_status hf_problem_layers(const hf_problem *problem, hf_sheet *sheet, hf_error *error)
{
    return order_layers(sheet, &(hf_budget){0, HF_LAYER_LIMIT, problem->filler.progress}, error);
}

/* A conflict among the given faces is beyond any fill. */
static hf_status check_given(job *j, hf_error *error)
{
    hf_sheet given = {0};
    const bool ok = hf_sheet_copy(&given, j->problem->sheet) && hf_creases_complete(&given);
    hf_rings_clear(&given.opens);
    const hf_status status = ok ? order_layers(&given, &j->budget, error) : hf_no_memory(error);
    hf_sheet_free(&given);
    if (status != HF_NO)
        return status;
    const hf_error cause = *error;
    return HF_FAIL(error, HF_NO, cause.line,
                   "no fill can be folded, because the faces already there cannot: %.640s, which "
                   "hf-import --hole can open",
                   cause.text);
}

static hf_status give_up(const job *j, hf_error *error)
{
    const hf_sheet *last = &j->search.current.sheet;
    const hf_ints *blamed = &j->search.current.faults.blamed;
    int face = 0;
    for (int i = 0; i < blamed->n; i++)
        face = blamed->at[i] > face ? blamed->at[i] : face;
    hf_xy place = {0, 0};
    if (hf_place_inside(last->paper.at, hf_ring_at(&last->faces, face), &place) == HF_GAVE_UP)
        return hf_no_memory(error);
    return HF_FAIL(error, HF_GAVE_UP, j->problem->sheet->line,
                   "gave up: no fill that paper can fold turned up in %ld steps; the best failed "
                   "near (%g, %g). This proves nothing: try another seed or a larger limit, or "
                   "give the paper more room there",
                   j->budget.limit, place.x, place.y);
}

/* For a fill with no conflict: lessens the rim records that it changes, and then its cost. */
static hf_status polish(job *j, const hf_solve_options *options)
{
    hf_refill_search *search = &j->search;
    if (!j->problem->sheet->rims.n && options->tries <= 1)
        return HF_OK;
    const long before = j->budget.steps;
    j->checker.finder.find = hf_find_rim_changes;
    hf_status status = hf_refill_score(search);
    const long reserve = WRITING_PER_CHECK * (j->budget.steps - before);
    j->budget.limit -= reserve;
    if (!status)
        status = hf_refill_repair(search, RIM_PATIENCE);
    if (!status)
        status = hf_refill_improve(search, REFILLS_PER_TRY * (options->tries - 1));
    j->budget.limit += reserve;
    return status;
}

static hf_status find_fill(job *j, const hf_solve_options *options, hf_error *error)
{
    hf_refill_search *search = &j->search;
    hf_status status = hf_problem_fill(j->problem, options, &search->current.sheet, error);
    if (!status)
        status = hf_refill_score(search);
    /* Only now need the given faces be judged: a fill that folds shows that they do. */
    if (!status && search->current.faults.amount > 0 && j->problem->sheet->faces.spans.n)
        status = check_given(j, error);
    if (!status)
        status = hf_refill_repair(search, LONG_MAX);
    if (!status && search->current.faults.amount > 0)
        return give_up(j, error);
    return status ? status : polish(j, options);
}

static hf_status finish(job *j, hf_sheet *fill, hf_error *error)
{
    hf_scored_fill *found = &j->search.current;
    hf_status status = hf_sheet_copy(fill, &found->sheet)
                           ? hf_problem_finish(j->problem, fill, error)
                           : hf_no_memory(error);
    if (!status && found->faults.amount > 0)
        status = hf_loosen_rims(&j->checker, fill, &found->sheet.rims, INFINITY, &found->faults);
    if (!status)
        status = order_layers(fill, &j->budget, error);
    /* One fill that fails says nothing of the others. */
    return status == HF_NO ? HF_GAVE_UP : status;
}

hf_status hf_solve_foldable(const hf_problem *problem, const hf_solve_options *options, long limit,
                            hf_sheet *fill, hf_error *error)
{
    job j = {.problem = problem, .budget = {0, limit, problem->filler.progress}};
    if (hf_problem_done(problem))
        return hf_sheet_copy(fill, problem->sheet) ? order_layers(fill, &j.budget, error)
                                                   : hf_no_memory(error);
    hf_random random = {hf_scramble(options->seed + 1)};
    j.checker = (hf_fold_checker){.finder = {hf_find_conflicts},
                                  .given = problem->filler.given,
                                  .budget = &j.budget,
                                  .error = error};
    j.search = (hf_refill_search){.filler = problem->filler,
                                  .objective = hf_objective_for(problem->sheet, options->prefer),
                                  .finder = &j.checker.finder,
                                  .budget = &j.budget,
                                  .error = error};
    j.search.filler.style.random = &random;
    hf_status status = find_fill(&j, options, error);
    if (!status)
        status = finish(&j, fill, error);
    hf_refill_free(&j.search);
    hf_sheet_free(&j.checker.creased);
    return status;
}
