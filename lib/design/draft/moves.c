#include "design/draft/private.h"
#include "import/fold.h"

/* Rays leave at most this many unsound vertices of the fault, and so many of its aids. */
#define WINDOW 32
#define AIDS 20
/* A ray counts for as much freedom as this many mean crease lengths. */
#define RAY_FREEDOM 0.3
/* The most degrees by which a given line is turned to meet a vertex or a usual direction. */
#define MOST_TURN 2.0
#define STEPS_PER_MOVE 40
#define STEPS_PER_RAY 80

static bool within_bound(const hf_mover *m, const hf_tally *tally, int n)
{
    return tally->cost < m->most_cost &&
           (!tally->unsound || tally->cost + tally->need < m->bounds[n]);
}

static void keep(hf_mover *m, hf_draft_move move, const hf_edit *edits)
{
    move.first = m->edits.n;
    m->editor->graph.stars.failed |=
        !HF_APPEND(m->edits, edits, move.n) || !HF_PUSH(m->moves, move);
}

/* ---- Changes to given lines ---- */

static void offer_change(hf_mover *m, hf_edit edit)
{
    const hf_editor_mark mark = hf_editor_save(m->editor);
    if (hf_edit_try(m->editor, &edit) && within_bound(m, &m->editor->tally, 1))
        keep(m, (hf_draft_move){.after = m->editor->tally, .n = 1}, &edit);
    hf_editor_undo(m->editor, mark);
}

/* For a line that ends at b: its end joins the junction that it misses, or goes if it overshot. */
static void offer_gaps(hf_mover *m, hf_edit edit, int a, int b)
{
    hf_graph *graph = &m->editor->graph;
    const double reach = HF_GAP_REACH * graph->size;
    const hf_crease_direction way = *hf_arm_direction(&graph->stars, edit.arm);
    const double length = hf_distance(edit.a, edit.b);
    if (length <= reach && hf_node_star(graph, a)->n > 2 &&
        hf_star_arm_at(&graph->stars, graph->nodes.at[a].star, way.degrees + 180,
                       way.slack + MOST_TURN)) {
        edit.kind = HF_TRIM;
        offer_change(m, edit);
    }
    const int other = hf_graph_nearest(graph, edit.b, reach, HF_OTHER_JUNCTION);
    if (other < 0 || other == a ||
        hf_star_arm_at(&graph->stars, graph->nodes.at[b].star, way.degrees, way.slack))
        return;
    edit.kind = HF_JOIN;
    edit.to = graph->nodes.at[other].at;
    const hf_xy run = hf_sub(edit.to, edit.a);
    const double degrees = hf_angle(run.y, run.x), slack = graph->near / hf_length(run) / HF_DEGREE;
    if (!hf_direction_is(&graph->stars.directions, edit.arm.direction, degrees, slack + MOST_TURN))
        return;
    edit.arm.direction = hf_direction_snap(&graph->stars, degrees, slack);
    offer_change(m, edit);
}

/* A line that just misses a commoner direction may have been meant to have it. A loose end that is
 * off by more than the noise moves there at once, so that its ray is true. */
static void offer_aim(hf_mover *m, hf_edit edit, bool loose)
{
    hf_graph *graph = &m->editor->graph;
    const hf_xy run = hf_sub(edit.b, edit.a);
    const double length = hf_length(run), degrees = hf_angle(run.y, run.x);
    const double own = hf_line_slack(graph, length);
    const double slack = hf_min(own + MOST_TURN, HF_SNAP_REACH * graph->size / length / HF_DEGREE);
    const double multiple = hf_nearest_system_angle(degrees);
    int direction = loose && fabs(multiple - degrees) <= slack
                        ? hf_direction_snap(&graph->stars, multiple, 0)
                        : hf_direction_find(&graph->stars.directions, degrees, slack);
    if (direction == edit.arm.direction && graph->noisy && !loose) {
        direction = hf_direction_uncertain(&graph->stars.directions, degrees, own);
        graph->stars.failed |= direction < 0;
    }
    if (direction < 0 || direction == edit.arm.direction)
        return;
    const hf_xy unit = graph->stars.directions.list.at[direction].unit;
    edit.kind = loose && fabs(hf_cross(unit, run)) > 2 * graph->near ? HF_JOIN : HF_AIM;
    edit.arm.direction = direction;
    edit.to = hf_along(edit.a, unit, hf_dot(unit, run));
    offer_change(m, edit);
}

