#include "fill/front/private.h"

/* What a triangle costs, in creases, as its least angle goes from AMPLE_SINE down to nothing. */
#define THIN_COST 12
#define AMPLE_SINE 0.2
/* Of loose bends, one in this many stops short, between these shares of the way. */
#define SHORT_ODDS 8
#define LEAST_SHARE 0.3
#define MOST_SHARE 0.9
/* Unit vectors that are this close differ only by the noise of six digits. */
#define SAME_DIRECTION 1e-4

static double thinness(hf_xy a, hf_xy b, hf_xy c)
{
    const double ab = hf_distance(a, b), bc = hf_distance(b, c), ca = hf_distance(c, a);
    const double sine =
        fabs(hf_cross(hf_sub(b, a), hf_sub(c, a))) * hf_min(ab, hf_min(bc, ca)) / (ab * bc * ca);
    const double lack = hf_max(0, 1 - sine / AMPLE_SINE);
    return lack * lack;
}

/* A corner and its neighbours. At the end of a mirror line, one is the other's reflection. */
static bool set_cone(const hf_front_rules *rules, hf_front_view ring, int corner,
                     hf_mapped points[3], hf_corner *cone)
{
    const int before = hf_front_corner_at(ring, corner - 1)->mirror, after = ring.at[corner].mirror;
    for (int k = 0; k < 3; k++)
        points[k] = hf_front_corner_at(ring, corner + k - 1)->point;
    if (before >= 0 && after >= 0)
        return false;
    if (before >= 0)
        points[0] = hf_congruence_move(&rules->mirrors[before], points[2]);
    if (after >= 0)
        points[2] = hf_congruence_move(&rules->mirrors[after], points[0]);
    double images[3][3];
    hf_place uvw[3];
    for (int k = 0; k < 3; k++) {
        images[k][0] = points[k].image.x;
        images[k][1] = points[k].image.y;
        images[k][2] = points[k].image.z;
        uvw[k] = (hf_place){points[k].paper, images[k]};
    }
    return hf_corner_between(cone, uvw, rules->dimension, &rules->margins);
}

/* True if a direction is its own reflection. */
static bool follows(const hf_congruence *mirror, hf_mapped v)
{
    return hf_distance3(hf_motion_turn(&mirror->paper, hf_lift(v.paper)), hf_lift(v.paper)) +
               hf_distance3(hf_motion_turn(&mirror->image, v.image), v.image) <
           SAME_DIRECTION;
}

void hf_list_bends(const hf_front_rules *rules, hf_front_view ring, int corner, hf_random *loose,
                   hf_front_moves *moves)
{
    static const hf_xy turns[4] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    const int previous = (corner + ring.n - 1) % ring.n;
    const int side = ring.at[corner].mirror >= 0 ? previous : corner;
    const int mirror = ring.at[side == corner ? previous : corner].mirror;
    hf_mapped uvw[3];
    hf_corner cone;
    moves->n = 0;
    if (!set_cone(rules, ring, corner, uvw, &cone))
        return;
    for (int k = 0; k < (rules->dimension == 2 ? 2 : 4); k++) {
        const bool anywhere = loose && rules->dimension > 2 && mirror < 0;
        hf_ray ray;
        ray.image[2] = 0;
        hf_bend_line(&cone, anywhere ? hf_corner_random(&cone, loose) : turns[k], &ray);
        const hf_mapped direction = {ray.paper, {ray.image[0], ray.image[1], ray.image[2]}};
        if (mirror >= 0 && !follows(&rules->mirrors[mirror], direction))
            continue;
        double t = hf_front_reach(rules, ring, corner, direction);
        if (loose && !hf_random_below(loose, SHORT_ODDS))
            t *= LEAST_SHARE + (MOST_SHARE - LEAST_SHARE) * hf_random_real(loose);
        if (t <= 0)
            continue;
        const hf_mapped apex = hf_mapped_along(uvw[1], direction, t);
        const double thin = thinness(uvw[0].paper, uvw[1].paper, apex.paper) +
                            thinness(uvw[1].paper, uvw[2].paper, apex.paper) +
                            (t < rules->shortest);
        moves->at[moves->n++] = (hf_front_move){0, side, apex, THIN_COST * thin};
    }
}

