#include "fill/front/private.h"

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

/* A crease too short to fold with ease costs this many more. */
#define SHORT_CREASE_COST 6

/* What one pass of settling did to the last ring of rules->unsettled. */
typedef enum { SETTLED, CHANGED, INVALID } outcome;

void hf_front_free(hf_front *front)
{
    free(front->corners.at);
    free(front->rings.at);
}

static hf_front_view last_ring(const hf_front_rules *rules)
{
    return hf_front_ring_at(&rules->unsettled, rules->unsettled.rings.n - 1);
}

static void drop_last_ring(hf_front *front)
{
    front->corners.n = front->rings.at[--front->rings.n].start;
}

static bool add_ring(hf_front_rules *rules, hf_front *front, hf_front_view ring)
{
    const bool ok = HF_PUSH(front->rings, (hf_front_ring){front->corners.n, ring.n, ring.period}) &&
                    HF_APPEND(front->corners, ring.at, ring.n);
    rules->no_memory |= !ok;
    return ok;
}

static bool is_critical(const hf_front_rules *rules, hf_mapped a, hf_mapped b)
{
    const hf_mapped v = hf_mapped_sub(a, b);
    const double paper = hf_dot(v.paper, v.paper), slack = hf_mapped_dot(v, v);
    const double margin = HF_FRONT_MARGINS * rules->margins.critical;
    return slack * slack <= margin * margin * paper;
}

static void set_side(const hf_front_rules *rules, hf_front_corner *corner, hf_mapped to,
                     short outer, short mirror)
{
    corner->outer = outer;
    corner->mirror = (short)(mirror >= 0 && !is_critical(rules, corner->point, to) ? mirror : -1);
    corner->heading = corner->folded = -1;
    if (!rules->angles.parts)
        return;
    const hf_mapped v = hf_mapped_sub(to, corner->point);
    const double tolerance = hf_front_clearance(rules);
    corner->heading = (short)hf_direction_of(&rules->angles, v.paper, tolerance);
    corner->folded = (short)hf_direction_of(&rules->angles, hf_drop_z(v.image), tolerance);
    if (corner->folded < 0 && corner->mirror < 0)
        corner->heading = -1;
}

static bool lay(hf_front_rules *rules, const hf_front_corner *corners, int n)
{
    hf_polygons *laid = rules->laid;
    bool ok = !laid || HF_PUSH(laid->spans, (hf_span){laid->corners.n, n, 0});
    for (int i = 0; ok && laid && i < n; i++)
        ok = HF_PUSH(laid->corners, corners[i].point);
    rules->no_memory |= !ok;
    return ok;
}

/* In a system of angles, a side that is not on-angle shows which way up its face lies. */
static bool suits_side(const hf_front_rules *rules, hf_mapped a, hf_mapped b, int up)
{
    const hf_mapped v = hf_mapped_sub(b, a);
    const int sectors =
        hf_sector_of(&rules->angles, v.paper) + hf_sector_of(&rules->angles, hf_drop_z(v.image));
    return sectors % 2 == (up < 0) ||
           hf_direction_of(&rules->angles, v.paper, hf_front_clearance(rules)) >= 0;
}

/* Pays for the creases on the triangle's first sides, and returns which way up it lies; 0 if the
 * system of angles cannot lay it. */
static short lay_triangle(hf_front_rules *rules, const hf_front_corner corners[3], int sides)
{
    const hf_xy a = hf_drop_z(corners[0].point.image), b = hf_drop_z(corners[1].point.image);
    const short up =
        hf_cross(hf_sub(b, a), hf_sub(hf_drop_z(corners[2].point.image), a)) > 0 ? 1 : -1;
    for (int i = 0; rules->angles.parts && i < 3; i++) {
        const hf_mapped from = corners[i].point, to = corners[(i + 1) % 3].point;
        if ((i >= sides || corners[i].heading < 0) && !suits_side(rules, from, to, up))
            return 0;
        if (i < sides && corners[i].outer == -up)
            rules->unsettled.cost +=
                hf_distance(from.paper, to.paper) < rules->shortest ? 1 + SHORT_CREASE_COST : 1;
    }
    lay(rules, corners, 3);
    return up;
}

static bool reserve(hf_front_rules *rules, int corners)
{
    hf_front *front = &rules->unsettled;
    const bool ok = HF_RESERVE(front->corners, front->corners.n + corners) &&
                    HF_RESERVE(front->rings, front->rings.n + 1);
    rules->no_memory |= !ok;
    return ok;
}

