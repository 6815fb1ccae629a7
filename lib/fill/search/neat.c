#include "fill/search/private.h"

/* Steps for each corner of a region and unit of effort: to look for an on-angle fill, a symmetric
 * one, or an upright cone; and to improve a fill, or one that has slivers. */
#define ANGLE_STEPS 35000
#define SYMMETRY_STEPS 40000
#define CONE_STEPS 3000
#define IMPROVING_STEPS 5000
#define SLIVER_STEPS 12000
/* Beams start this wide, and grow by this factor each round. */
#define FIRST_WIDTH 2
#define WIDENING 3
#define MOST_WIDTH 60
/* Just enough to break ties. */
#define FAINT_JITTER 0.1
/* Fills made at any angle, of which the best is improved; and the groups tried before none. */
#define FLAT_TRIES 4
#define SPACE_TRIES 24
#define MOST_GROUPS 6
/* There are this many times the tries while none has given a fill free of slivers. */
#define HARD_FACTOR 3
/* An on-angle fill is taken if it costs at most this many times the best other, and this much. */
#define ANGLE_WORTH 1.8
#define ANGLE_BONUS 4
/* The search for one stops when it costs only this many times that other. */
#define GOOD_ENOUGH 1.1
/* Rounds of widening, and those in which a centre that fails the test of validity is placed anew.
 */
#define MOST_ROUNDS 8
#define CENTRE_ROUNDS 3
/* A region with few fills is done with long before its steps are. */
#define REFILLS_PER_FACE 1

/* The search for one region, which is a sheet of its own. */
typedef struct {
    const hf_neat_options *options;
    hf_budget *budget;
    hf_sheet hole;
    hf_fill_plan plan;
    hf_refill_search search;
    hf_scored_fill plain; /* the paper's */
    hf_scored_fill kept;  /* the best with no system of angles */
    bool found;           /* search.current is a fill */
} job;

static hf_budget share_of_budget(const job *j, double steps)
{
    return hf_budget_part(j->budget, (long)(steps * j->options->effort * j->hole.boundary));
}

/* Makes one fill, and keeps it as the current one if it is the best. */
static hf_front_result attempt(job *j, hf_beam how, hf_budget *budget)
{
    hf_refill_search *s = &j->search;
    how.shortest = s->objective.shortest;
    bool sound = true;
    if (!hf_sheet_copy(&s->trial.sheet, &j->hole) ||
        (!how.parts && s->orbit.moves.n == 1 &&
         !hf_bend_to_middle(&s->trial.sheet, &s->filler, &sound)))
        return HF_FRONT_NO_MEMORY;
    if (!sound)
        return HF_FRONT_MISSED;
    const hf_front_result result =
        hf_fill_orbit(&s->trial.sheet, &s->filler, &s->orbit, how, budget);
    if (result != HF_FRONT_FOUND)
        return result;
    if (!hf_objective_measure(&s->trial.sheet, &s->objective, &s->trial.cost, &s->trial.slivers))
        return HF_FRONT_NO_MEMORY;
    if (!j->found || hf_cost_better(s->trial.cost, s->current.cost)) {
        hf_scored_swap(&s->current, &s->trial);
        j->plan.regions.at[0].parts = how.parts;
    }
    j->found = true;
    return result;
}

/* Like the other stages that return bool, false if memory runs out. */
static bool fill_at_any_angle(job *j)
{
    const bool flat = j->hole.dimension == 2;
    const int tries = flat ? FLAT_TRIES : SPACE_TRIES;
    hf_budget budget =
        share_of_budget(j, j->search.orbit.moves.n > 1 ? SYMMETRY_STEPS : CONE_STEPS);
    hf_style *style = &j->search.filler.style;
    bool ok = true;
    for (int i = 0;
         ok && i < (j->found && !j->search.current.slivers.n ? tries : HARD_FACTOR * tries) &&
         !hf_budget_spent(&budget);
         i++) {
        style->whole_cone = i % 2 && !flat;
        ok = attempt(j, (hf_beam){0, 1, FAINT_JITTER + i % 4, 0}, &budget) != HF_FRONT_NO_MEMORY;
    }
    style->whole_cone = false;
    hf_budget_take(j->budget, budget.steps);
    return ok;
}

/* Iterative widening, in each system that the boundary allows. Once there is a fill, a wider beam
 * is worth trying only while that is costly. */
