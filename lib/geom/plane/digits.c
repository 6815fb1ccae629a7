#include "geom/plane.h"

/* Points that were computed from the given ones, such as crossings, have all their digits. */
#define LEAST_SHARE 0.7
/* A double shows no rounding beyond this many decimals, in a drawing of an ordinary size. */
#define MOST_DECIMALS 9

static bool is_multiple(double value, double per_unit)
{
    return fabs(value * per_unit - round(value * per_unit)) < 1e-4;
}

double hf_rounding_unit(const hf_xy *points, int n, double most)
{
    double per_unit = 1;
    for (int decimals = 1; decimals <= MOST_DECIMALS; decimals++) {
        per_unit *= 10;
        int fractions = 0, fitting = 0, finer = 0, uneven = 0;
        for (int i = 0; i < 2 * n; i++) {
            const double value = i % 2 ? points[i / 2].y : points[i / 2].x;
            const bool fits = is_multiple(value, per_unit);
            fractions += value != round(value);
            fitting += fits && value != round(value);
            finer += !fits && is_multiple(value, 100 * per_unit);
            uneven += fits && !is_multiple(value, per_unit / 5);
        }
        if (fitting > LEAST_SHARE * fractions && 10 * finer < fitting)
            return uneven && per_unit * most >= 1 ? 1 / per_unit : 0;
    }
    return 0;
}
