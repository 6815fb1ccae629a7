/* Generate and test. Layouts are cheap, so many are made, filled and rated; the best few are rated
 * again in each flattening; and only then, best first, are layers ordered. */
#include "tree/base.h"

#include <string.h>

#include "layer/layer.h"
#include "molecule/regions.h"
#include "step/finish.h"
#include "tree/flaps.h"
#include "tree/flatten.h"
#include "tree/lengthen.h"
#include "tree/polygons.h"
#include "tree/stubs.h"

/* In each round: the layouts made, or the steps spent on that; those of them that are flattened in
 * every way; and how many flattenings of each may go to the layer solver. */
#define LAYOUTS 96
#define LAYOUT_STEPS 50000000L
#define FINALISTS 3
#define FLATTENINGS 4
/* Chance seldom finds anything new after this many rounds. */
#define MOST_ROUNDS 16
/* What one layout, and one order of layers, may take of the whole limit. */
#define LAYOUT_SHARE 16
#define LAYER_SHARE 8
/* Steps for each crease of a fill that is rated. */
#define STEPS_PER_CREASE 2500L

/* Degrees. A reflex corner saves stubs, but its flap grows faster the wider it is. */
#define WIDEST_GAP 300

/* Costs, in creases. */
#define FINENESS_COST 3.0
#define GROWTH_COST 8.0      /* for an edge that doubles */
#define RIVER_COST 3.0       /* a factor on that for an inner edge, which cannot be turned back */
#define ASYMMETRY_FACTOR 2.0 /* for a base with none of the packing's symmetries */
#define SYMMETRY_WORTH 0.1   /* of each one kept */

/* A layout is made again from its number, rather than kept. */
typedef struct {
    int layout, flattening;
    double cost;
} candidate;
typedef HF_LIST(candidate) candidates;

typedef struct {
    const hf_packing *packing;
    const hf_base_options *options;
    hf_budget *budget;
    hf_error *error;
    bool symmetric; /* the packing is */
    hf_layout layout;
    hf_reals xs;
    hf_sheet *problem, fill;
    double overhang; /* of the fill: see hf_flaps_check */
    hf_molecule_job job;
} search;

/* The ways to make a layout, taken in turn: first as they are, then by chance. */
static const struct {
    bool lengthens, inner, flaps_only, corners_first;
} recipes[] = {{false, false, false, false}, {true, false, true, false},
               {true, true, true, false},    {true, false, true, true},
               {true, true, true, true},     {true, false, false, false},
               {true, true, false, false},   {true, true, false, true}};
#define RECIPES ((int)(sizeof recipes / sizeof *recipes))

static hf_status make_layout(search *s, int number)
{
    const int recipe = number % RECIPES, turn = number / RECIPES;
    const hf_lengthening how = {recipes[recipe].lengthens ? s->options->growth : 0,
                                recipes[recipe].inner, recipes[recipe].flaps_only};
    hf_random seeded = {(uint64_t)number};
    hf_random *random = turn ? &seeded : NULL;
    hf_budget part = {0, s->budget->limit / LAYOUT_SHARE, NULL};
    hf_status status = hf_layout_start(&s->layout, s->packing) ? HF_OK : HF_GAVE_UP;
    s->symmetric = s->layout.symmetries.n > 0;
    s->layout.widest_at_stubs = turn % 4 == 3 ? 180 : WIDEST_GAP;
    s->layout.widest_at_tips = turn % 2 ? 180 : WIDEST_GAP;
    s->layout.most_tips =
        (int)hf_min(HF_MAX_TIPS, 4 * s->packing->tips.n + 4 * s->packing->paper.n);
    /* Every third turn keeps just one symmetry, or none, since all may not be had. */
    if (s->symmetric && turn % 3 == 2)
        hf_layout_keep_mirror(&s->layout, hf_random_below(&seeded, s->layout.symmetries.n));
    if (!status && recipes[recipe].corners_first)
        status = hf_layout_use_corners(&s->layout, random, &part);
    if (!status && !hf_layout_lengthen(&s->layout, how, &part))
        status = HF_GAVE_UP;
    if (!status) {
        hf_layout_check_symmetries(&s->layout);
        status = hf_layout_use_corners(&s->layout, random, &part);
    }
    if (!status)
        status = hf_layout_complete(&s->layout, random, &part);
    hf_budget_take(s->budget, part.steps + STEPS_PER_CREASE);
    if (!status &&
        !(hf_layout_polygons(&s->layout, s->problem) && HF_RESERVE(s->xs, s->layout.tree.nodes)))
        status = HF_GAVE_UP;
    s->problem->has_tolerance = s->options->has_tolerance;
    s->problem->tolerance = s->options->tolerance;
    return status == HF_GAVE_UP ? hf_no_memory(s->error) : status;
}

