#include "geom/isometry.h"

#include "geom/plane.h"

/* The unit vector along v, or `otherwise` if v is zero. */
static hf_xyz unit(hf_xyz v, hf_xyz otherwise)
{
    const double length = hf_length3(v);
    return length > 0 ? (hf_xyz){v.x / length, v.y / length, v.z / length} : otherwise;
}

hf_motion hf_motion_fit(const hf_sheet *sheet, hf_ring face, hf_anchors chord)
{
    const hf_xy *paper = sheet->paper.at, axis = hf_sub(paper[chord.b], paper[chord.a]);
    const hf_xyz at = hf_image_xyz(sheet, chord.a), x = {1, 0, 0};
    const hf_xyz along = unit(hf_sub3(hf_image_xyz(sheet, chord.b), at), x);
    hf_xyz left = {0, 0, 0};
    for (int i = 0; i < face.n; i++)
        left = hf_along3(left, hf_sub3(hf_image_xyz(sheet, face.at[i]), at),
                         hf_cross(axis, hf_sub(paper[face.at[i]], paper[chord.a])));
    const hf_xyz normal = unit(hf_cross3(along, unit(left, left)), (hf_xyz){0, 0, 1});
    const hf_xyz across = hf_cross3(normal, along), u = unit(hf_lift(axis), x);
    return (hf_motion){hf_lift(paper[chord.a]), at, hf_along3(hf_scale3(along, u.x), across, -u.y),
                       hf_along3(hf_scale3(along, u.y), across, u.x), normal};
}

hf_motion hf_motion_compose(const hf_motion *outer, const hf_motion *inner)
{
    return (hf_motion){inner->origin, hf_motion_move(outer, inner->at),
                       hf_motion_turn(outer, inner->ex), hf_motion_turn(outer, inner->ey),
                       hf_motion_turn(outer, inner->ez)};
}

hf_motion hf_motion_inverse(const hf_motion *motion)
{
    const hf_xyz x = motion->ex, y = motion->ey, z = motion->ez;
    return (hf_motion){
        motion->at, motion->origin, {x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}};
}

hf_motion hf_motion_across(const hf_motion *left, hf_xy a, hf_xy b, double degrees)
{
    const hf_xy right = {b.y - a.y, a.x - b.x}, fold = hf_heading(degrees);
    const double square = hf_dot(right, right);
    if (degrees == 0 || square == 0)
        return *left;
    const double rise = fold.y / sqrt(square), shear = (fold.x - 1) * (right.x * right.y / square);
    const hf_motion hinge = {
        hf_lift(a),
        hf_lift(a),
        {1 + (fold.x - 1) * (right.x * right.x / square), shear, rise * right.x},
        {shear, 1 + (fold.x - 1) * (right.y * right.y / square), rise * right.y},
        {-rise * right.x, -rise * right.y, fold.x}};
    return hf_motion_compose(left, &hinge);
}

double hf_motion_angle(const hf_motion *motion)
{
    const hf_xyz x = motion->ex, y = motion->ey, z = motion->ez;
    return hf_angle(hf_length3((hf_xyz){y.z - z.y, z.x - x.z, x.y - y.x}), x.x + y.y + z.z - 1);
}

/* The motion that takes an outline's first side to the one from corner k, forward or backward. */
static hf_motion side_motion(const hf_xys *outline, int k, int step)
{
    const hf_xy from = hf_sub(outline->at[1], outline->at[0]),
                to = hf_sub(outline->at[(k + step + outline->n) % outline->n], outline->at[k]);
    const hf_xy u = hf_unit(from), v = hf_unit(to);
    const hf_xy normal = {-step * v.y, step * v.x};
    return (hf_motion){.origin = hf_lift(outline->at[0]),
                       .at = hf_lift(outline->at[k]),
                       .ex = hf_lift(hf_along(hf_scale(v, u.x), normal, -u.y)),
                       .ey = hf_lift(hf_along(hf_scale(v, u.y), normal, u.x)),
                       .ez = {0, 0, step}};
}

bool hf_outline_symmetries(const hf_xys *outline, double tolerance, hf_motions *symmetries)
{
    symmetries->n = 0;
    for (int number = 1; number < 2 * outline->n; number++) {
        const int k = number / 2, step = number % 2 ? -1 : 1;
        const hf_motion motion = side_motion(outline, k, step);
        bool fits = true;
        for (int i = 0; fits && i < outline->n; i++)
            fits = hf_distance(hf_motion_place(&motion, outline->at[i]),
                               outline->at[(k + step * i + outline->n) % outline->n]) <= tolerance;
        if (fits && !HF_PUSH(*symmetries, motion))
            return false;
    }
    return true;
}
