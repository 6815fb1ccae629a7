/* Generate and test. Layouts are cheap, so many are made, filled and rated; the best few are rated
 * again in each flattening; and only then, best first, are layers ordered. */
#include "design/tree/private.h"

#include "layer/order.h"

/* In each round: the layouts made by chance, or the steps spent on layouts; and how many of the
 * best go on. */
#define LAYOUTS 80
#define LAYOUT_STEPS 70000000L
#define FINALISTS 6
/* The steps spent on flattenings before the best go to the layer solver, and how many of those may
 * for each layout, besides the best rooted one. */
#define FLATTENING_STEPS 25000000L
#define FLATTENINGS 2
/* Chance seldom finds anything new after this many rounds. */
#define MOST_ROUNDS 16
/* What ordering the layers may take in the first round, times the square of the faces. Where there
 * is an order, half of this mostly finds it. */
#define LAYER_STEPS 200L
#define SMALL_FILL 50 /* added to the faces, for the work that does not grow with them */
/* Costs this near each other are those of one pattern, or of its mirror image. */
#define SAME_COST 1e-6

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
    bool found;
    bool too_large;      /* no number of steps would order the layers of `undecided` */
    candidate undecided; /* the best whose layers were too much to order; of cost 0 for none */
} search;

/* Inserts a candidate in a list that is sorted by cost, and keeps the best `most` from `first` on.
 */
static hf_status rank(search *s, candidates *list, candidate c, int first, int most)
{
    int k = first;
    while (k < list->n && list->at[k].cost < c.cost - SAME_COST)
        k++;
    if (k < list->n && list->at[k].cost < c.cost + SAME_COST)
        return HF_OK;
    if (!HF_PUSH(*list, c))
        return hf_no_memory(s->error);
    memmove(list->at + k + 1, list->at + k, (size_t)(list->n - 1 - k) * sizeof c);
    list->at[k] = c;
    list->n = list->n < first + most ? list->n : first + most;
    return HF_OK;
}

/* Makes a candidate the current attempt, and fills it. */
static hf_status make(search *s, candidate c)
{
    const hf_status status = hf_attempt_layout(&s->attempt, c.recipe, s->error);
    if (status)
        return status;
    hf_attempt_flatten(&s->attempt, c.flattening);
    return hf_attempt_fill(&s->attempt, s->error);
}

