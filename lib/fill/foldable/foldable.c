#include "fill/foldable/private.h"

#include "layer/order.h"

/* Refills without a gain after which the rim records still changed are let go. */
#define RIM_PATIENCE 1000
/* For each try that the options ask for. */
#define REFILLS_PER_TRY 4
/* Steps held back from the search to write the layers of the fill that it finds, as a multiple of
 * the steps that it took to check that fill. */
#define WRITING_PER_CHECK 4

/* Whoever asks for a foldable fill means to fold it, so a neat one gets this effort, within a share
 * of the limit. It then has another share, and so many refills without a gain, to become foldable.
 * The shares are small because most of the limit must be left for the search that asks for less. */
#define NEAT_EFFORT 4
#define NEAT_SHARE 0.08
#define REPAIR_SHARE 0.02
#define NEAT_PATIENCE 100
/* Neat fills tried with all that was asked for, and again with no system of angles; then one for
 * each smaller group, of which the last of so many is the trivial one. */
#define NEAT_STARTS 3
#define SUBGROUPS 3
/* Refills without a gain before the last search starts afresh: at first a little more than it takes
 * to begin perturbing, then more by this factor. */
#define FIRST_PATIENCE 150
#define PATIENCE_GROWTH 1.5
/* In 3D a repair gains slowly but for long, so a fresh start must wait longer. */
#define FIRST_SPACE_PATIENCE 1200
/* Refills for each sliver that a foldable fill has. One that outlasts them is mostly forced in 2D,
 * but in 3D the cone of bends offers ever more ways round it. Together they get these shares of the
 * limit at most. */
#define FLAT_REFILLS_PER_SLIVER 40
#define SPACE_REFILLS_PER_SLIVER 1000
#define FLAT_POLISH_SHARE 0.03
#define SPACE_POLISH_SHARE 0.15

typedef struct {
    const hf_problem *problem;
    hf_budget budget;
    hf_fold_checker checker;
    hf_refill_search search;
    hf_fill_plan plan; /* what the current fill keeps */
    bool given_checked;
    bool repaired;    /* the current fill did not fold at first */
    long check_steps; /* that it took to tell */
} job;

/* A conflict among the given faces is beyond any fill. */
static hf_status check_given(job *j, hf_error *error)
{
    hf_sheet given = {0};
    const bool ok = hf_sheet_copy(&given, j->problem->sheet) && hf_creases_complete(&given);
    hf_rings_clear(&given.opens);
    const hf_status status =
        ok ? hf_layers_find(&given, NULL, &(hf_layer_options){.budget = &j->budget}, error)
           : hf_no_memory(error);
    hf_sheet_free(&given);
    if (status != HF_NO)
        return status;
    const hf_error cause = *error;
    return HF_FAIL(
        error, HF_NO, cause.line,
        "no fill can be folded, because the faces already there cannot: %.640s; open a hole there",
        cause.text);
}

/* Of the straight edges of the open regions, the one that has the most blamed new faces near it. */
static hf_point_pair troubled_edge(const job *j)
{
    const hf_sheet *given = j->problem->sheet, *last = &j->search.current.sheet;
    const hf_ints *blamed = &j->search.current.faults.blamed;
    const hf_xy *paper = given->paper.at;
    const double near = hf_sheet_tolerance(given) * hf_sheet_size(given);
    hf_point_pair worst = {0};
    double most = -1;
    for (int r = 0; r < given->opens.spans.n; r++) {
        const hf_ring ring = hf_ring_at(&given->opens, r);
        for (int i = 0; i < ring.n; i++) {
            hf_point_pair edge = {.a = ring.at[i], .b = hf_ring_next(ring, i)};
            for (int k = i + 1; k < i + ring.n &&
                                hf_segment_distance(paper[edge.b], paper[edge.a],
                                                    paper[hf_ring_next(ring, k % ring.n)]) <= near;
                 k++)
                edge.b = hf_ring_next(ring, k % ring.n);
            double weight = 0;
            for (int k = 0; k < blamed->n; k++)
                if (blamed->at[k] >= given->faces.spans.n)
                    weight += 1 / (near + hf_segment_distance(
                                              hf_ring_mean(last->paper.at,
                                                           hf_ring_at(&last->faces, blamed->at[k])),
                                              paper[edge.a], paper[edge.b]));
            worst = weight > most ? edge : worst;
            most = hf_max(most, weight);
        }
    }
    return worst;
}

