#include "design/draft/private.h"

/* A ray counts for as much freedom as this many mean crease lengths. */
#define RAY_FREEDOM 0.3
#define STEPS_PER_MOVE 15
#define STEPS_PER_RAY 30

/* A vertex of the draft with nothing but a straight line through it: some crease once ended there.
 */
static bool is_bare(const hf_graph *graph, hf_state_vertex vertex)
{
    return vertex.node >= 0 && !graph->nodes.at[vertex.node].intended &&
           vertex.star == graph->nodes.at[vertex.node].given_star &&
           hf_star_straight(&graph->stars, vertex.star);
}

/* What it costs to give a vertex one more crease, apart from the change in its need. */
static double touch_cost(const hf_graph *graph, hf_state_vertex vertex)
{
    const hf_star *star = &graph->stars.list.at[vertex.star];
    if (vertex.node < 0 && vertex.index < 0)
        return star->border ? HF_COST_NEW_BORDER : star->n ? HF_COST_SPLIT : HF_COST_NEW_INNER;
    if (is_bare(graph, vertex))
        return star->border ? -HF_SAVING_BARE_BORDER : -HF_SAVING_BARE;
    return star->sound && !star->border && vertex.node >= 0 ? HF_COST_DISTURB : 0;
}

static bool add_ray(hf_mover *m, const hf_state_of_repair *state, hf_state_vertex vertex,
                    hf_arm arm)
{
    hf_graph *graph = m->graph;
    hf_stars *stars = &graph->stars;
    hf_stroke_ray ray = {.index = vertex.index, .arm = arm, .from = vertex.at, .thrift = 1};
    ray.star = hf_star_with(stars, vertex.star, arm);
    ray.needed = !stars->list.at[vertex.star].sound;
    ray.leading = ray.needed || !state->tally.unsound;
    ray.unit = stars->directions.list.at[arm.direction].unit;
    ray.reach = hf_state_cast(state, graph, vertex.at, arm.direction, &ray.end);
    const bool continues = stars->list.at[vertex.star].n == 1 && stars->list.at[ray.star].sound;
    ray.cost =
        continues ? HF_COST_CONTINUATION : HF_COST_CREASE + hf_direction_cost(stars, arm.direction);
    ray.rate = (1 - m->scope->discount) * (continues ? HF_COST_CONTINUED_LENGTH : HF_COST_LENGTH) /
               graph->mean;
    if (m->scope->jitter > 0) {
        const uint64_t key = hf_end_key(graph, vertex.at, arm.direction);
        hf_random random = {key ^ m->scope->seed};
        ray.handicap = m->scope->jitter * (hf_random_real(&random) - 0.5) +
                       HF_COST_FAILURE * (1 + hf_table_get(&graph->failures, key));
    }
    stars->steps += STEPS_PER_RAY;
    return ray.reach == INFINITY || ray.star == vertex.star || HF_PUSH(m->rays, ray);
}

/* Adds the rays whose counterparts are there already, or marks those listed from `first` on. */
static bool add_copies(hf_mover *m, const hf_state_of_repair *state, hf_state_vertex vertex,
                       const hf_analogy *analogy, int first)
{
    hf_stars *stars = &m->graph->stars;
    hf_state_vertex other, end;
    if (!hf_state_vertex_at(state, m->graph, hf_analogy_place(analogy, vertex.at), &other))
        return true;
    const int given = other.node < 0 ? -1 : m->graph->nodes.at[other.node].given_star;
    for (int i = 0; i < stars->list.at[other.star].n; i++) {
        const hf_arm arm = hf_star_arms(stars, other.star)[i];
        const int direction = hf_analogy_source(analogy, &stars->directions, arm.direction);
        if (direction < 0 || abs(arm.sign) == HF_PAPER_LEFT ||
            !hf_star_admits(stars, vertex.star, direction))
            continue;
        const bool drawn = given >= 0 && hf_star_has(stars, given, arm.direction);
        const double thrift =
            1 - analogy->fit * analogy->fit * (drawn ? HF_SAVING_ANALOGY : HF_SAVING_SELF_ANALOGY);
        int r = first;
        while (r < m->rays.n && m->rays.at[r].arm.direction != direction)
            r++;
        if (r == m->rays.n && !add_ray(m, state, vertex, (hf_arm){direction, 0}))
            return false;
        if (r == m->rays.n || m->rays.at[r].thrift <= thrift)
            continue;
        m->rays.at[r].copied = hf_state_cast(state, m->graph, other.at, arm.direction, &end);
        m->rays.at[r].thrift = thrift;
    }
    return true;
}

