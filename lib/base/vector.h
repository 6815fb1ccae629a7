/* Points on the paper (hf_xy), in space (hf_xyz), and in an image of any dimension (an array). */
#ifndef HF_BASE_VECTOR_H
#define HF_BASE_VECTOR_H

#include <math.h>

#define HF_PI 3.14159265358979323846
#define HF_DEGREE (HF_PI / 180)

typedef struct {
    double x, y;
} hf_xy;

typedef struct {
    double x, y, z;
} hf_xyz;

/* fmin and fmax without their care for NaN, which keeps them from being inlined. */
static inline double hf_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double hf_max(double a, double b)
{
    return a > b ? a : b;
}

static inline hf_xy hf_sub(hf_xy a, hf_xy b)
{
    return (hf_xy){a.x - b.x, a.y - b.y};
}

static inline hf_xy hf_scale(hf_xy a, double t)
{
    return (hf_xy){a.x * t, a.y * t};
}

/* a + t b */
static inline hf_xy hf_along(hf_xy a, hf_xy b, double t)
{
    return (hf_xy){a.x + t * b.x, a.y + t * b.y};
}

static inline double hf_dot(hf_xy a, hf_xy b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double hf_cross(hf_xy a, hf_xy b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double hf_length(hf_xy a)
{
    return sqrt(hf_dot(a, a));
}

/* Widens a bounding box to hold a point. */
static inline void hf_enclose(hf_xy *low, hf_xy *high, hf_xy p)
{
    *low = (hf_xy){hf_min(low->x, p.x), hf_min(low->y, p.y)};
    *high = (hf_xy){hf_max(high->x, p.x), hf_max(high->y, p.y)};
}

static inline double hf_distance(hf_xy a, hf_xy b)
{
    return hf_length(hf_sub(a, b));
}

/* The distance from p to the segment ab. */
static inline double hf_segment_distance(hf_xy p, hf_xy a, hf_xy b)
{
    const hf_xy side = hf_sub(b, a);
    const double reach = hf_dot(hf_sub(p, a), side), full = hf_dot(side, side);
    if (reach <= 0 || reach >= full)
        return hf_distance(p, reach <= 0 ? a : b);
    return fabs(hf_cross(side, hf_sub(p, a))) / sqrt(full);
}

static inline hf_xyz hf_sub3(hf_xyz a, hf_xyz b)
{
    return (hf_xyz){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline hf_xyz hf_scale3(hf_xyz a, double t)
{
    return (hf_xyz){a.x * t, a.y * t, a.z * t};
}

/* a + t b */
static inline hf_xyz hf_along3(hf_xyz a, hf_xyz b, double t)
{
    return (hf_xyz){a.x + t * b.x, a.y + t * b.y, a.z + t * b.z};
}

static inline double hf_dot3(hf_xyz a, hf_xyz b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline hf_xyz hf_cross3(hf_xyz a, hf_xyz b)
{
    return (hf_xyz){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double hf_length3(hf_xyz a)
{
    return sqrt(hf_dot3(a, a));
}

static inline double hf_image_dot(const double *a, const double *b, int dimension)
{
    double sum = 0;
    for (int k = 0; k < dimension; k++)
        sum += a[k] * b[k];
    return sum;
}

/* The squared distance between two images. */
static inline double hf_image_square(const double *a, const double *b, int dimension)
{
    double sum = 0;
    for (int k = 0; k < dimension; k++)
        sum += (a[k] - b[k]) * (a[k] - b[k]);
    return sum;
}

static inline double hf_image_distance(const double *a, const double *b, int dimension)
{
    return sqrt(hf_image_square(a, b, dimension));
}

#endif
