#include "fill/step/private.h"

#define GUESSES 200
#define NUDGES 60
/* A nudge leaves a length off by this share of the limit, so that the next can disturb it. */
#define AIM 0.8

/* A vertex whose distance from the split point is wrong by more than the limit, or -1. */
static int offender(const hf_loop *loop, const hf_margins *margins, const hf_move *move)
{
    const hf_slot *v = &loop->slots.at[move->slot];
    const int joined[4] = {move->end, v->previous, move->slot, v->next};
    int worst = -1;
    double most = margins->limit;
    for (int i = 0; i < 4; i++) {
        const double error = fabs(hf_slack(hf_reach_tip(&move->reach),
                                           hf_loop_place(loop, joined[i]), loop->sheet->dimension));
        if (!(error <= most)) {
            most = error;
            worst = joined[i];
        }
    }
    return worst >= 0
               ? worst
               : hf_inset_pulled(loop, move->slot, hf_reach_tip(&move->reach), margins->limit);
}

bool hf_bend_safe(const hf_loop *loop, const hf_margins *margins, const hf_move *move)
{
    return offender(loop, margins, move) < 0;
}

/* Moves the point and its image, in opposite senses, along the lines to a vertex. */
static void nudge(hf_reach *reach, hf_place vertex, int dimension, double limit)
{
    const double paper = hf_distance(reach->at, vertex.at);
    const double image = hf_image_distance(reach->image, vertex.image, dimension);
    const double shift = (paper - image - copysign(AIM * limit, paper - image)) / 2;
    if (paper > 0)
        reach->at = hf_along(reach->at, hf_sub(vertex.at, reach->at), shift / paper);
    for (int k = 0; image > 0 && k < dimension; k++)
        reach->image[k] += (reach->image[k] - vertex.image[k]) * shift / image;
}

/* How far along a course the point stays inside the region and pulls nothing, by bisection. */
static double free_length(const hf_course *course, const hf_margins *margins, hf_move *move)
{
    double low = 0, high = margins->size;
    for (int i = 0; i < 24; i++) {
        const double t = (low + high) / 2;
        hf_reach_place(course, t, &move->reach);
        if (hf_bend_clear(course->loop, move->slot, move->reach.at, margins) &&
            hf_inset_pulled(course->loop, move->slot, hf_reach_tip(&move->reach), margins->limit) <
                0)
            low = t;
        else
            high = t;
    }
    return low;
}

/* The vertex with the least slack among those that could be the split end, or -1. */
static int likeliest_end(const hf_loop *loop, const hf_margins *margins, const hf_move *move)
{
    const hf_slot *v = &loop->slots.at[move->slot];
    int end = -1;
    hf_near near;
    hf_near_start(&near, loop, move->slot, hf_reach_tip(&move->reach), margins->size);
    for (int x; (x = hf_near_next(&near)) >= 0;)
        if (x != v->previous && x != move->slot && x != v->next &&
            hf_end_clear(loop, move->slot, move->reach.at, x, margins)) {
            end = x;
            near.most = hf_slack(hf_reach_tip(&move->reach), hf_loop_place(loop, x),
                                 loop->sheet->dimension);
        }
    return end;
}

/* A first guess at the split point: somewhere on a bend line, mostly near its far end. */
static bool guess_on_line(const hf_loop *loop, const hf_margins *margins, hf_random *random,
                          hf_move *move)
{
    hf_corner corner;
    hf_ray ray;
    if (!hf_corner_set(&corner, loop, move->slot, margins))
        return false;
    hf_bend_line(&corner, hf_corner_random(&corner, random), &ray);
    const hf_course course = hf_bend_course(loop, move->slot, &ray);
    const double length = free_length(&course, margins, move), back = hf_random_real(random);
    hf_reach_place(&course, length * (1 - back * back * back), &move->reach);
    return true;
}

/* A corner that only just misses being rigid has its bend lines hard against its sides. A point
 * between its neighbours does better: it shares the error between two shorter sides. */
static bool guess_between(const hf_loop *loop, const hf_margins *margins, hf_random *random,
                          hf_move *move)
{
    const hf_slot *v = &loop->slots.at[move->slot];
    const hf_place u = hf_loop_place(loop, v->previous), w = hf_loop_place(loop, v->next);
    const int d = loop->sheet->dimension;
    if (fabs(hf_slack(u, w, d)) > 3 * margins->limit)
        return false;
    const double share = hf_random_real(random);
    move->reach.at = hf_along(u.at, hf_sub(w.at, u.at), share);
    for (int k = 0; k < d; k++)
        move->reach.image[k] = u.image[k] + share * (w.image[k] - u.image[k]);
    return true;
}

static bool settle(const hf_loop *loop, const hf_margins *margins, hf_move *move)
{
    move->end = likeliest_end(loop, margins, move);
    for (int i = 0; move->end >= 0 && i < NUDGES; i++) {
        const int x = offender(loop, margins, move);
        if (x < 0)
            return hf_bend_clear(loop, move->slot, move->reach.at, margins) &&
                   hf_end_clear(loop, move->slot, move->reach.at, move->end, margins);
        nudge(&move->reach, hf_loop_place(loop, x), loop->sheet->dimension, margins->limit);
    }
    return false;
}

bool hf_bend_under_noise(const hf_loop *loop, const hf_margins *margins, hf_random *random,
                         hf_move *move)
{
    const hf_margins fine = hf_margins_scaled(margins, 1e-3);
    *move = (hf_move){.kind = HF_BEND, .slot = loop->first};
    for (int i = 0; i < GUESSES; i++, move->slot = loop->slots.at[move->slot].next)
        if ((guess_between(loop, &fine, random, move) && settle(loop, &fine, move)) ||
            (guess_on_line(loop, &fine, random, move) && settle(loop, &fine, move)))
            return true;
    return false;
}
