/* The plane of a face's image, and how exactly the image fits it. A plane is the motion that takes
 * z = 0 to it, and "above" is toward its ez. */
#ifndef HF_LAYER_PLANE_H
#define HF_LAYER_PLANE_H

#include "geom/construct.h"
#include "geom/motion.h"

/* The plane of a ring's image, with its normal on the paper's front. */
hf_motion hf_ring_plane(const hf_sheet *sheet, hf_ring ring);

/* The farthest that any corner's image lies from where a rigid motion of its face would put it,
 * and no less than the coordinates' rounding. */
double hf_image_noise(const hf_sheet *sheet);

/* About the least width of a convex ring on the paper. */
double hf_ring_width(const hf_xy *paper, hf_ring ring);

/* Where a point of space lies in a plane, seen from above. */
static inline hf_xy hf_plane_place(const hf_motion *plane, hf_xyz point)
{
    const hf_xyz place = hf_motion_unmove(plane, point);
    return hf_drop_z(place);
}

/* How far a point of space lies above a plane. */
static inline double hf_plane_height(const hf_motion *plane, hf_xyz point)
{
    return hf_motion_unmove(plane, point).z;
}

#endif
