#include "geom/isometry.h"
#include "geom/plane.h"

/* Of many critical points, as along a straight rim, a few already fix the directions in space. */
enum { MOST_PAIRED = 12 };

/* In units of the noise: the stretch that a step may add to a critical pair, which is also the
 * shortest step; and the stretch beyond which a pair is not critical but pulled apart. */
enum { STEP_STRETCH = 4, MOST_STRETCH = 8 };
/* A step along less than one part in this many of what is left of a side would leave a sliver. */
enum { SLIVER = 100 };

/* How far the walk can go with this image of its direction. */
static double reach_of(const hf_walk *w, hf_xyz heading)
{
    double reach = w->left;
    int i = 0;
    for (; i < w->known.n && reach > w->reach; i++) {
        const hf_xy on_paper = hf_sub(w->known.at[i].paper, w->here.paper);
        const hf_xyz folded = hf_sub3(w->known.at[i].image, w->here.image);
        const double length = hf_length(on_paper), span = hf_length3(folded);
        const double closing = 2 * (hf_dot(w->way, on_paper) - hf_dot3(heading, folded));
        const double slack = length - span > w->noise ? length - span : STEP_STRETCH * w->noise;
        /* A point that is too far already is out of sight, or else the hole fails its test. */
        if (span - length <= MOST_STRETCH * w->noise && closing * reach > slack * (length + span))
            reach = slack * (length + span) / closing;
    }
    w->budget->steps += i;
    return reach;
}

static void consider(hf_walk *w, hf_xyz heading)
{
    const double reach = reach_of(w, heading);
    if (reach > w->reach + w->noise) {
        w->reach = reach;
        w->heading = heading;
    }
}

/* The two directions on a cone that go `lean` along `toward`, a unit vector across its axis. */
static void consider_on(hf_walk *w, hf_cone_of_ways c, hf_xyz toward, double lean)
{
    lean = hf_max(-c.sine, hf_min(c.sine, lean));
    const double rest = sqrt(c.sine * c.sine - lean * lean);
    const hf_xyz base = hf_along3(hf_scale3(c.axis, c.cosine), toward, lean);
    consider(w, hf_along3(base, hf_cross3(c.axis, toward), rest));
    consider(w, hf_along3(base, hf_cross3(c.axis, toward), -rest));
}

static hf_xyz across(hf_xyz v, hf_xyz axis)
{
    return hf_along3(v, axis, -hf_dot3(v, axis));
}

/* The best direction is straight on, or lies on one cone, or in space on two. */
static void consider_cones(hf_walk *w)
{
    for (int i = 0; i < w->cones.n; i++) {
        const hf_cone_of_ways c = w->cones.at[i];
        /* Any direction across the axis serves, if it is not made from one nearly along it. */
        const hf_xyz up =
            across(fabs(c.axis.z) < 0.9 ? (hf_xyz){0, 0, 1} : (hf_xyz){1, 0, 0}, c.axis);
        consider_on(w, c, hf_unit3(up), 0);
        for (int k = 0; !w->flat && k < i && k < MOST_PAIRED; k++) {
            const hf_cone_of_ways other = w->cones.at[k];
            const hf_xyz toward = across(other.axis, c.axis);
            const double length = hf_length3(toward);
            if (length > 1e-11)
                consider_on(w, c, hf_scale3(toward, 1 / length),
                            (other.cosine - c.cosine * hf_dot3(c.axis, other.axis)) / length);
        }
    }
}

static bool find_cones(hf_walk *w)
{
    w->cones.n = 0;
    for (int i = 0; i < w->known.n; i++) {
        const hf_xy on_paper = hf_sub(w->known.at[i].paper, w->here.paper);
        const hf_xyz folded = hf_sub3(w->known.at[i].image, w->here.image);
        const double length = hf_length(on_paper), span = hf_length3(folded);
        if (span > 0 && length > w->noise && length - span <= w->noise &&
            span - length <= MOST_STRETCH * w->noise &&
            !HF_PUSH(w->cones, (hf_cone_of_ways){hf_scale3(folded, 1 / span),
                                                 hf_dot(w->way, on_paper) / length,
                                                 fabs(hf_cross(w->way, on_paper)) / length}))
            return false;
    }
    return true;
}

/* Sets the heading and its reach. One that is wanted is kept unless that would leave a sliver. */
static bool steer(hf_walk *w, const hf_xyz *wanted)
{
    w->reach = 0;
    if (wanted)
        consider(w, *wanted);
    if (w->reach > w->left / SLIVER)
        return true;
    if (hf_length3(w->heading) > 0)
        consider(w, w->heading);
    if (!find_cones(w))
        return false;
    consider_cones(w);
    if (!w->cones.n && w->reach == 0)
        consider(w, hf_lift(w->way));
    return true;
}

bool hf_walk_line(hf_walk *w, hf_mapped from, hf_mapped *to, bool fixed, const hf_xyz *wanted,
                  bool *arrived)
{
    const int most_bends = 4 * w->known.n + 64; /* far more than any walk that ends has needed */
    w->left = hf_distance(from.paper, to->paper);
    w->here = from;
    w->way =
        (hf_xy){(to->paper.x - from.paper.x) / w->left, (to->paper.y - from.paper.y) / w->left};
    *arrived = true;
    for (int bends = 0; bends < most_bends && !hf_budget_spent(w->budget); bends++) {
        if (fixed && w->left - hf_distance3(w->here.image, to->image) <= w->noise)
            return true;
        if (!steer(w, bends ? NULL : wanted))
            return false;
        const bool at_end = w->left - w->reach <= w->noise;
        if (at_end && !fixed) {
            to->image = hf_along3(w->here.image, w->heading, w->left);
            return true;
        }
        if (at_end || w->reach <= STEP_STRETCH * w->noise)
            break;
        w->left -= w->reach;
        w->here = (hf_mapped){hf_along(to->paper, w->way, -w->left),
                              hf_along3(w->here.image, w->heading, w->reach)};
        if (!HF_PUSH(w->known, w->here))
            return false;
    }
    *arrived = false;
    return true;
}

void hf_walk_free(hf_walk *walk)
{
    free(walk->known.at);
    free(walk->cones.at);
}
