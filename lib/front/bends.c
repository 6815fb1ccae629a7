#include "front/moves.h"
#include "front/reach.h"
#include "step/bend.h"

/* What a triangle costs, in creases, as its least angle goes from ROOMY_SINE down to nothing. */
#define THIN_COST 12
#define ROOMY_SINE 0.2
/* Of loose bends, one in this many stops short, between these shares of the way. */
#define SHORT_ODDS 8
#define LEAST_SHARE 0.3
#define MOST_SHARE 0.9

static double thinness(hf_xy a, hf_xy b, hf_xy c)
{
    const double ab = hf_distance(a, b), bc = hf_distance(b, c), ca = hf_distance(c, a);
    const double sine =
        fabs(hf_cross(hf_sub(b, a), hf_sub(c, a))) * hf_min(ab, hf_min(bc, ca)) / (ab * bc * ca);
    const double lack = hf_max(0, 1 - sine / ROOMY_SINE);
    return lack * lack;
}

void hf_list_bends(const hf_front_rules *rules, hf_front_view ring, int corner, hf_random *loose,
                   hf_front_moves *moves)
{
    static const hf_xy turns[4] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    double images[3][3];
    hf_place uvw[3];
    moves->n = 0;
    for (int k = 0; k < 3; k++) {
        const hf_front_corner *c = hf_front_corner_at(ring, corner + k - 1);
        if (k < 2 && c->mirror >= 0)
            return;
        images[k][0] = c->point.image.x;
        images[k][1] = c->point.image.y;
        images[k][2] = c->point.image.z;
        uvw[k] = (hf_place){c->point.at, images[k]};
    }
    hf_corner cone;
    if (!hf_corner_between(&cone, uvw, rules->dimension, &rules->margins))
        return;
    for (int k = 0; k < (rules->dimension == 2 ? 2 : 4); k++) {
        hf_ray ray;
        ray.image[2] = 0;
        hf_bend_line(
            &cone, loose && rules->dimension > 2 ? hf_corner_random(&cone, loose) : turns[k], &ray);
        const hf_folded_point direction = {ray.paper, {ray.image[0], ray.image[1], ray.image[2]}};
        double t = hf_front_reach(rules, ring, corner, direction);
        if (loose && !hf_random_below(loose, SHORT_ODDS))
            t *= LEAST_SHARE + (MOST_SHARE - LEAST_SHARE) * hf_random_real(loose);
        if (t <= 0)
            continue;
        const hf_folded_point apex = hf_folded_along(ring.at[corner].point, direction, t);
        const double thin = thinness(uvw[0].at, uvw[1].at, apex.at) +
                            thinness(uvw[1].at, uvw[2].at, apex.at) + (t < rules->shortest);
        moves->at[moves->n++] = (hf_front_move){0, corner, apex, THIN_COST * thin};
    }
}
