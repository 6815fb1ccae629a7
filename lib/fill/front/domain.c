#include "fill/front/private.h"

#include <float.h>

/* Rounds of alternating projections, in search of an image for the centre. */
#define PROJECTIONS 50
/* A direction of which the group fixes less than this is one that it does not fix at all. */
#define LEAST_FREEDOM 1e-3
/* One centre in this many goes to the end of its range, and as many are not tried level. */
#define CENTRE_ODDS 3

typedef struct {
    hf_front_rules *rules;
    hf_front_view ring; /* the whole one, with room after it for as many corners again and three */
    hf_congruences group;
} region;

/* The part of a vector in the image that the whole group leaves as it is. */
static hf_xyz fixed_part(const region *r, hf_xyz v)
{
    hf_xyz sum = {0, 0, 0};
    for (int g = 0; g < r->group.n; g++)
        sum = hf_along3(sum, hf_motion_turn(&r->group.at[g].image, v), 1.0 / r->group.n);
    return sum;
}

static bool sees_centre(const region *r, int i)
{
    return hf_front_sees(r->rules, r->ring, i, r->rules->centre.paper, -1);
}

/* The range of t for which the centre's image, moved by t along a unit vector, is not pulled away
 * from corner i; a single t, the best, if there is none. */
static void allowed_range(const region *r, int i, hf_xyz along, double range[2])
{
    const hf_mapped v = hf_mapped_sub(r->ring.at[i].point, r->rules->centre);
    const double nearest = hf_dot3(v.image, along);
    const double half = sqrt(hf_max(0, hf_mapped_dot(v, v) + nearest * nearest));
    range[0] = nearest - half;
    range[1] = nearest + half;
}

static void move_centre_within_reach(const region *r)
{
    hf_mapped *centre = &r->rules->centre;
    bool moved = true;
    for (int round = 0; moved && round < PROJECTIONS; round++) {
        moved = false;
        for (int i = 0; i < r->ring.n; i++) {
            const hf_mapped v = hf_mapped_sub(r->ring.at[i].point, *centre);
            if (hf_length3(v.image) - hf_length(v.paper) <= r->rules->margins.critical)
                continue;
            const hf_xyz toward = fixed_part(r, v.image);
            if (hf_length3(toward) <= r->rules->margins.critical || !sees_centre(r, i))
                continue;
            const hf_xyz along = hf_unit3(toward);
            double range[2];
            allowed_range(r, i, along, range);
            centre->image = hf_along3(centre->image, along, range[0]);
            moved = true;
        }
    }
}

/* Moves the centre's image along a random line on which it may lie: to an end of its range, where
 * it is critical with a corner and so needs the fewest creases; or anywhere in it. */
static void slide_centre(const region *r, hf_random *random)
{
    hf_front_rules *rules = r->rules;
    hf_xyz along = {hf_random_real(random) - 0.5, 0, 0};
    along.y = hf_random_real(random) - 0.5;
    along.z = rules->dimension > 2 ? hf_random_real(random) - 0.5 : 0;
    if (rules->angles.parts)
        along = hf_lift(
            hf_system_direction(&rules->angles, hf_random_below(random, 2 * rules->angles.parts)));
    along = fixed_part(r, along);
    if (hf_length3(along) < LEAST_FREEDOM)
        return;
    along = hf_unit3(along);
    double low = -rules->size, high = rules->size;
    for (int i = 0; i < r->ring.n; i++) {
        const hf_mapped v = hf_mapped_sub(rules->centre, r->ring.at[i].point);
        double range[2];
        allowed_range(r, i, along, range);
        if (!sees_centre(r, i))
            continue;
        low = hf_max(low, range[0]);
        high = hf_min(high, range[1]);
        const hf_moving_vector moving = {v.paper, {0, 0}, hf_drop_z(v.image), {along.x, along.y}};
        if (rules->angles.parts && high > 0)
            high = hf_norm_reach(&rules->angles, &moving, high, rules->margins.critical);
    }
    const double share =
        !rules->angles.parts && hf_random_below(random, CENTRE_ODDS) ? hf_random_real(random) : 1;
    rules->centre.image = hf_along3(rules->centre.image, along, low + share * (high - low));
}

/* The point on the centre's locus that is nearest to an image. */
static hf_mapped centre_under(const region *r, hf_xyz image)
{
    const hf_mapped centre = r->rules->centre;
    return (hf_mapped){centre.paper,
                       hf_along3(centre.image, fixed_part(r, hf_sub3(image, centre.image)), 1)};
}

/* Puts the centre's image level with the place where a random bend line meets its own copies, so
 * that one flat face can span them. False if that line stops sooner. */
static bool level_centre(const region *r, hf_random *random)
{
    const int corner = hf_random_below(random, r->ring.n);
    hf_front_moves bends;
    hf_list_bends(r->rules, r->ring, corner, NULL, &bends);
    if (!bends.n)
        return false;
    hf_mapped low = r->ring.at[corner].point,
              high = bends.at[hf_random_below(random, bends.n)].apex;
    /* Past its nearest approach to the centre, a line is among its copies. */
    const hf_mapped line = hf_mapped_sub(high, low);
    const double nearest = hf_dot(hf_sub(r->rules->centre.paper, low.paper), line.paper) /
                           hf_dot(line.paper, line.paper);
    high = hf_mapped_along(low, line, hf_max(0, hf_min(nearest, 1)));
    if (!hf_pulled_apart(r->rules, high, centre_under(r, high.image), 0))
        return false;
    for (int i = 0; i < DBL_MANT_DIG; i++) {
        const hf_mapped middle = hf_mapped_midpoint(low, high);
        if (hf_pulled_apart(r->rules, middle, centre_under(r, middle.image), 0))
            high = middle;
        else
            low = middle;
    }
    r->rules->centre = centre_under(r, low.image);
    return true;
}

