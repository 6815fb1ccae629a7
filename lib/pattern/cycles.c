#include "pattern/cycles.h"

#include "geom/polygon.h"

bool hf_cycles_start(hf_cycles *cycles, const hf_xys *paper, const hf_side *sides)
{
    *cycles = (hf_cycles){.paper = paper->at, .sides = sides, .place = HF_NEW(int, paper->n)};
    return cycles->place && HF_RESERVE(cycles->corners, paper->n);
}

void hf_cycles_free(hf_cycles *cycles)
{
    hf_rings_free(&cycles->outer);
    hf_rings_free(&cycles->islands);
    free(cycles->path.at);
    free(cycles->corners.at);
    free(cycles->place);
    *cycles = (hf_cycles){0};
}

hf_ring hf_cycles_corners(hf_cycles *cycles, hf_ring sides)
{
    for (int i = 0; i < sides.n; i++)
        cycles->corners.at[i] = cycles->sides[sides.at[i]].from;
    return (hf_ring){cycles->corners.at, sides.n};
}

bool hf_cycles_walk(hf_cycles *cycles, int side)
{
    if (!HF_PUSH(cycles->path, side))
        return false;
    cycles->place[cycles->sides[side].from] = cycles->path.n;
    const int start = cycles->place[cycles->sides[side].to] - 1;
    if (start < 0)
        return true;
    const hf_ring cycle = {cycles->path.at + start, cycles->path.n - start};
    const hf_ring corners = hf_cycles_corners(cycles, cycle);
    for (int i = 0; i < corners.n; i++)
        cycles->place[corners.at[i]] = 0;
    cycles->path.n = start;
    return cycle.n < 3 ||
           hf_rings_add(hf_polygon_counterclockwise(cycles->paper, corners) ? &cycles->outer
                                                                            : &cycles->islands,
                        cycle, 0);
}
