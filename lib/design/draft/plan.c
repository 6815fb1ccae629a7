#include "design/draft/private.h"

/* The best few analogies are each copied whole, as a start for the first few scopes. */
#define COPIED_ANALOGIES 3
#define COPYING_SCOPES 3
/* A repair that a wider scope did not beat is accepted if it costs less than this times the square
 * of the scopes tried: a costly one is more likely to be beaten yet. */
#define SETTLED_COST 2.0
/* So is any repair, once a scope has taken this many steps: the next takes several times as many.
 */
#define SETTLED_STEPS 10000000L
/* The repairs that a restart looks for. */
#define RESTART_REPAIRS 2
/* The strokes nearest to a conflict that are held against it. */
#define BLAMED_STROKES 3
/* More bare vertices than this on the border are marks of a grid, not traces of lost creases. */
#define MOST_BARE_VERTICES 12

const hf_stroke *hf_plan_strokes(const hf_plan *plan, int fault, int *count)
{
    const hf_planned_fault *f = &plan->faults.at[fault];
    const bool some = f->chosen < f->repairs.list.n;
    *count = some ? f->repairs.list.at[f->chosen].n : 0;
    return *count ? f->repairs.strokes.at + f->repairs.list.at[f->chosen].first : NULL;
}

int hf_plan_nearest(const hf_plan *plan, hf_xy place, double *distance)
{
    int nearest = 0;
    *distance = INFINITY;
    for (int f = 0; f < plan->faults.n; f++) {
        int count;
        const hf_stroke *strokes = hf_plan_strokes(plan, f, &count);
        double here = hf_distance(place, plan->graph.nodes.at[plan->faults.at[f].seed].at);
        for (int i = 0; i < count; i++)
            here = hf_min(here, hf_segment_distance(place, strokes[i].a, strokes[i].b));
        nearest = here < *distance ? f : nearest;
        *distance = hf_min(*distance, here);
    }
    return nearest;
}

bool hf_plan_blame(hf_plan *plan, hf_xy place, int *fault)
{
    double distance;
    int count;
    *fault = hf_plan_nearest(plan, place, &distance);
    if (!plan->faults.n)
        return true;
    const hf_stroke *strokes = hf_plan_strokes(plan, *fault, &count);
    const hf_planned_fault *f = &plan->faults.at[*fault];
    hf_queue nearest = {0};
    bool ok = !f->repairs.list.n ||
              hf_table_put(&plan->graph.failures, f->repairs.list.at[f->chosen].key, 0);
    for (int i = 0; ok && i < count; i++)
        ok = hf_queue_push(&nearest, hf_segment_distance(place, strokes[i].a, strokes[i].b), i);
    for (int k = 0; ok && k < BLAMED_STROKES && nearest.n; k++) {
        const hf_stroke stroke = strokes[hf_queue_pop(&nearest).item];
        for (int end = 0; ok && end < 2; end++) {
            hf_table *failures = &plan->graph.failures;
            const uint64_t key =
                hf_end_key(&plan->graph, end ? stroke.b : stroke.a, stroke.arm.direction);
            ok = hf_table_put(failures, key, hf_table_get(failures, key) + 1);
        }
    }
    free(nearest.at);
    return ok;
}

double hf_plan_cost(const hf_plan *plan)
{
    double cost = 0;
    for (int f = 0; f < plan->faults.n; f++)
        if (plan->faults.at[f].repairs.list.n)
            cost += hf_repair_cost(&plan->faults.at[f].repairs, plan->faults.at[f].chosen);
    return cost;
}

static bool add_chosen(hf_plan *plan, int fault)
{
    int count;
    const hf_stroke *strokes = hf_plan_strokes(plan, fault, &count);
    return hf_graph_add(&plan->graph, strokes, count);
}

/* Leaves in the graph the chosen repairs of all faults but one. */
static bool add_others(hf_plan *plan, int fault)
{
    bool ok = true;
    hf_graph_reset(&plan->graph);
    for (int i = 0; ok && i < plan->faults.n; i++)
        ok = i == fault || add_chosen(plan, i);
    return ok;
}

static bool is_sound(const hf_graph *graph, int node)
{
    return graph->stars.list.at[graph->nodes.at[node].star].sound;
}

/* A restart's repairs take the place of all but the first. Their costs are perturbed, so they are
 * ranked after it, in the order found. */
static bool restart(hf_beam_job job, hf_planned_fault *f)
{
    hf_repairs fresh = {0}, *kept = &f->repairs;
    job.wanted = RESTART_REPAIRS;
    bool ok = hf_beam_search(&job, NULL, &fresh);
    const double base =
        f->scopes + (kept->list.n ? kept->list.at[0].cost : hf_repair_cost(&fresh, 0));
    kept->list.n = kept->list.n > 0;
    for (int i = 0; ok && i < fresh.list.n && i < RESTART_REPAIRS; i++) {
        const hf_repair found = fresh.list.at[i];
        if (kept->list.n && kept->list.at[0].key == found.key)
            continue;
        ok = HF_PUSH(kept->list, (hf_repair){base + (double)i / RESTART_REPAIRS, found.key,
                                             kept->strokes.n, found.n}) &&
             HF_APPEND(kept->strokes, fresh.strokes.at + found.first, found.n);
    }
    hf_repairs_free(&fresh);
    return ok;
}

