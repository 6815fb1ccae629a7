#include "geom/polygon.h"

#include "geom/sweep.h"
#include "geom/turn.h"

/* Most faces pass this, which needs no memory: every corner turns the same way as seen from the
 * first, within less than a half turn. */
static bool is_fan(const hf_xy *paper, hf_ring ring)
{
    const hf_xy hub = paper[ring.at[0]], first = paper[ring.at[1]];
    for (int i = 2; i < ring.n; i++)
        if (hf_turn(hub, paper[ring.at[i - 1]], paper[ring.at[i]]) <= 0 ||
            (i > 2 && hf_turn(hub, first, paper[ring.at[i]]) <= 0))
            return false;
    return true;
}

hf_status hf_polygon_simple(const hf_xy *paper, hf_ring ring, int clash[2])
{
    if (is_fan(paper, ring))
        return HF_OK;
    hf_sweep sweep;
    hf_status status = hf_sweep_start(&sweep, paper, ring) ? HF_OK : HF_GAVE_UP;
    for (int i = 0; i < ring.n && !status; i++)
        if (!hf_sweep_advance(&sweep))
            status = HF_NO;
    clash[0] = sweep.clash[0];
    clash[1] = sweep.clash[1];
    hf_sweep_end(&sweep);
    return status;
}

bool hf_polygon_counterclockwise(const hf_xy *paper, hf_ring ring)
{
    int first = 0;
    for (int i = 1; i < ring.n; i++)
        if (hf_sweep_before(paper[ring.at[i]], paper[ring.at[first]]))
            first = i;
    return hf_turn(paper[ring.at[(first ? first : ring.n) - 1]], paper[ring.at[first]],
                   paper[hf_ring_next(ring, first)]) > 0;
}

bool hf_polygon_contains(const hf_xy *paper, hf_ring ring, hf_xy p)
{
    bool inside = false;
    for (int i = 0; i < ring.n; i++) {
        const hf_xy a = paper[ring.at[i]], b = paper[hf_ring_next(ring, i)];
        if (hf_segments_touch(a, b, p, p))
            return true;
        if ((a.y > p.y) != (b.y > p.y) && (hf_turn(a, b, p) > 0) == (b.y > a.y))
            inside = !inside;
    }
    return inside;
}
