#include "base/common.h"

/* What is left of a unit vector below this has no direction but rounding's. */
#define NOTHING_LEFT 1e-9

double hf_normalise(double *vector, int dimension)
{
    const double length = sqrt(hf_image_dot(vector, vector, dimension));
    for (int k = 0; length > 0 && k < dimension; k++)
        vector[k] /= length;
    return length;
}

void hf_reject(double *vector, const double *unit, int dimension)
{
    const double part = hf_image_dot(vector, unit, dimension);
    for (int k = 0; k < dimension; k++)
        vector[k] -= part * unit[k];
}

void hf_perpendicular(double *axis, const double *a, const double *b, int dimension)
{
    /* Among the first three axes, one always lies well clear of a and b. */
    int best = 0;
    double least = INFINITY;
    for (int k = 0; k < dimension && k < 3; k++) {
        const double shared = a[k] * a[k] + (b ? b[k] * b[k] : 0);
        if (shared < least && (b || least > 0.5)) {
            least = shared;
            best = k;
        }
    }
    for (int k = 0; k < dimension; k++)
        axis[k] = k == best;
    hf_reject(axis, a, dimension);
    if (b)
        hf_reject(axis, b, dimension);
    hf_normalise(axis, dimension);
}

void hf_square_up(double *vector, const double *unit, int dimension)
{
    hf_reject(vector, unit, dimension);
    const double left = hf_normalise(vector, dimension);
    if (left < NOTHING_LEFT) {
        hf_perpendicular(vector, unit, NULL, dimension);
    } else if (left < 0.5) {
        hf_reject(vector, unit, dimension);
        hf_normalise(vector, dimension);
    }
}
