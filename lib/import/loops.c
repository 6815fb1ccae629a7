#include "import/loops.h"

#include "geom/polygon.h"

bool hf_loops_start(hf_loops *loops, const hf_xys *paper, const hf_side *sides)
{
    *loops = (hf_loops){.paper = paper->at, .sides = sides, .place = HF_NEW(int, paper->n)};
    return loops->place && HF_RESERVE(loops->corners, paper->n);
}

void hf_loops_free(hf_loops *loops)
{
    hf_rings_free(&loops->outer);
    hf_rings_free(&loops->islands);
    free(loops->path.at);
    free(loops->corners.at);
    free(loops->place);
    *loops = (hf_loops){0};
}

hf_ring hf_loops_corners(hf_loops *loops, hf_ring sides)
{
    for (int i = 0; i < sides.n; i++)
        loops->corners.at[i] = loops->sides[sides.at[i]].from;
    return (hf_ring){loops->corners.at, sides.n};
}

bool hf_loops_walk(hf_loops *loops, int side)
{
    if (!HF_PUSH(loops->path, side))
        return false;
    loops->place[loops->sides[side].from] = loops->path.n;
    const int start = loops->place[loops->sides[side].to] - 1;
    if (start < 0)
        return true;
    const hf_ring loop = {loops->path.at + start, loops->path.n - start};
    const hf_ring corners = hf_loops_corners(loops, loop);
    for (int i = 0; i < corners.n; i++)
        loops->place[corners.at[i]] = 0;
    loops->path.n = start;
    return loop.n < 3 ||
           hf_rings_add(hf_polygon_counterclockwise(loops->paper, corners) ? &loops->outer
                                                                           : &loops->islands,
                        loop, 0);
}
