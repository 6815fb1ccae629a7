/* Clips a convex polygon by a plane, or by a line in the plane (Sutherland and Hodgman). */
#ifndef HF_GEOM_CLIP_H
#define HF_GEOM_CLIP_H

#include "base/list.h"
#include "base/vector.h"

/* The places p with normal . p > offset; the normal has length 1. */
typedef struct {
    hf_xyz normal;
    double offset;
} hf_half_space;

/* How deep a place lies in a half space; negative outside it. */
static inline double hf_half_space_depth(hf_half_space half, hf_xyz at)
{
    return hf_dot3(half.normal, at) - half.offset;
}

/* A corner, with two tags that are the caller's and that survive clipping. */
typedef struct {
    hf_xyz at;
    int corner_tag; /* -1 on a corner that clipping made */
    int side_tag;   /* of the side from here to the next corner */
} hf_clip_corner;
typedef HF_LIST(hf_clip_corner) hf_clip_corners;

typedef struct {
    hf_half_space inside;
    double snap;  /* corners this near the plane count as on it */
    int side_tag; /* for the side that clipping makes */
} hf_clip_plane;

/* How deep a place lies inside, or 0 if it snaps to the plane. */
static inline double hf_clip_depth(const hf_clip_plane *plane, hf_xyz at)
{
    const double depth = hf_half_space_depth(plane->inside, at);
    return fabs(depth) > plane->snap ? depth : 0;
}

/* Writes the part of a polygon that is inside the plane or on it, and returns its corner count.
 * `to` needs room for 2 n corners, since rounding can leave a polygon not quite convex. */
int hf_clip_convex(const hf_clip_corner *from, int n, const hf_clip_plane *plane,
                   hf_clip_corner *to);

/* A convex polygon in the plane z = 0, clipped in place. All zeros is empty. */
typedef struct {
    hf_clip_corners corners, spare;
} hf_clipper;

/* These two return false if memory runs out. */
bool hf_clipper_load(hf_clipper *clipper, const hf_xy *corners, int n);
/* Keeps the places p with inward . p >= offset; or nothing, if none is strictly inside. */
bool hf_clipper_cut(hf_clipper *clipper, hf_xy inward, double offset);
void hf_clipper_free(hf_clipper *clipper);

#endif
