#include "geom/hull.h"

#include "base/sort.h"
#include "geom/turn.h"

/* Andrew's monotone chain: the lower half, then the upper. */
bool hf_convex_hull(hf_xys *places, hf_xys *hull)
{
    HF_SORT(*places, hf_compare_places);
    for (int half = 0; half < 2; half++) {
        const int start = hull->n;
        for (int i = 0; i < places->n; i++) {
            const hf_xy p = places->at[half ? places->n - 1 - i : i];
            while (hull->n >= start + 2 &&
                   hf_turn(hull->at[hull->n - 2], hull->at[hull->n - 1], p) <= 0)
                hull->n--;
            if (!HF_PUSH(*hull, p))
                return false;
        }
        hull->n -= hull->n > 0;
    }
    return true;
}
