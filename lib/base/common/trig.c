#include "base/common.h"

hf_xy hf_heading(double degrees)
{
    const double reduced = fmod(degrees, 360);
    const double quarters = floor(reduced / 90 + 0.5);
    const double x = (reduced - 90 * quarters) * HF_DEGREE;
    double sine = 1, cosine = 1;
    for (int k = 20; k > 0; k -= 2) {
        sine = 1 - sine * x * x / (k * (k + 1));
        cosine = 1 - cosine * x * x / (k * (k - 1));
    }
    hf_xy unit = {cosine, sine * x};
    for (int turns = ((int)quarters + 4) % 4; turns > 0; turns--)
        unit = (hf_xy){0 - unit.y, unit.x};
    return unit;
}

/* The arctangent of t in [0, 1], in degrees. Two halvings make the series short. */
static double arctangent(double t)
{
    if (t == 1)
        return 45;
    t /= 1 + sqrt(1 + t * t);
    t /= 1 + sqrt(1 + t * t);
    double sum = 0;
    for (int k = 23; k > 0; k -= 2)
        sum = 1.0 / k - t * t * sum;
    return 4 * t * sum / HF_DEGREE;
}

double hf_angle(double y, double x)
{
    const double rise = fabs(y), run = fabs(x);
    if (rise == 0 && run == 0)
        return 0;
    const double acute = rise <= run ? arctangent(rise / run) : 90 - arctangent(run / rise);
    const double upper = x < 0 ? 180 - acute : acute;
    return y < 0 ? -upper : upper;
}