static bool fill_on_angle(job *j, double good_enough)
{
    int systems[] = {4, 6, 8, 12};
    hf_budget budget = share_of_budget(j, ANGLE_STEPS);
    bool any_left = true, done = false;
    for (int width = FIRST_WIDTH, round = 0; any_left && !done && round < MOST_ROUNDS; round++) {
        any_left = false;
        for (int k = 0; k < 4 && !done; k++) {
            /* Each coarser system is part of the finest, which has the most to search. */
            if (!systems[k] || (systems[k] == 12 && any_left && (round == 0 || !systems[1])))
                continue;
            const hf_front_result result =
                attempt(j, (hf_beam){systems[k], width, FAINT_JITTER, 0}, &budget);
            if (result == HF_FRONT_NO_MEMORY)
                return false;
            /* Chance places a centre, and another place may pass the test. */
            if (result == HF_FRONT_HOPELESS &&
                (round >= CENTRE_ROUNDS || j->search.orbit.moves.n < 4))
                systems[k] = 0;
            any_left |= systems[k] > 0;
            done = hf_budget_spent(&budget) ||
                   (j->found && j->search.current.cost.first <= good_enough);
        }
        width = width * WIDENING < MOST_WIDTH ? width * WIDENING : MOST_WIDTH;
    }
    hf_budget_take(j->budget, budget.steps);
    return true;
}

static bool improve(job *j)
{
    hf_refill_search *s = &j->search;
    hf_budget budget = share_of_budget(j, s->current.slivers.n ? SLIVER_STEPS : IMPROVING_STEPS);
    const double refills = REFILLS_PER_FACE * j->options->effort * s->current.sheet.faces.spans.n;
    s->budget = &budget;
    const bool ok = !hf_refill_improve(s, (long)refills);
    s->budget = NULL;
    hf_budget_take(j->budget, budget.steps);
    return ok;
}

/* With the group in the plan. If there is only one, the current fill is the paper's already. */
static bool fill_with_group(job *j)
{
    hf_refill_search *s = &j->search;
    hf_region_plan *plan = j->plan.regions.at;
    if (!hf_plan_moves(&j->plan, 0, &s->orbit.moves) ||
        !hf_plan_moves(&j->plan, 0, &s->orbit.stabiliser) ||
        ((s->orbit.moves.n > 1 || j->hole.dimension == 3) && !fill_at_any_angle(j)))
        return false;
    const bool free_found = j->found;
    if (j->options->on_angle && j->hole.dimension == 2) {
        const double rival = free_found ? s->current.cost.first : INFINITY;
        hf_scored_swap(&j->kept, &s->current);
        j->found = false;
        if (!fill_on_angle(j, GOOD_ENOUGH * rival) || (j->found && !improve(j)))
            return false;
        if (j->found && s->current.cost.first <= ANGLE_WORTH * rival + ANGLE_BONUS)
            return true;
        hf_scored_swap(&j->kept, &s->current);
        j->found = free_found;
    }
    plan->parts = 0;
    return !j->found || improve(j);
}

/* Takes the largest group for which a fill turns up. The current fill is the paper's. */
static bool fill_with_any_group(job *j, const hf_symmetries *groups)
{
    hf_region_plan *plan = j->plan.regions.at;
    bool ok = true;
    hf_scored_swap(&j->plain, &j->search.current);
    j->found = false;
    for (int g = 0; ok && !j->found && g + 1 < groups->n && g < MOST_GROUPS; g++) {
        plan->group = groups->at[g];
        ok = g < j->options->subgroup || fill_with_group(j);
    }
    if (!ok || j->found)
        return ok;
    hf_scored_swap(&j->plain, &j->search.current);
    plan->group = (hf_symmetry){1, -1};
    j->found = true;
    return !hf_refill_score(&j->search) && fill_with_group(j);
}

static hf_status solve_hole(job *j, const hf_filler *filler)
{
    hf_refill_search *s = &j->search;
    hf_filler plain = *filler;
    plain.given = s->filler.given;
    const hf_status status = hf_sheet_copy(&s->current.sheet, &j->hole)
                                 ? hf_fill(&s->current.sheet, &plain, s->error)
                                 : hf_no_memory(s->error);
    const hf_ring ring = hf_ring_at(&j->hole.opens, 0);
    if (status || ring.n > HF_MOST_NEAT_CORNERS)
        return status;
    hf_symmetries groups = {0};
    bool ok = !j->options->symmetric ||
              hf_symmetries_find(&j->hole, ring, filler->margins.critical, &groups);
    /* Critical diagonals are forced, so a fill with no inner point is the only one. */
    if (ok && s->current.sheet.paper.n > ring.n)
        ok = fill_with_any_group(j, &groups);
    else if (ok && groups.n)
        j->plan.regions.at[0].group = groups.at[0];
    free(groups.at);
    return ok ? HF_OK : hf_no_memory(s->error);
}

