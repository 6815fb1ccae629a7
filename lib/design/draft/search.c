#include "design/draft/private.h"

/* A wide focus and a narrow one fail on different drafts, so they alternate. */
enum { PLAIN_SCOPES = 4 };
static const hf_scope PLAIN[PLAIN_SCOPES] = {
    {.width = 8, .focus = 3, .undone = 0, .detour = 0.5},
    {.width = 24, .focus = 12, .undone = 48, .detour = 0.5},
    {.width = 100, .focus = 3, .undone = 32, .detour = 0.7, .from_border = true},
    {.width = 300, .focus = 8, .undone = 24, .detour = 1, .from_border = true},
};
/* A small fault has few rays, and affords this much more detour, divided by its vertices. */
#define SMALL_FAULT_DETOUR 1.5
/* What each known conflict of a solution, and each variation of it, adds to its cost as a parent.
 */
#define RANK_PER_CONFLICT 3
#define RANK_PER_VARIATION 2
#define VARIATIONS_IN_VAIN 100
/* Small variations gain the most for their steps. */
#define STEPS_PER_VARIATION 8000000L
#define VARIED_FOCUS 3
#define LEAST_VARIED 3
#define MOST_VARIED 24.0
/* A variation may cost this much more than is wanted, since its motifs may make up for it. */
#define VARIATION_MARGIN 1.0
/* Restarts begin this wide, and grow by so much each. */
#define RESTART_WIDTH 6.0
#define RESTART_GROWTH 0.5
#define MOST_FOCUS 6
#define MOST_UNDONE 64
#define MOST_JITTER 1.0
/* Just over two needs: enough for a vertex that lacks one crease to take three. */
#define LONG_DETOUR 3.5
/* The search gives up after this many rounds that leave as many vertices unsound. */
#define PATIENCE 40
/* The best few analogies are each copied whole as a start, and those that fit this well together.
 */
#define COPIED_ANALOGIES 3
#define GOOD_FIT 0.85
/* Edits that a wider scope did not beat are final if they cost less than this times the square of
 * the scopes tried: costly ones are more likely to be beaten yet. */
#define SETTLED_COST 2.0
/* So are all, once this many steps, and more for each edit, have gone into bettering them. */
#define POLISHING_STEPS 120000000L
#define POLISHING_STEPS_PER_EDIT 500000L
/* More bare vertices than this are marks of a grid, not traces of lost creases. */
#define MOST_BARE_VERTICES 12

static bool stopped(const hf_draft_search *s)
{
    return hf_budget_spent(s->budget) || s->editor.graph.stars.failed;
}

/* Narrow beams whose ranks are perturbed (random restarts). */
static hf_scope restart_scope(hf_draft_search *s, int number)
{
    hf_scope scope = {.width = (int)(RESTART_WIDTH + RESTART_GROWTH * number),
                      .detour = number % 3 == 2 ? LONG_DETOUR : 1};
    scope.focus = 1 + hf_random_below(&s->random, MOST_FOCUS);
    scope.undone = 4 + hf_random_below(&s->random, 1 + hf_random_below(&s->random, MOST_UNDONE));
    scope.from_border = hf_random_below(&s->random, 3);
    scope.jitter = MOST_JITTER * hf_random_real(&s->random);
    scope.seed = hf_random_bits(&s->random);
    return scope;
}

static bool save_solution(const hf_draft_search *s, hf_solution *to)
{
    const hf_edits *edits = &s->editor.edits;
    *to = (hf_solution){.undone = HF_NEW(bool, edits->n)};
    return to->undone && HF_APPEND(to->edits, edits->at, edits->n) &&
           HF_APPEND(to->origins, s->origins.at, s->origins.n);
}

static void free_solution(hf_solution *solution)
{
    free(solution->edits.at);
    free(solution->origins.at);
    free(solution->undone);
}