/* Each crease that must leave a corner leads to about this many in all. */
#define CREASES_PER_RAY 3
/* No move is shorter than this share of the shortest easy crease, so none can spiral for ever. */
#define SHORTEST_MOVE 0.2

/* Above the cosine of any angle of a system: that of 15 degrees is 0.966. */
#define SAME_COSINE 0.99

/* How the face on a side is laid: it takes direction j to offset + up * j. */
typedef struct {
    int up, offset;
} placement;

/* For any j above -8 n. */
static int modulo(int j, int n)
{
    return (j + 8 * n) % n;
}

static placement place_side(const hf_front_corner *side, int up)
{
    return (placement){up, side->folded - up * side->heading};
}

static hf_mapped direction_by(const hf_angle_system *angles, placement face, int j)
{
    const int n = 2 * angles->parts;
    return (hf_mapped){angles->directions[modulo(j, n)],
                       hf_lift(angles->directions[modulo(face.offset + face.up * j, n)])};
}

int hf_corner_parts(const hf_angle_system *angles, hf_front_view ring, int corner)
{
    return modulo(hf_front_corner_at(ring, corner - 1)->heading + angles->parts -
                      ring.at[corner].heading,
                  2 * angles->parts);
}

/* The fewest creases that leave a corner between two faces: `after` lies on the side that leaves it
 * along `heading`. One crease is a mirror line; two make a pleat, which turns by twice its angle.
 */
static double rays_between(int parts, int heading, int angle, placement before, placement after)
{
    const int gap = modulo(after.up * (before.offset - after.offset), 2 * parts) / 2;
    if (before.up != after.up) {
        const int line = modulo(gap - heading, parts);
        return (line ? line : parts) < angle ? 1 : angle >= 4 ? 3 : INFINITY;
    }
    return !gap ? 0 : parts - gap <= angle - 2 ? 2 : INFINITY;
}

/* A face at the end of a mirror line needs no crease there if it lays that line as it should be. */
static bool suits_mirror(const hf_front_rules *rules, const hf_front_corner *line, placement face)
{
    const hf_xyz image = direction_by(&rules->angles, face, line->heading).image;
    return hf_dot3(image, hf_motion_turn(&rules->mirrors[line->mirror].image, image)) > SAME_COSINE;
}

static double rays_at(const hf_front_rules *rules, hf_front_view ring, int corner, int up_before,
                      int up_after)
{
    const hf_front_corner *before = hf_front_corner_at(ring, corner - 1), *after = &ring.at[corner];
    if (before->mirror >= 0 && after->mirror >= 0)
        return 0;
    if (before->mirror >= 0)
        return !suits_mirror(rules, before, place_side(after, up_after));
    if (after->mirror >= 0)
        return !suits_mirror(rules, after, place_side(before, up_before));
    return rays_between(rules->angles.parts, after->heading,
                        hf_corner_parts(&rules->angles, ring, corner),
                        place_side(before, up_before), place_side(after, up_after));
}

bool hf_corner_needs_crease(const hf_front_rules *rules, hf_front_view ring, int corner)
{
    for (int k = 0; k < 4; k++)
        if (rays_at(rules, ring, corner, k % 2 ? 1 : -1, k / 2 ? 1 : -1) == 0)
            return false;
    return true;
}

bool hf_corner_has_bend(const hf_front_rules *rules, hf_front_view ring, int corner)
{
    const int before = hf_front_corner_at(ring, corner - 1)->outer, after = ring.at[corner].outer;
    return !before || !after || rays_at(rules, ring, corner, before, after) == 1;
}

/* Dynamic programming round the ring, over which way up the face on each side lies. */
double hf_creases_needed(const hf_front_rules *rules, hf_front_view ring)
{
    double least[2][2] = {{0, INFINITY},
                          {INFINITY, 0}}; /* by the first side's way and the last's */
    for (int i = 0; i < ring.period; i++) {
        double step[2][2];
        for (int k = 0; k < 4; k++) {
            const int after = k % 2 ? 1 : -1;
            step[k / 2][k % 2] = CREASES_PER_RAY * rays_at(rules, ring, i, k / 2 ? 1 : -1, after) +
                                 (ring.at[i].outer == -after);
        }
        for (int first = 0; first < 2; first++) {
            const double down = least[first][0], up = least[first][1];
            least[first][0] = hf_min(down + step[0][0], up + step[1][0]);
            least[first][1] = hf_min(down + step[0][1], up + step[1][1]);
        }
    }
    hf_budget_take(rules->budget, 8 * HF_STEPS_PER_FRONT_CORNER * ring.period);
    return hf_min(least[0][0], least[1][1]);
}