/* Puts a new corner on a side of the last ring, and its copies on that side's copies. */
static bool insert(hf_front_rules *rules, int side, hf_mapped point, short outer)
{
    hf_front *front = &rules->unsettled;
    const int copies = last_ring(rules).n / last_ring(rules).period;
    if (!reserve(rules, copies))
        return false;
    const hf_front_view ring = last_ring(rules);
    for (int j = copies - 1, end = ring.n; j >= 0; j--) {
        const int i = side % ring.period + j * ring.period;
        const int turn = (j - side / ring.period + copies) % copies;
        const hf_mapped next = hf_front_corner_at(ring, i + 1)->point;
        hf_front_corner *added = &ring.at[i + j + 1], from = ring.at[i];
        memmove(added + 1, &ring.at[i + 1], (size_t)(end - i - 1) * sizeof *added);
        added->point = turn ? hf_congruence_move(&rules->turns.at[turn], point) : point;
        added->fresh = !turn;
        set_side(rules, added, next, outer, from.mirror);
        set_side(rules, &ring.at[i], added->point, outer, from.mirror);
        end = i + 1;
    }
    front->corners.n += copies;
    front->rings.at[front->rings.n - 1].n += copies;
    front->rings.at[front->rings.n - 1].period++;
    return true;
}

/* Makes corners i to i + span of the last ring a ring of their own, after it, closed by way of the
 * centre if asked. */
static bool copy_part(hf_front_rules *rules, int i, int span, bool by_centre)
{
    hf_front *front = &rules->unsettled;
    if (!reserve(rules, span + 2))
        return false;
    const hf_front_view ring = last_ring(rules);
    hf_front_corner *part = front->corners.at + front->corners.n;
    const int n = span + 1 + by_centre;
    for (int k = 0; k <= span; k++)
        part[k] = *hf_front_corner_at(ring, i + k);
    if (by_centre) {
        part[n - 1] = (hf_front_corner){.point = rules->centre, .fresh = true};
        set_side(rules, &part[span], rules->centre, 0, -1);
        part[0].fresh = part[span].fresh = true;
    }
    set_side(rules, &part[n - 1], part[0].point, 0, -1);
    front->rings.at[front->rings.n++] = (hf_front_ring){front->corners.n, n, n};
    front->corners.n += n;
    return true;
}

/* Lemma 8: cuts corners i to i + span off the last ring, and likewise in every period. */
static bool cut(hf_front_rules *rules, int i, int span)
{
    hf_front *front = &rules->unsettled;
    const int whole = front->rings.n - 1;
    if (!copy_part(rules, i, span, false))
        return false;
    const hf_front_view ring = hf_front_ring_at(front, whole), part = last_ring(rules);
    const bool ear = span == 2 && part.at[0].mirror < 0 && part.at[1].mirror < 0;
    const short outer = (short)(ear ? lay_triangle(rules, part.at, 2) : 0);
    if (ear && !outer)
        return false;
    for (int k = i % ring.period; k < ring.n; k += ring.period)
        set_side(rules, &ring.at[k], hf_front_corner_at(ring, k + span)->point, outer, -1);
    int kept = 0;
    for (int k = 0, place = (ring.n - i) % ring.period; k < ring.n; k++) {
        if (place == 0 || place >= span)
            ring.at[kept++] = ring.at[k];
        place = place + 1 < ring.period ? place + 1 : 0;
    }
    memmove(ring.at + kept, part.at, (size_t)part.n * sizeof *part.at);
    front->rings.at[whole].n = kept;
    front->rings.at[whole].period -= span - 1;
    front->rings.at[whole + 1].start -= ring.n - kept;
    front->corners.n -= ring.n - kept;
    if (ear)
        drop_last_ring(front);
    return true;
}

static bool cut_sector(hf_front_rules *rules, int i)
{
    hf_front *front = &rules->unsettled;
    const hf_front_ring ring = front->rings.at[front->rings.n - 1];
    if (!copy_part(rules, i, ring.period, true))
        return false;
    const hf_front_view sector = last_ring(rules);
    memmove(front->corners.at + ring.start, sector.at, (size_t)sector.n * sizeof *sector.at);
    front->rings.n--;
    front->rings.at[front->rings.n - 1] = (hf_front_ring){ring.start, sector.n, sector.n};
    front->corners.n = ring.start + sector.n;
    return true;
}

static outcome changed_if(bool ok)
{
    return ok ? CHANGED : INVALID;
}