/* Fills the layout's polygons as the solver will. HF_NO unless each gets its tree's molecule,
 * and the flaps are free. */
static hf_status fill(search *s, int flattening)
{
    hf_margins margins;
    hf_flatten(&s->layout, flattening, s->xs.at);
    hf_polygons_fold(s->problem, s->xs.at);
    hf_status status = hf_margins_measure(&margins, s->problem, NULL, s->error);
    if (status)
        return status;
    hf_polygons_tidy(s->problem, &margins);
    s->job.notes->n = 0;
    if (!hf_sheet_copy(&s->fill, s->problem))
        return hf_no_memory(s->error);
    status = hf_fill_molecules(&s->fill, &margins, &s->job, s->error);
    hf_budget_take(s->budget, STEPS_PER_CREASE * s->fill.faces.corners.n / 2);
    if (!status && (s->job.notes->n || s->fill.opens.spans.n))
        return HF_NO;
    return status ? status : hf_flaps_check(&s->layout, &s->fill, s->xs.at, &s->overhang, s->error);
}

/* The share by which a given edge has grown. */
static double growth_of(const search *s, hf_tree_edge edge)
{
    const double gain = hf_tree_distance(&s->layout.tree, edge.a, edge.b) - edge.length;
    return gain > 4 * s->packing->noise ? gain / edge.length : 0;
}

static bool is_flap(const hf_metric_tree *tree, hf_tree_edge edge)
{
    return hf_tree_degree(tree, edge.a) == 1 || hf_tree_degree(tree, edge.b) == 1;
}

/* About the number of creases, with more for fine ones, for growth and for lost symmetry. */
static double cost_of_fill(const search *s, int symmetries)
{
    const hf_sheet *fill = &s->fill;
    const hf_metric_tree *given = &s->packing->tree;
    double cost = GROWTH_COST * s->overhang - 0.5 * fill->boundary;
    for (int f = 0; f < fill->faces.spans.n; f++) {
        const hf_ring face = hf_ring_at(&fill->faces, f);
        double perimeter = 0;
        for (int k = 0; k < face.n; k++)
            perimeter +=
                hf_distance(fill->paper.at[face.at[k]], fill->paper.at[hf_ring_next(face, k)]);
        /* Twice the inradius, for a triangle. */
        const double width = 2 * hf_ring_area2(fill->paper.at, face) / perimeter;
        cost +=
            0.5 * face.n +
            FINENESS_COST * hf_layout_fineness(&s->layout, hf_max(width, 2 * s->packing->noise));
    }
    for (int k = 0; k < given->edges.n; k++)
        cost += GROWTH_COST * growth_of(s, given->edges.at[k]) *
                (is_flap(given, given->edges.at[k]) ? 1 : RIVER_COST);
    return cost * (s->symmetric && !symmetries ? ASYMMETRY_FACTOR : 1) -
           SYMMETRY_WORTH * symmetries;
}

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

/* Makes layouts from number `*next` on, and lists the best. */
static hf_status find_finalists(search *s, int *next, candidates *finalists)
{
    const long stop = s->budget->steps + LAYOUT_STEPS;
    hf_status status = HF_OK;
    for (int made = 0; !status && made < LAYOUTS && !hf_budget_spent(s->budget) &&
                       (s->budget->steps < stop || made < RECIPES);
         made++, ++*next) {
        status = make_layout(s, *next);
        if (!status)
            status = fill(s, 0);
        if (!status) {
            const candidate c = {*next, 0, cost_of_fill(s, s->layout.symmetries.n)};
            status = rank(s, finalists, c, 0, FINALISTS);
        }
        status = hf_unless_no_memory(status, s->error);
        /* With no spare paper, every recipe gives the same layout. */
        if (!*next && finalists->n && s->layout.tips.n == s->packing->tips.n)
            made = LAYOUTS;
    }
    return status;
}