static bool touch(const hf_edit *e, const hf_edit *f, double near)
{
    return hf_min(
               hf_min(hf_segment_distance(e->a, f->a, f->b), hf_segment_distance(e->b, f->a, f->b)),
               hf_min(hf_segment_distance(f->a, e->a, e->b),
                      hf_segment_distance(f->b, e->a, e->b))) <= near;
}

/* Marks the edits nearest to a place, of those that the place sees and that are linked to these:
 * by touching, or by coming from one search. */
static bool choose_undone(hf_draft_search *s, hf_solution *old, hf_xy place, int most)
{
    hf_graph *graph = &s->editor.graph;
    hf_keyed_list nearest = {0};
    bool ok = true;
    for (int i = 0; ok && i < old->edits.n && most; i++)
        ok = HF_PUSH(
            nearest,
            (hf_keyed){hf_segment_distance(place, old->edits.at[i].a, old->edits.at[i].b), i});
    HF_SORT(nearest, hf_compare_keyed);
    nearest.n = nearest.n < 2 * most ? nearest.n : 2 * most;
    for (int count = 0, before = -1; count > before;) {
        before = count;
        for (int i = 0; i < nearest.n && count < most; i++) {
            const int e = nearest.at[i].item;
            const hf_edit *edit = &old->edits.at[e];
            if (old->undone[e])
                continue;
            bool linked = hf_graph_sees(graph, place, hf_midpoint(edit->a, edit->b));
            for (int k = 0; k < nearest.n && !linked; k++) {
                const int f = nearest.at[k].item;
                linked = old->undone[f] && (old->origins.at[e].group == old->origins.at[f].group ||
                                            touch(edit, &old->edits.at[f], graph->near));
            }
            old->undone[e] = linked;
            count += linked;
        }
    }
    free(nearest.at);
    return ok;
}

/* Makes the other edits again. One that hung on an undone one is undone too. */
static bool rebuild(hf_draft_search *s, hf_solution *old)
{
    hf_editor *editor = &s->editor;
    bool ok = true;
    hf_editor_undo(editor, s->draft);
    editor->analogies.n = s->origins.n = 0;
    for (int i = 0; ok && i < old->edits.n; i++) {
        old->undone[i] = old->undone[i] || !hf_edit_try(editor, &old->edits.at[i]);
        while (ok && s->origins.n < editor->edits.n)
            ok = HF_PUSH(s->origins, old->origins.at[i]);
    }
    editor->due.n = 0;
    editor->tally = (hf_tally){.key = editor->tally.key};
    return ok;
}

static bool add_seed(hf_draft_search *s, hf_xy place, double radius, bool any)
{
    hf_graph *graph = &s->editor.graph;
    const int node = hf_graph_nearest(graph, place, radius, HF_ANY_NODE);
    if (node < 0 || (!any && hf_node_star(graph, node)->sound))
        return true;
    return hf_ints_have(&s->fault.nodes, node) || HF_PUSH(s->fault.nodes, node);
}

/* Finds the fault that the undone edits leave at a place, and readies the editor for it. */
static bool open_fault(hf_draft_search *s, const hf_solution *old, hf_xy place,
                       const hf_scope *scope)
{
    hf_editor *editor = &s->editor;
    hf_graph *graph = &editor->graph;
    hf_fault *fault = &s->fault;
    fault->centre = place;
    fault->nodes.n = 0;
    bool ok = add_seed(s, place, graph->near, s->tabu.n);
    for (int i = 0; i < old->edits.n; i++)
        if (old->undone[i])
            ok = ok && add_seed(s, old->edits.at[i].a, graph->near, false) &&
                 add_seed(s, old->edits.at[i].b, graph->near, false);
    ok = ok && (fault->nodes.n || add_seed(s, place, graph->size, true)) &&
         hf_fault_gather(fault, graph, &editor->domain);
    graph->stars.detour = scope->detour + SMALL_FAULT_DETOUR / fault->nodes.n;
    if (!ok || !hf_fault_weigh(fault, graph))
        return false;
    hf_analogies_find(&editor->analogies, graph, fault, &editor->domain.group);
    for (int i = 0; i < fault->nodes.n; i++)
        hf_make_due(editor, fault->nodes.at[i]);
    for (int i = 0; i < fault->aids.n; i++)
        hf_make_due(editor, fault->aids.at[i]);
    return true;
}