static void offer_changes(hf_mover *m, int node, bool leading)
{
    hf_graph *graph = &m->editor->graph;
    HF_EACH_HALF (half, graph, node) {
        const int other = hf_half_end(graph, half);
        hf_edit edit = {HF_REMOVE, graph->nodes.at[other].at, graph->nodes.at[node].at,
                        .arm = hf_half_arm(graph, half ^ 1)};
        if (!edit.arm.given || hf_arm_is_border(edit.arm))
            continue;
        offer_gaps(m, edit, other, node);
        if (!leading)
            continue;
        edit.arm.given = false;
        offer_aim(m, edit, hf_node_star(graph, node)->n == 1);
        if (graph->stars.prices.remove < INFINITY)
            offer_change(m, edit);
        edit.kind = HF_FLIP;
        edit.arm.sign = -edit.arm.sign;
        if (graph->stars.prices.flip < INFINITY && edit.arm.sign)
            offer_change(m, edit);
    }
}

/* ---- New creases ---- */

static void add_ray(hf_mover *m, int node, hf_arm arm, const hf_copies *copies)
{
    hf_graph *graph = &m->editor->graph;
    hf_stars *stars = &graph->stars;
    const hf_copy *copy = hf_copy_along(stars, copies, arm);
    hf_draft_ray ray = {.from = hf_node_site(graph, node), .arm = arm};
    ray.star = hf_domain_star(&m->editor->domain, stars, ray.from.at, ray.from.star, arm);
    ray.needed = !hf_node_star(graph, node)->sound;
    ray.leading = ray.needed || !m->editor->tally.unsound;
    const hf_crease_direction *way = hf_arm_direction(stars, arm);
    const double mirror = hf_domain_reach(&m->editor->domain, ray.from.at, way);
    if (mirror <= 2 * graph->near)
        return;
    ray.reach = hf_graph_cast(graph, ray.from.at, way, mirror, &ray.end);
    if (ray.reach > mirror + 2 * graph->near) {
        ray.reach = mirror;
        ray.end = (hf_site){hf_along(ray.from.at, way->unit, mirror), -1, -1, HF_EMPTY_STAR};
    }
    if (copy)
        ray.copy = *copy;
    stars->steps += STEPS_PER_RAY;
    if (ray.reach == INFINITY)
        return;
    const hf_site near = {ray.from.at, -1, -1, HF_EMPTY_STAR},
                  far = {ray.end.at, -1, -1, HF_EMPTY_STAR};
    const double price = hf_crease_price(m->editor, ray.from, near, arm, copy);
    ray.rate = (hf_crease_price(m->editor, ray.from, far, arm, copy) - price) / ray.reach;
    ray.least = price + hf_star_need(stars, ray.star) - hf_star_need(stars, ray.from.star);
    stars->failed |= !HF_PUSH(m->rays, ray);
}

static void add_rays(hf_mover *m, int node)
{
    hf_graph *graph = &m->editor->graph;
    hf_stars *stars = &graph->stars;
    const int star = graph->nodes.at[node].star, first = m->rays.n;
    const bool sound = hf_star_of(stars, star)->sound;
    hf_copies copies;
    hf_copies_list(m->editor, graph->nodes.at[node].at, &copies);
    for (int i = 0; sound && i < stars->usual.n; i++)
        if (hf_star_admits(stars, star, stars->usual.at[i].direction))
            add_ray(m, node, stars->usual.at[i], &copies);
    if (!sound)
        hf_star_list_options(stars, star);
    for (int i = 0; !sound && i < hf_star_of(stars, star)->options; i++)
        add_ray(m, node, stars->options.at[hf_star_of(stars, star)->first_option + i], &copies);
    for (int i = 0; i < copies.n; i++) {
        const hf_arm arm = copies.at[i].arm;
        int r = first;
        while (r < m->rays.n && hf_copy_along(stars, &copies, m->rays.at[r].arm) != &copies.at[i])
            r++;
        if (r == m->rays.n && hf_star_admits(stars, star, arm.direction))
            add_ray(m, node, arm, &copies);
    }
}

