#include "finish/finish.h"

#include <limits.h>

#include "finish/assemble.h"
#include "finish/changes.h"
#include "finish/choices.h"
#include "finish/lines.h"
#include "finish/load.h"
#include "foldable/foldable.h"
#include "layer/flips.h"
#include "solve/seen.h"

/* A seed or a preference chooses among this many more finishes than are wanted. */
#define SPARE_FINISHES 7
/* In the units of a repair's cost: a flip is about as bad as a new crease. */
#define FLIP_COST 1.5
/* The choices of repairs that are tried with flips. */
#define MENDED_CHOICES 8
/* No one layer order may take more than this share of a stage's steps. */
#define ORDER_SHARE 8
/* The paper's fills follow all of the search's, in the order made. */
#define FILL_COST 1e9
/* They are made until this many in a row were of no use. */
#define MOST_IDLE_FILLS 4

typedef struct {
    const hf_problem *problem;
    const hf_finish_options *options;
    hf_budget *budget;
    hf_draft_finishes *finishes;
    hf_error *error;
    int wanted;
    hf_draft draft;
    hf_sheet sheet;   /* the one being tried */
    hf_sheet partial; /* the draft with the repairs that were found, if not all were */
    hf_seen seen;
} finisher;

/* How many finishes keep every line. */
static int faithful(const finisher *f)
{
    int count = 0;
    for (int i = 0; i < f->finishes->n; i++)
        count += !f->finishes->at[i].altered;
    return count;
}

/* Moves the sheet being tried into the list, unless that has its creases already. */
static hf_status keep(finisher *f, double cost)
{
    bool fresh = false;
    if (!hf_changes_find(&f->sheet, &f->draft.lines, f->draft.near) ||
        !hf_seen_add(&f->seen, &f->sheet, &f->problem->filler.margins, f->sheet.dimension > 2,
                     &fresh))
        return hf_no_memory(f->error);
    const int altered = f->sheet.changes.n - hf_changes_count(&f->sheet, HF_ADDED);
    if (!fresh)
        return HF_OK;
    if (!HF_PUSH(*f->finishes, (hf_draft_finish){f->sheet, altered, cost + FLIP_COST * altered}))
        return hf_no_memory(f->error);
    f->sheet = (hf_sheet){0};
    return HF_OK;
}

/* Gives the sheet its layers, if they are asked for; or else only sees that it has some. */
static hf_status order_layers(finisher *f, const hf_plan *plan, bool mend, hf_budget *budget,
                              hf_xy *place)
{
    hf_ties ties = {0};
    hf_flips flips = {0};
    hf_layer_options options = {.budget = budget};
    hf_status status = mend ? HF_OK : hf_layers_exist(&f->sheet, &options, place, f->error);
    if (status || !f->options->foldable)
        return status;
    /* Now that an order is known to exist, the wishes get their own steps. */
    budget->limit += budget->steps;
    options.ties = &ties;
    status = !hf_plan_ties(plan, &f->sheet, &ties) ? hf_no_memory(f->error)
             : mend ? hf_layers_mend(&f->sheet, &options, &flips, f->error)
                    : hf_layers_find(&f->sheet, NULL, &options, f->error);
    free(ties.at);
    free(flips.creases.at);
    return status;
}

/* Keeps the plan's choice if it folds, and else blames a fault. Fails only if memory runs out. */
static hf_status try_choice(finisher *f, hf_choices *choices, bool mend)
{
    hf_plan *plan = choices->plan;
    hf_budget budget = {0, plan->budget->limit / ORDER_SHARE, NULL};
    hf_xy place = {0, 0};
    double distance;
    int blamed = choices->current ? choices->list.at[choices->current].fault : 0;
    hf_status status = hf_plan_assemble(plan, &f->draft, false, &f->sheet, f->error);
    if (!status) {
        status = order_layers(f, plan, mend, &budget, &place);
        blamed = status == HF_NO ? hf_plan_nearest(plan, place, &distance) : blamed;
    }
    hf_budget_take(plan->budget, budget.steps);
    if (hf_unless_no_memory(status, f->error))
        return status;
    if (!hf_choices_judge(choices, status ? blamed : -1))
        return hf_no_memory(f->error);
    return status ? HF_OK : keep(f, hf_plan_cost(plan));
}