static hf_status give_up(const job *j, hf_error *error)
{
    const hf_sheet *given = j->problem->sheet;
    const hf_point_pair edge = troubled_edge(j);
    const hf_xy a = given->paper.at[edge.a], b = given->paper.at[edge.b];
    return HF_FAIL(
        error, HF_GAVE_UP, given->line,
        "gave up: no fill that paper can fold turned up in %ld steps; the best failed "
        "near the edge from (%g, %g) to (%g, %g). This proves nothing: try another seed, or "
        "give the paper more room there" HF_MORE_STEPS,
        j->budget.limit, a.x, a.y, b.x, b.y);
}

/* Lets the search take only so many more steps, and returns the limit to put back. */
static long lower_limit(hf_budget *budget, double steps)
{
    const long limit = budget->limit;
    if (steps < (double)(limit - budget->steps))
        budget->limit = budget->steps + (long)steps;
    return limit;
}

/* Refills in proportion to the slivers, and to all faces if a repair has roughened the fill. */
static hf_status clear_slivers(hf_refill_search *search, bool repaired)
{
    const hf_scored_fill *fill = &search->current;
    const long faces = repaired ? fill->sheet.faces.spans.n - search->filler.given.faces : 0;
    const hf_status status =
        hf_refill_improve(search, FLAT_REFILLS_PER_SLIVER * (long)fill->slivers.n + faces);
    return status || fill->sheet.dimension == 2
               ? status
               : hf_refill_improve(search, SPACE_REFILLS_PER_SLIVER * (long)fill->slivers.n);
}

/* For a fill with no conflict: lessens the rim records that it changes, and then its cost. */
static hf_status polish(job *j, const hf_fill_options *options, bool neat)
{
    hf_refill_search *search = &j->search;
    const long limit = j->budget.limit;
    hf_status status = HF_OK;
    j->budget.limit -= WRITING_PER_CHECK * j->check_steps;
    if (j->problem->sheet->rims.n) {
        j->checker.finder.find = hf_find_rim_changes;
        status = hf_refill_score(search);
        status =
            status ? status : hf_refill_repair(search, search->plan ? NEAT_PATIENCE : RIM_PATIENCE);
    }
    /* The given creases matter more than the new ones. */
    if (!status && search->plan && search->current.faults.amount > 0) {
        search->plan = NULL;
        status = hf_refill_repair(search, RIM_PATIENCE);
    }
    if (!status && options->tries > 1)
        status = hf_refill_improve(search, REFILLS_PER_TRY * (options->tries - 1));
    lower_limit(&j->budget,
                (search->current.sheet.dimension == 2 ? FLAT_POLISH_SHARE : SPACE_POLISH_SHARE) *
                    (double)limit);
    if (!status && neat)
        status = clear_slivers(search, j->repaired);
    j->budget.limit = limit;
    return status;
}

/* Repairs a new current fill, with about so many steps at most. */
static hf_status repair(job *j, long patience, double steps, hf_error *error)
{
    hf_refill_search *search = &j->search;
    const long before = j->budget.steps;
    hf_status status = hf_refill_score(search);
    j->check_steps = j->budget.steps - before;
    j->repaired = search->current.faults.amount > 0;
    /* Only now need the given faces be judged: a fill that folds shows that they do. */
    if (!status && j->repaired && !j->given_checked && j->problem->sheet->faces.spans.n)
        status = check_given(j, error);
    j->given_checked |= j->repaired;
    /* Each refill costs a check, so a large sheet needs more steps for the same patience. */
    const long limit =
        lower_limit(&j->budget, hf_max(steps, (double)patience * (double)j->check_steps));
    j->budget.limit -= WRITING_PER_CHECK * j->check_steps;
    status = status ? status : hf_refill_repair(search, patience);
    j->budget.limit = limit;
    return status;
}