/* Compares a fresh corner with the others, the nearest round the ring first. */
static outcome find_diagonal(hf_front_rules *rules, hf_front_view ring, int i)
{
    const hf_mapped p = ring.at[i].point;
    for (int k = 4; k <= ring.n; k++) {
        const hf_front_corner *other = hf_front_corner_at(ring, i + (k % 2 ? k / 2 : -k / 2));
        const int j = (int)(other - ring.at);
        const bool apart = hf_pulled_apart(rules, p, other->point, HF_FRONT_MARGINS);
        hf_budget_take(rules->budget, HF_STEPS_PER_FRONT_CORNER);
        if ((apart || (k / 2 < ring.period && is_critical(rules, p, other->point))) &&
            hf_front_sees(rules, ring, i, other->point.paper, j))
            return changed_if(!apart && cut(rules, k % 2 ? i : j, k / 2));
    }
    if (ring.period == ring.n)
        return SETTLED;
    const bool apart = hf_pulled_apart(rules, p, rules->centre, HF_FRONT_MARGINS);
    if ((apart || is_critical(rules, p, rules->centre)) &&
        hf_front_sees(rules, ring, i, rules->centre.paper, -1))
        return changed_if(!apart && cut_sector(rules, i));
    return SETTLED;
}

/* True if a place lies on a side, clear of its ends. */
static bool lies_on(const hf_front_rules *rules, hf_front_view ring, int side, hf_xy place)
{
    const hf_xy a = ring.at[side].point.paper, b = hf_front_corner_at(ring, side + 1)->point.paper;
    const double clearance = hf_front_clearance(rules);
    return hf_segment_distance(place, a, b) <= clearance && hf_distance(place, a) > clearance &&
           hf_distance(place, b) > clearance;
}

/* Adds the foot of a corner's perpendicular to a mirror line, if the two are critical. */
static outcome find_foot(hf_front_rules *rules, hf_front_view ring, int i)
{
    const hf_mapped p = ring.at[i].point;
    for (int side = 0; side < ring.n; side++) {
        if (ring.at[side].mirror < 0)
            continue;
        const hf_mapped foot =
            hf_mapped_midpoint(p, hf_congruence_move(&rules->mirrors[ring.at[side].mirror], p));
        const bool apart = hf_pulled_apart(rules, p, foot, HF_FRONT_MARGINS);
        /* The foot lies on the ring, so sight is tested just short of it. */
        const hf_xy before = hf_along(foot.paper, hf_sub(p.paper, foot.paper), 0.01);
        if ((apart || is_critical(rules, p, foot)) && lies_on(rules, ring, side, foot.paper) &&
            hf_front_sees(rules, ring, i, before, -1))
            return changed_if(!apart && insert(rules, side, foot, 0));
    }
    return SETTLED;
}

/* The legs of a triangle that was just laid must not cross their own copies. */
static bool clear_of_copies(const hf_front_rules *rules, hf_xy a, hf_xy b, hf_xy apex)
{
    const hf_xy legs[3] = {a, apex, b};
    for (int j = 1; j < rules->turns.n; j++)
        for (int k = 0; k < 4; k++) {
            const hf_xy p = legs[k / 2], q = legs[k / 2 + 1];
            const hf_xy r = hf_congruence_place(&rules->turns.at[j], legs[k % 2]);
            const hf_xy s = hf_congruence_place(&rules->turns.at[j], legs[k % 2 + 1]);
            const double least = hf_front_clearance(rules) * rules->size;
            const hf_xy u = hf_sub(q, p), v = hf_sub(s, r);
            if (hf_cross(u, hf_sub(r, p)) * hf_cross(u, hf_sub(s, p)) < -least * least &&
                hf_cross(v, hf_sub(p, r)) * hf_cross(v, hf_sub(q, r)) < -least * least)
                return false;
        }
    return true;
}

/* Lays a triangle on a side of the last ring. An apex on a mirror line is only
 * joined to the ring: settling then cuts the triangle off. */
static bool inset(hf_front_rules *rules, int side, hf_mapped apex)
{
    const hf_front_view ring = last_ring(rules);
    const int next = (side + 1) % ring.n;
    for (int i = 0; i < ring.n; i++)
        if (ring.at[i].mirror >= 0 && lies_on(rules, ring, i, apex.paper)) {
            const hf_mapped twin = hf_congruence_move(&rules->mirrors[ring.at[i].mirror], apex);
            return hf_distance3(apex.image, twin.image) <=
                       HF_FRONT_MARGINS * rules->margins.critical &&
                   insert(rules, i, apex, 0);
        }
    const hf_xy a = ring.at[side].point.paper, b = ring.at[next].point.paper;
    if (hf_cross(hf_sub(b, a), hf_sub(apex.paper, a)) <= 0 ||
        !hf_front_sees(rules, ring, side, apex.paper, -1) ||
        !hf_front_sees(rules, ring, next, apex.paper, -1) ||
        (ring.period < ring.n && !clear_of_copies(rules, a, b, apex.paper)))
        return false;
    const hf_front_corner triangle[3] = {ring.at[side], ring.at[next], {.point = apex}};
    const short up = lay_triangle(rules, triangle, 1);
    return up && insert(rules, side, apex, up);
}