static bool add_rays(hf_mover *m, const hf_state_of_repair *state, hf_state_vertex vertex)
{
    hf_stars *stars = &m->graph->stars;
    const int first = m->rays.n;
    bool ok = true;
    if (stars->list.at[vertex.star].sound) {
        const hf_ints *usual = &stars->directions.usual;
        if (!is_bare(m->graph, vertex) &&
            !(stars->list.at[vertex.star].border && m->scope->from_border) &&
            !(!state->tally.unsound && m->scope->reopen))
            return true;
        for (int i = 0; ok && i < usual->n; i++)
            if (hf_star_admits(stars, vertex.star, usual->at[i]))
                ok = add_ray(m, state, vertex, (hf_arm){usual->at[i], 0});
    } else {
        hf_star_list_options(stars, vertex.star);
        const hf_star star = stars->list.at[vertex.star];
        for (int i = 0; ok && i < star.options; i++)
            ok = add_ray(m, state, vertex, stars->options.at[star.first_option + i]);
    }
    for (int i = 0; ok && i < m->analogies->n; i++)
        ok = add_copies(m, state, vertex, &m->analogies->at[i], first);
    return ok;
}

/* Counts a vertex's change of star. One that was outside the state had no part in its totals; what
 * it needed is then a saving for some other fault. */
static void tally_change(hf_graph *graph, hf_tally *tally, hf_state_vertex before, int star)
{
    hf_stars *stars = &graph->stars;
    const double need = hf_star_need(stars, before.star);
    tally->cost +=
        touch_cost(graph, before) - (before.index < 0 ? HF_SAVING_OTHER_FAULT * need : 0);
    tally->need += hf_star_need(stars, star) - (before.index < 0 ? 0 : need);
    tally->unsound += !stars->list.at[star].sound;
    tally->unsound -= before.index >= 0 && !stars->list.at[before.star].sound;
}

/* Lists the move that draws these rays to an end, unless it is over the bound or too cramped. */
static bool offer(hf_mover *m, const hf_state_of_repair *state, const hf_stroke_ray *const *rays,
                  int n, hf_state_vertex end)
{
    hf_graph *graph = m->graph;
    hf_stars *stars = &graph->stars;
    const bool fresh = end.index < 0 && end.node < 0;
    hf_stroke_move move = {.after = state->tally, .n = n, .end = end};
    double thrift = 1;
    stars->steps += STEPS_PER_MOVE * n;
    for (int i = 0; i < n; i++) {
        const hf_stroke_ray *ray = rays[i];
        const double length = hf_dot(hf_sub(end.at, ray->from), ray->unit);
        const bool copy = length <= ray->copied + 2 * graph->near;
        const int star = hf_star_with(stars, move.end.star, hf_arm_reversed(ray->arm));
        if (star == move.end.star || (fresh && !copy && !m->scope->any_angle &&
                                      stars->directions.list.at[ray->arm.direction].share == 0))
            return true;
        thrift = copy ? hf_min(thrift, ray->thrift) : thrift;
        move.end.star = star;
        move.from[i].index = ray->index;
        move.from[i].star = ray->star;
        move.from[i].arm = ray->arm;
        move.after.cost +=
            (copy ? ray->thrift : 1) * (ray->cost + ray->rate * length) + ray->handicap;
        tally_change(graph, &move.after, state->vertices.at[ray->index], ray->star);
    }
    tally_change(graph, &move.after, end, move.end.star);
    move.after.strokes += n;
    if (fresh)
        move.after.cost -= (1 - thrift) * touch_cost(graph, end);
    if (m->bounds && move.after.unsound && move.after.cost + move.after.need >= m->bounds[n])
        return true;
    if (fresh) {
        const double clearance = hf_state_clearance(state, graph, end.at, graph->shortest);
        if (clearance < hf_max(m->scope->spacing * graph->shortest, 4 * graph->near) - graph->near)
            return true;
        move.after.cost +=
            hf_max(thrift, 0) * (clearance < graph->shortest / 2 - graph->near ? HF_COST_CRAMPED
                                 : clearance < graph->shortest - graph->near   ? HF_COST_CROWDED
                                                                               : 0);
    }
    for (int i = 0; i < n; i++) {
        /* Keys of ends cancel along a line, so it has one key however it is cut into strokes. */
        const int direction = rays[i]->arm.direction;
        const uint64_t key =
            hf_end_key(graph, end.at, direction) - hf_end_key(graph, rays[i]->from, direction);
        move.after.key += direction % 2 ? -key : key;
    }
    return HF_PUSH(m->moves, move);
}

static hf_state_vertex new_vertex(const hf_stroke_ray *ray, double distance)
{
    return (hf_state_vertex){hf_along(ray->from, ray->unit, distance), HF_INNER_STAR, -1, -1};
}

