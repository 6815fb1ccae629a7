/* The plane of a face's image, and how exactly the image fits it. */
#ifndef HF_LAYER_PLANE_H
#define HF_LAYER_PLANE_H

#include "sheet/sheet.h"

/* across, along and normal are orthonormal and right-handed. "Above" is toward the normal. */
typedef struct {
    hf_xyz origin, across, along, normal;
} hf_plane;

/* The plane of a ring's image, with its normal on the paper's front. */
hf_plane hf_ring_plane(const hf_sheet *sheet, hf_ring ring);

/* The farthest that any corner's image lies from where a rigid motion of its face would put it,
 * and no less than the coordinates' rounding. */
double hf_image_noise(const hf_sheet *sheet);

/* About the least width of a convex ring on the paper. */
double hf_ring_width(const hf_xy *paper, hf_ring ring);

/* Where a point of space lies in a plane, seen from above. */
static inline hf_xy hf_plane_place(const hf_plane *plane, hf_xyz point)
{
    const hf_xyz arm = hf_sub3(point, plane->origin);
    return (hf_xy){hf_dot3(arm, plane->across), hf_dot3(arm, plane->along)};
}

/* How far a point of space lies above a plane. */
static inline double hf_plane_height(const hf_plane *plane, hf_xyz point)
{
    return hf_dot3(hf_sub3(point, plane->origin), plane->normal);
}

#endif
