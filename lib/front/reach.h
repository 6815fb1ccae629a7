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
                      hf_folded_point direction);

static inline hf_folded_point hf_folded_along(hf_folded_point p, hf_folded_point v, double t)
{
    return (hf_folded_point){hf_along(p.at, v.at, t), hf_along3(p.image, v.image, t)};
}

static inline hf_folded_point hf_folded_sub(hf_folded_point a, hf_folded_point b)
{
    return (hf_folded_point){hf_sub(a.at, b.at), hf_sub3(a.image, b.image)};
}

static inline hf_folded_point hf_folded_middle(hf_folded_point a, hf_folded_point b)
{
    return hf_folded_along(a, hf_folded_sub(b, a), 0.5);
}

/* True if two points are farther apart in the image than the rules allow, by more than so many
 * critical margins. Most pairs are so much nearer there that their squared distances tell. */
static inline bool hf_pulled_apart(const hf_front_rules *rules, hf_folded_point a,
                                   hf_folded_point b, double margins)
{
    const hf_folded_point v = hf_folded_sub(a, b);
    const double share = rules->angles.parts ? rules->angles.directions[1].x : 1;
    if (hf_dot3(v.image, v.image) <= share * share * hf_dot(v.at, v.at))
        return false;
    return (rules->angles.parts
                ? hf_norm_excess(&rules->angles, v.at, hf_flat_image(v))
                : hf_length3(v.image) - hf_length(v.at)) > margins * rules->margins.critical;
}

#endif