/* Appends the best flattenings of a layout. */
static hf_status rate_flattenings(search *s, int layout, candidates *list)
{
    const int first = list->n;
    hf_status status = make_layout(s, layout);
    for (int k = 0; !status && k < hf_flattening_count(&s->layout); k++) {
        if (k % 2 && s->layout.tips.n == s->packing->tips.n)
            continue;
        status = fill(s, k);
        if (!status) {
            const int symmetries = hf_flattening_symmetries(&s->layout, s->xs.at);
            status = rank(s, list, (candidate){layout, k, cost_of_fill(s, symmetries)}, first,
                          FLATTENINGS);
        }
        status = hf_unless_no_memory(status, s->error);
    }
    return status;
}

/* Leaves a candidate as the problem. HF_OK if its fill is valid and folds. */
static hf_status verify(search *s, candidate c)
{
    hf_status status = make_layout(s, c.layout);
    if (!status)
        status = fill(s, c.flattening);
    if (!status)
        status = hf_finish(&s->fill, NULL, s->error);
    hf_budget part = hf_budget_part(s->budget, s->budget->limit / LAYER_SHARE);
    if (!status)
        status = hf_layers_exist(&s->fill, &(hf_layer_options){.budget = &part}, NULL, s->error);
    hf_budget_take(s->budget, part.steps);
    return status;
}

static int compare_candidates(const void *left, const void *right)
{
    const candidate *a = left, *b = right;
    if (a->cost != b->cost)
        return a->cost < b->cost ? -1 : 1;
    return a->layout != b->layout ? a->layout - b->layout : a->flattening - b->flattening;
}

static hf_status search_round(search *s, int *next, bool *found)
{
    candidates finalists = {0}, list = {0};
    hf_status status = find_finalists(s, next, &finalists);
    for (int i = 0; !status && i < finalists.n; i++)
        status = rate_flattenings(s, finalists.at[i].layout, &list);
    HF_SORT(list, compare_candidates);
    for (int i = 0; !status && !*found && i < list.n && !hf_budget_spent(s->budget); i++) {
        status = verify(s, list.at[i]);
        *found = !status;
        status = hf_unless_no_memory(status, s->error);
    }
    free(finalists.at);
    free(list.at);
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
    const hf_packing *packing = s->packing;
    hf_status status = HF_OK;
    for (int k = 0; !status && k < packing->tree.edges.n; k++) {
        const hf_tree_edge e = packing->tree.edges.at[k];
        if (growth_of(s, e) > 0)
            status = hf_note(notes, s->error, "lengthened the edge from %.60s to %.60s: %g, not %g",
                             hf_packing_name(packing, e.a), hf_packing_name(packing, e.b),
                             e.length * (1 + growth_of(s, e)), e.length);
    }
    const int stubs = s->layout.tips.n - packing->tips.n;
    if (!status && stubs)
        status = hf_note(notes, s->error, "spare paper makes %d extra flap%s, to be tucked away",
                         stubs, hf_plural(stubs));
    return status;
}

hf_status hf_base_problem(const hf_packing *packing, const hf_base_options *options,
                          hf_budget *budget, hf_sheet *sheet, hf_notes *notes, hf_error *error)
{
    hf_notes failures = {0};
    search s = {.packing = packing,
                .options = options,
                .budget = budget,
                .error = error,
                .problem = sheet,
                .job.notes = &failures};
    hf_status status = HF_OK;
    bool found = false;
    for (int next = 0, round = 0;
         !status && !found && round < MOST_ROUNDS && !hf_budget_spent(budget); round++)
        status = search_round(&s, &next, &found);
    if (!status && !found)
        status = HF_FAIL(error, HF_GAVE_UP, 0,
                         "gave up: no base that paper can fold turned up in %ld steps. This proves "
                         "nothing: a tighter packing is easier",
                         budget->steps);
    if (!status)
        status = name_nodes(packing, sheet) ? note_changes(&s, notes) : hf_no_memory(error);
    hf_layout_free(&s.layout);
    hf_sheet_free(&s.fill);
    free(s.xs.at);
    free(s.job.regions.at);
    free(s.job.ups.at);
    free(failures.at);
    return status;
}
