#include "geom/plane.h"

int hf_clip_convex(const hf_clip_corner *from, int n, const hf_clip_plane *plane,
                   hf_clip_corner *to)
{
    int count = 0;
    double next = n > 0 ? hf_clip_depth(plane, from[0].at) : 0;
    for (int i = 0; i < n; i++) {
        const hf_clip_corner *a = &from[i], *b = &from[i + 1 < n ? i + 1 : 0];
        const double here = next;
        next = hf_clip_depth(plane, b->at);
        if (here >= 0)
            to[count++] = (hf_clip_corner){a->at, a->corner_tag,
                                           here == 0 && next < 0 ? plane->side_tag : a->side_tag};
        if ((here > 0 && next < 0) || (here < 0 && next > 0))
            to[count++] =
                (hf_clip_corner){hf_along3(a->at, hf_sub3(b->at, a->at), here / (here - next)), -1,
                                 here > 0 ? plane->side_tag : a->side_tag};
    }
    return count;
}

bool hf_clipper_load(hf_clipper *clipper, const hf_xy *corners, int n)
{
    if (!HF_RESERVE(clipper->corners, n))
        return false;
    for (int i = 0; i < n; i++)
        clipper->corners.at[i] = (hf_clip_corner){{corners[i].x, corners[i].y, 0}, i, i};
    clipper->corners.n = n;
    return true;
}

bool hf_clipper_cut(hf_clipper *clipper, hf_xy inward, double offset)
{
    const hf_clip_plane line = {{{inward.x, inward.y, 0}, offset}, 0, -1};
    const hf_clip_corners whole = clipper->corners;
    int inside = 0;
    for (int i = 0; i < whole.n; i++)
        inside += hf_clip_depth(&line, whole.at[i].at) > 0;
    if (inside == 0 || inside == whole.n) {
        clipper->corners.n = inside;
        return true;
    }
    if (!HF_RESERVE(clipper->spare, 2L * whole.n))
        return false;
    clipper->corners = clipper->spare;
    clipper->corners.n = hf_clip_convex(whole.at, whole.n, &line, clipper->corners.at);
    clipper->spare = whole;
    return true;
}

void hf_clipper_free(hf_clipper *clipper)
{
    free(clipper->corners.at);
    free(clipper->spare.at);
}
