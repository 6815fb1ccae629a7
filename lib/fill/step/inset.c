#include "fill/step/private.h"

#include "geom/plane.h"

/* The image of a side, and the plane that a triangle on it lies in at a turn. */
typedef struct {
    hf_place start;
    double length;
    hf_ray along, inward;
} hinge;

static void set_hinge(hinge *h, const hf_loop *loop, int slot, hf_xy turn)
{
    const int d = loop->sheet->dimension, next = loop->slots.at[slot].next;
    const hf_place a = hf_loop_place(loop, slot), b = hf_loop_place(loop, next);
    const double *beyond = hf_loop_image(loop, loop->slots.at[next].next);
    double level[HF_MAX_DIMENSION], out[HF_MAX_DIMENSION] = {0};
    h->start = a;
    h->length = hf_distance(a.at, b.at);
    h->along.paper = hf_scale(hf_sub(b.at, a.at), 1 / h->length);
    h->inward.paper = hf_quarter_turn(h->along.paper);
    for (int k = 0; k < d; k++) {
        h->along.image[k] = b.image[k] - a.image[k];
        level[k] = beyond[k] - b.image[k];
    }
    hf_normalise(h->along.image, d);
    hf_normalise(level, d);
    hf_square_up(level, h->along.image, d);
    if (d > 2)
        hf_perpendicular(out, h->along.image, level, d);
    for (int k = 0; k < d; k++)
        h->inward.image[k] = turn.x * level[k] + turn.y * out[k];
}

bool hf_inset_deepest(const hf_loop *loop, int slot, hf_xy turn, const hf_margins *margins,
                      hf_reach *apex)
{
    hinge h;
    set_hinge(&h, loop, slot, turn);
    const int next = loop->slots.at[slot].next;
    double middle[HF_MAX_DIMENSION];
    for (int k = 0; k < loop->sheet->dimension; k++)
        middle[k] = (h.start.image[k] + hf_loop_image(loop, next)[k]) / 2;
    const hf_place foot = {hf_along(h.start.at, h.along.paper, h.length / 2), middle};
    const hf_course course = {loop, foot, &h.inward, slot, next};
    if (!hf_reach_find(&course, margins, apex))
        return false;
    if (hf_apex_clear(loop, slot, apex->at, margins))
        return true;
    hf_reach_place(&course, apex->t / 2, apex);
    return hf_apex_clear(loop, slot, apex->at, margins);
}

void hf_inset_image(const hf_loop *loop, int slot, hf_xy turn, hf_reach *apex)
{
    hinge h;
    set_hinge(&h, loop, slot, turn);
    const hf_xy offset = hf_sub(apex->at, h.start.at);
    for (int k = 0; k < loop->sheet->dimension; k++)
        apex->image[k] = h.start.image[k] + hf_dot(offset, h.along.paper) * h.along.image[k] +
                         hf_dot(offset, h.inward.paper) * h.inward.image[k];
}

int hf_inset_pulled(const hf_loop *loop, int slot, hf_place apex, double most)
{
    hf_near near;
    hf_near_start(&near, loop, slot, apex, -most);
    for (int x; (x = hf_near_next(&near)) >= 0;)
        if (hf_loop_blocker(loop, &(hf_segment){loop->slots.at[x].at, apex.at, x, -1}, 0) < 0)
            return x;
    return -1;
}