static hf_status rate_layout(search *s, hf_recipe recipe)
{
    candidate c = {.recipe = recipe};
    hf_report(s->budget->setup, "laying out the base", s->budget->steps, s->budget->limit);
    const hf_status status = make(s, c);
    if (status)
        return hf_unless_no_memory(status);
    c.cost = hf_attempt_cost(&s->attempt, s->attempt.layout.symmetries.n);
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

/* The recipe that leaves nothing to chance with this number. */
static hf_recipe plain_recipe(int number, int cores)
{
    return (hf_recipe){number % cores, number / cores, 0,
                       number < cores ? HF_NOISE_KEPT : HF_NOISE_ABSORBED};
}

/* In the first round, plain recipes take turns with random ones, once each core has had two. */
static hf_status find_finalists(search *s)
{
    const hf_attempt *attempt = &s->attempt;
    const long stop = s->budget->steps + LAYOUT_STEPS;
    const int cores = attempt->core_count, plains = s->round ? 0 : cores * HF_LENGTHENINGS;
    hf_status status = HF_OK;
    s->finalists.n = 0;
    for (int k = 0, plain = 0; !status && k < plains + LAYOUTS; k++) {
        if (hf_budget_spent(s->budget) || (s->budget->steps > stop && k >= 2 * cores))
            break;
        const bool is_plain = plain < plains && (k < 2 * cores || k % 2);
        status = rate_layout(s, is_plain ? plain_recipe(plain++, cores) : random_recipe(s));
        /* A packing with no spare paper has just this one layout. */
        if (!s->round && !k && s->finalists.n && attempt->layout.tips.n == attempt->packing->tips.n)
            break;
    }
    return status;
}

/* Appends the best flattenings of a layout, and last its best rooted one. Symmetric ones are rated
 * first, since the steps up to `stop` may not last for all. */
static hf_status rate_flattenings(search *s, candidate layout, long stop)
{
    hf_attempt *attempt = &s->attempt;
    const int first = s->flattened.n;
    candidate rooted = {layout.recipe, 0, HUGE_VAL};
    hf_status status = hf_attempt_layout(attempt, layout.recipe, s->error);
    const int count = status ? 0 : hf_flattening_count(&attempt->layout);
    for (int turn = 0; !status && turn < 2 * count; turn++) {
        const int k = turn % count, symmetries = hf_attempt_flatten(attempt, k);
        if ((symmetries > 0) != (turn < count) || (k && s->budget->steps > stop))
            continue;
        status = hf_attempt_fill(attempt, s->error);
        const candidate c = {layout.recipe, k,
                             status ? HUGE_VAL : hf_attempt_cost(attempt, symmetries)};
        if (hf_flattening_is_rooted(&attempt->layout, k))
            rooted = c.cost < rooted.cost - SAME_COST ? c : rooted;
        else if (!status && fabs(c.cost - rooted.cost) > SAME_COST)
            status = rank(s, &s->flattened, c, first, FLATTENINGS);
        status = hf_unless_no_memory(status);
    }
    if (!status && !HF_PUSH(s->flattened, rooted))
        return hf_no_memory(s->error);
    return hf_unless_no_memory(status);
}

/* As make. HF_OK only if the fill is valid. */
static hf_status remake(search *s, candidate c)
{
    const hf_status status = make(s, c);
    return status ? status : hf_verify_fill(&s->attempt.fill, NULL, s->error);
}

/* Sets `found` if a candidate's fill is valid and paper can fold it. Its layers get at least
 * `least` steps. */
static hf_status verify(search *s, candidate c, long least)
{
    const hf_sheet *fill = &s->attempt.fill;
    hf_status status = remake(s, c);
    if (status)
        return hf_unless_no_memory(status);
    const long faces = fill->faces.spans.n + SMALL_FILL;
    const long usual = (LAYER_STEPS << s->round / 2) * faces * faces;
    const long before = s->budget->steps, most = usual > least ? usual : least;
    status = hf_layers_exist(fill, &(hf_layer_options){.budget = s->budget, .most = most}, NULL,
                             s->error);
    const bool spent = hf_budget_spent(s->budget) || s->budget->steps - before > most;
    s->found = !status;
    if (least && status == HF_NO)
        s->undecided.cost = 0;
    s->too_large = least && status == HF_GAVE_UP && !spent;
    if (status == HF_GAVE_UP && spent && (s->undecided.cost == 0 || c.cost < s->undecided.cost))
        s->undecided = c;
    return hf_unless_no_memory(status);
}

static hf_status verify_best_first(search *s)
{
    const candidates *list = &s->flattened;
    hf_status status = HF_OK;
    while (!status && !s->found && list->n && !hf_budget_spent(s->budget)) {
        candidate *best = list->at;
        for (int i = 1; i < list->n; i++)
            best = list->at[i].cost < best->cost - SAME_COST ? &list->at[i] : best;
        if (best->cost == HUGE_VAL)
            break;
        status = verify(s, *best, 0);
        best->cost = HUGE_VAL;
    }
    return status;
}

static hf_status search_round(search *s)
{
    hf_status status = find_finalists(s);
    for (int i = 0; !status && !s->found && i < s->finalists.n && !hf_budget_spent(s->budget);) {
        /* Only the first layouts get many flattenings; the others are there in case those fail. */
        const long stop = s->budget->steps + FLATTENING_STEPS / (i ? FINALISTS : 1);
        s->flattened.n = 0;
        do
            status = rate_flattenings(s, s->finalists.at[i++], stop);
        while (!status && i < s->finalists.n && s->budget->steps < stop);
        if (!status)
            status = verify_best_first(s);
    }
    /* A large base may just need longer, so the best one gets as many steps as all else has had. */
    if (!status && !s->found && s->undecided.cost > 0 && !hf_budget_spent(s->budget))
        status = verify(s, s->undecided, s->budget->steps);
    return status;
}

/* With no layer order found, a base that is right in all else is still of use. */
static hf_status settle_for_less(search *s, hf_notes *notes)
{
    const hf_budget spent = *s->budget;
    const long steps = spent.steps < spent.limit ? spent.steps : spent.limit;
    s->budget->steps = 0;
    const hf_status status = s->undecided.cost > 0 ? remake(s, s->undecided) : HF_NO;
    *s->budget = spent;
    if (!status)
        return hf_note(notes, s->error,
                       "undecided whether paper can fold this base: its flaps are free, but its "
                       "layers were too many to order in %ld steps",
                       steps);
    if (hf_unless_no_memory(status))
        return status;
    return HF_FAIL(s->error, HF_GAVE_UP, 0,
                   "gave up: no base that paper can fold turned up in %ld steps. This proves "
                   "nothing: a tighter packing is easier%s",
                   steps, hf_budget_spent(&spent) ? HF_MORE_STEPS : "");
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

static hf_status note_stubs(const hf_layout *layout, hf_notes *notes, hf_error *error)
{
    const int first = layout->packing->tips.n, count = layout->tips.n - first;
    const int reserve = 48; /* for one more place, and the end */
    char places[400];
    int length = 0, listed = 0;
    for (; listed < count && length + reserve < (int)sizeof places; listed++) {
        const hf_xy at = layout->tips.at[first + listed].at;
        const double rounding = layout->packing->noise;
        length += snprintf(places + length, sizeof places - (size_t)length, " (%g, %g)",
                           fabs(at.x) > rounding ? at.x : 0, fabs(at.y) > rounding ? at.y : 0);
    }
    return hf_note(notes, error, "spare paper makes %d extra flap%s, to be tucked away, at%s%s",
                   count, hf_plural(count), places, listed < count ? " ..." : "");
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
    if (!status && attempt->layout.tips.n > packing->tips.n)
        status = note_stubs(&attempt->layout, notes, s->error);
    if (!status && attempt->problem.faces.spans.n)
        status = hf_note(notes, s->error, "spare paper at the border is folded over");
    return status;
}

hf_status hf_base_problem(const hf_packing *packing, const hf_base_options *options,
                          hf_budget *budget, hf_sheet *sheet, hf_effort *effort, hf_notes *notes,
                          hf_error *error)
{
    search s = {.budget = budget, .error = error};
    hf_status status = hf_attempt_start(&s.attempt, packing, options, budget, error);
    for (; !status && !s.found && !s.too_large && s.round < MOST_ROUNDS && !hf_budget_spent(budget);
         s.round++)
        status = search_round(&s);
    if (!status && !s.found)
        status = notes ? settle_for_less(&s, notes) : HF_GAVE_UP;
    if (!status && !hf_effort_measure(&s.attempt.fill, effort))
        status = hf_no_memory(error);
    if (!status && notes)
        status = hf_sheet_copy(sheet, &s.attempt.problem) && name_nodes(packing, sheet)
                     ? note_changes(&s, notes)
                     : hf_no_memory(error);
    hf_attempt_end(&s.attempt);
    free(s.finalists.at);
    free(s.flattened.at);
    return status;
}

hf_status hf_base_rate(const hf_packing *packing, const hf_base_options *options, hf_budget *budget,
                       double *cost, hf_error *error)
{
    search s = {.budget = budget, .error = error};
    hf_status status = hf_attempt_start(&s.attempt, packing, options, budget, error);
    status = status ? status : find_finalists(&s);
    *cost = s.finalists.n ? s.finalists.at[0].cost : *cost;
    hf_attempt_end(&s.attempt);
    free(s.finalists.at);
    return status;
}
