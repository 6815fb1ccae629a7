#include "geom/sweep.h"

#include <string.h>

#include "geom/turn.h"

static int compare_stops(const void *left, const void *right)
{
    const hf_sweep_stop *a = left, *b = right;
    if (hf_sweep_before(a->at, b->at))
        return -1;
    return hf_sweep_before(b->at, a->at) ? 1 : a->corner - b->corner;
}

bool hf_sweep_start(hf_sweep *sweep, const hf_xy *paper, hf_ring ring)
{
    *sweep = (hf_sweep){.paper = paper,
                        .ring = ring,
                        .stops = HF_NEW(hf_sweep_stop, ring.n),
                        .active = HF_NEW(int, ring.n + 2)};
    if (!sweep->stops || !sweep->active)
        return false;
    for (int i = 0; i < ring.n; i++)
        sweep->stops[i] = (hf_sweep_stop){paper[ring.at[i]], i};
    qsort(sweep->stops, (size_t)ring.n, sizeof *sweep->stops, compare_stops);
    return true;
}

void hf_sweep_end(hf_sweep *sweep)
{
    free(sweep->stops);
    free(sweep->active);
}

static hf_xy tail(const hf_sweep *sweep, int side)
{
    return sweep->paper[sweep->ring.at[side]];
}

static hf_xy head(const hf_sweep *sweep, int side)
{
    return sweep->paper[hf_ring_next(sweep->ring, side)];
}

/* 1 if p is above an active side, 0 if on it, -1 if below. */
static int height(const hf_sweep *sweep, int side, hf_xy p)
{
    const hf_xy a = tail(sweep, side), b = head(sweep, side);
    return hf_sweep_before(a, b) ? hf_turn(a, b, p) : hf_turn(b, a, p);
}

static bool clash(hf_sweep *sweep, int a, int b)
{
    sweep->clash[0] = a < b ? a : b;
    sweep->clash[1] = a < b ? b : a;
    return false;
}

/* Sides that follow each other can only overlap, which shows at a corner of one of them. */
static bool clear_below(hf_sweep *sweep, int place)
{
    if (place <= 0 || place >= sweep->width)
        return true;
    const int a = sweep->active[place - 1], b = sweep->active[place], gap = abs(a - b);
    if (gap == 1 || gap == sweep->ring.n - 1 ||
        !hf_segments_touch(tail(sweep, a), head(sweep, a), tail(sweep, b), head(sweep, b)))
        return true;
    return clash(sweep, a, b);
}

static int locate(const hf_sweep *sweep, hf_xy p)
{
    int low = 0, high = sweep->width;
    while (low < high) {
        const int middle = low + (high - low) / 2;
        if (height(sweep, sweep->active[middle], p) > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool hf_sweep_advance(hf_sweep *sweep)
{
    const hf_sweep_stop *stop = &sweep->stops[sweep->passed++];
    const int out = stop->corner, in = (out ? out : sweep->ring.n) - 1;
    if (sweep->passed < sweep->ring.n && !hf_sweep_before(stop->at, stop[1].at))
        return clash(sweep, out, stop[1].corner);

    const int place = locate(sweep, stop->at);
    int ended = 0;
    for (int i = place; i < sweep->width && !height(sweep, sweep->active[i], stop->at); i++) {
        if (sweep->active[i] != in && sweep->active[i] != out)
            return clash(sweep, sweep->active[i], out);
        ended++;
    }
    const bool in_starts = hf_sweep_before(stop->at, tail(sweep, in));
    const bool out_starts = hf_sweep_before(stop->at, head(sweep, out));
    const int turn = hf_turn(tail(sweep, in), stop->at, head(sweep, out));
    if (ended + in_starts + out_starts != 2 || (ended != 1 && turn == 0))
        return clash(sweep, in, out);

    int *at = sweep->active + place;
    sweep->corner = out;
    sweep->place = place;
    sweep->ended = ended;
    sweep->lowest = *at;
    if (ended != 1)
        memmove(at + 2 - ended, at + ended, (size_t)(sweep->width - place - ended) * sizeof *at);
    sweep->width += 2 - 2 * ended;
    if (ended == 1)
        at[0] = in_starts ? in : out;
    if (ended == 0) {
        at[0] = turn > 0 ? out : in;
        at[1] = turn > 0 ? in : out;
    }
    return clear_below(sweep, place) && clear_below(sweep, place + 2 - ended);
}