static bool cut_out(const hf_sheet *problem, int region, hf_sheet *hole)
{
    const hf_ring ring = hf_ring_at(&problem->opens, region);
    hf_sheet_clear(hole);
    hole->dimension = problem->dimension;
    hole->boundary = ring.n;
    for (int i = 0; i < ring.n; i++)
        if (!hf_sheet_add_point(hole, problem->paper.at[ring.at[i]], hf_image(problem, ring.at[i]),
                                0))
            return false;
    return hf_sheet_open_whole(hole);
}

/* Fills an original, and welds that fill into it and into its copies. */
static hf_status fill_class(job *j, const hf_filler *filler, hf_fill_plan *plan, int original,
                            hf_welder *welder, hf_sheet *raw)
{
    hf_refill_search *s = &j->search;
    if (!cut_out(plan->problem, original, &j->hole) || !hf_fill_plan_start(&j->plan, &j->hole, -1))
        return hf_no_memory(s->error);
    s->objective = hf_objective_for(&j->hole, HF_NEATEST, NULL);
    s->filler.given = s->objective.given;
    const hf_status status = solve_hole(j, filler);
    if (status)
        return status;
    plan->regions.at[original].group = j->plan.regions.at[0].group;
    plan->regions.at[original].parts = j->plan.regions.at[0].parts;
    const hf_sheet *fill = &s->current.sheet;
    for (const hf_region_plan *r = plan->regions.at + original;
         r < plan->regions.at + plan->regions.n; r++)
        if (r->original == original &&
            !hf_weld_faces(welder, raw, fill, 0, fill->faces.spans.n, &r->move))
            return hf_no_memory(s->error);
    return HF_OK;
}

static hf_status fill_classes(const hf_filler *filler, const hf_neat_options *options,
                              hf_budget *budget, hf_sheet *raw, hf_fill_plan *plan, hf_error *error)
{
    hf_random random = {options->seed};
    job j = {.options = options, .budget = budget, .search = {.filler = *filler, .error = error}};
    j.search.plan = &j.plan;
    j.search.filler.style = (hf_style){.random = &random};
    j.search.filler.setup = NULL;
    hf_welder welder;
    hf_status status =
        hf_welder_start(&welder, raw, &filler->margins) ? HF_OK : hf_no_memory(error);
    for (int r = 0; !status && r < plan->regions.n; r++) {
        if (plan->regions.at[r].original == r)
            status = fill_class(&j, filler, plan, r, &welder, raw);
        hf_report(filler->setup, "filling regions", r, plan->regions.n);
    }
    hf_rings_clear(&raw->opens);
    hf_welder_end(&welder);
    hf_sheet_free(&j.hole);
    free(j.plan.regions.at);
    hf_scored_free(&j.plain);
    hf_scored_free(&j.kept);
    hf_refill_free(&j.search);
    return status;
}

/* Rounding can spoil what was welded together, and then this fails. */
static hf_status merge_and_check(hf_sheet *raw, const hf_filler *filler, hf_error *error)
{
    const hf_front_result result = hf_merge_welded(raw, filler);
    if (result != HF_FRONT_FOUND)
        return result == HF_FRONT_MISSED ? HF_NO : hf_no_memory(error);
    hf_sheet finished = {0};
    const hf_status status = hf_sheet_copy(&finished, raw) ? hf_verify_fill(&finished, NULL, error)
                                                           : hf_no_memory(error);
    hf_sheet_free(&finished);
    return status;
}

static bool any_small_region(const hf_sheet *problem)
{
    for (int r = 0; r < problem->opens.spans.n; r++)
        if (problem->opens.spans.at[r].n <= HF_MOST_NEAT_CORNERS)
            return true;
    return false;
}

hf_status hf_fill_neatly(const hf_sheet *problem, const hf_filler *filler,
                         const hf_neat_options *options, hf_budget *budget, hf_sheet *raw,
                         hf_fill_plan *plan, hf_error *error)
{
    if (problem->dimension <= 3 && (any_small_region(problem) || problem->opens.spans.n > 1)) {
        if (!hf_sheet_copy(raw, problem) ||
            !hf_fill_plan_start(plan, problem, options->symmetric ? filler->margins.critical : -1))
            return hf_no_memory(error);
        hf_status status = fill_classes(filler, options, budget, raw, plan, error);
        status = status ? status : merge_and_check(raw, filler, error);
        if (!status || status == HF_NO_MEMORY)
            return status;
    }
    if (!hf_sheet_copy(raw, problem) || !hf_fill_plan_start(plan, problem, -1))
        return hf_no_memory(error);
    return hf_fill(raw, filler, error);
}