static hf_status try_choices(finisher *f, hf_plan *plan, bool mend)
{
    hf_choices choices = {.plan = plan};
    hf_status status = HF_OK;
    const int before = f->finishes->n;
    for (int tried = 0; !status; tried++) {
        const int kept = f->finishes->n - before;
        bool found = false;
        if (kept >= f->wanted && (!mend || tried >= MENDED_CHOICES || !choices.queue.n))
            break;
        if (!hf_choices_next(&choices, &found))
            status = hf_no_memory(f->error);
        if (!found)
            break;
        status = try_choice(f, &choices, mend);
    }
    hf_choices_free(&choices);
    return status;
}

/* Without --foldable, creases that close up are a finish even if no order was found for them. */
static hf_status keep_best_choice(finisher *f, hf_plan *plan, bool whole)
{
    for (int i = 0; i < plan->faults.n; i++)
        plan->faults.at[i].chosen = 0;
    if (whole ? f->options->foldable : hf_plan_cost(plan) == 0)
        return HF_OK;
    const hf_status status =
        hf_plan_assemble(plan, &f->draft, !whole, whole ? &f->sheet : &f->partial, f->error);
    if (hf_unless_no_memory(status, f->error))
        return status;
    if (status)
        hf_sheet_clear(&f->partial);
    return status || !whole ? HF_OK : keep(f, hf_plan_cost(plan));
}

/* Searches in the draft's directions, with this share of the steps that are left. */
static hf_status search(finisher *f, bool mend, double share)
{
    const long left = f->budget->limit - f->budget->steps;
    hf_budget budget = hf_budget_part(f->budget, (long)(share * (double)left));
    hf_plan plan = {.budget = &budget, .wanted = f->wanted};
    bool whole = false;
    hf_status status = HF_OK;
    if (!hf_graph_load(&plan.graph, &f->draft.lines, hf_sheet_tolerance(f->draft.sheet), !mend) ||
        !hf_plan_make(&plan, &whole))
        status = hf_no_memory(f->error);
    f->draft.near = 4 * plan.graph.near;
    if (!status && whole)
        status = try_choices(f, &plan, mend);
    if (!status && !mend && !f->finishes->n)
        status = keep_best_choice(f, &plan, whole);
    f->budget->steps += budget.steps;
    hf_plan_free(&plan);
    return status;
}

/* Adds fills of a problem's holes by the paper's algorithm, with this share of the steps left. */
static hf_status fill_holes(finisher *f, const hf_problem *problem, double share)
{
    hf_solve_options options = f->options->fill;
    hf_random seeds = {options.seed};
    const long left = f->budget->limit - f->budget->steps;
    const long limit = left > 0 ? (long)(share * (double)left) / f->options->count : 0;
    hf_status status = HF_OK;
    for (int idle = 0; !status && idle < MOST_IDLE_FILLS && faithful(f) < f->options->count;) {
        const int before = f->finishes->n;
        status = f->options->foldable
                     ? hf_solve_foldable(problem, &options, limit, &f->sheet, f->error)
                     : hf_solve(problem, &options, &f->sheet, f->error);
        status = status ? status : keep(f, FILL_COST + f->finishes->n);
        idle = f->finishes->n > before && !f->finishes->at[before].altered ? 0 : idle + 1;
        if (f->finishes->n >= f->options->count && f->options->foldable)
            break;
        options.seeded = true;
        options.seed = hf_random_bits(&seeds);
    }
    f->budget->steps += limit * f->options->count;
    return status;
}

