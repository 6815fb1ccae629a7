#include "fill/step/private.h"

#include "geom/plane.h"

bool hf_within_corner(hf_xy previous, hf_xy corner, hf_xy next, hf_xy p)
{
    const bool past_next = hf_turn(corner, next, p) > 0;
    if (past_next == (hf_turn(corner, p, previous) > 0))
        return past_next;
    return hf_turn(previous, corner, next) < 0;
}

bool hf_vertex_faces(const hf_loop *loop, int slot, hf_xy p)
{
    const hf_slot *slots = loop->slots.at, *here = &slots[slot];
    return hf_within_corner(slots[here->previous].at, here->at, slots[here->next].at, p);
}

static bool is_clear(const hf_loop *loop, int a, int b, double clearance, int *blocker)
{
    const hf_slot *slots = loop->slots.at;
    if (a == b || slots[a].next == b || slots[a].previous == b)
        return false;
    const hf_segment segment = {slots[a].at, slots[b].at, a, b};
    if (*blocker >= 0 && hf_side_blocks(loop, *blocker, &segment, clearance))
        return false;
    if (!hf_vertex_faces(loop, a, segment.b) || !hf_vertex_faces(loop, b, segment.a))
        return false;
    *blocker = hf_loop_blocker(loop, &segment, clearance);
    return *blocker < 0;
}

bool hf_is_diagonal(const hf_loop *loop, int a, int b, const hf_margins *margins)
{
    int blocker = -1;
    return is_clear(loop, a, b, margins->clearance, &blocker);
}

void hf_chords_start(hf_chords *chords, const hf_loop *loop, int slot, const hf_margins *margins)
{
    hf_near_start(&chords->near, loop, slot, hf_loop_place(loop, slot), margins->critical);
    /* In a valid region, what is pulled apart by more than the limit is out of sight. */
    chords->near.anchor = chords->near.probe;
    chords->near.least = -margins->limit;
    chords->margins = margins;
    chords->slot = slot;
    chords->blocker = -1;
}

int hf_chords_next(hf_chords *chords)
{
    for (int end; (end = hf_near_next(&chords->near)) >= 0;)
        if (is_clear(chords->near.loop, chords->slot, end, chords->margins->clearance,
                     &chords->blocker))
            return end;
    return -1;
}
