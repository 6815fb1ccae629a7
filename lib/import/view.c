#include "import/view.h"

#include "geom/inside.h"

/* True if c and d lie on opposite hands of the line ab, each by more than the margin. */
static bool straddle(hf_xy a, hf_xy b, hf_xy c, hf_xy d, double margin)
{
    const hf_xy way = hf_sub(b, a);
    const double to_c = hf_cross(way, hf_sub(c, a)), to_d = hf_cross(way, hf_sub(d, a));
    return to_c * to_d < 0 && hf_min(fabs(to_c), fabs(to_d)) > margin * hf_length(way);
}

bool hf_view_clear(hf_site *site, hf_ring rim, hf_xy a, hf_xy b)
{
    if (site->steps > site->deadline)
        return false;
    const hf_xy *paper = site->pattern->sheet.paper.at;
    const hf_ring corners = hf_loops_corners(&site->holes->rims, rim);
    const double margin = hf_site_grain(site);
    site->steps += rim.n;
    for (int i = 0; i < rim.n; i++) {
        const hf_xy c = paper[corners.at[i]], d = paper[hf_ring_next(corners, i)];
        if (straddle(a, b, c, d, margin) && straddle(c, d, a, b, margin))
            return false;
        if (site->known[corners.at[i]] && hf_segment_distance(c, a, b) <= margin &&
            hf_distance(c, a) > margin && hf_distance(c, b) > margin)
            return false;
    }
    return hf_ring_near(paper, corners, hf_scale(hf_along(a, b, 1), 0.5), margin);
}