/* True if a copy has mended all, and has doubled the lines that are not their own counterparts:
 * what was drawn is then half of the design, though a crease or two might close it up as it is. */
static bool completes_half(const hf_graph *graph, const hf_analogy *analogy, int copied)
{
    enum { LEAST_HALF = 8 };
    int given = 0;
    for (int i = 0; !graph->unsound && copied >= LEAST_HALF && i < graph->edges.n; i++) {
        const hf_xy middle = hf_midpoint(hf_edge_end(graph, i, 0), hf_edge_end(graph, i, 1));
        given += hf_edge_is_crease(graph, i) && graph->edges.at[i].edit < 0 &&
                 !hf_analogy_fixes(analogy, middle, graph->near);
    }
    return given && 10 * copied >= 9 * given;
}

/* Whole hypotheses come before local ones. */
static void search_fault(hf_draft_search *s, const hf_scope *scope, hf_best *best)
{
    hf_editor *editor = &s->editor;
    const hf_analogies *analogies = &editor->analogies;
    const hf_editor_mark start = hf_editor_save(editor);
    uint64_t last = 0;
    int good = 0;
    while (good < analogies->n && analogies->at[good].fit >= GOOD_FIT)
        good++;
    for (int i = good > 1 ? -1 : 0; i < analogies->n && i < COPIED_ANALOGIES && !stopped(s); i++) {
        const hf_analogy *analogy = &analogies->at[i < 0 ? 0 : i];
        hf_copy_all(editor, analogy, i < 0 ? good : 1);
        if (!s->tabu.n && completes_half(&editor->graph, analogy, editor->edits.n - start.edits)) {
            s->doubled = hf_best_offer(best, editor);
            hf_editor_undo(editor, start);
            return;
        }
        if (editor->edits.n > start.edits && editor->tally.key != last)
            hf_beam_search(editor, &s->fault, scope, best, s->budget);
        last = editor->tally.key;
        hf_editor_undo(editor, start);
    }
    hf_beam_search(editor, &s->fault, scope, best, s->budget);
}

static void make_edits(hf_editor *editor, const hf_edits *edits, const bool *chosen)
{
    for (int i = 0; i < edits->n; i++)
        if (!chosen || chosen[i])
            hf_edit_try(editor, &edits->at[i]);
}

/* The search estimates its prices, so its best is priced again as the old edits are. */
static bool replace_edits(hf_draft_search *s, const hf_solution *old, const hf_scope *scope,
                          int round)
{
    hf_editor *editor = &s->editor;
    const hf_editor_mark start = hf_editor_save(editor);
    hf_best found = {start.edits, .score = INFINITY, .tabu = &s->tabu}, best = found;
    make_edits(editor, &old->edits, old->undone);
    const double old_cost = editor->tally.cost;
    if (s->tabu.n)
        best.score = old_cost + s->most_cost - s->cost + VARIATION_MARGIN;
    hf_best_offer(&best, editor);
    hf_editor_undo(editor, start);
    found.score = best.score;
    search_fault(s, scope, &found);
    make_edits(editor, &found.edits, NULL);
    const bool better = found.score < best.score && hf_best_offer(&best, editor);
    if (!better) {
        hf_editor_undo(editor, start);
        make_edits(editor, &old->edits, old->undone);
    }
    hf_edit_origin origin = {s->groups++, round, better && round ? INFINITY : editor->tally.cost,
                             .analogy.fit = 0};
    if (editor->analogies.n)
        origin.analogy = editor->analogies.at[0];
    free(found.edits.at);
    free(best.edits.at);
    while (s->origins.n < editor->edits.n)
        if (!HF_PUSH(s->origins, origin))
            return false;
    return true;
}

