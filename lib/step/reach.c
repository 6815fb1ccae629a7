#include "step/reach.h"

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
    const hf_place tip = {reach->at, reach->image};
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
    hf_near_start(&near, course->loop, course->last, (hf_place){reach->at, reach->image},
                  margins->critical);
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
