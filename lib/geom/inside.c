#include "geom/inside.h"

#include "geom/polygon.h"

hf_status hf_place_inside(const hf_xy *paper, hf_ring ring, hf_xy *place)
{
    hf_ints triangles = {0};
    const hf_status status = hf_polygon_triangulate(paper, ring, &triangles);
    double most = -1;
    *place = paper[ring.at[0]];
    for (int i = 0; !status && i < triangles.n; i += 3) {
        const hf_xy a = paper[ring.at[triangles.at[i]]], b = paper[ring.at[triangles.at[i + 1]]];
        const hf_xy c = paper[ring.at[triangles.at[i + 2]]];
        const double area = hf_cross(hf_sub(b, a), hf_sub(c, a));
        if (area > most)
            *place = (hf_xy){(a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3};
        most = hf_max(most, area);
    }
    free(triangles.at);
    return status;
}

bool hf_ring_near(const hf_xy *paper, hf_ring ring, hf_xy place, double margin)
{
    for (int i = 0; i < ring.n; i++)
        if (hf_segment_distance(place, paper[ring.at[i]], paper[hf_ring_next(ring, i)]) <= margin)
            return true;
    return hf_polygon_contains(paper, ring, place);
}