static void search_at(hf_draft_search *s, hf_xy place, const hf_scope *scope, int round)
{
    hf_editor *editor = &s->editor;
    const bool whole = !editor->graph.unsound;
    hf_solution old;
    editor->graph.stars.failed |=
        !(save_solution(s, &old) && choose_undone(s, &old, place, scope->undone) &&
          rebuild(s, &old) && open_fault(s, &old, place, scope) &&
          replace_edits(s, &old, scope, round));
    /* A whole solution is never given up for a partial one. */
    if (whole && editor->graph.unsound && !editor->graph.stars.failed) {
        for (int i = 0; i < old.edits.n; i++) {
            old.origins.at[i].round = old.undone[i] ? round : old.origins.at[i].round;
            old.undone[i] = false;
        }
        editor->graph.stars.failed |= !rebuild(s, &old);
    }
    hf_report(s->budget->setup, "searching", s->budget->steps, s->limit);
    free_solution(&old);
}

/* Searches once at each node that is unsound, or else bare, and that no earlier search took in. */
static void visit_nodes(hf_draft_search *s, const hf_scope *scope, int round, bool bare)
{
    hf_graph *graph = &s->editor.graph;
    hf_table seen = {0};
    const int most = 2 * graph->nodes.n;
    for (int node = 0; node < graph->nodes.n && node < most && !stopped(s); node++) {
        if ((bare ? !hf_node_bare(graph, node) : hf_node_star(graph, node)->sound) ||
            !hf_domain_has(&s->editor.domain, graph->nodes.at[node].at) ||
            hf_table_get(&seen, hf_place_key(graph, graph->nodes.at[node].at)) >= 0)
            continue;
        search_at(s, graph->nodes.at[node].at, scope, round);
        for (int i = 0; i < s->editor.due.n && !bare; i++)
            graph->stars.failed |= !hf_table_put(
                &seen, hf_place_key(graph, graph->nodes.at[s->editor.due.at[i]].at), 0);
    }
    free(seen.slots);
}

/* Searches again where the edits are in doubt, at the dearest first. */
static void visit_edits(hf_draft_search *s, int round)
{
    while (!stopped(s)) {
        const hf_edit *dearest = NULL;
        for (int i = 0; i < s->origins.n; i++) {
            const hf_edit_origin origin = s->origins.at[i];
            if (origin.round < round &&
                (round == 1 || origin.doubt >= SETTLED_COST * round * round) &&
                (!dearest || s->editor.edits.at[i].price > dearest->price))
                dearest = &s->editor.edits.at[i];
        }
        if (!dearest)
            return;
        search_at(s, hf_midpoint(dearest->a, dearest->b), &PLAIN[round], round);
    }
}

/* A crease from border to border leaves no unsound vertex when it is lost, only bare ones. */
static void visit_bare_nodes(hf_draft_search *s)
{
    int count = 0;
    for (int node = 0; node < s->editor.graph.nodes.n; node++)
        count += hf_node_bare(&s->editor.graph, node);
    if (count <= MOST_BARE_VERTICES)
        visit_nodes(s, &PLAIN[0], 0, true);
}

/* A search prices edits by what lies near its fault. To compare whole solutions, each is priced
 * again by the draft as a whole, with its motifs in place of analogies. */
static bool record(hf_draft_search *s)
{
    hf_editor *editor = &s->editor;
    if (!hf_table_put(&s->tabu, hf_scramble(editor->tally.key), 0) ||
        !HF_PUSH(s->tried, (hf_tried){0}))
        return false;
    hf_tried *tried = &s->tried.at[s->tried.n - 1];
    if (!save_solution(s, &tried->solution) ||
        !hf_fault_weigh(&(hf_fault){.radius = INFINITY}, &editor->graph) ||
        !rebuild(s, &tried->solution))
        return false;
    tried->cost = hf_motifs_price(&editor->graph, &editor->domain);
    for (int i = 0; i < editor->edits.n; i++)
        tried->cost += editor->edits.at[i].price;
    s->cost = tried->cost;
    return true;
}