/* Lists the move that draws these rays to an end, unless it is over the bound. */
static void offer(hf_mover *m, const hf_draft_ray *const *rays, int n, hf_site end)
{
    hf_editor *editor = m->editor;
    hf_graph *graph = &editor->graph;
    hf_draft_move move = {.after = editor->tally, .n = n};
    hf_edit edits[HF_MOVE_EDITS];
    const hf_copy *cheapest = NULL;
    int star = end.star;
    graph->stars.steps += STEPS_PER_MOVE * n;
    for (int i = 0; i < n; i++) {
        const hf_draft_ray *ray = rays[i];
        const double length = hf_distance(ray->from.at, end.at);
        const hf_copy *copy = ray->copy.length > 0 && length <= ray->copy.length + 2 * graph->near
                                  ? &ray->copy
                                  : NULL;
        if (!hf_star_admits(&graph->stars, star, ray->arm.direction ^ 1))
            return;
        star =
            hf_domain_star(&editor->domain, &graph->stars, end.at, star, hf_arm_reversed(ray->arm));
        cheapest = copy && (!cheapest || copy->thrift < cheapest->thrift) ? copy : cheapest;
        move.after.cost += hf_crease_price(editor, ray->from, end, ray->arm, copy);
        hf_tally_change(editor, &move.after, ray->from, ray->star);
        edits[i] = (hf_edit){HF_ADD, ray->from.at, end.at, .arm = ray->arm};
    }
    hf_tally_change(editor, &move.after, end, star);
    if (end.node < 0 && !within_bound(m, &move.after, n))
        return;
    move.after.cost += hf_end_price(editor, end, cheapest);
    if (!within_bound(m, &move.after, n) ||
        (end.node < 0 && hf_graph_nearest(graph, end.at, 2 * graph->near, HF_ANY_NODE) >= 0))
        return;
    for (int i = 0; i < n; i++) {
        if (!hf_may_change(editor->sheet, edits[i].a, edits[i].b, graph->near))
            return;
        hf_random random = {hf_end_key(graph, edits[i].a, edits[i].arm.direction) ^ m->scope->seed};
        move.jitter += m->scope->jitter * (hf_random_real(&random) - 0.5);
        move.after.key += hf_edit_key(graph, &edits[i]);
    }
    keep(m, move, edits);
}

static hf_site site_along(const hf_stars *stars, const hf_draft_ray *ray, double distance)
{
    const hf_xy at = hf_along(ray->from.at, hf_arm_direction(stars, ray->arm)->unit, distance);
    return (hf_site){at, -1, -1, HF_EMPTY_STAR};
}

/* For each later ray that crosses ray i: the two, and all needed ones that pass there. */
static void offer_crossings(hf_mover *m, int i)
{
    hf_stars *stars = &m->editor->graph.stars;
    const double near = m->editor->graph.near;
    const hf_draft_ray *a = &m->rays.at[i], *last = &m->rays.at[m->rays.n - 1];
    const hf_xy u = hf_arm_direction(stars, a->arm)->unit;
    const double room = m->bounds[2] - m->editor->tally.cost - m->editor->tally.need;
    stars->steps += 2L * (m->rays.n - i);
    for (const hf_draft_ray *b = a + 1; b <= last; b++) {
        const hf_xy v = hf_arm_direction(stars, b->arm)->unit, gap = hf_sub(b->from.at, a->from.at);
        const double turn = hf_cross(u, v);
        if (turn == 0)
            continue;
        const double s = hf_cross(gap, v) / turn, t = hf_cross(gap, u) / turn;
        if (s <= near || t <= near || s >= a->reach - 2 * near || t >= b->reach - 2 * near)
            continue;
        const hf_site end = site_along(stars, a, s);
        const hf_draft_ray *rays[HF_MOVE_EDITS] = {a, b};
        int n = 2;
        for (const hf_draft_ray *c = b + 1; c <= last && c->needed && n < HF_MOVE_EDITS;
             c++, stars->steps++)
            if (c->from.node != rays[n - 1]->from.node && c->from.node != a->from.node &&
                hf_ray_passing(c->from.at, hf_arm_direction(stars, c->arm), end.at, near) <
                    c->reach)
                rays[n++] = c;
        /* Two creases that meet need one more at least, or two if they are flat. */
        if (a->least + a->rate * s + b->least + b->rate * t + (1 + stars->flat) * HF_COST_NEED <
            room)
            offer(m, rays, 2, end);
        if (n > 2)
            offer(m, rays, n, end);
    }
}

