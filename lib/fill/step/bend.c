#include "fill/step/private.h"

#include "geom/plane.h"

/* A part of a unit vector below this is taken for rounding: awk prints six digits. */
#define FAINT 1e-5

/* Half-angles come from the sum and difference of unit vectors, which hold their precision at 0
 * and at 180 degrees where a dot product loses half of it. */
static void set_paper(hf_corner *corner, hf_xy to_u, hf_xy to_w)
{
    const hf_xy u = hf_unit(to_u), w = hf_unit(to_w);
    const hf_xy sum = hf_along(u, w, 1), gap = hf_sub(u, w);
    const double together = hf_length(sum), apart = hf_length(gap);
    const double convex = hf_cross(to_w, to_u) < 0 ? -1 : 1;
    corner->theta = (hf_xy){convex * together / 2, apart / 2};
    corner->bisector = together > apart ? hf_scale(sum, convex / together)
                                        : hf_scale((hf_xy){gap.y, -gap.x}, 1 / apart);
}

static void set_image(hf_corner *corner, const double *u, const double *v, const double *w,
                      double shut)
{
    const int d = corner->dimension;
    const double to_u = hf_max(hf_image_distance(u, v, d), HF_MIN_SIZE * HF_MIN_SIZE);
    const double to_w = hf_max(hf_image_distance(w, v, d), HF_MIN_SIZE * HF_MIN_SIZE);
    for (int k = 0; k < d; k++) {
        corner->middle[k] = (u[k] - v[k]) / to_u + (w[k] - v[k]) / to_w;
        corner->across[k] = (u[k] - v[k]) / to_u - (w[k] - v[k]) / to_w;
    }
    corner->phi = (hf_xy){hf_normalise(corner->middle, d) / 2, hf_normalise(corner->across, d) / 2};
    if (corner->phi.y * hf_max(to_u, to_w) <= shut) {
        corner->phi = (hf_xy){1, 0};
        hf_perpendicular(corner->across, corner->middle, NULL, d);
    } else if (corner->phi.x > corner->phi.y) {
        /* Rounding has turned the shorter of the two vectors more. */
        hf_square_up(corner->across, corner->middle, d);
    } else {
        hf_square_up(corner->middle, corner->across, d);
    }
}

static void set_out(hf_corner *corner)
{
    const double *m = corner->middle, *s = corner->across;
    if (corner->dimension == 2)
        corner->out[0] = corner->out[1] = 0;
    else if (corner->dimension > 3)
        hf_perpendicular(corner->out, m, s, corner->dimension);
    else
        for (int k = 0; k < 3; k++)
            corner->out[k] = s[(k + 1) % 3] * m[(k + 2) % 3] - s[(k + 2) % 3] * m[(k + 1) % 3];
}

bool hf_corner_set(hf_corner *corner, const hf_loop *loop, int slot, const hf_margins *margins)
{
    const hf_slot *v = &loop->slots.at[slot];
    const hf_place uvw[3] = {hf_loop_place(loop, v->previous), hf_loop_place(loop, slot),
                             hf_loop_place(loop, v->next)};
    return hf_corner_between(corner, uvw, loop->sheet->dimension, margins);
}

bool hf_corner_between(hf_corner *corner, const hf_place uvw[3], int dimension,
                       const hf_margins *margins)
{
    const hf_place u = uvw[0], v = uvw[1], w = uvw[2];
    corner->dimension = dimension;
    if (hf_slack(u, w, corner->dimension) <= margins->critical)
        return false;
    set_paper(corner, hf_sub(u.at, v.at), hf_sub(w.at, v.at));
    set_image(corner, u.image, v.image, w.image, margins->critical / 32);
    set_out(corner);
    return corner->phi.x > fabs(corner->theta.x);
}

/* The cone's half-width out of the corner's plane. */
static double cone_depth(const hf_corner *corner)
{
    const double ratio = corner->theta.x / corner->phi.x;
    return sqrt((1 - ratio) * (1 + ratio));
}

void hf_bend_line(const hf_corner *corner, hf_xy turn, hf_ray *ray)
{
    const hf_xy phi = corner->phi, m = corner->bisector;
    /* The line lies off the bisector, toward u, by an angle with this cosine and sine. */
    const hf_xy off = {sqrt(phi.x * phi.x + phi.y * phi.y * turn.y * turn.y), phi.y * turn.x};
    ray->paper = hf_along(hf_scale(m, off.x), hf_quarter_turn(m), off.y);
    const double a = corner->theta.x * off.x / phi.x, b = corner->theta.y * turn.x;
    const double c = cone_depth(corner) * turn.y;
    for (int k = 0; k < corner->dimension; k++)
        ray->image[k] = a * corner->middle[k] + b * corner->across[k] + c * corner->out[k];
}

hf_xy hf_corner_aim(hf_corner *corner, const double *direction)
{
    const int d = corner->dimension;
    const size_t bytes = (size_t)d * sizeof *direction;
    double rest[HF_MAX_DIMENSION];
    memcpy(rest, direction, bytes);
    hf_reject(rest, corner->middle, d);
    if (corner->phi.y == 0) {
        if (hf_normalise(rest, d) > 0) {
            hf_square_up(rest, corner->middle, d);
            memcpy(corner->across, rest, bytes);
            set_out(corner);
        }
        return (hf_xy){1, 0};
    }
    const double sideways = hf_image_dot(rest, corner->across, d);
    hf_reject(rest, corner->across, d);
    const double outward = hf_normalise(rest, d);
    if (d == 2 || (outward < FAINT && 2 * fabs(sideways) > corner->theta.y))
        return (hf_xy){sideways < 0 ? -1 : 1, 0};
    hf_square_up(rest, corner->middle, d);
    hf_square_up(rest, corner->across, d);
    memcpy(corner->out, rest, bytes);
    const hf_xy turn = {sideways / corner->theta.y, outward / cone_depth(corner)};
    return hf_unit(turn);
}

hf_xy hf_corner_random(hf_corner *corner, hf_random *random)
{
    if (corner->dimension == 2)
        return (hf_xy){hf_random_below(random, 2) ? 1 : -1, 0};
    double direction[HF_MAX_DIMENSION];
    for (int k = 0; k < corner->dimension; k++)
        direction[k] = hf_random_real(random) - 0.5;
    hf_corner_aim(corner, direction);
    return hf_heading(360 * hf_random_real(random));
}

static double half_theta(const hf_corner *corner)
{
    return hf_angle(corner->theta.y, corner->theta.x);
}

double hf_bend_beta(const hf_corner *corner, hf_xy direction)
{
    const hf_xy m = corner->bisector;
    return half_theta(corner) - hf_angle(hf_cross(m, direction), hf_dot(m, direction));
}

hf_range hf_beta_range(const hf_corner *corner)
{
    const double half_phi = hf_angle(corner->phi.y, corner->phi.x);
    return (hf_range){half_theta(corner) - half_phi, half_theta(corner) + half_phi};
}

hf_xy hf_beta_turn(const hf_corner *corner, double beta)
{
    const double off = hf_heading(half_theta(corner) - beta).y;
    if (fabs(off) >= corner->phi.y * (1 - FAINT * FAINT))
        return (hf_xy){off < 0 ? -1 : 1, 0};
    const double cosine = off / corner->phi.y;
    return (hf_xy){cosine, sqrt(1 - cosine * cosine)};
}
