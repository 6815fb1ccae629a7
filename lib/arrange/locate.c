#include "arrange/locate.h"

bool hf_locator_start(hf_locator *locator, const hf_pattern *pattern)
{
    *locator = (hf_locator){.pattern = pattern};
    for (int s = 0; s < pattern->mesh.n; s++)
        if (pattern->mesh.sides[s].twin < s &&
            !HF_PUSH(locator->sides.segments,
                     (hf_indexed_segment){hf_side_start(pattern, s), hf_side_end(pattern, s), s}))
            return false;
    return hf_segments_index(&locator->sides);
}

void hf_locator_end(hf_locator *locator)
{
    hf_segments_free(&locator->sides);
}

/* Of the sides found, the first that the ray meets below `top`, or -1. The ray runs just to the
 * right of the place, which settles a corner that it meets. */
static int first_hit(const hf_locator *locator, hf_xy place, double top)
{
    int first = -1;
    double least_slope = INFINITY;
    for (int i = 0; i < locator->sides.found.n; i++) {
        const int s = locator->sides.found.at[i];
        const hf_xy a = hf_side_start(locator->pattern, s), b = hf_side_end(locator->pattern, s);
        const hf_xy left = a.x < b.x ? a : b, right = a.x < b.x ? b : a;
        if (place.x < left.x || place.x >= right.x)
            continue;
        const double slope = (right.y - left.y) / (right.x - left.x);
        const double y = left.y + slope * (place.x - left.x);
        if (y >= place.y && (y < top || (y == top && slope < least_slope))) {
            first = s;
            top = y;
            least_slope = slope;
        }
    }
    return first;
}

bool hf_locate(hf_locator *locator, hf_xy place, int *face)
{
    /* The ray starts short and grows, so that it passes few sides. */
    enum { MOST_HALVINGS = 14 };
    const hf_pattern *pattern = locator->pattern;
    int side = -1;
    for (int halvings = MOST_HALVINGS; side < 0 && halvings >= 0; halvings -= 2) {
        const double length = pattern->size / (1 << halvings);
        if (!hf_segments_near(&locator->sides, place, (hf_xy){place.x, place.y + length}, 0))
            return false;
        side = first_hit(locator, place, place.y + length);
    }
    *face = side < 0 ? -1
            : hf_side_end(pattern, side).x < hf_side_start(pattern, side).x
                ? pattern->mesh.sides[side].region
                : hf_face_across(pattern, side);
    return true;
}
