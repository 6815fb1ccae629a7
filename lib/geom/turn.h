/* Exact predicates on the paper. */
#ifndef HF_GEOM_TURN_H
#define HF_GEOM_TURN_H

#include <stdbool.h>

#include "base/vector.h"

/* The slow half of hf_turn. */
int hf_turn_exactly(hf_xy a, hf_xy b, hf_xy c);

/* 1 if a, b, c turn left, -1 if right, 0 if they are collinear. */
static inline int hf_turn(hf_xy a, hf_xy b, hf_xy c)
{
    const double left = (b.x - a.x) * (c.y - a.y), right = (b.y - a.y) * (c.x - a.x);
    if (fabs(left - right) > 0x1p-50 * (fabs(left) + fabs(right)))
        return left > right ? 1 : -1;
    return left == 0 && right == 0 ? 0 : hf_turn_exactly(a, b, c);
}

/* True if the closed segments ab and cd have a point in common. */
bool hf_segments_touch(hf_xy a, hf_xy b, hf_xy c, hf_xy d);

#endif
