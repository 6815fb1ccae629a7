#include "fill/search/private.h"

/* A step goes between these shares of the way; nearer either end it would leave a sliver. */
#define LEAST_SHARE 0.3
#define MOST_SHARE 0.9
/* Enough bends that one ends near the middle of a round region. */
#define MIDDLE_SAMPLES 40

static bool bend_short(hf_work *work, int slot, hf_xy turn, double share)
{
    hf_corner corner;
    hf_ray ray;
    hf_move move;
    if (!hf_corner_set(&corner, &work->loop, slot, &work->margins))
        return true;
    hf_bend_line(&corner, turn, &ray);
    return !hf_split_point(&work->loop, slot, &ray, &work->margins, &move) ||
           hf_bend_score(work, &move) < 0 ||
           !hf_split_short(&work->loop, &ray, share, &work->margins, &move) ||
           hf_work_partition(work, &move);
}

static bool inset(hf_work *work, int slot, hf_xy turn, double share)
{
    const hf_loop *loop = &work->loop;
    hf_reach apex;
    if (!hf_inset_deepest(loop, slot, turn, &work->margins, &apex))
        return true;
    const hf_xy a = loop->slots.at[slot].at, b = loop->slots.at[loop->slots.at[slot].next].at;
    const hf_xy middle = hf_midpoint(a, b);
    apex.at = hf_along(middle, hf_sub(apex.at, middle), share);
    hf_inset_image(loop, slot, turn, &apex);
    const hf_place place = hf_reach_tip(&apex);
    return !hf_apex_clear(loop, slot, apex.at, &work->margins) ||
           hf_inset_pulled(loop, slot, place, work->margins.critical) >= 0 ||
           hf_work_inset(work, slot, place);
}

static bool random_step(hf_work *work, hf_random *random)
{
    int slot = work->loop.first;
    for (int i = hf_random_below(random, work->loop.n); i > 0; i--)
        slot = work->loop.slots.at[slot].next;
    const hf_xy turn = hf_heading(work->sheet->dimension == 2 ? 180.0 * hf_random_below(random, 2)
                                                              : 360 * hf_random_real(random));
    const double share = LEAST_SHARE + (MOST_SHARE - LEAST_SHARE) * hf_random_real(random);
    return hf_random_below(random, 2) ? bend_short(work, slot, turn, share)
                                      : inset(work, slot, turn, share);
}

static bool begin(hf_work *work, hf_sheet *sheet, const hf_filler *filler)
{
    return hf_work_start(work, sheet, &filler->margins) &&
           hf_work_add(work, hf_ring_at(&sheet->opens, 0));
}

static bool end(hf_work *work, bool ok, bool *sound)
{
    ok = ok && hf_work_suspend(work) && hf_rings_copy(&work->sheet->opens, &work->pending);
    *sound = work->worst <= work->margins.accuracy;
    hf_work_end(work);
    return ok;
}

bool hf_perturb(hf_sheet *sheet, const hf_filler *filler, int steps, bool *sound)
{
    hf_work work;
    bool ok = begin(&work, sheet, filler);
    for (int i = 0; ok && i < steps && (work.loop.n || work.pending.spans.n); i++)
        ok = (work.loop.n || hf_work_resume(&work)) && random_step(&work, filler->style.random);
    return end(&work, ok, sound);
}

static bool bend_to_middle(hf_work *work, hf_random *random)
{
    const hf_loop *loop = &work->loop;
    hf_xy middle = {0, 0};
    for (int slot = 0; slot < loop->n; slot++)
        middle = hf_along(middle, loop->slots.at[slot].at, 1.0 / loop->n);
    hf_move best, move;
    double least = INFINITY;
    for (int i = 0; i < MIDDLE_SAMPLES; i++) {
        const int slot = hf_random_below(random, loop->n);
        hf_corner corner;
        hf_ray ray;
        if (!hf_corner_set(&corner, loop, slot, &work->margins))
            continue;
        hf_bend_line(&corner, hf_corner_random(&corner, random), &ray);
        if (hf_split_point(loop, slot, &ray, &work->margins, &move) &&
            hf_distance(move.reach.at, middle) < least &&
            hf_split_end(loop, &work->margins, &move)) {
            least = hf_distance(move.reach.at, middle);
            best = move;
        }
    }
    return least == INFINITY || hf_work_partition(work, &best);
}

bool hf_bend_to_middle(hf_sheet *sheet, const hf_filler *filler, bool *sound)
{
    hf_work work;
    bool ok = begin(&work, sheet, filler);
    if (ok && work.pending.spans.n)
        ok = hf_work_resume(&work) && bend_to_middle(&work, filler->style.random);
    return end(&work, ok, sound);
}
