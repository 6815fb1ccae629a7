#include "fill/step/private.h"

#include "geom/plane.h"

/* The squared slack to a vertex at distance t is start - 2 t rate. */
typedef struct {
    double start, rate;
    hf_xy to; /* from the ray's origin to the vertex */
} approach;

static approach approach_to(const hf_course *course, int slot)
{
    const hf_place x = hf_loop_place(course->loop, slot);
    const hf_xy to = hf_sub(x.at, course->from.at);
    approach a = {hf_dot(to, to), hf_dot(to, course->ray->paper), to};
    for (int k = 0; k < course->loop->sheet->dimension; k++) {
        const double gap = x.image[k] - course->from.image[k];
        a.start -= gap * gap;
        a.rate -= gap * course->ray->image[k];
    }
    return a;
}

static double distance_at(const hf_course *course, approach a, double t)
{
    return hf_length(hf_along(a.to, course->ray->paper, -t));
}

/* Where the slack has sunk half the critical margin below zero. Stopping only there keeps a
 * vertex whose rate is mere noise from stopping the point at all. */
static double overrun(const hf_course *course, approach a, double critical, double bound)
{
    const double start = hf_max(a.start, 0);
    if (a.rate <= 0 || start >= 2 * a.rate * bound)
        return INFINITY;
    const double t = start / (2 * a.rate);
    return t + critical * distance_at(course, a, t) / (2 * a.rate);
}

void hf_reach_place(const hf_course *course, double t, hf_reach *reach)
{
    reach->t = t;
    reach->at = hf_along(course->from.at, course->ray->paper, t);
    for (int k = 0; k < course->loop->sheet->dimension; k++)
        reach->image[k] = course->from.image[k] + t * course->ray->image[k];
}

static void keep_critical(const hf_course *course, double critical, hf_reach *reach)
{
    const hf_place tip = hf_reach_tip(reach);
    int kept = 0;
    for (int i = 0; i < reach->ties; i++) {
        const hf_place x = hf_loop_place(course->loop, reach->tie[i]);
        if (fabs(hf_slack(tip, x, course->loop->sheet->dimension)) <= critical)
            reach->tie[kept++] = reach->tie[i];
    }
    reach->ties = kept;
}

static bool is_hidden(const hf_course *course, int slot, double t, int *blocker)
{
    const hf_loop *loop = course->loop;
    const hf_segment sight = {loop->slots.at[slot].at,
                              hf_along(course->from.at, course->ray->paper, t), slot, -1};
    if (*blocker < 0 || !hf_side_blocks(loop, *blocker, &sight, 0))
        *blocker = hf_loop_blocker(loop, &sight, 0);
    return *blocker >= 0;
}

/* The vertices this far round the loop either way are the likeliest to stop the point. */
#define NEIGHBOURS 3

static bool is_on_course(const hf_course *course, int slot)
{
    return slot == course->first || slot == course->loop->slots.at[course->first].next ||
           slot == course->last;
}

/* Returns the neighbour that overruns first, if any does before `t`, which it then lowers. */
static int first_neighbour(const hf_course *course, const hf_margins *margins, double *t)
{
    const hf_slot *slots = course->loop->slots.at;
    int stop = -1, ends[2] = {course->first, course->last};
    for (int i = 0; i < 2 * NEIGHBOURS; i++) {
        const int slot = ends[i % 2] = i % 2 ? slots[ends[1]].next : slots[ends[0]].previous;
        if (is_on_course(course, slot))
            break;
        const double there = overrun(course, approach_to(course, slot), margins->critical, *t);
        if (there < *t) {
            *t = there;
            stop = slot;
        }
    }
    return stop;
}

double hf_reach_guess(const hf_course *course, const hf_margins *margins)
{
    double t = margins->size;
    first_neighbour(course, margins, &t);
    return t;
}

/* Pulls the point back until no vertex overruns, and returns the last that did, or -1. */
static int pull_back(const hf_course *course, const hf_margins *margins, bool seen_only,
                     hf_reach *reach)
{
    double start = margins->size;
    int stop = seen_only ? -1 : first_neighbour(course, margins, &start), blocker = -1;
    hf_reach_place(course, start, reach);
    reach->ties = 0;
    hf_near near;
    hf_near_start(&near, course->loop, course->last, hf_reach_tip(reach), margins->critical);
    near.anchor = course->from;
    near.least = -2 * margins->limit;
    for (int slot; (slot = hf_near_next(&near)) >= 0;) {
        if (is_on_course(course, slot))
            continue;
        const approach a = approach_to(course, slot);
        const double t = overrun(course, a, margins->critical, reach->t);
        if (t < reach->t) {
            if (seen_only && is_hidden(course, slot, t, &blocker))
                continue;
            stop = slot;
            hf_reach_place(course, t, reach);
            near.probe.at = reach->at;
            keep_critical(course, 2 * margins->critical, reach);
        }
        if (reach->ties < HF_MOST_TIES)
            reach->tie[reach->ties++] = slot;
        else if (stop == slot)
            reach->tie[0] = slot;
    }
    return stop;
}

/* Of the vertices that turn critical together, the one met most squarely places the point best. */
static double exact_stop(const hf_course *course, const hf_reach *reach)
{
    double t = reach->t, steepest = 0;
    for (int i = 0; i < reach->ties; i++) {
        const approach a = approach_to(course, reach->tie[i]);
        const double distance = distance_at(course, a, reach->t);
        if (a.rate > steepest * distance && a.start > a.rate * reach->t &&
            a.start <= 2 * a.rate * reach->t) {
            steepest = a.rate / distance;
            t = a.start / (2 * a.rate);
        }
    }
    return t;
}

