#include "design/draft/private.h"

/* In the units of a repair's cost: a flip is about as bad as a new crease. */
#define FLIP_COST 1.5
/* The choices of repairs that are tried with flips. */
#define MENDED_CHOICES 8
/* The first layer order may take half of the steps, and a later one an eighth. */
#define FIRST_ORDER_SHARE 2
#define ORDER_SHARE 8
/* Where no layers are asked for, a design too large to order in this many steps goes untested. */
#define UNASKED_ORDER_STEPS 20000000L

hf_status hf_finisher_keep(hf_finisher *f, double cost)
{
    bool fresh = false;
    if (!hf_changes_find(&f->sheet, &f->draft.lines, f->draft.near) ||
        !hf_seen_add(&f->seen, &f->sheet, &f->problem->filler.margins, f->sheet.dimension > 2,
                     &fresh))
        return hf_no_memory(f->error);
    if (!fresh)
        return HF_OK;
    const int altered = f->sheet.changes.n - hf_changes_count(&f->sheet, HF_ADDED);
    if (!HF_PUSH(f->finishes->list, (hf_draft_finish){f->sheet, altered, cost + FLIP_COST * altered,
                                                      f->finishes->list.n}))
        return hf_no_memory(f->error);
    f->sheet = (hf_sheet){0};
    return HF_OK;
}

static hf_status give_layers(hf_finisher *f, const hf_plan *plan, bool mend, hf_budget *budget)
{
    hf_ties ties = {0};
    hf_flips flips = {0};
    const hf_layer_options options = {.budget = budget, .ties = &ties};
    const hf_status status = !hf_plan_ties(plan, &f->sheet, &ties) ? hf_no_memory(f->error)
                             : mend ? hf_layers_mend(&f->sheet, &options, &flips, f->error)
                                    : hf_layers_find(&f->sheet, NULL, &options, f->error);
    free(ties.at);
    free(flips.creases.at);
    return status;
}

/* Sees that the sheet has a layer order, and gives it one if that is asked for. The first choice
 * mostly has, and later ones mostly not, so for those the cheaper test goes first. */
static hf_status order_layers(hf_finisher *f, const hf_choices *choices, bool mend, hf_xy *place)
{
    const hf_plan *plan = choices->plan;
    const bool first = !choices->verdicts.n, asked = f->options->fill.foldable;
    hf_budget budget = {0,
                        !asked ? UNASKED_ORDER_STEPS
                               : plan->budget->limit / (first ? FIRST_ORDER_SHARE : ORDER_SHARE),
                        NULL, NULL};
    hf_status status = asked && (first || mend) ? give_layers(f, plan, mend, &budget) : HF_NO;
    if (status == HF_NO && !mend) {
        status =
            hf_layers_exist(&f->sheet, &(hf_layer_options){.budget = &budget}, place, f->error);
        if (!asked && status == HF_GAVE_UP)
            status = HF_OK;
        else if (asked && !status)
            status = give_layers(f, plan, false, &budget);
    }
    hf_budget_take(plan->budget, budget.steps);
    return status;
}

/* Keeps the plan's choice if it folds, and else blames a fault. */
static hf_status try_choice(hf_finisher *f, hf_choices *choices, bool mend)
{
    hf_plan *plan = choices->plan;
    hf_xy place = {0, 0};
    int blamed = choices->current ? choices->list.at[choices->current].fault : 0;
    hf_status status = hf_plan_assemble(plan, &f->draft, false, &f->sheet, f->error);
    if (!status) {
        status = order_layers(f, choices, mend, &place);
        if (status == HF_NO && !mend && !hf_plan_blame(plan, place, &blamed))
            status = hf_no_memory(f->error);
    }
    if (hf_unless_no_memory(status))
        return status;
    if (!hf_choices_judge(choices, status ? blamed : -1))
        return hf_no_memory(f->error);
    return status ? HF_OK : hf_finisher_keep(f, hf_plan_cost(plan));
}

static hf_status try_choices(hf_finisher *f, hf_plan *plan, bool mend)
{
    hf_choices choices = {.plan = plan};
    hf_status status = HF_OK;
    const int enough = f->finishes->list.n + f->wanted;
    bool found = true;
    while (!status && found &&
           (f->finishes->list.n < enough ||
            (mend && choices.verdicts.n < MENDED_CHOICES && choices.queue.n))) {
        if (!hf_choices_next(&choices, &found))
            status = hf_no_memory(f->error);
        else if (found)
            status = try_choice(f, &choices, mend);
    }
    hf_choices_free(&choices);
    return status;
}

/* After a search in vain. Where no layers are asked for, creases that close up are a finish all the
 * same; and repairs of only some faults leave the paper's algorithm less to do. */
static hf_status salvage(hf_finisher *f, hf_plan *plan, bool whole)
{
    for (int i = 0; i < plan->faults.n; i++)
        plan->faults.at[i].chosen = 0;
    if (whole ? f->options->fill.foldable : hf_plan_cost(plan) == 0)
        return HF_OK;
    const hf_status status =
        hf_plan_assemble(plan, &f->draft, !whole, whole ? &f->sheet : &f->partial, f->error);
    if (status)
        hf_sheet_clear(&f->partial);
    return status || !whole ? hf_unless_no_memory(status) : hf_finisher_keep(f, hf_plan_cost(plan));
}

hf_status hf_finisher_search(hf_finisher *f, bool mend, hf_budget *budget)
{
    hf_plan plan = {.budget = budget, .wanted = f->wanted};
    bool whole = false;
    hf_status status = HF_OK;
    if (!hf_graph_load(&plan.graph, &f->draft.lines, hf_sheet_tolerance(f->draft.sheet), !mend) ||
        !hf_plan_make(&plan, &whole))
        status = hf_no_memory(f->error);
    f->draft.near = 4 * plan.graph.near;
    const int edge = status || mend ? -1 : hf_miscoloured_edge(&plan.graph);
    if (edge >= 0) {
        f->finishes->miscoloured = true;
        f->finishes->a = plan.graph.nodes.at[plan.graph.edges.at[edge].a].at;
        f->finishes->b = plan.graph.nodes.at[plan.graph.edges.at[edge].b].at;
    }
    status = plan.graph.stars.failed ? hf_no_memory(f->error) : status;
    if (!status && whole)
        status = try_choices(f, &plan, mend);
    if (!status && !mend && !f->finishes->list.n)
        status = salvage(f, &plan, whole);
    hf_plan_free(&plan);
    return status;
}
