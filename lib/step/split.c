#include "step/split.h"

#include "geom/turn.h"
#include "step/chord.h"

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
    move->reach.at =
        (hf_xy){hf_round_off(margins, move->reach.at.x), hf_round_off(margins, move->reach.at.y)};
    for (int k = 0; k < loop->sheet->dimension; k++)
        move->reach.image[k] = hf_round_off(margins, move->reach.image[k]);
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
