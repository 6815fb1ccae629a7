#include "import/pose.h"

#include "base/trig.h"

hf_pose hf_pose_compose(const hf_pose *outer, const hf_pose *inner)
{
    return (hf_pose){inner->origin, hf_pose_move(outer, inner->at), hf_pose_turn(outer, inner->ex),
                     hf_pose_turn(outer, inner->ey), hf_pose_turn(outer, inner->ez)};
}

hf_pose hf_pose_inverse(const hf_pose *pose)
{
    const hf_xyz x = pose->ex, y = pose->ey, z = pose->ez;
    return (hf_pose){pose->at, pose->origin, {x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}};
}

hf_pose hf_pose_across(const hf_pose *left, hf_xy a, hf_xy b, double degrees)
{
    const hf_xy right = {b.y - a.y, a.x - b.x}, fold = hf_heading(degrees);
    const double square = hf_dot(right, right);
    if (degrees == 0 || square == 0)
        return *left;
    const double rise = fold.y / sqrt(square), shear = (fold.x - 1) * (right.x * right.y / square);
    const hf_pose hinge = {hf_lift(a),
                           hf_lift(a),
                           {1 + (fold.x - 1) * (right.x * right.x / square), shear, rise * right.x},
                           {shear, 1 + (fold.x - 1) * (right.y * right.y / square), rise * right.y},
                           {-rise * right.x, -rise * right.y, fold.x}};
    return hf_pose_compose(left, &hinge);
}

/* Rodrigues' formula. */
static hf_xyz rotate(hf_xyz v, hf_xyz axis, hf_xy turn)
{
    const hf_xyz sideways = hf_cross3(axis, v);
    return hf_along3(hf_along3(v, sideways, turn.y), hf_cross3(axis, sideways), 1 - turn.x);
}

hf_pose hf_pose_spin(const hf_pose *pose, hf_xyz spin)
{
    const double radians = hf_length3(spin);
    if (radians == 0)
        return *pose;
    const hf_xyz axis = {spin.x / radians, spin.y / radians, spin.z / radians};
    const hf_xy turn = hf_heading(radians / HF_DEGREE);
    return (hf_pose){pose->origin, pose->at, rotate(pose->ex, axis, turn),
                     rotate(pose->ey, axis, turn), rotate(pose->ez, axis, turn)};
}

double hf_pose_angle(const hf_pose *pose)
{
    const hf_xyz x = pose->ex, y = pose->ey, z = pose->ez;
    return hf_angle(hf_length3((hf_xyz){y.z - z.y, z.x - x.z, x.y - y.x}), x.x + y.y + z.z - 1);
}