/* The side's image lies in one sector of the system, which shows how its face is laid. */
static bool widen(hf_front_rules *rules, hf_front_view ring, int side)
{
    const hf_angle_system *angles = &rules->angles;
    const hf_mapped a = ring.at[side].point;
    const hf_mapped v = hf_mapped_sub(hf_front_corner_at(ring, side + 1)->point, a);
    const int j = hf_sector_of(angles, v.paper), image = hf_sector_of(angles, hf_drop_z(v.image));
    const hf_xy left = hf_system_direction(angles, j + 1);
    const hf_xy folded = hf_system_direction(angles, (image + j) % 2 ? image : image + 1);
    const double length =
        hf_cross(hf_system_direction(angles, j), v.paper) / angles->directions[1].y;
    return inset(rules, side, hf_mapped_along(a, (hf_mapped){left, hf_lift(folded)}, length));
}

static outcome settle_once(hf_front_rules *rules)
{
    const hf_front_view ring = last_ring(rules);
    for (int i = 0; i < ring.n; i++) {
        if (!ring.at[i].fresh)
            continue;
        outcome result = find_diagonal(rules, ring, i);
        if (result == SETTLED)
            result = find_foot(rules, ring, i);
        if (result != SETTLED)
            return result;
        ring.at[i].fresh = false;
    }
    for (int i = 0; rules->angles.parts && i < ring.period; i++)
        if (ring.at[i].heading < 0)
            return changed_if(ring.at[i].mirror < 0 && widen(rules, ring, i));
    return SETTLED;
}

static bool is_plain(hf_front_view ring)
{
    for (int i = 0; i < ring.n; i++)
        if (ring.at[i].mirror >= 0)
            return false;
    return ring.period == ring.n;
}

/* Settles each ring of rules->unsettled, and moves it to the front unless it is done with. */
static bool settle(hf_front_rules *rules, hf_front *front)
{
    hf_front *unsettled = &rules->unsettled;
    while (unsettled->rings.n && !rules->no_memory) {
        const hf_front_view ring = last_ring(rules);
        assert(ring.n >= 3 && ring.n % ring.period == 0);
        const bool face = ring.n == 3 && is_plain(ring);
        const outcome result = face ? SETTLED : settle_once(rules);
        if (result == INVALID)
            return false;
        if (result == CHANGED)
            continue;
        if (face) {
            if (!lay_triangle(rules, ring.at, 3))
                return false;
        } else if (!rules->angles.parts && is_plain(ring)) {
            lay(rules, ring.at, ring.n);
            unsettled->cost += HF_CREASES_PER_CORNER * (ring.n - 3);
        } else {
            add_ring(rules, front, ring);
        }
        drop_last_ring(unsettled);
    }
    front->cost = unsettled->cost;
    return !rules->no_memory;
}

static bool begin(hf_front_rules *rules, hf_front_view ring, double cost, hf_front *front)
{
    front->corners.n = front->rings.n = rules->unsettled.corners.n = rules->unsettled.rings.n = 0;
    rules->unsettled.cost = cost;
    hf_budget_take(rules->budget, HF_STEPS_PER_FRONT_CORNER * ring.n);
    return add_ring(rules, &rules->unsettled, ring);
}

bool hf_front_start(hf_front_rules *rules, hf_front_view ring, hf_front *front)
{
    for (int i = 0; i < ring.n; i++) {
        set_side(rules, &ring.at[i], hf_front_corner_at(ring, i + 1)->point, 0, ring.at[i].mirror);
        ring.at[i].fresh = true;
    }
    return begin(rules, ring, 0, front) && settle(rules, front);
}

bool hf_front_advance(hf_front_rules *rules, const hf_front *front, const hf_front_move *move,
                      hf_front *next)
{
    bool ok =
        begin(rules, hf_front_ring_at(front, move->ring), front->cost + move->penalty, next) &&
        inset(rules, move->side, move->apex) && settle(rules, next);
    for (int r = 0; ok && r < front->rings.n; r++)
        ok = r == move->ring || add_ring(rules, next, hf_front_ring_at(front, r));
    return ok;
}
