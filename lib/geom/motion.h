/* Rigid motions of space. The paper is the plane z = 0, so a face's motion takes it to its image.
 * In a flat folding every z stays exactly 0, and a face that is turned over has ez = (0, 0, -1). */
#ifndef HF_GEOM_MOTION_H
#define HF_GEOM_MOTION_H

#include "geom/rigid.h"

/* Takes `origin` to `at`; an origin on the face keeps far-off coordinates from costing digits. */
typedef struct {
    hf_xyz origin, at;
    hf_xyz ex, ey, ez; /* the images of the axes */
} hf_motion;

#define HF_IDENTITY ((hf_motion){.ex = {1, 0, 0}, .ey = {0, 1, 0}, .ez = {0, 0, 1}})

static inline hf_xyz hf_lift(hf_xy p)
{
    return (hf_xyz){p.x, p.y, 0};
}

static inline double hf_distance3(hf_xyz a, hf_xyz b)
{
    return hf_length3(hf_sub3(a, b));
}

/* The image of a direction. */
static inline hf_xyz hf_motion_turn(const hf_motion *motion, hf_xyz v)
{
    return hf_along3(hf_along3(hf_scale3(motion->ex, v.x), motion->ey, v.y), motion->ez, v.z);
}

/* The image of a point. */
static inline hf_xyz hf_motion_move(const hf_motion *motion, hf_xyz p)
{
    return hf_along3(motion->at, hf_motion_turn(motion, hf_sub3(p, motion->origin)), 1);
}

/* The same for a place on the paper, under a motion that keeps it in the plane. */
static inline hf_xy hf_motion_place(const hf_motion *motion, hf_xy place)
{
    const hf_xyz moved = hf_motion_move(motion, hf_lift(place));
    return (hf_xy){moved.x, moved.y};
}

/* The point whose image is p. */
static inline hf_xyz hf_motion_unmove(const hf_motion *motion, hf_xyz p)
{
    const hf_xyz v = hf_sub3(p, motion->at);
    return (hf_xyz){motion->origin.x + hf_dot3(v, motion->ex),
                    motion->origin.y + hf_dot3(v, motion->ey),
                    motion->origin.z + hf_dot3(v, motion->ez)};
}

/* The motion that lays a face on the first three coordinates of its image. It is exact at the
 * anchor a and along the chord from a to b; ez is the normal on the paper's front. */
hf_motion hf_motion_fit(const hf_sheet *sheet, hf_ring face, hf_anchors chord);

/* `inner`, then `outer`. */
hf_motion hf_motion_compose(const hf_motion *outer, const hf_motion *inner);
hf_motion hf_motion_inverse(const hf_motion *motion);

/* The motion of the face to the right of the crease from a to b, given that of the face to its
 * left. Exact for a flat fold along an axis or a diagonal. */
hf_motion hf_motion_across(const hf_motion *left, hf_xy a, hf_xy b, double degrees);

/* The angle in degrees by which a motion turns space. */
double hf_motion_angle(const hf_motion *motion);

#endif
