#include "front/reach.h"

#include "step/chord.h"

/* Sight is tested from this share of the size back along a ray, or from so far past its start: the
 * place where the ray stops may lie on the ring. */
#define SIGHT_OFFSET 1e-4
/* Newton's method needs two steps where the image's motion is a reflection, and few otherwise. */
#define NEWTON_STEPS 30

static bool leaves_inward(hf_front_view ring, int from, hf_xy place, double clearance)
{
    const hf_xy before = hf_front_corner_at(ring, from - 1)->point.paper,
                at = ring.at[from].point.paper;
    const hf_xy after = hf_front_corner_at(ring, from + 1)->point.paper;
    return hf_within_corner(before, at, after, place) &&
           hf_segment_distance(place, before, at) > clearance &&
           hf_segment_distance(place, at, after) > clearance;
}

bool hf_front_sees(const hf_front_rules *rules, hf_front_view ring, int from, hf_xy place, int to)
{
    const double clearance = hf_front_clearance(rules);
    if (!leaves_inward(ring, from, place, clearance))
        return false;
    hf_budget_take(rules->budget, HF_STEPS_PER_FRONT_CORNER * ring.n / 3);
    const hf_xy start = ring.at[from].point.paper;
    const double length = hf_distance(start, place);
    const hf_xy along = hf_scale(hf_sub(place, start), 1 / length);
    hf_xy last = hf_sub(ring.at[ring.n - 1].point.paper, start);
    double last_off = hf_cross(along, last);
    for (int i = 0; i < ring.n; i++) {
        const hf_xy p = hf_sub(ring.at[i].point.paper, start);
        const double off = hf_cross(along, p);
        double t = -INFINITY;
        if (fabs(off) <= clearance && i != from && i != to)
            t = hf_dot(along, p);
        else if (off * last_off < 0 && hf_min(fabs(off), fabs(last_off)) > clearance)
            t = hf_dot(along, hf_along(p, hf_sub(last, p), off / (off - last_off)));
        if (t >= -clearance && t <= length + clearance)
            return false;
        last = p;
        last_off = off;
    }
    return true;
}

/* Where the ray's point starts to be pulled away from another, or else `bound`. One that is pulled
 * away from the start is out of sight, and sets no bound. */
static double reach_before(const hf_front_rules *rules, hf_mapped start, hf_mapped direction,
                           hf_mapped other, double bound)
{
    const hf_mapped v = hf_mapped_sub(start, other);
    const double tolerance = rules->margins.critical;
    double t = bound;
    if (rules->angles.parts) {
        const hf_moving_vector moving = {v.paper, direction.paper, hf_drop_z(v.image),
                                         hf_drop_z(direction.image)};
        t = hf_norm_reach(&rules->angles, &moving, bound, tolerance);
    } else if (hf_pulled_apart(rules, hf_mapped_along(start, direction, bound), other, 1)) {
        const double rate = hf_dot3(v.image, direction.image) - hf_dot(v.paper, direction.paper);
        const double slack = hf_mapped_dot(v, v);
        t = rate > 0 ? hf_max(0, slack / (2 * rate)) : bound;
    }
    return t < bound && !hf_pulled_apart(rules, start, other, 2) ? t : bound;
}

/* The distance to the mirror line is linear along the ray, and the image's distance from its own
 * reflection is convex, so Newton's method closes in from above. */
static double reach_before_mirror(const hf_front_rules *rules, hf_front_view ring, int side,
                                  hf_mapped start, hf_mapped direction, double t)
{
    const hf_motion *reflect = &rules->mirrors[ring.at[side].mirror].image;
    const hf_xy a = ring.at[side].point.paper;
    const hf_xy line = hf_sub(hf_front_corner_at(ring, side + 1)->point.paper, a);
    const double height = 2 * hf_cross(line, hf_sub(start.paper, a)) / hf_length(line);
    const double climb = 2 * hf_cross(line, direction.paper) / hf_length(line);
    const hf_xyz gap = hf_sub3(start.image, hf_motion_move(reflect, start.image));
    const hf_xyz drift = hf_sub3(direction.image, hf_motion_turn(reflect, direction.image));
    if (hf_length3(gap) > height + HF_FRONT_MARGINS * rules->margins.critical)
        return t;
    for (int i = 0; i < NEWTON_STEPS && t > 0; i++) {
        const hf_xyz apart = hf_along3(gap, drift, t);
        const double distance = hf_length3(apart), excess = distance - height - t * climb;
        if (excess <= (i ? rules->margins.rounding : HF_FRONT_MARGINS * rules->margins.critical))
            break;
        const double slope =
            (distance > rules->margins.critical ? hf_dot3(apart, drift) / distance : 0) - climb;
        t = slope > 0 ? t - excess / slope : 0;
    }
    return hf_max(t, 0);
}

double hf_front_reach(const hf_front_rules *rules, hf_front_view ring, int from,
                      hf_mapped direction)
{
    const hf_mapped start = ring.at[from].point;
    const double offset = SIGHT_OFFSET * rules->size;
    double bound = rules->size;
    /* The nearest corners round the ring go first, since they are the likeliest to stop it. */
    for (int k = 2; k <= ring.n && bound > offset; k++) {
        const hf_front_corner *corner = hf_front_corner_at(ring, from + (k % 2 ? k / 2 : -k / 2));
        const double t = reach_before(rules, start, direction, corner->point, bound);
        if (t < bound &&
            hf_front_sees(rules, ring, (int)(corner - ring.at),
                          hf_along(start.paper, direction.paper, hf_max(t - offset, offset)), -1))
            bound = t;
        hf_budget_take(rules->budget, 2 * HF_STEPS_PER_FRONT_CORNER);
    }
    for (int i = 0; i < ring.n; i++)
        if (ring.at[i].mirror >= 0)
            bound = reach_before_mirror(rules, ring, i, start, direction, bound);
    if (ring.period < ring.n)
        bound = reach_before(rules, start, direction, rules->centre, bound);
    return bound > offset ? bound : 0;
}
