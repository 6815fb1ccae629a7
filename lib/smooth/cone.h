/* Fits a cone or a cylinder to points of a developable surface, to find its ruling at one of them.
 *
 * A ruling is a pair of unit directions, e on the paper and e' in the image. The apex of a cone is
 * critical with every point, which for the arms a and a' from the ruling's start to a point says
 *     e . a - e' . a' = (|a|^2 - |a'|^2) / 2t,
 * t being the distance to the apex. That is linear in e, e' and 1/t. Least squares leaves a plane
 * of solutions, two of which have |e| = |e'|: a curve bounds two developable surfaces, as the two
 * sides of a curved fold do. The fit is exact on cones and cylinders, however they are sampled, and
 * of second order on other surfaces. */
#ifndef HF_SMOOTH_CONE_H
#define HF_SMOOTH_CONE_H

#include "geom/mapped.h"

/* The equation has four unknowns more than its solutions have freedom, and one point is the start.
 */
enum { HF_CONE_FEWEST_POINTS = 5, HF_CONE_MOST_POINTS = 32 };

typedef struct {
    hf_mapped ways[2];  /* each up to its sign */
    double uncertainty; /* about their error, in radians; infinite if the points fix no ruling */
} hf_cone_fit;

/* `rounding` is what the coordinates cannot resolve. */
hf_cone_fit hf_fit_cone(hf_mapped start, const hf_mapped *points, int n, double rounding);

#endif
