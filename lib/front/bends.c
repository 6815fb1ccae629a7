#include "front/moves.h"
#include "front/reach.h"
#include "step/bend.h"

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
