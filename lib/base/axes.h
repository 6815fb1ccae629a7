/* Building orthonormal axes in an image of any dimension. */
#ifndef HF_BASE_AXES_H
#define HF_BASE_AXES_H

/* Scales a vector to length 1, unless it is zero, and returns the length it had. */
double hf_normalise(double *vector, int dimension);

/* Takes from a vector its part along a unit vector. */
void hf_reject(double *vector, const double *unit, int dimension);

/* Sets `axis` to a unit vector at right angles to the orthonormal a and b (b may be NULL). */
void hf_perpendicular(double *axis, const double *a, const double *b, int dimension);

/* Turns a unit vector until it is at right angles to another; any way, if they are parallel. */
void hf_square_up(double *vector, const double *unit, int dimension);

#endif
