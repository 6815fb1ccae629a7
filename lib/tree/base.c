/* Generate and test. Layouts are cheap, so many are made, filled and rated; the best few are rated
 * again in each flattening; and only then, best first, are layers ordered. */
#include "tree/base.h"

#include <string.h>

#include "layer/layer.h"
#include "step/finish.h"
#include "tree/attempt.h"
#include "tree/flatten.h"

/* In each round: the layouts made by chance, or the steps spent on layouts; those of them that are
 * flattened in every way; and how many flattenings of each may go to the layer solver. */
#define LAYOUTS 80
#define LAYOUT_STEPS 70000000L
#define FINALISTS 3
#define FLATTENINGS 4
/* Chance seldom finds anything new after this many rounds. */
#define MOST_ROUNDS 16
/* Of the whole limit, what one order of layers may take in the first round. Where there is an
 * order, it is mostly found at once. */
#define LAYER_SHARE 64

typedef struct {
    hf_recipe recipe;
    int flattening;
    double cost;
} candidate;
typedef HF_LIST(candidate) candidates;

typedef struct {
    hf_attempt attempt;
    hf_budget *budget;
    hf_error *error;
    hf_random random;
    int round, seeds;
    candidates finalists, flattened;
} search;

/* Inserts a candidate in a list that is sorted by cost, and keeps the best `most` from `first` on.
 * Equal costs are taken for the same pattern. */
static hf_status rank(search *s, candidates *list, candidate c, int first, int most)
{
    const double same = 1e-6; /* creases */
    int k = first;
    while (k < list->n && list->at[k].cost < c.cost - same)
        k++;
    if (k < list->n && list->at[k].cost < c.cost + same)
        return HF_OK;
    if (!HF_PUSH(*list, c))
        return hf_no_memory(s->error);
    memmove(list->at + k + 1, list->at + k, (size_t)(list->n - 1 - k) * sizeof c);
    list->at[k] = c;
    list->n = list->n < first + most ? list->n : first + most;
    return HF_OK;
}

static hf_status rate_layout(search *s, hf_recipe recipe)
{
    hf_attempt *attempt = &s->attempt;
    hf_report(s->budget->progress, "laying out the base", s->budget->steps, s->budget->limit);
    hf_status status = hf_attempt_layout(attempt, recipe, s->error);
    if (!status)
        status = hf_attempt_fill(attempt, 0, s->error);
    if (status)
        return hf_unless_no_memory(status, s->error);
    const candidate c = {recipe, 0, hf_attempt_cost(attempt, attempt->layout.symmetries.n)};
    return rank(s, &s->finalists, c, 0, FINALISTS);
}

/* Mostly a finalist's recipe, with a new seed. A later round follows one whose best layouts all
 * failed, so every other one keeps to exact layouts, and from the third on each to one core. */
static hf_recipe random_recipe(search *s)
{
    hf_recipe recipe = {hf_random_below(&s->random, s->attempt.core_count), 0, 0, HF_NOISE_KEPT};
    recipe.lengthening = hf_random_below(&s->random, HF_LENGTHENINGS);
    if (s->finalists.n && hf_random_below(&s->random, 3))
        recipe = s->finalists.at[hf_random_below(&s->random, s->finalists.n)].recipe;
    recipe.seed = ++s->seeds;
    recipe.noise = hf_random_below(&s->random, 2) ? HF_NOISE_KEPT : HF_NOISE_ABSORBED;
    if (s->round % 2)
        recipe.noise = HF_NOISE_FOLDED;
    if (s->round > 1)
        recipe.core = (s->round / 2 - 1) % s->attempt.core_count;
    return recipe;
}

static hf_status find_finalists(search *s)
{
    const hf_attempt *attempt = &s->attempt;
    const long stop = s->budget->steps + LAYOUT_STEPS;
    const int cores = attempt->core_count, plain = s->round ? 0 : cores * HF_LENGTHENINGS;
    hf_status status = HF_OK;
    s->finalists.n = 0;
    for (int k = 0; !status && k < plain + LAYOUTS && !hf_budget_spent(s->budget); k++) {
        if (s->budget->steps > stop && k >= 2 * cores)
            break;
        const hf_recipe next = {k % cores, k / cores, 0,
                                k < cores ? HF_NOISE_KEPT : HF_NOISE_ABSORBED};
        status = rate_layout(s, k < plain ? next : random_recipe(s));
        /* A packing with no spare paper has just this one layout. */
        if (!s->round && !k && s->finalists.n && attempt->layout.tips.n == attempt->packing->tips.n)
            break;
    }
    return status;
}