static hf_status run_stages(finisher *f)
{
    const hf_finish_options *options = f->options;
    const bool flat = f->draft.sheet->dimension == 2;
    hf_status status = flat ? search(f, false, 0.6) : HF_OK;
    if (!status && flat && options->mend)
        status = search(f, true, 0.5);
    if (!status && f->partial.paper.n) {
        hf_problem partial;
        status = hf_problem_start(&partial, &f->partial, f->budget->progress, f->error);
        status = hf_unless_no_memory(status ? status : fill_holes(f, &partial, 0.4), f->error);
    }
    if (status || faithful(f) >= options->count ||
        (options->mend && f->finishes->n >= options->count))
        return status;
    const hf_status filled = fill_holes(f, f->problem, flat ? 0.5 : 1);
    const hf_error cause = *f->error;
    status = hf_unless_no_memory(filled, f->error);
    if (!status && flat && options->foldable && !options->mend && !faithful(f))
        status = search(f, true, 1);
    if (status || f->finishes->n)
        return status;
    /* A draft's faces are only a guess, so that they have no order proves nothing. */
    if (filled == HF_NO && flat)
        return HF_FAIL(f->error, HF_GAVE_UP, f->draft.sheet->line,
                       "gave up: no finish that paper can fold turned up in %ld steps",
                       f->budget->limit);
    *f->error = cause;
    return filled;
}

static int by_cost(const void *left, const void *right)
{
    const hf_draft_finish *a = left, *b = right;
    return (a->cost > b->cost) - (a->cost < b->cost);
}

/* Sorts the finishes as the options ask, and drops those that are not wanted. */
static hf_status rank(finisher *f)
{
    const hf_solve_options *fill = &f->options->fill;
    hf_draft_finishes *finishes = f->finishes;
    hf_random random = {fill->seed};
    int least = INT_MAX, kept = 0;
    for (int i = 0; i < finishes->n; i++) {
        hf_draft_finish *finish = &finishes->at[i];
        hf_cost cost = {finish->cost, 0};
        if (fill->tries > 1 && !hf_cost_measure(&finish->sheet, (hf_given){0}, fill->prefer, &cost))
            return hf_no_memory(f->error);
        finish->cost = fill->seeded && fill->tries <= 1 ? hf_random_real(&random) : cost.first;
        least = finish->altered < least ? finish->altered : least;
    }
    for (int i = 0; i < finishes->n; i++)
        if (f->options->mend || finishes->at[i].altered == least)
            finishes->at[kept++] = finishes->at[i];
        else
            hf_sheet_free(&finishes->at[i].sheet);
    finishes->n = kept;
    HF_SORT(*finishes, by_cost);
    while (finishes->n > f->options->count)
        hf_sheet_free(&finishes->at[--finishes->n].sheet);
    return HF_OK;
}

hf_status hf_finish_draft(const hf_problem *problem, const hf_finish_options *options,
                          hf_budget *budget, hf_draft_finishes *finishes, hf_error *error)
{
    const hf_sheet *sheet = problem->sheet;
    const bool choosy = options->fill.seeded || options->fill.tries > 1;
    finisher f = {problem,
                  options,
                  budget,
                  finishes,
                  error,
                  options->count + choosy * SPARE_FINISHES,
                  .draft = {sheet, .near = hf_sheet_tolerance(sheet) * hf_sheet_size(sheet)}};
    hf_status status = hf_sheet_lines(sheet, &f.draft.lines, error);
    status = status ? status : run_stages(&f);
    status = status ? status : rank(&f);
    hf_drawing_free(&f.draft.lines);
    hf_sheet_free(&f.sheet);
    hf_sheet_free(&f.partial);
    free(f.seen.at);
    return status;
}

void hf_draft_finishes_free(hf_draft_finishes *finishes)
{
    for (int i = 0; i < finishes->n; i++)
        hf_sheet_free(&finishes->at[i].sheet);
    free(finishes->at);
}
