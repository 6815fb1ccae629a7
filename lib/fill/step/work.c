#include "fill/step/private.h"

/* Looking across a side only guides a choice, so it need not search a point with many faces. */
#define MOST_FACES_SEARCHED 12

static bool link_face(hf_work *work, int face)
{
    const hf_ring ring = hf_ring_at(&work->sheet->faces, face);
    while (work->latest.n < work->sheet->paper.n)
        if (!HF_PUSH(work->latest, -1))
            return false;
    for (int i = 0; i < ring.n; i++) {
        if (!HF_PUSH(work->links, (hf_corner_link){face, work->latest.at[ring.at[i]]}))
            return false;
        work->latest.at[ring.at[i]] = work->links.n - 1;
    }
    return true;
}

bool hf_work_start(hf_work *work, hf_sheet *sheet, const hf_margins *margins)
{
    *work = (hf_work){.sheet = sheet, .margins = *margins};
    for (int face = 0; face < sheet->faces.spans.n; face++)
        if (!link_face(work, face))
            return false;
    return true;
}

void hf_work_end(hf_work *work)
{
    hf_loop_free(&work->loop);
    hf_rings_free(&work->pending);
    free(work->scratch.at);
    free(work->latest.at);
    free(work->links.at);
}

bool hf_work_add(hf_work *work, hf_ring ring)
{
    const double critical = work->margins.critical;
    const double enough = ring.n > 3 ? critical : INFINITY;
    const double stretch = fabs(hf_face_strain(work->sheet, ring, critical, enough).stretch);
    if (stretch > enough)
        return hf_rings_add(&work->pending, ring, 0);
    work->worst = hf_max(work->worst, stretch);
    return hf_rings_add(&work->sheet->faces, ring, 0) &&
           link_face(work, work->sheet->faces.spans.n - 1);
}

bool hf_work_resume(hf_work *work)
{
    assert(!work->loop.n && work->pending.spans.n);
    const int last = work->pending.spans.n - 1;
    const hf_ring ring = hf_ring_at(&work->pending, last);
    hf_rings_keep(&work->pending, last);
    return hf_loop_load(&work->loop, work->sheet, ring);
}

static bool add_slots(hf_work *work, int from, int to)
{
    work->scratch.n = 0;
    return hf_loop_list(&work->loop, from, to, &work->scratch) &&
           hf_work_add(work, (hf_ring){work->scratch.at, work->scratch.n});
}

bool hf_work_suspend(hf_work *work)
{
    hf_loop *loop = &work->loop;
    const bool ok = !loop->n || add_slots(work, loop->first, loop->slots.at[loop->first].previous);
    loop->n = 0;
    return ok;
}

/* Lemma 8. The two sides are walked in step, so this costs only the smaller. */
static bool cut(hf_work *work, int a, int b)
{
    hf_loop *loop = &work->loop;
    assert(a != b && loop->slots.at[a].next != b && loop->slots.at[b].next != a);
    int from_a = a, from_b = b;
    while (from_a != b && from_b != a) {
        from_a = loop->slots.at[from_a].next;
        from_b = loop->slots.at[from_b].next;
    }
    const int from = from_a == b ? a : b, to = from_a == b ? b : a;
    work->scratch.n = 0;
    if (!hf_loop_list(loop, from, to, &work->scratch))
        return false;
    /* Both parts start at a, where more critical diagonals are likely. */
    int *corners = work->scratch.at;
    for (int i = work->scratch.n - 1; from == b && i > 0; i--) {
        const int moved = corners[i];
        corners[i] = corners[i - 1];
        corners[i - 1] = moved;
    }
    hf_loop_cut(loop, from, to);
    loop->first = a;
    return hf_work_add(work, (hf_ring){corners, work->scratch.n});
}

/* The triangle from the side that leaves a slot to the newest point. */
static bool add_triangle(hf_work *work, int slot)
{
    const hf_slot *slots = work->loop.slots.at;
    const int corners[3] = {slots[slot].point, slots[slots[slot].next].point,
                            work->sheet->paper.n - 1};
    return hf_work_add(work, (hf_ring){corners, 3});
}

bool hf_work_partition(hf_work *work, const hf_move *move)
{
    hf_loop *loop = &work->loop;
    if (move->kind == HF_BEND) {
        if (!hf_sheet_add_point(work->sheet, move->reach.at, move->reach.image, 0) ||
            !add_triangle(work, loop->slots.at[move->slot].previous) ||
            !add_triangle(work, move->slot))
            return false;
        hf_loop_move(loop, move->slot, work->sheet->paper.n - 1);
        loop->first = move->slot;
    }
    if (move->end >= 0 && !cut(work, move->slot, move->end))
        return false;
    /* A loop that is half empty is set aside, and so comes back packed. */
    return (loop->n > 3 && 2 * loop->n > loop->slots.n) || hf_work_suspend(work);
}

bool hf_work_inset(hf_work *work, int slot, hf_place apex)
{
    hf_loop *loop = &work->loop;
    work->scratch.n = 0;
    const bool ok = hf_sheet_add_point(work->sheet, apex.at, apex.image, 0) &&
                    add_triangle(work, slot) && HF_PUSH(work->scratch, work->sheet->paper.n - 1) &&
                    hf_loop_list(loop, loop->slots.at[slot].next, slot, &work->scratch) &&
                    hf_work_add(work, (hf_ring){work->scratch.at, work->scratch.n});
    loop->n = 0;
    return ok;
}

void hf_work_undo(hf_work *work, hf_given before)
{
    hf_sheet *sheet = work->sheet;
    while (work->links.n && work->links.at[work->links.n - 1].face >= before.faces) {
        const int corner = --work->links.n;
        work->latest.at[sheet->faces.corners.at[corner]] = work->links.at[corner].earlier;
    }
    hf_sheet_undo(sheet, before);
    hf_rings_clear(&work->pending);
    work->loop.n = 0;
    work->worst = 0;
}

int hf_work_across(const hf_work *work, int slot)
{
    const hf_rings *faces = &work->sheet->faces;
    const hf_slot *slots = work->loop.slots.at;
    const int from = slots[slots[slot].next].point;
    int corner = from < work->latest.n ? work->latest.at[from] : -1;
    for (int tried = 0; corner >= 0 && tried < MOST_FACES_SEARCHED; tried++) {
        const int face = work->links.at[corner].face;
        const hf_ring ring = hf_ring_at(faces, face);
        const int i = corner - faces->spans.at[face].start;
        if (hf_ring_next(ring, i) == slots[slot].point)
            return ring.at[(i + 1 + ring.n / 2) % ring.n];
        corner = work->links.at[corner].earlier;
    }
    return -1;
}