/* Appends the best flattenings of a layout. */
static hf_status rate_flattenings(search *s, hf_recipe recipe)
{
    hf_attempt *attempt = &s->attempt;
    const int first = s->flattened.n;
    hf_status status = hf_attempt_layout(attempt, recipe, s->error);
    const bool has_stubs = attempt->layout.tips.n > attempt->packing->tips.n;
    for (int k = 0; !status && k < hf_flattening_count(&attempt->layout); k += has_stubs ? 1 : 2) {
        status = hf_attempt_fill(attempt, k, s->error);
        if (!status) {
            const int symmetries = hf_flattening_symmetries(&attempt->layout, attempt->xs.at);
            const candidate c = {recipe, k, hf_attempt_cost(attempt, symmetries)};
            status = rank(s, &s->flattened, c, first, FLATTENINGS);
        }
        status = hf_unless_no_memory(status, s->error);
    }
    return status;
}

/* Makes a candidate the current attempt. HF_OK if its fill is valid and paper can fold it. */
static hf_status verify(search *s, candidate c)
{
    hf_attempt *attempt = &s->attempt;
    hf_status status = hf_attempt_layout(attempt, c.recipe, s->error);
    if (!status)
        status = hf_attempt_fill(attempt, c.flattening, s->error);
    if (!status)
        status = hf_finish(&attempt->fill, NULL, s->error);
    hf_budget part = hf_budget_part(s->budget, s->budget->limit / LAYER_SHARE * (s->round + 1));
    const hf_layer_options options = {.budget = &part};
    if (!status)
        status = hf_layers_exist(&attempt->fill, &options, NULL, s->error);
    hf_budget_take(s->budget, part.steps);
    return status;
}

static hf_status search_round(search *s, bool *found)
{
    candidates *list = &s->flattened;
    hf_status status = find_finalists(s);
    list->n = 0;
    for (int i = 0; !status && i < s->finalists.n && !hf_budget_spent(s->budget); i++)
        status = rate_flattenings(s, s->finalists.at[i].recipe);
    for (int left = list->n; !status && !*found && left && !hf_budget_spent(s->budget); left--) {
        candidate *best = list->at;
        for (int i = 1; i < list->n; i++)
            best = list->at[i].cost < best->cost ? &list->at[i] : best;
        status = verify(s, *best);
        best->cost = HUGE_VAL;
        *found = !status;
        status = hf_unless_no_memory(status, s->error);
    }
    return status;
}

/* Names the given nodes in the sheet's comments. */
static bool name_nodes(const hf_packing *packing, hf_sheet *sheet)
{
    bool ok = true;
    for (int node = 0; ok && node < packing->tree.nodes; node++) {
        char start[32];
        const int length = snprintf(start, sizeof start, "# node %d is ", node + 1);
        const char *name = hf_packing_name(packing, node);
        ok = HF_APPEND(sheet->comments, start, length) &&
             HF_APPEND(sheet->comments, name, (int)strlen(name)) && HF_PUSH(sheet->comments, '\n');
    }
    return ok;
}

static hf_status note_changes(const search *s, hf_notes *notes)
{
    const hf_attempt *attempt = &s->attempt;
    const hf_packing *packing = attempt->packing;
    hf_status status = HF_OK;
    if (attempt->scale > 1)
        status =
            hf_note(notes, s->error, "enlarged the whole tree by a factor of %g", attempt->scale);
    for (int k = 0; !status && k < packing->tree.edges.n; k++) {
        const hf_tree_edge e = packing->tree.edges.at[k];
        if (hf_attempt_growth(attempt, e) > 0)
            status = hf_note(notes, s->error, "lengthened the edge from %.60s to %.60s: %g, not %g",
                             hf_packing_name(packing, e.a), hf_packing_name(packing, e.b),
                             hf_tree_distance(&attempt->layout.tree, e.a, e.b),
                             e.length * attempt->scale);
    }
    const int stubs = attempt->layout.tips.n - packing->tips.n;
    if (!status && stubs)
        status = hf_note(notes, s->error, "spare paper makes %d extra flap%s, to be tucked away",
                         stubs, hf_plural(stubs));
    if (!status && attempt->problem.faces.spans.n)
        status = hf_note(notes, s->error, "spare paper at the border is folded over");
    return status;
}

hf_status hf_base_problem(const hf_packing *packing, const hf_base_options *options,
                          hf_budget *budget, hf_sheet *sheet, hf_notes *notes, hf_error *error)
{
    search s = {.budget = budget, .error = error};
    hf_status status = hf_attempt_start(&s.attempt, packing, options, budget, error);
    bool found = false;
    for (; !status && !found && s.round < MOST_ROUNDS && !hf_budget_spent(budget); s.round++)
        status = search_round(&s, &found);
    if (!status && !found)
        status = HF_FAIL_FOR(
            error, HF_GAVE_UP, hf_budget_spent(budget) ? HF_MORE_STEPS : HF_NO_REMEDY, 0,
            "gave up: no base that paper can fold turned up in %ld steps. This proves "
            "nothing: a tighter packing is easier",
            budget->steps);
    if (!status)
        status = hf_sheet_copy(sheet, &s.attempt.problem) && name_nodes(packing, sheet)
                     ? note_changes(&s, notes)
                     : hf_no_memory(error);
    hf_attempt_end(&s.attempt);
    free(s.finalists.at);
    free(s.flattened.at);
    return status;
}