/* What to ask of the next neat fill, after one with this plan has failed. False if there is nothing
 * left to try but the paper's fill. */
static bool relax(hf_neat_options *neat, const hf_fill_plan *plan, const hf_fill_options *options)
{
    const bool angles = hf_fill_plan_has_angles(plan), repeats = hf_fill_plan_repeats(plan);
    const bool again =
        ++neat->seed % NEAT_STARTS && !neat->subgroup && neat->symmetric != options->asymmetric;
    if (again)
        return angles || repeats || plan->problem->dimension == 3;
    if (angles) {
        neat->on_angle = false;
    } else {
        neat->on_angle = !options->any_angle;
        neat->symmetric = ++neat->subgroup < SUBGROUPS;
    }
    return repeats;
}

/* Tries neat fills, each keeping less than the last, until one can be made foldable. */
static hf_status find_neat_fill(job *j, const hf_fill_options *options, bool *found,
                                hf_error *error)
{
    hf_refill_search *search = &j->search;
    hf_neat_options neat = {!options->asymmetric, !options->any_angle, 0, NEAT_EFFORT, 0};
    const double limit = (double)j->budget.limit;
    hf_status status = HF_OK;
    search->plan = &j->plan;
    do {
        hf_budget part = hf_budget_part(&j->budget, (long)(NEAT_SHARE * limit));
        status = hf_fill_neatly(j->problem->sheet, &j->problem->filler, &neat, &part,
                                &search->current.sheet, &j->plan, error);
        hf_budget_take(&j->budget, part.steps);
        status = status ? status : repair(j, NEAT_PATIENCE, REPAIR_SHARE * limit, error);
        *found = search->current.faults.amount == 0;
    } while (!status && !*found && !hf_budget_spent(&j->budget) && relax(&neat, &j->plan, options));
    return status;
}

/* A repair that is stuck mostly stays so, and a random fill has fewer of the coincidences that make
 * layers conflict. So after the current fill this starts afresh, with ever more patience. */
static hf_status find_any_fill(job *j, const hf_fill_options *options, hf_error *error)
{
    hf_refill_search *search = &j->search;
    hf_fill_options again = {.seeded = true, .first = options->first};
    search->plan = NULL;
    j->plan.regions.n = 0;
    /* Among several regions, what has been repaired is worth more than a new start. */
    const bool restarts = j->problem->sheet->opens.spans.n == 1;
    double patience = j->problem->sheet->dimension == 2 ? FIRST_PATIENCE : FIRST_SPACE_PATIENCE;
    hf_status status = repair(j, restarts ? (long)patience : LONG_MAX, INFINITY, error);
    while (!status && search->current.faults.amount > 0) {
        if (!restarts ||
            j->budget.limit - j->budget.steps <= 2 * WRITING_PER_CHECK * j->check_steps)
            return give_up(j, error);
        again.seed = hf_random_bits(search->filler.style.random);
        patience *= PATIENCE_GROWTH;
        status = hf_problem_fill(j->problem, &again, &j->budget, &search->current.sheet, error);
        status = status ? status : repair(j, (long)patience, INFINITY, error);
    }
    return status;
}

static hf_status find_fill(job *j, const hf_fill_options *options, hf_error *error)
{
    const bool neat = hf_wants_neat(j->problem, options);
    bool found = false;
    hf_status status =
        neat ? find_neat_fill(j, options, &found, error)
             : hf_problem_fill(j->problem, options, &j->budget, &j->search.current.sheet, error);
    if (!status && !found)
        status = find_any_fill(j, options, error);
    return status ? status : polish(j, options, neat);
}

