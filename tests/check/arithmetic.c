/* Holds the library's own trigonometry against libm's, and its exact turn against integers. */
#include <stdio.h>

#include "geom/plane.h"

static bool trigonometry_agrees(hf_random *random)
{
    const double degrees = 720 * hf_random_real(random) - 360;
    const hf_xy heading = hf_heading(degrees);
    return fabs(heading.x - cos(degrees * HF_DEGREE)) < 2e-15 &&
           fabs(heading.y - sin(degrees * HF_DEGREE)) < 2e-15 &&
           fabs(hf_angle(heading.y, heading.x) - atan2(heading.y, heading.x) / HF_DEGREE) < 2e-13;
}

/* Three points within a unit of one line, whose products need more bits than a double has. */
static bool turn_agrees(hf_random *random)
{
    const int64_t x = hf_random_below(random, 1 << 29), y = x + hf_random_below(random, 3);
    const int64_t u = x + hf_random_below(random, 3), v = y + hf_random_below(random, 3);
    const int64_t area = x * v - y * u;
    const hf_xy a = {hf_random_below(random, 1000), -7};
    return hf_turn(a, (hf_xy){a.x + (double)x, a.y + (double)y},
                   (hf_xy){a.x + (double)u, a.y + (double)v}) == (area > 0) - (area < 0);
}

int main(void)
{
    hf_random random = {1};
    for (int i = 0; i < 100000; i++)
        if (!trigonometry_agrees(&random) || !turn_agrees(&random)) {
            printf("case %d is wrong\n", i);
            return 1;
        }
    return hf_heading(90).x != 0 || hf_angle(1, 1) != 45;
}
