/* A point or a direction of the paper together with its image: a vector of five numbers.
 * In 2D, z = 0. */
#ifndef HF_GEOM_MAPPED_H
#define HF_GEOM_MAPPED_H

#include "geom/motion.h"

typedef struct {
    hf_xy paper;
    hf_xyz image;
} hf_mapped;

static inline hf_mapped hf_mapped_point(const hf_sheet *sheet, int point)
{
    return (hf_mapped){sheet->paper.at[point], hf_image_xyz(sheet, point)};
}

/* Appends a point to a sheet of two or three dimensions. False if memory runs out. */
static inline bool hf_sheet_add_mapped(hf_sheet *sheet, hf_mapped point)
{
    const double image[] = {point.image.x, point.image.y, point.image.z};
    return hf_sheet_add_point(sheet, point.paper, image, 0);
}

/* a + t b */
static inline hf_mapped hf_mapped_along(hf_mapped a, hf_mapped b, double t)
{
    return (hf_mapped){hf_along(a.paper, b.paper, t), hf_along3(a.image, b.image, t)};
}

static inline hf_mapped hf_mapped_sub(hf_mapped a, hf_mapped b)
{
    return (hf_mapped){hf_sub(a.paper, b.paper), hf_sub3(a.image, b.image)};
}

static inline hf_mapped hf_mapped_midpoint(hf_mapped a, hf_mapped b)
{
    return hf_mapped_along(a, hf_mapped_sub(b, a), 0.5);
}

/* The dot product on the paper less that in the image. A vector keeps its length if this is 0. */
static inline double hf_mapped_dot(hf_mapped a, hf_mapped b)
{
    return hf_dot(a.paper, b.paper) - hf_dot3(a.image, b.image);
}

/* How much nearer two points are in the image than on the paper. */
static inline double hf_mapped_slack(hf_mapped a, hf_mapped b)
{
    return hf_distance(a.paper, b.paper) - hf_distance3(a.image, b.image);
}

/* The greater of their distances on the paper and in the image. */
static inline double hf_mapped_gap(hf_mapped a, hf_mapped b)
{
    return hf_max(hf_distance(a.paper, b.paper), hf_distance3(a.image, b.image));
}

/* How far along a bend line from `from` a point becomes critical; infinite if it never does. */
static inline double hf_mapped_reach(hf_mapped from, hf_mapped way, hf_mapped point)
{
    const hf_mapped arm = hf_mapped_sub(point, from);
    const double closing = 2 * hf_mapped_dot(way, arm);
    return closing > 0 ? hf_mapped_dot(arm, arm) / closing : INFINITY;
}

/* The unit normal of a triangle's image; zero if it has no area. */
static inline hf_xyz hf_mapped_normal(hf_mapped a, hf_mapped b, hf_mapped c)
{
    const hf_xyz normal = hf_cross3(hf_sub3(b.image, a.image), hf_sub3(c.image, a.image));
    const double length = hf_length3(normal);
    return length > 0 ? hf_scale3(normal, 1 / length) : normal;
}

/* The angle between unit normals in radians, by two terms of the series of 2 asin(chord / 2). */
static inline double hf_normals_angle(hf_xyz a, hf_xyz b)
{
    const double chord = hf_distance3(a, b);
    return chord + chord * chord * chord / 24;
}

#endif