/* A fold that stands open by a hair is measured as an M or a V, but its faces may be too near to
 * tell apart, and then the search has let it go either way. Makes those from `first` on a U. */
static void free_hairline_creases(hf_sheet *fill, int first)
{
    for (int c = first; c < fill->creases.n; c++)
        if (hf_crease_is_shut(fill->creases.at[c]) && fabs(fill->creases.at[c].angle) < 180)
            fill->creases.at[c].kind = HF_UNASSIGNED;
}

static hf_status finish(job *j, hf_sheet *fill, hf_error *error)
{
    hf_scored_fill *found = &j->search.current;
    const hf_margins *margins = &j->problem->filler.margins;
    hf_status status = hf_sheet_copy(fill, &found->sheet)
                           ? hf_problem_finish(j->problem, fill, error)
                           : hf_no_memory(error);
    if (!status && found->faults.amount > 0)
        status = hf_loosen_rims(&j->checker, fill, &found->sheet.rims, INFINITY, &found->faults);
    if (!status)
        status = hf_layers_symmetric(fill, &j->plan, margins, &j->budget, error);
    if (status == HF_NO) {
        free_hairline_creases(fill, found->sheet.creases.n);
        status = hf_layers_symmetric(fill, &j->plan, margins, &j->budget, error);
    }
    /* One fill that fails says nothing of the others. */
    return status == HF_NO ? HF_GAVE_UP : status;
}

/* Takes at most `most` of the budget's steps. */
static hf_status search_within(const hf_problem *problem, const hf_fill_options *options,
                               hf_budget *budget, long most, hf_sheet *fill, hf_error *error)
{
    if (hf_problem_done(problem))
        return hf_sheet_copy(fill, problem->sheet)
                   ? hf_layers_find(fill, NULL, &(hf_layer_options){.budget = budget, .most = most},
                                    error)
                   : hf_no_memory(error);
    job j = {.problem = problem, .budget = hf_budget_part(budget, most)};
    hf_random random = {hf_scramble(options->seed + 1)};
    j.checker = (hf_fold_checker){.finder = {hf_find_conflicts},
                                  .given = problem->filler.given,
                                  .budget = &j.budget,
                                  .error = error};
    j.search = (hf_refill_search){
        .filler = problem->filler,
        .objective = hf_objective_for(problem->sheet, options->prefer, options->limits),
        .finder = &j.checker.finder,
        .budget = &j.budget,
        .error = error};
    j.search.filler.style.random = &random;
    hf_status status = find_fill(&j, options, error);
    if (!status)
        status = finish(&j, fill, error);
    hf_refill_free(&j.search);
    hf_sheet_free(&j.checker.creased);
    free(j.plan.regions.at);
    budget->steps += j.budget.steps;
    return status;
}

static hf_status solve_foldably(const hf_problem *problem, const hf_fill_options *options,
                                hf_budget *budget, hf_sheet *fill, hf_error *error)
{
    hf_sheet curved = {0};
    hf_problem rest;
    hf_status status = hf_problem_fill_curved(problem, options, budget, &curved, &rest, error);
    bool found = false;
    if (rest.sheet) { /* it gets half the steps, since a smooth surface may pass through itself */
        status =
            search_within(&rest, options, budget, (budget->limit - budget->steps) / 2, fill, error);
        found = !status;
        status = hf_unless_no_memory(status);
    }
    hf_sheet_free(&curved);
    return status || found ? status
                           : search_within(problem, options, budget, LONG_MAX, fill, error);
}

hf_status hf_solve_within(const hf_problem *problem, const hf_fill_options *options,
                          hf_budget *budget, long most, hf_sheet *fill, hf_error *error)
{
    hf_budget part = hf_budget_part(budget, most);
    const hf_status status = options->foldable
                                 ? solve_foldably(problem, options, &part, fill, error)
                                 : hf_solve_plainly(problem, options, &part, fill, error);
    budget->steps += part.steps;
    return status;
}