static void place_centre(const region *r, hf_random *random)
{
    hf_mapped sum = {{0, 0}, {0, 0, 0}};
    for (int i = 0; i < r->ring.n; i++)
        sum = hf_mapped_along(sum, hf_mapped_sub(r->ring.at[i].point, r->ring.at[0].point), 1);
    r->rules->centre = hf_mapped_along(r->ring.at[0].point, sum, 1.0 / r->ring.n);
    move_centre_within_reach(r);
    if (r->rules->dimension == 2 || !hf_random_below(random, CENTRE_ODDS) ||
        !level_centre(r, random))
        slide_centre(r, random);
}

/* Corner h / 2 of the ring, or for an odd h the middle of its side. */
static hf_mapped half_step(hf_front_view ring, int h)
{
    return hf_mapped_midpoint(ring.at[h / 2 % ring.n].point, ring.at[(h + 1) / 2 % ring.n].point);
}

/* The member of the group that takes one place to another, with or without reflection, or NULL. */
static const hf_congruence *member_taking(const region *r, hf_xy from, hf_xy to, bool reflects)
{
    for (const hf_congruence *g = r->group.at; g < r->group.at + r->group.n; g++)
        if (hf_congruence_reflects(g) == reflects &&
            hf_distance(hf_congruence_place(g, from), to) <= hf_front_clearance(r->rules))
            return g;
    return NULL;
}

static const hf_congruence *mirror_through(const region *r, int h)
{
    const hf_xy at = half_step(r->ring, h).paper;
    return member_taking(r, at, at, true);
}

/* From where one mirror line meets the ring to where the next does, and back along those lines. */
static bool start_between_mirrors(const region *r, int first, hf_front *front)
{
    const int last = first + 2 * r->ring.n / r->group.n;
    const hf_congruence *second = mirror_through(r, last);
    if (!second)
        return false;
    r->rules->mirrors[0] = *second;
    r->rules->mirrors[1] = *mirror_through(r, first);
    hf_front_view part = {r->ring.at + r->ring.n, 0, 0};
    for (int h = first; h <= last; h++)
        if (h == first || h == last || h % 2 == 0)
            part.at[part.n++] =
                (hf_front_corner){half_step(r->ring, h), .mirror = h == last ? 0 : -1};
    if (r->group.n > 2)
        part.at[part.n++] = (hf_front_corner){r->rules->centre, .mirror = 1};
    part.period = part.n;
    return hf_front_start(r->rules, part, front);
}

static bool start_with_turns(region *r, hf_front *front)
{
    hf_front_rules *rules = r->rules;
    r->ring.period = r->ring.n / r->group.n;
    rules->turns.n = 0;
    for (int i = 0; i < r->ring.n; i += r->ring.period) {
        const hf_congruence *turn =
            member_taking(r, r->ring.at[0].point.paper, r->ring.at[i].point.paper, false);
        /* A front's record of which way up a face lies must hold for its copies. */
        if (!turn || (rules->angles.parts && hf_cross3(turn->image.ex, turn->image.ey).z < 0))
            return false;
        if (!HF_PUSH(rules->turns, *turn)) {
            rules->no_memory = true;
            return false;
        }
    }
    return hf_front_start(rules, r->ring, front);
}

static bool start(region *r, hf_random *random, hf_front *front)
{
    int mirrors = 0;
    for (int g = 0; g < r->group.n; g++)
        mirrors += hf_congruence_reflects(&r->group.at[g]);
    const int turns = r->group.n - mirrors;
    if (r->ring.n % turns)
        return false;
    if (turns > 1)
        place_centre(r, random);
    if (!mirrors)
        return start_with_turns(r, front);
    for (int h = 0; h < 2 * r->ring.n; h++)
        if (mirror_through(r, h))
            return start_between_mirrors(r, h, front);
    return false;
}

bool hf_domain_start(hf_front_rules *rules, const hf_sheet *sheet, hf_ring ring,
                     const hf_congruences *group, hf_random *random, hf_front *front)
{
    region r = {rules,
                {HF_NEW(hf_front_corner, 2L * ring.n + 3), ring.n, ring.n},
                {HF_NEW(hf_congruence, group->n), group->n, group->n}};
    rules->no_memory |= !r.ring.at || !r.group.at;
    const hf_congruence *to = &rules->angles.standardise, back = hf_congruence_inverse(to);
    hf_xy low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (int i = 0; r.ring.at && i < ring.n; i++) {
        r.ring.at[i] = (hf_front_corner){hf_congruence_move(to, hf_mapped_point(sheet, ring.at[i])),
                                         .mirror = -1};
        hf_enclose(&low, &high, r.ring.at[i].point.paper);
    }
    rules->size = hf_distance(low, high);
    for (int g = 0; r.group.at && g < group->n; g++) {
        const hf_congruence there = hf_congruence_compose(&group->at[g], &back);
        r.group.at[g] = hf_congruence_compose(to, &there);
    }
    const bool started = r.ring.at && r.group.at && start(&r, random, front);
    free(r.ring.at);
    free(r.group.at);
    return started;
}