/* One side of the corner from which a ray leaves, and the face on it. */
typedef struct {
    int side, far; /* `far` is the corner at its other end */
    int sense;     /* 1 if the ray turns counterclockwise from it */
    placement face;
} flank;

/* The face's least on-angle polygon has one more corner, on a ray from the far end of its side.
 * Shortens the ray until that corner is valid too. */
static double keep_flank_valid(const hf_front_rules *rules, hf_front_view ring, flank f,
                               hf_mapped start, hf_xy along, double t)
{
    const hf_angle_system *angles = &rules->angles;
    const hf_xy base = hf_sub(start.paper, ring.at[f.far].point.paper),
                tip = hf_along(base, along, t);
    const int back = ring.at[f.side].heading + (f.sense > 0 ? angles->parts : 0);
    const double clearance = hf_front_clearance(rules);
    int j = 1;
    while (j < angles->parts &&
           -f.sense * hf_cross(hf_system_direction(angles, back - f.sense * j), tip) > clearance)
        j++;
    const hf_xy inner = hf_system_direction(angles, back - f.sense * (j - 1));
    const hf_xy outer = hf_system_direction(angles, back - f.sense * j);
    const double rate = hf_cross(inner, along);
    if (fabs(hf_cross(outer, tip)) <= clearance || j >= hf_corner_parts(angles, ring, f.far))
        return t;
    const double most =
        hf_front_reach(rules, ring, f.far, direction_by(angles, f.face, back - f.sense * j));
    return hf_min(t, (most * hf_cross(inner, outer) - hf_cross(inner, base)) / rate);
}

/* A ray with a face on one hand, or on both. */
static void add_ray(const hf_front_rules *rules, hf_front_view ring, int corner, int heading,
                    const flank *flanks, int count, hf_front_moves *moves)
{
    const hf_mapped start = ring.at[corner].point;
    const hf_mapped direction = direction_by(&rules->angles, flanks[0].face, heading);
    double t = hf_front_reach(rules, ring, corner, direction);
    for (int k = 0; k < count && t > 0; k++)
        t = keep_flank_valid(rules, ring, flanks[k], start, direction.paper, t);
    if (t >= SHORTEST_MOVE * rules->shortest)
        moves->at[moves->n++] =
            (hf_front_move){0, flanks[0].side, hf_mapped_along(start, direction, t), 0};
}

void hf_list_rays(const hf_front_rules *rules, hf_front_view ring, int corner,
                  hf_front_moves *moves)
{
    const int parts = rules->angles.parts, angle = hf_corner_parts(&rules->angles, ring, corner);
    const int previous = (corner + ring.n - 1) % ring.n, heading = ring.at[corner].heading;
    const bool fans =
        angle > parts || ring.at[corner].mirror >= 0 || ring.at[previous].mirror >= 0 ||
        (rays_at(rules, ring, corner, 1, -1) != 1 && rays_at(rules, ring, corner, -1, 1) != 1);
    moves->n = 0;
    for (int k = 2; k < 2 * angle; k++) {
        const int j = k / 2, up = k % 2 ? 1 : -1;
        const flank both[2] = {{corner, (corner + 1) % ring.n, 1, place_side(&ring.at[corner], up)},
                               {previous, previous, -1, place_side(&ring.at[previous], -up)}};
        const bool right = ring.at[corner].mirror < 0 && j < parts;
        const bool left = ring.at[previous].mirror < 0 && angle - j < parts;
        const bool meet = modulo(both[0].face.offset - both[1].face.offset + 2 * up * (heading + j),
                                 2 * parts) == 0;
        const bool bend = left && right && meet;
        if (bend || (right && fans))
            add_ray(rules, ring, corner, heading + j, both, 1 + bend, moves);
        if (!bend && left && fans)
            add_ray(rules, ring, corner, heading + j, both + 1, 1, moves);
    }
}
