/* usage: index SEED COUNT
 * Holds the loop's boxes against a plain scan, while the loop is cut down and its points move. */
#include <stdio.h>

#include "geom/isometry.h"

#define MOST_VERTICES 600

static double spread(hf_random *random)
{
    return 2 * hf_random_real(random) - 1;
}

/* Images roughly follow the paper, so that boxes rule some runs out and not others. */
static bool add_point(hf_sheet *sheet, hf_xy at, hf_random *random)
{
    const double image[4] = {fabs(at.x) + 0.02 * spread(random), 0.9 * at.y, 0.1 * spread(random),
                             0.01 * spread(random)};
    return hf_sheet_add_point(sheet, at, image, 0);
}

static int some_slot(const hf_loop *loop, hf_random *random)
{
    int slot = loop->first;
    for (int i = hf_random_below(random, loop->n); i > 0; i--)
        slot = loop->slots.at[slot].next;
    return slot;
}

static bool near_agrees(const hf_loop *loop, hf_random *random, long *found)
{
    const int n = loop->slots.n, d = loop->sheet->dimension, start = some_slot(loop, random);
    const hf_place probe = hf_loop_place(loop, some_slot(loop, random));
    const double most = 0.1 * spread(random) * hf_random_below(random, 2);
    int times[MOST_VERTICES + HF_RUN] = {0};
    hf_near near;
    hf_near_start(&near, loop, hf_random_below(random, 4) ? start : -1, probe, most);
    near.skipped.first = hf_random_below(random, n);
    near.skipped.end = hf_random_below(random, n);
    for (int slot; (slot = hf_near_next(&near)) >= 0; ++*found)
        times[slot]++;
    for (int slot = 0; slot < n; slot++) {
        const bool skipped = slot >= near.skipped.first && slot < near.skipped.end;
        if (times[slot] != (!skipped && loop->slots.at[slot].point >= 0 &&
                            hf_slack(probe, hf_loop_place(loop, slot), d) <= most))
            return false;
    }
    return true;
}

static bool blocker_agrees(const hf_loop *loop, hf_random *random, long *found)
{
    const int a = some_slot(loop, random);
    const hf_segment segment = {loop->slots.at[a].at, {spread(random), spread(random)}, a, -1};
    const double clearance = 0.002 * hf_random_below(random, 2);
    const int blocker = hf_loop_blocker(loop, &segment, clearance);
    *found += blocker >= 0;
    if (blocker >= 0)
        return hf_side_blocks(loop, blocker, &segment, clearance);
    for (int slot = 0; slot < loop->slots.n; slot++)
        if (loop->slots.at[slot].point >= 0 && hf_side_blocks(loop, slot, &segment, clearance))
            return false;
    return true;
}

static bool change(hf_loop *loop, hf_sheet *sheet, hf_random *random)
{
    const int from = some_slot(loop, random);
    int to = from;
    for (int i = 1 + hf_random_below(random, loop->n / 5); i > 0; i--)
        to = loop->slots.at[to].next;
    hf_loop_cut(loop, from, to);
    if (!add_point(sheet, hf_scale(loop->slots.at[from].at, 0.8), random))
        return false;
    hf_loop_move(loop, some_slot(loop, random), sheet->paper.n - 1);
    return true;
}

static bool try_loop(hf_random *random, long found[2])
{
    const int n = 20 + hf_random_below(random, MOST_VERTICES - 20);
    hf_sheet sheet = {.dimension = 2 + hf_random_below(random, 3)};
    hf_loop loop = {0};
    int ring[MOST_VERTICES];
    bool ok = true;
    for (int i = 0; ok && i < n; i++) {
        ring[i] = i;
        ok =
            add_point(&sheet, hf_scale(hf_heading(360.0 * i / n), 1 + spread(random) / 50), random);
    }
    ok = ok && hf_loop_load(&loop, &sheet, (hf_ring){ring, n});
    while (ok && loop.n > 10)
        ok = near_agrees(&loop, random, &found[0]) && blocker_agrees(&loop, random, &found[1]) &&
             change(&loop, &sheet, random);
    hf_loop_free(&loop);
    hf_sheet_free(&sheet);
    return ok;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    hf_random random = {strtoull(argv[1], NULL, 10)};
    long found[2] = {0, 0};
    for (long i = strtol(argv[2], NULL, 10); i > 0; i--)
        if (!try_loop(&random, found)) {
            printf("the index and the scan differ, with %ld loops to go\n", i);
            return 1;
        }
    printf("%ld near vertices, %ld blocked segments\n", found[0], found[1]);
    return !found[0] || !found[1];
}