bool hf_reach_find(const hf_course *course, const hf_margins *margins, hf_reach *reach)
{
    /* A visibility test costs a search of its own and seldom matters, so the first pass does
     * without it. */
    int stop = pull_back(course, margins, false, reach), blocker = -1;
    if (stop >= 0 && is_hidden(course, stop, reach->t, &blocker))
        stop = pull_back(course, margins, true, reach);
    if (stop < 0)
        return false;
    keep_critical(course, 2 * margins->critical, reach);
    hf_reach_place(course, exact_stop(course, reach), reach);
    keep_critical(course, margins->critical, reach);
    return true;
}

hf_course hf_bend_course(const hf_loop *loop, int slot, const hf_ray *ray)
{
    const hf_slot *v = &loop->slots.at[slot];
    return (hf_course){loop, hf_loop_place(loop, slot), ray, v->previous, v->next};
}

/* The distance from a point to the nearer side at a vertex. */
static double clearance_at(const hf_loop *loop, int slot, hf_xy p)
{
    const hf_slot *slots = loop->slots.at, *v = &slots[slot];
    return hf_min(hf_segment_distance(p, slots[v->previous].at, v->at),
                  hf_segment_distance(p, v->at, slots[v->next].at));
}

static bool faces_end(const hf_loop *loop, int slot, hf_xy p, int end)
{
    const hf_slot *slots = loop->slots.at, *v = &slots[slot];
    return hf_within_corner(slots[v->previous].at, p, slots[v->next].at, slots[end].at) &&
           hf_vertex_faces(loop, end, p);
}

bool hf_split_point(const hf_loop *loop, int slot, const hf_ray *ray, const hf_margins *margins,
                    hf_move *move)
{
    const hf_course course = hf_bend_course(loop, slot, ray);
    hf_reach *reach = &move->reach;
    move->kind = HF_BEND;
    move->slot = slot;
    move->end = -1;
    if (!hf_reach_find(&course, margins, reach))
        return false;
    int kept = 0;
    for (int i = 0; i < reach->ties; i++)
        if (faces_end(loop, slot, reach->at, reach->tie[i]))
            reach->tie[kept++] = reach->tie[i];
    reach->ties = kept;
    return kept > 0;
}

static double height(hf_xy a, hf_xy b, hf_xy c)
{
    const hf_xy ab = hf_sub(b, a), bc = hf_sub(c, b), ca = hf_sub(a, c);
    return fabs(hf_cross(ab, bc)) /
           sqrt(hf_max(hf_dot(ab, ab), hf_max(hf_dot(bc, bc), hf_dot(ca, ca))));
}

double hf_split_clearance(const hf_loop *loop, const hf_move *move)
{
    const hf_slot *slots = loop->slots.at, *v = &slots[move->slot];
    const hf_xy p = move->reach.at;
    double clearance =
        hf_min(height(slots[v->previous].at, v->at, p), height(v->at, slots[v->next].at, p));
    for (int i = 0; i < move->reach.ties; i++)
        clearance = hf_min(clearance, clearance_at(loop, move->reach.tie[i], p));
    return clearance;
}

static bool leg_clear(const hf_loop *loop, int slot, hf_xy p, double clearance)
{
    const hf_segment leg = {loop->slots.at[slot].at, p, slot, -1};
    return hf_vertex_faces(loop, slot, p) && hf_loop_blocker(loop, &leg, clearance) < 0;
}

/* Legs from the two outer vertices that are clear cut off a piece of the region, and the
 * triangles tile that piece if each is counterclockwise. */
static bool fan_clear(const hf_loop *loop, int first, int last, hf_xy p, double clearance)
{
    const hf_slot *slots = loop->slots.at;
    for (int slot = first; slot != last; slot = slots[slot].next)
        if (hf_turn(slots[slot].at, slots[slots[slot].next].at, p) <= 0)
            return false;
    return leg_clear(loop, first, p, clearance) && leg_clear(loop, last, p, clearance);
}

bool hf_apex_clear(const hf_loop *loop, int slot, hf_xy apex, const hf_margins *margins)
{
    return fan_clear(loop, slot, loop->slots.at[slot].next, apex, margins->clearance);
}

bool hf_bend_clear(const hf_loop *loop, int slot, hf_xy p, const hf_margins *margins)
{
    const hf_slot *v = &loop->slots.at[slot];
    return fan_clear(loop, v->previous, v->next, p, margins->clearance);
}

bool hf_end_clear(const hf_loop *loop, int slot, hf_xy p, int end, const hf_margins *margins)
{
    return faces_end(loop, slot, p, end) && leg_clear(loop, end, p, margins->clearance);
}

bool hf_split_end(const hf_loop *loop, const hf_margins *margins, hf_move *move)
{
    hf_round_place(margins, &move->reach.at, move->reach.image, loop->sheet->dimension);
    if (!hf_bend_clear(loop, move->slot, move->reach.at, margins))
        return false;
    for (int i = 0; i < move->reach.ties; i++) {
        move->end = move->reach.tie[i];
        if (hf_end_clear(loop, move->slot, move->reach.at, move->end, margins))
            return true;
    }
    return false;
}

bool hf_split_short(const hf_loop *loop, const hf_ray *ray, double fraction,
                    const hf_margins *margins, hf_move *move)
{
    const hf_course course = hf_bend_course(loop, move->slot, ray);
    hf_reach_place(&course, fraction * move->reach.t, &move->reach);
    move->reach.ties = 0;
    move->end = -1;
    return hf_bend_clear(loop, move->slot, move->reach.at, margins);
}
