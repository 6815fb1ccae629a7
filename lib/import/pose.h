/* Rigid motions of space. The paper is the plane z = 0, so a face's pose takes it to its image.
 * In a flat folding every z stays exactly 0, and a face that is turned over has ez = (0, 0, -1). */
#ifndef HF_IMPORT_POSE_H
#define HF_IMPORT_POSE_H

#include "base/vector.h"

/* Takes `origin` to `at`; an origin on the face keeps far-off coordinates from costing digits. */
typedef struct {
    hf_xyz origin, at;
    hf_xyz ex, ey, ez; /* the images of the axes */
} hf_pose;

#define HF_POSE_AT_REST ((hf_pose){.ex = {1, 0, 0}, .ey = {0, 1, 0}, .ez = {0, 0, 1}})

static inline hf_xyz hf_lift(hf_xy p)
{
    return (hf_xyz){p.x, p.y, 0};
}

static inline double hf_distance3(hf_xyz a, hf_xyz b)
{
    return hf_length3(hf_sub3(a, b));
}

/* The image of a direction. */
static inline hf_xyz hf_pose_turn(const hf_pose *pose, hf_xyz v)
{
    return hf_along3(hf_along3(hf_scale3(pose->ex, v.x), pose->ey, v.y), pose->ez, v.z);
}

/* The image of a point. */
static inline hf_xyz hf_pose_move(const hf_pose *pose, hf_xyz p)
{
    return hf_along3(pose->at, hf_pose_turn(pose, hf_sub3(p, pose->origin)), 1);
}

/* `inner`, then `outer`. */
hf_pose hf_pose_compose(const hf_pose *outer, const hf_pose *inner);
hf_pose hf_pose_inverse(const hf_pose *pose);

/* The pose of the face to the right of the crease from a to b, given that of the face to its left.
 * Exact for a flat fold along an axis or a diagonal. */
hf_pose hf_pose_across(const hf_pose *left, hf_xy a, hf_xy b, double degrees);

/* The pose, then a turn about `at` by the vector `spin`, whose length is the angle in radians. */
hf_pose hf_pose_spin(const hf_pose *pose, hf_xyz spin);

/* The angle in degrees by which a pose turns space. */
double hf_pose_angle(const hf_pose *pose);

#endif
