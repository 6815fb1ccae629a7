/* Lines of sight in a ring of a front, and how far a point can go along a ray and stay valid.
 * Each takes one pass over the ring: see geom/near.h for the same in a large one. */
#ifndef HF_FRONT_REACH_H
#define HF_FRONT_REACH_H

#include "front/front.h"

/* A pass over a ring takes about this many steps for each corner. */
#define HF_STEPS_PER_FRONT_CORNER 6L

/* Lines keep this far from other corners, which is well over the distance that welds two. */
static inline double hf_front_clearance(const hf_front_rules *rules)
{
    return 4 * HF_FRONT_MARGINS * rules->margins.critical;
}

/* True if the segment from a corner to a place inside the ring, which is corner `to` unless that
 * is -1, is clear of the rest of the ring. */
bool hf_front_sees(const hf_front_rules *rules, hf_front_view ring, int from, hf_xy place, int to);

/* How far a point can go from a corner, along unit directions on the paper and in the image, before
 * it is pulled away from a corner in sight, from the centre, or from its own reflection. */
double hf_front_reach(const hf_front_rules *rules, hf_front_view ring, int from,
                      hf_mapped direction);

/* True if two points are farther apart in the image than the rules allow, by more than so many
 * critical margins. Most pairs are so much nearer there that their squared distances tell. */
static inline bool hf_pulled_apart(const hf_front_rules *rules, hf_mapped a, hf_mapped b,
                                   double margins)
{
    const hf_mapped v = hf_mapped_sub(a, b);
    const double share = rules->angles.parts ? rules->angles.directions[1].x : 1;
    if (hf_dot3(v.image, v.image) <= share * share * hf_dot(v.paper, v.paper))
        return false;
    return (rules->angles.parts
                ? hf_norm_excess(&rules->angles, v.paper, hf_drop_z(v.image))
                : hf_length3(v.image) - hf_length(v.paper)) > margins * rules->margins.critical;
}

#endif