static bool stops_short(const hf_graph *graph, const hf_stroke_ray *ray)
{
    return ray->copied > 0 && ray->copied < ray->reach - 2 * graph->near;
}

/* Offers ray i with each later ray that it crosses, and with all that pass through one place. */
static bool offer_crossings(hf_mover *m, const hf_state_of_repair *state, int i)
{
    const double near = m->graph->near;
    const hf_stroke_ray *a = &m->rays.at[i], *last = &m->rays.at[m->rays.n - 1];
    m->graph->stars.steps += m->rays.n - i;
    for (const hf_stroke_ray *b = a + 1; b <= last; b++) {
        const double turn = hf_cross(a->unit, b->unit);
        const hf_xy gap = hf_sub(b->from, a->from);
        if (a->arm.direction / 2 == b->arm.direction / 2 || !(a->leading || b->leading))
            continue;
        const double s = hf_cross(gap, b->unit) / turn, t = hf_cross(gap, a->unit) / turn;
        if (s <= near || t <= near || s >= a->reach - 2 * near || t >= b->reach - 2 * near)
            continue;
        const hf_state_vertex end = new_vertex(a, s);
        const hf_stroke_ray *rays[HF_MOVE_STROKES] = {a, b};
        int n = 2;
        m->graph->stars.steps += last - b;
        for (const hf_stroke_ray *c = b + 1; c <= last && n < HF_MOVE_STROKES; c++)
            if (c->needed && hf_ray_passing(c->from, c->unit, end.at, near) < c->reach)
                rays[n++] = c;
        if (!offer(m, state, rays, 2, end) || (n > 2 && !offer(m, state, rays, n, end)))
            return false;
    }
    return true;
}

/* Fewer and shorter rays leave a vertex fewer ways to go. */
static double freedom(const hf_mover *m, int first, int end)
{
    double sum = 0;
    for (int i = first; i < end; i++)
        sum += RAY_FREEDOM + m->rays.at[i].reach / m->graph->mean;
    return sum;
}

/* Lists the rays of all vertices. Those of the few with the least freedom stay leading, so that
 * the beam is not filled with the same strokes drawn in different orders (fail-first ordering). */
static bool list_rays(hf_mover *m, const hf_state_of_repair *state)
{
    m->rays.n = m->ranking.n = 0;
    for (int i = 0; i < state->vertices.n; i++) {
        const int first = m->rays.n;
        if (!add_rays(m, state, state->vertices.at[i]) ||
            (m->rays.n > first && m->rays.at[first].leading &&
             !hf_queue_push(&m->ranking, -freedom(m, first, m->rays.n), first)))
            return false;
        if (m->ranking.n <= m->scope->focus || !state->tally.unsound)
            continue;
        const int freest = hf_queue_pop(&m->ranking).item;
        for (int r = freest; r < m->rays.n && m->rays.at[r].index == m->rays.at[freest].index; r++)
            m->rays.at[r].leading = false;
    }
    return true;
}

bool hf_moves_list(hf_mover *m, const hf_state_of_repair *state)
{
    bool ok = list_rays(m, state);
    m->moves.n = 0;
    for (int i = 0; ok && i < m->rays.n; i++) {
        const hf_stroke_ray *ray = &m->rays.at[i];
        ok = (!ray->leading || offer(m, state, &ray, 1, ray->end)) &&
             (!stops_short(m->graph, ray) ||
              offer(m, state, &ray, 1, new_vertex(ray, ray->copied))) &&
             offer_crossings(m, state, i);
    }
    return ok && !m->graph->stars.failed;
}

bool hf_moves_copy(hf_mover *m, const hf_state_of_repair *state, const hf_analogy *analogy)
{
    const hf_graph *graph = m->graph;
    bool ok = true;
    m->moves.n = 0;
    for (int i = 0; ok && !m->moves.n && i < state->vertices.n; i++) {
        const hf_state_vertex vertex = state->vertices.at[i];
        const hf_star *star = &graph->stars.list.at[vertex.star];
        /* What lies beyond a sound vertex of the draft is intact, and may differ by design. */
        if (vertex.node >= 0 && star->sound && !star->border)
            continue;
        m->rays.n = 0;
        ok = add_copies(m, state, vertex, analogy, 0);
        for (int r = 0; ok && !m->moves.n && r < m->rays.n; r++) {
            const hf_stroke_ray *ray = &m->rays.at[r];
            ok = offer(m, state, &ray, 1,
                       stops_short(graph, ray) ? new_vertex(ray, ray->copied) : ray->end);
        }
    }
    return ok && !graph->stars.failed;
}

void hf_mover_free(hf_mover *mover)
{
    free(mover->rays.at);
    free(mover->ranking.at);
    free(mover->moves.at);
}
