#include "geom/plane.h"

double hf_outline_area2(const hf_xy *corners, int n)
{
    double sum = 0;
    for (int i = 2; i < n; i++)
        sum += hf_cross(hf_sub(corners[i - 1], corners[0]), hf_sub(corners[i], corners[0]));
    return sum;
}

void hf_outline_reverse(hf_xy *corners, int n)
{
    for (int i = 1, j = n - 1; i < j; i++, j--) {
        const hf_xy kept = corners[i];
        corners[i] = corners[j];
        corners[j] = kept;
    }
}

bool hf_crosses_ray(hf_xy place, hf_xy a, hf_xy b)
{
    return (a.y > place.y) != (b.y > place.y) && (hf_turn(a, b, place) > 0) == (b.y > a.y);
}

double hf_outline_depth(const hf_xys *outline, hf_xy place)
{
    double least = HUGE_VAL;
    bool inside = false;
    for (int i = 0; i < outline->n; i++) {
        const hf_xy a = outline->at[i], b = outline->at[(i + 1) % outline->n];
        least = hf_min(least, hf_segment_distance(place, a, b));
        inside ^= hf_crosses_ray(place, a, b);
    }
    return inside ? least : -least;
}

double hf_outline_position(const hf_xys *outline, hf_xy place)
{
    double least = HUGE_VAL, position = 0;
    for (int i = 0; i < outline->n; i++) {
        const hf_xy a = outline->at[i], b = outline->at[(i + 1) % outline->n];
        if (hf_segment_distance(place, a, b) < least) {
            least = hf_segment_distance(place, a, b);
            position = i + hf_distance(a, place) / hf_distance(a, b);
        }
    }
    return position;
}
