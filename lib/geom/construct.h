/* Small constructions on the vectors of base/vector.h. */
#ifndef HF_GEOM_CONSTRUCT_H
#define HF_GEOM_CONSTRUCT_H

#include "sheet/sheet.h"

/* These two take a vector that is not zero. */
static inline hf_xy hf_unit(hf_xy a)
{
    return hf_scale(a, 1 / hf_length(a));
}

static inline hf_xyz hf_unit3(hf_xyz a)
{
    return hf_scale3(a, 1 / hf_length3(a));
}

/* Counterclockwise. */
static inline hf_xy hf_quarter_turn(hf_xy a)
{
    return (hf_xy){-a.y, a.x};
}

static inline hf_xy hf_midpoint(hf_xy a, hf_xy b)
{
    return hf_scale(hf_along(a, b, 1), 0.5);
}

static inline hf_xy hf_drop_z(hf_xyz a)
{
    return (hf_xy){a.x, a.y};
}

/* The first two coordinates of an image. */
static inline hf_xy hf_image_xy(const hf_sheet *sheet, int point)
{
    return (hf_xy){hf_image(sheet, point)[0], hf_image(sheet, point)[1]};
}

static inline double hf_ring_perimeter(const hf_xy *paper, hf_ring ring)
{
    double sum = 0;
    for (int i = 0; i < ring.n; i++)
        sum += hf_distance(paper[ring.at[i]], paper[hf_ring_next(ring, i)]);
    return sum;
}

/* Sets the bounding box of one point or more. */
static inline void hf_bound(const hf_xy *points, int n, hf_xy *low, hf_xy *high)
{
    *low = *high = points[0];
    for (int i = 1; i < n; i++)
        hf_enclose(low, high, points[i]);
}

#endif
