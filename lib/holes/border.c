#include "holes/border.h"

#include "geom/construct.h"
#include "geom/mapped.h"

/* Of many critical points, as along a straight rim, a few already fix the directions in space. */
enum { MOST_PAIRED = 12 };

/* In units of the noise: the stretch that a step may add to a critical pair, which is also the
 * shortest step; and the stretch beyond which a pair is not critical but pulled apart. */
enum { STEP_STRETCH = 4, MOST_STRETCH = 8 };
/* A step along less than one part in this many of what is left of a side would leave a sliver. */
enum { SLIVER = 100 };

/* The directions that keep a critical point from being pulled away make a cone about it. */
typedef struct {
    hf_xyz axis;
    double cosine, sine;
} cone;

typedef struct {
    hf_pattern *pattern;
    const hf_folded_face *faces;
    hf_budget *budget;
    double noise;
    HF_LIST(hf_mapped) known; /* the points that have their images */
    HF_LIST(cone) cones;
    hf_mapped here;
    hf_xy way;      /* a unit vector along the side */
    double left;    /* of the side */
    hf_xyz heading; /* the image of `way`: the best so far, or the last taken */
    double reach;   /* how far it goes */
} walker;

/* How far the walk can go with this image of its direction. */
static double reach_of(const walker *w, hf_xyz heading)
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

static void consider(walker *w, hf_xyz heading)
{
    const double reach = reach_of(w, heading);
    if (reach > w->reach + w->noise) {
        w->reach = reach;
        w->heading = heading;
    }
}

/* The two directions on a cone that go `lean` along `toward`, a unit vector across its axis. */
static void consider_on(walker *w, cone c, hf_xyz toward, double lean)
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
static void consider_cones(walker *w)
{
    for (int i = 0; i < w->cones.n; i++) {
        const cone c = w->cones.at[i];
        /* Any direction across the axis serves, if it is not made from one nearly along it. */
        const hf_xyz up =
            across(fabs(c.axis.z) < 0.9 ? (hf_xyz){0, 0, 1} : (hf_xyz){1, 0, 0}, c.axis);
        consider_on(w, c, hf_unit3(up), 0);
        for (int k = 0; !w->pattern->flat && k < i && k < MOST_PAIRED; k++) {
            const cone other = w->cones.at[k];
            const hf_xyz toward = across(other.axis, c.axis);
            const double length = hf_length3(toward);
            if (length > HF_ROUNDOFF)
                consider_on(w, c, hf_scale3(toward, 1 / length),
                            (other.cosine - c.cosine * hf_dot3(c.axis, other.axis)) / length);
        }
    }
}

static bool find_cones(walker *w)
{
    w->cones.n = 0;
    for (int i = 0; i < w->known.n; i++) {
        const hf_xy on_paper = hf_sub(w->known.at[i].paper, w->here.paper);
        const hf_xyz folded = hf_sub3(w->known.at[i].image, w->here.image);
        const double length = hf_length(on_paper), span = hf_length3(folded);
        if (span > 0 && length > w->noise && length - span <= w->noise &&
            span - length <= MOST_STRETCH * w->noise &&
            !HF_PUSH(w->cones,
                     (cone){hf_scale3(folded, 1 / span), hf_dot(w->way, on_paper) / length,
                            fabs(hf_cross(w->way, on_paper)) / length}))
            return false;
    }
    return true;
}

/* The heading that keeps the crease on the rim before this side as it was drawn. */
static bool drawn_heading(const walker *w, int before, hf_xyz *heading)
{
    const int twin = w->pattern->mesh.sides[before].twin;
    if (twin < 0)
        return false;
    const hf_motion motion =
        hf_fold_across(w->pattern, &w->faces[hf_face_across(w->pattern, before)].motion, twin);
    *heading = hf_motion_turn(&motion, hf_lift(w->way));
    return true;
}

/* Sets the heading and its reach. A drawn crease is kept unless that would leave a sliver. */
static bool steer(walker *w, int before)
{
    hf_xyz drawn;
    w->reach = 0;
    if (before >= 0 && drawn_heading(w, before, &drawn))
        consider(w, drawn);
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

/* Sets `arrived` if the side could be folded. */
static bool walk_side(walker *w, int side, int before, bool *arrived)
{
    hf_pattern *pattern = w->pattern;
    const int to = pattern->mesh.sides[side].to;
    const bool fixed = hf_closed_faces_at(pattern, to) > 0;
    const hf_xy start = hf_side_start(pattern, side), end = hf_side_end(pattern, side);
    const int most_kinks = 4 * w->known.n + 64; /* far more than any walk that ends has needed */
    w->left = hf_distance(start, end);
    w->here = (hf_mapped){start, pattern->images[pattern->mesh.sides[side].from]};
    w->way = (hf_xy){(end.x - start.x) / w->left, (end.y - start.y) / w->left};
    *arrived = true;
    for (int kinks = 0; kinks < most_kinks && !hf_budget_spent(w->budget); kinks++) {
        if (fixed && w->left - hf_distance3(w->here.image, pattern->images[to]) <= w->noise)
            return true;
        if (!steer(w, kinks ? -1 : before))
            return false;
        const bool at_end = w->left - w->reach <= w->noise;
        if (at_end && !fixed) {
            pattern->images[to] = hf_along3(w->here.image, w->heading, w->left);
            return HF_PUSH(w->known, (hf_mapped){end, pattern->images[to]});
        }
        if (at_end || w->reach <= STEP_STRETCH * w->noise)
            break;
        w->left -= w->reach;
        w->here = (hf_mapped){hf_along(end, w->way, -w->left),
                              hf_along3(w->here.image, w->heading, w->reach)};
        if (!HF_PUSH(w->known, w->here) ||
            !HF_PUSH(pattern->kinks, (hf_kink){side, w->here.paper, w->here.image}))
            return false;
    }
    *arrived = false;
    return true;
}

bool hf_border_fold(hf_pattern *pattern, const hf_folded_face *faces, hf_ring rim, double noise,
                    hf_budget *budget, int *stuck)
{
    const hf_side *sides = pattern->mesh.sides;
    walker w = {.pattern = pattern, .faces = faces, .budget = budget, .noise = noise};
    int start = 0;
    bool ok = true, arrived = true;
    for (int i = rim.n - 1; ok && i >= 0; i--) {
        const int p = sides[rim.at[i]].from;
        start = sides[rim.at[i]].twin >= 0 ? i : start;
        ok = !hf_closed_faces_at(pattern, p) ||
             HF_PUSH(w.known, (hf_mapped){pattern->sheet.paper.at[p], pattern->images[p]});
    }
    *stuck = -1;
    for (int k = start + 1; ok && arrived && k < start + rim.n; k++) {
        const int side = rim.at[k % rim.n];
        ok = sides[side].twin >= 0 || walk_side(&w, side, rim.at[(k - 1) % rim.n], &arrived);
        *stuck = arrived ? -1 : side;
    }
    free(w.known.at);
    free(w.cones.at);
    return ok;
}
