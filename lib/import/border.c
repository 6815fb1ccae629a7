#include "import/border.h"

#include "import/view.h"

/* Of many critical points, as along a straight rim, a few already fix the directions in space. */
enum { MOST_PAIRED = 12 };

typedef struct {
    hf_xy at;
    hf_xyz image;
} place;

/* The directions that keep a critical point from being pulled away make a cone about it. */
typedef struct {
    hf_xyz axis;
    double cosine, sine;
} cone;

typedef struct {
    hf_site *site;
    hf_ring rim;
    double grain;
    HF_LIST(place) posts; /* the known points */
    HF_LIST(cone) cones;
    place here;
    hf_xy way;      /* a unit vector along the side */
    double left;    /* of the side */
    hf_xyz heading; /* the image of `way`: the best so far, or the last taken */
    double reach;   /* how far it goes */
} walker;

/* How far the walk can go with this image of its direction. */
static double reach_of(const walker *w, hf_xyz heading)
{
    double reach = w->left;
    for (int i = 0; i < w->posts.n && reach > w->reach; i++) {
        const hf_xy flat = hf_sub(w->posts.at[i].at, w->here.at);
        const hf_xyz folded = hf_sub3(w->posts.at[i].image, w->here.image);
        const double far = hf_length(flat), near = hf_length3(folded);
        const double closing = 2 * (hf_dot(w->way, flat) - hf_dot3(heading, folded));
        const double slack = far - near > w->grain ? far - near : 4 * w->grain;
        if (closing * reach <= slack * (far + near))
            continue;
        const double t = slack * (far + near) / closing;
        if (hf_view_clear(w->site, w->rim, hf_along(w->here.at, w->way, t), w->posts.at[i].at))
            reach = t;
    }
    w->site->steps += w->posts.n / 8 + 1;
    return reach;
}

static void consider(walker *w, hf_xyz heading)
{
    const double reach = reach_of(w, heading);
    if (reach > w->reach + w->grain) {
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
        const hf_xyz up =
            across(fabs(c.axis.z) < 0.9 ? (hf_xyz){0, 0, 1} : (hf_xyz){1, 0, 0}, c.axis);
        consider_on(w, c, hf_scale3(up, 1 / hf_length3(up)), 0);
        for (int k = 0; !w->site->pattern->flat && k < i && k < MOST_PAIRED; k++) {
            const cone other = w->cones.at[k];
            const hf_xyz toward = across(other.axis, c.axis);
            const double length = hf_length3(toward);
            if (length > HF_ROUNDING)
                consider_on(w, c, hf_scale3(toward, 1 / length),
                            (other.cosine - c.cosine * hf_dot3(c.axis, other.axis)) / length);
        }
    }
}

static bool find_cones(walker *w)
{
    w->cones.n = 0;
    for (int i = 0; i < w->posts.n; i++) {
        const hf_xy flat = hf_sub(w->posts.at[i].at, w->here.at);
        const hf_xyz folded = hf_sub3(w->posts.at[i].image, w->here.image);
        const double far = hf_length(flat), near = hf_length3(folded);
        if (near > 0 && far > w->grain && far - near <= w->grain &&
            !HF_PUSH(w->cones, (cone){hf_scale3(folded, 1 / near), hf_dot(w->way, flat) / far,
                                      fabs(hf_cross(w->way, flat)) / far}))
            return false;
    }
    return true;
}

/* The heading that keeps the crease on the rim before this side as it was drawn. */
static bool drawn_heading(const walker *w, int before, hf_xyz *heading)
{
    const hf_pattern *pattern = w->site->pattern;
    const int twin = pattern->mesh.sides[before].twin;
    if (twin < 0)
        return false;
    const hf_side side = pattern->mesh.sides[twin];
    const hf_motion pose =
        hf_motion_across(&w->site->poses[side.region], pattern->sheet.paper.at[side.from],
                         pattern->sheet.paper.at[side.to], pattern->lines[twin].angle);
    *heading = hf_motion_turn(&pose, hf_lift(w->way));
    return true;
}

/* Sets the heading and its reach. A drawn crease is kept unless that would leave a sliver. */
static bool steer(walker *w, int before)
{
    hf_xyz drawn;
    w->reach = 0;
    if (before >= 0 && drawn_heading(w, before, &drawn))
        consider(w, drawn);
    if (w->reach > w->left / 100)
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

static bool walk_side(walker *w, int side, int before, hf_verdict *verdict)
{
    hf_site *site = w->site;
    const int from = site->pattern->mesh.sides[side].from, to = site->pattern->mesh.sides[side].to;
    const hf_xy start = site->pattern->sheet.paper.at[from],
                end = site->pattern->sheet.paper.at[to];
    const double length = w->left = hf_distance(start, end);
    w->here = (place){start, site->images[from]};
    w->way = (hf_xy){(end.x - start.x) / length, (end.y - start.y) / length};
    for (int kinks = 0; kinks < 4 * w->rim.n + 64; kinks++) {
        if (site->known[to] && w->left - hf_distance3(w->here.image, site->images[to]) <= w->grain)
            return true;
        if (!steer(w, kinks ? -1 : before))
            return false;
        const bool arrives = w->left - w->reach <= w->grain;
        if (arrives && !site->known[to]) {
            site->known[to] = true;
            site->images[to] = hf_along3(w->here.image, w->heading, w->left);
            return HF_PUSH(w->posts, (place){end, site->images[to]});
        }
        if (arrives || w->reach <= 4 * w->grain)
            break;
        w->left -= w->reach;
        w->here = (place){hf_along(end, w->way, -w->left),
                          hf_along3(w->here.image, w->heading, w->reach)};
        if (!HF_PUSH(w->posts, w->here) ||
            !HF_PUSH(site->kinks, (hf_kink){side, w->here.at, w->here.image}))
            return false;
    }
    *verdict = (hf_verdict){HF_STRAINED, from, to};
    return true;
}

bool hf_border_fold(hf_site *site, hf_ring rim, hf_verdict *verdict)
{
    const hf_side *sides = site->pattern->mesh.sides;
    walker w = {.site = site, .rim = rim, .grain = hf_site_grain(site)};
    int start = 0;
    bool ok = true;
    for (int i = rim.n - 1; ok && i >= 0; i--) {
        const int p = sides[rim.at[i]].from;
        start = sides[rim.at[i]].twin >= 0 ? i : start;
        ok = !site->known[p] ||
             HF_PUSH(w.posts, (place){site->pattern->sheet.paper.at[p], site->images[p]});
    }
    for (int k = start + 1; ok && !verdict->finding && k < start + rim.n; k++)
        if (sides[rim.at[k % rim.n]].twin < 0)
            ok = walk_side(&w, rim.at[k % rim.n], rim.at[(k - 1) % rim.n], verdict);
    free(w.posts.at);
    free(w.cones.at);
    return ok;
}
