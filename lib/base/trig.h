/* Trigonometry from + - * / and sqrt alone. libm picks its routines by processor and they differ
 * in the last bit, which would show in the output. Good to a few units in the last place. */
#ifndef HF_BASE_TRIG_H
#define HF_BASE_TRIG_H

#include "base/vector.h"

/* The unit vector (cos, sin) at an angle in degrees; exact at multiples of 90. */
hf_xy hf_heading(double degrees);

/* The angle of (x, y) in degrees, in (-180, 180]; exact at multiples of 45; 0 for the origin. */
double hf_angle(double y, double x);

#endif
