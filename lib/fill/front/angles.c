#include "fill/front/private.h"

/* Rates below this are rounding: all others are differences of cosines of the system's angles. */
#define NO_RATE 1e-6

/* The vector's copy between directions 0 and 1, by halving the range of sectors each time. */
static inline hf_xy canonical(const hf_angle_system *system, hf_xy v)
{
    v = (hf_xy){fabs(v.x), fabs(v.y)};
    for (int sectors = system->parts / 2; sectors > 1;) {
        sectors = (sectors + 1) / 2;
        const hf_xy wall = system->directions[sectors];
        v = hf_along(v, (hf_xy){wall.y, -wall.x}, 2 * hf_max(0, hf_cross(wall, v)));
    }
    return v;
}

double hf_norm_excess(const hf_angle_system *system, hf_xy paper, hf_xy image)
{
    const hf_xy gap = hf_sub(canonical(system, image), canonical(system, paper));
    return hf_max(gap.x, hf_dot(gap, system->directions[1]));
}

int hf_direction_of(const hf_angle_system *system, hf_xy v, double tolerance)
{
    for (int j = 0; j < system->parts; j++)
        if (fabs(hf_cross(system->directions[j], v)) <= tolerance)
            return hf_dot(system->directions[j], v) > 0 ? j : j + system->parts;
    return -1;
}

int hf_sector_of(const hf_angle_system *system, hf_xy v)
{
    int j = v.y < 0 ? system->parts : 0;
    for (const int last = j + system->parts - 1;
         j < last && hf_cross(system->directions[j + 1], v) >= 0;)
        j++;
    return j;
}

static double excess_at(const hf_angle_system *system, const hf_moving_vector *v, double t)
{
    return hf_norm_excess(system, hf_along(v->paper, v->paper_rate, t),
                          hf_along(v->image, v->image_rate, t));
}

/* A norm is at least this share of the length. The difference of squares is concave in t, so an
 * image that is this much shorter at both ends of a range is so all along. */
static bool far_shorter(const hf_angle_system *system, const hf_moving_vector *v, double t)
{
    const hf_xy paper = hf_along(v->paper, v->paper_rate, t);
    const hf_xy image = hf_along(v->image, v->image_rate, t);
    const double share = system->directions[1].x;
    return hf_dot(image, image) <= share * share * hf_dot(paper, paper);
}

/* For a t with an excess: where the image's projection on one of the two directions nearest to it
 * came to exceed all of the paper's projections of that parity. */
static double back_off(const hf_angle_system *system, const hf_moving_vector *v, double t,
                       double tolerance)
{
    const int sector = hf_sector_of(system, hf_along(v->image, v->image_rate, t));
    double earliest = t;
    for (int facet = sector; facet <= sector + 1; facet++) {
        const hf_xy normal = hf_system_direction(system, facet);
        const double projection = hf_dot(v->image, normal), growth = hf_dot(v->image_rate, normal);
        double start = 0;
        for (int j = facet % 2; j < 2 * system->parts && start < t; j += 2) {
            const double gap = hf_dot(v->paper, system->directions[j]) - projection;
            const double rate = growth - hf_dot(v->paper_rate, system->directions[j]);
            if (t * rate - gap <= tolerance / 2)
                start = t;
            else if (rate > NO_RATE)
                start = hf_max(start, gap / rate);
        }
        earliest = hf_min(earliest, start);
    }
    return earliest;
}

/* The excess is convex between the t at which the paper's vector crosses a direction. */
double hf_norm_reach(const hf_angle_system *system, const hf_moving_vector *v, double bound,
                     double tolerance)
{
    if (far_shorter(system, v, bound) && far_shorter(system, v, 0))
        return bound;
    double t = bound;
    for (int j = 0; j < system->parts; j++) {
        const double rate = hf_cross(system->directions[j], v->paper_rate);
        const double gap = hf_cross(v->paper, system->directions[j]);
        if (fabs(rate) > NO_RATE && gap * rate > 0 && fabs(gap) < t * fabs(rate) &&
            excess_at(system, v, gap / rate) > tolerance)
            t = gap / rate;
    }
    for (int i = 0; i < system->parts && t > 0 && excess_at(system, v, t) > tolerance; i++)
        t = back_off(system, v, t, tolerance);
    return t;
}

static hf_mapped side_of(const hf_sheet *sheet, hf_ring ring, int i)
{
    return hf_mapped_sub(hf_mapped_point(sheet, hf_ring_next(ring, i)),
                         hf_mapped_point(sheet, ring.at[i]));
}

/* Turns by minus an angle about a point, which goes to the origin; first reflects if sign is -1. */
static hf_motion turn_back(hf_xyz origin, double degrees, double sign)
{
    const hf_xy u = hf_heading(degrees);
    return (hf_motion){origin, {0, 0, 0}, {u.x, -u.y, 0}, {sign * u.y, sign * u.x, 0}, {0, 0, 1}};
}

/* The first side that the system cannot lay, or -1. With `turns_only`, none may be turned over. */
static int misfit(const hf_sheet *sheet, hf_ring ring, const hf_angle_system *system,
                  double tolerance, bool turns_only)
{
    for (int i = 0; i < ring.n; i++) {
        const hf_mapped side = side_of(sheet, ring, i);
        const hf_xy paper =
            hf_drop_z(hf_motion_turn(&system->standardise.paper, hf_lift(side.paper)));
        const hf_xy image = hf_drop_z(hf_motion_turn(&system->standardise.image, side.image));
        const hf_xy turn =
            hf_scale((hf_xy){hf_dot(paper, image), hf_cross(paper, image)}, 1 / hf_length(paper));
        if (turns_only
                ? hf_direction_of(system, turn, tolerance) % 2 != 0
                : hf_distance(canonical(system, paper), canonical(system, image)) > tolerance)
            return i;
    }
    return -1;
}

/* Takes the longest side to lie face up, once the image is reflected by `sign`. That fixes the turn
 * from paper to image; a side that must lie face down then fixes the mirror lines. */
static bool fit_system(const hf_sheet *sheet, hf_ring ring, int longest, double sign,
                       double tolerance, hf_angle_system *system)
{
    const hf_mapped origin = hf_mapped_point(sheet, ring.at[0]);
    hf_mapped v = side_of(sheet, ring, longest);
    double axis = hf_angle(v.paper.y, v.paper.x);
    const double turn = hf_angle(sign * v.image.y, v.image.x) - axis;
    for (int pass = 0; pass < 2; pass++) {
        system->standardise = (hf_congruence){turn_back(hf_lift(origin.paper), axis, 1),
                                              turn_back(origin.image, axis + turn, sign)};
        const int side = misfit(sheet, ring, system, tolerance, pass == 0);
        if (side < 0)
            return true;
        v = side_of(sheet, ring, side);
        axis = (hf_angle(v.paper.y, v.paper.x) + hf_angle(sign * v.image.y, v.image.x) - turn) / 2;
    }
    return false;
}

bool hf_angle_system_find(const hf_sheet *sheet, hf_ring ring, int parts, double tolerance,
                          hf_angle_system *system)
{
    system->parts = parts;
    for (int j = 0; j < 2 * parts; j++)
        system->directions[j] = hf_heading(180.0 * j / parts);
    int longest = 0;
    double most = 0;
    for (int i = 0; i < ring.n; i++) {
        const double length = hf_length(side_of(sheet, ring, i).paper);
        longest = length > most ? i : longest;
        most = hf_max(most, length);
    }
    return fit_system(sheet, ring, longest, 1, tolerance, system) ||
           fit_system(sheet, ring, longest, -1, tolerance, system);
}