/* Lists a vertex's rays. Only those of the few with the least freedom stay leading, so that the
 * beam is not filled with the same creases drawn in different orders (fail-first ordering). */
static void add_vertex(hf_mover *m, int node)
{
    hf_graph *graph = &m->editor->graph;
    const int first = m->rays.n;
    double freedom = 0;
    add_rays(m, node);
    for (int i = first; i < m->rays.n; i++)
        freedom += RAY_FREEDOM + m->rays.at[i].reach / graph->mean;
    if (hf_node_star(graph, node)->sound && m->editor->tally.unsound)
        return;
    graph->stars.failed |= !hf_queue_push(&m->ranking, -freedom, node);
    if (m->ranking.n <= m->scope->focus || !m->editor->tally.unsound)
        return;
    const int freest = hf_queue_pop(&m->ranking).item;
    for (int r = 0; r < m->rays.n; r++)
        m->rays.at[r].leading &= m->rays.at[r].from.node != freest;
    offer_changes(m, freest, false);
}

static bool casts_rays(const hf_mover *m, int node)
{
    const hf_graph *graph = &m->editor->graph;
    const hf_star *star = hf_node_star(graph, node);
    return star->sound && (hf_node_bare(graph, node) || (star->border && m->scope->from_border) ||
                           (star->n && m->scope->reopen && !m->editor->tally.unsound));
}

/* The vertices that this search has disturbed are all in view, and the first of the others. */
static void list_rays(hf_mover *m)
{
    const hf_editor *editor = m->editor;
    const int given = m->fault->nodes.n + m->fault->aids.n;
    int unsound = 0, aids = 0;
    m->rays.n = m->ranking.n = 0;
    for (int i = 0; i < editor->due.n; i++) {
        const int node = editor->due.at[i];
        if (!hf_domain_has(&editor->domain, editor->graph.nodes.at[node].at))
            continue;
        if (hf_node_star(&editor->graph, node)->sound
                ? casts_rays(m, node) && aids++ < AIDS
                : unsound++ < (i < given ? WINDOW : 2 * WINDOW))
            add_vertex(m, node);
    }
    /* The leading rays come first, and then the other needed ones. */
    for (int pass = 0, sorted = 0; pass < 2; pass++)
        for (int i = sorted; i < m->rays.n; i++)
            if (pass ? m->rays.at[i].needed : m->rays.at[i].leading) {
                const hf_draft_ray ray = m->rays.at[i];
                m->rays.at[i] = m->rays.at[sorted];
                m->rays.at[sorted++] = ray;
            }
}

void hf_moves_list(hf_mover *m)
{
    const hf_graph *graph = &m->editor->graph;
    m->moves.n = m->edits.n = 0;
    list_rays(m);
    for (int i = 0; i < m->ranking.n; i++)
        if (m->editor->tally.unsound || m->scope->reopen)
            offer_changes(m, m->ranking.at[i].item, true);
    for (int i = 0; i < m->rays.n && m->rays.at[i].leading; i++) {
        const hf_draft_ray *ray = &m->rays.at[i];
        offer(m, &ray, 1, ray->end);
        if (ray->copy.length > 2 * graph->near && ray->copy.length < ray->reach - 2 * graph->near)
            offer(m, &ray, 1, site_along(&graph->stars, ray, ray->copy.length));
        offer_crossings(m, i);
    }
}

void hf_mover_free(hf_mover *mover)
{
    free(mover->rays.at);
    free(mover->ranking.at);
    free(mover->moves.at);
    free(mover->edits.at);
}