void hf_search_solve(hf_draft_search *s)
{
    const hf_graph *graph = &s->editor.graph;
    s->draft = hf_editor_save(&s->editor);
    s->limit = s->budget->limit;
    for (int round = 0, least = INT_MAX, last_gain = 0;
         graph->unsound && round - last_gain <= PATIENCE && !stopped(s); round++) {
        const hf_scope scope = round < PLAIN_SCOPES ? PLAIN[round] : restart_scope(s, round);
        visit_nodes(s, &scope, round < PLAIN_SCOPES ? round : 0, false);
        last_gain = graph->unsound < least ? round : last_gain;
        least = graph->unsound < least ? graph->unsound : least;
    }
    const long limit =
        hf_budget_cap(s->budget, POLISHING_STEPS + POLISHING_STEPS_PER_EDIT * s->editor.edits.n);
    for (int round = 1; round < PLAIN_SCOPES && !graph->unsound; round++)
        visit_edits(s, round);
    s->budget->limit = limit;
    if (!graph->unsound)
        visit_bare_nodes(s);
    s->editor.graph.stars.failed |= !graph->unsound && !record(s);
    s->most_cost = INFINITY;
}

/* ---- Variations ---- */

static double rank_of(const hf_tried *tried)
{
    return tried->cost + RANK_PER_CONFLICT * tried->conflicts +
           RANK_PER_VARIATION * tried->variations;
}

/* Goes back to the solution of the lowest rank (best-first search). Its conflicts are counted again
 * first, since more may be known by now. */
static hf_tried *choose_parent(hf_draft_search *s)
{
    hf_editor *editor = &s->editor;
    for (;;) {
        hf_tried *parent = s->tried.at;
        for (int k = 1; k < s->tried.n; k++)
            parent = rank_of(&s->tried.at[k]) <= rank_of(parent) ? &s->tried.at[k] : parent;
        const int known = parent->conflicts;
        editor->graph.stars.failed |= !rebuild(s, &parent->solution);
        parent->conflicts = hf_nogoods_held(&editor->nogoods, &editor->graph, INT_MAX);
        s->cost = parent->cost;
        if (parent->conflicts <= known)
            return parent;
    }
}

bool hf_search_vary(hf_draft_search *s)
{
    hf_editor *editor = &s->editor;
    hf_graph *graph = &editor->graph;
    for (int idle = 0; idle < VARIATIONS_IN_VAIN && !stopped(s); idle++) {
        hf_tried *parent = choose_parent(s);
        const hf_edits *edits = &editor->edits;
        hf_scope scope = restart_scope(s, parent->variations);
        hf_xy place = edits->n ? edits->at[hf_random_below(&s->random, edits->n)].a : graph->low;
        scope.reopen = parent->variations++ % 2 || !edits->n;
        scope.undone =
            (int)(LEAST_VARIED * pow(MOST_VARIED / LEAST_VARIED, hf_random_real(&s->random)));
        scope.focus = 1 + hf_random_below(&s->random, VARIED_FOCUS);
        scope.detour = hf_random_below(&s->random, 5) ? 1 : LONG_DETOUR;
        hf_nogood_corner(&editor->nogoods, graph, &s->random, &place);
        const long limit = hf_budget_cap(s->budget, STEPS_PER_VARIATION);
        search_at(s, hf_domain_place(&editor->domain, place), &scope, 0);
        s->budget->limit = limit;
        if (graph->unsound || hf_table_get(&s->tabu, hf_scramble(editor->tally.key)) >= 0)
            continue;
        graph->stars.failed |= !record(s);
        if (!graph->unsound && s->cost < s->most_cost)
            return true;
    }
    graph->stars.failed |= !rebuild(s, &s->tried.at[0].solution);
    return false;
}

void hf_search_free(hf_draft_search *s)
{
    hf_editor_free(&s->editor);
    hf_fault_free(&s->fault);
    for (int i = 0; i < s->tried.n; i++)
        free_solution(&s->tried.at[i].solution);
    free(s->tried.at);
    free(s->origins.at);
    free(s->tabu.slots);
}