static bool search_scope(hf_plan *plan, hf_planned_fault *f, const hf_analogies *analogies)
{
    const hf_beam_job job = {&plan->graph, &plan->fault, analogies, hf_scope_at(f->scopes++),
                             plan->wanted, plan->budget};
    if (f->scopes > HF_PLAIN_SCOPES)
        return restart(job, f);
    bool ok = true;
    for (int i = 0; ok && i < analogies->n && i < COPIED_ANALOGIES && f->scopes <= COPYING_SCOPES;
         i++)
        ok = hf_beam_search(&job, &analogies->at[i], &f->repairs);
    return ok && hf_beam_search(&job, NULL, &f->repairs);
}

/* Searches in one more scope, and on while there is no repair or the best one improves. */
static bool search(hf_plan *plan, hf_planned_fault *f, int last_scope)
{
    hf_analogies analogies;
    f->chosen = 0;
    if (!hf_fault_gather(&plan->fault, &plan->graph, f->seed) ||
        !hf_fault_weigh_directions(&plan->fault, &plan->graph))
        return false;
    hf_analogies_find(&analogies, &plan->graph, &plan->fault);
    if (analogies.n) {
        f->analogy = analogies.at[0];
        hf_analogy_mark_intended(&f->analogy, &plan->graph, &plan->fault);
    }
    for (bool settled = false;
         !settled && f->scopes < last_scope && !hf_budget_spent(plan->budget);) {
        const double before = hf_repair_cost(&f->repairs, 0);
        const long start = plan->budget->steps;
        if (!search_scope(plan, f, &analogies))
            return false;
        if (f->repairs.list.n && plan->budget->steps - start > SETTLED_STEPS)
            break;
        settled = hf_repair_cost(&f->repairs, 0) > before - 1e-9 &&
                  before < SETTLED_COST * f->scopes * f->scopes;
    }
    return true;
}

bool hf_plan_widen(hf_plan *plan, int fault, bool *widened)
{
    hf_planned_fault *f = &plan->faults.at[fault];
    *widened = f->scopes < HF_SCOPES && !hf_budget_spent(plan->budget);
    return !*widened || (add_others(plan, fault) && search(plan, f, f->scopes + 1));
}

static bool add_fault(hf_plan *plan, int seed, int scopes)
{
    return HF_PUSH(plan->faults, (hf_planned_fault){.seed = seed}) &&
           search(plan, &plan->faults.at[plan->faults.n - 1], scopes) &&
           add_chosen(plan, plan->faults.n - 1);
}

/* Gives each unsound node that `listed` does not mark a fault, and searches that briefly. */
static bool list_faults(hf_plan *plan, bool *listed)
{
    for (int node = 0; node < plan->graph.given_nodes && !hf_budget_spent(plan->budget); node++) {
        if (listed[node] || is_sound(&plan->graph, node))
            continue;
        if (!add_fault(plan, node, HF_PLAIN_SCOPES))
            return false;
        for (int i = 0; i < plan->fault.nodes.n; i++)
            listed[plan->fault.nodes.at[i]] = true;
    }
    return true;
}

static bool is_bare_border(const hf_graph *graph, int node)
{
    const int star = graph->nodes.at[node].star;
    return graph->stars.list.at[star].border && !graph->nodes.at[node].intended &&
           hf_star_straight(&graph->stars, star);
}

/* A crease from border to border leaves no unsound vertex when it is lost, only bare ones. Each
 * of those is a fault whose cheapest repair is none at all, unless an analogy suggests one. */
static bool list_bare_vertices(hf_plan *plan)
{
    int count = 0;
    for (int node = 0; node < plan->graph.given_nodes; node++)
        count += is_bare_border(&plan->graph, node);
    for (int node = 0; count <= MOST_BARE_VERTICES && node < plan->graph.given_nodes; node++)
        if (is_bare_border(&plan->graph, node) && !hf_budget_spent(plan->budget) &&
            !add_fault(plan, node, 1))
            return false;
    return true;
}

bool hf_plan_make(hf_plan *plan, bool *whole)
{
    bool *listed = HF_NEW(bool, plan->graph.given_nodes);
    bool ok = listed && list_faults(plan, listed);
    free(listed);
    for (int i = 0; ok && i < plan->faults.n; i++) {
        hf_planned_fault *f = &plan->faults.at[i];
        for (bool widened = true;
             ok && widened && !f->repairs.list.n && !is_sound(&plan->graph, f->seed);)
            ok = hf_plan_widen(plan, i, &widened) && add_others(plan, -1);
    }
    *whole = true;
    for (int node = 0; node < plan->graph.nodes.n; node++)
        *whole = *whole && is_sound(&plan->graph, node);
    return ok && (!*whole || list_bare_vertices(plan));
}

void hf_plan_free(hf_plan *plan)
{
    for (int i = 0; i < plan->faults.n; i++)
        hf_repairs_free(&plan->faults.at[i].repairs);
    free(plan->faults.at);
    hf_fault_free(&plan->fault);
    hf_graph_free(&plan->graph);
}
