#include "geom/plane.h"

/* Andrew's monotone chain: the lower half, then the upper. */
bool hf_convex_hull(hf_xys *places, hf_xys *hull)
{
    HF_SORT(*places, hf_compare_places);
    for (int half = 0; half < 2; half++) {
        const int start = hull->n;
        for (int i = 0; i < places->n; i++) {
            const hf_xy p = places->at[half ? places->n - 1 - i : i];
            while (hull->n >= start + 2 &&
                   hf_turn(hull->at[hull->n - 2], hull->at[hull->n - 1], p) <= 0)
                hull->n--;
            if (!HF_PUSH(*hull, p))
                return false;
        }
        hull->n -= hull->n > 0;
    }
    return true;
}

/* A flip must gain this much in the sine of two angles' sum, or four points on one circle would
 * flip back and forth on rounding errors. */
#define FLIP_GAIN 1e-6

/* One side of a part, with the part on its left. */
typedef struct {
    int from; /* a position in the ring; -1 once the side is removed or written */
    int next, previous;
    int twin; /* -1 on the ring itself */
} side;

typedef struct {
    const hf_xy *paper;
    hf_ring ring;
    side *sides;
    int n;
} cutting;

static bool caves_in(hf_xy before, hf_xy corner, hf_xy after, double slack)
{
    const bool reflex = hf_cross(hf_sub(corner, before), hf_sub(after, corner)) < 0;
    if (slack < 0)
        return reflex || hf_segment_distance(corner, before, after) < -slack;
    return reflex && hf_segment_distance(corner, before, after) > slack;
}

static bool is_convex(const hf_xy *paper, hf_ring ring, double slack)
{
    for (int i = 0, before = ring.n - 1; i < ring.n; before = i++)
        if (caves_in(paper[ring.at[before]], paper[ring.at[i]], paper[hf_ring_next(ring, i)],
                     slack))
            return false;
    return true;
}

static hf_xy start(const cutting *cut, int s)
{
    return cut->paper[cut->ring.at[cut->sides[s].from]];
}

static void join(cutting *cut, int s, int next)
{
    cut->sides[s].next = next;
    cut->sides[next].previous = s;
}

/* Turns round every corner in search of each side's twin. `fan` has room for the ring's corners
 * and then for the sides. */
static void link_triangles(cutting *cut, const int *triangles, int *fan)
{
    int *later = fan + cut->ring.n;
    for (int i = 0; i < cut->ring.n; i++)
        fan[i] = -1;
    for (int s = 0; s < cut->n; s++) {
        cut->sides[s].from = triangles[s];
        cut->sides[s].twin = -1;
        join(cut, s, s % 3 == 2 ? s - 2 : s + 1);
        later[s] = fan[triangles[s]];
        fan[triangles[s]] = s;
    }
    for (int s = 0; s < cut->n; s++)
        for (int t = fan[triangles[cut->sides[s].next]]; t >= 0; t = later[t])
            if (triangles[cut->sides[t].next] == triangles[s])
                cut->sides[s].twin = t;
}

/* The cosine and sine of the angle at `apex` from a to b. */
static hf_xy angle_at(hf_xy apex, hf_xy a, hf_xy b)
{
    const hf_xy u = hf_sub(a, apex), v = hf_sub(b, apex);
    return hf_scale((hf_xy){hf_dot(u, v), hf_cross(u, v)}, 1 / (hf_length(u) * hf_length(v)));
}

/* Swaps a diagonal for the other one of its quadrilateral if the angles across it exceed 180. */
static bool flip(cutting *cut, int s)
{
    const int t = cut->sides[s].twin;
    const side left = cut->sides[s], right = cut->sides[t];
    const hf_xy a = start(cut, s), b = start(cut, t);
    const hf_xy c = start(cut, left.previous), d = start(cut, right.previous);
    const hf_xy at_c = angle_at(c, a, b), at_d = angle_at(d, b, a);
    if (at_c.y * at_d.x + at_c.x * at_d.y > -FLIP_GAIN || hf_turn(c, a, d) <= 0 ||
        hf_turn(d, b, c) <= 0)
        return false;
    cut->sides[s].from = cut->sides[right.previous].from;
    cut->sides[t].from = cut->sides[left.previous].from;
    join(cut, s, left.previous);
    join(cut, left.previous, right.next);
    join(cut, right.next, s);
    join(cut, t, right.previous);
    join(cut, right.previous, left.next);
    join(cut, left.next, t);
    return true;
}

/* True if the corner where a diagonal starts needs it. */
static bool holds_corner(const cutting *cut, int s, double slack)
{
    const int onward = cut->sides[cut->sides[s].twin].next;
    return caves_in(start(cut, cut->sides[s].previous), start(cut, s),
                    start(cut, cut->sides[onward].next), slack);
}

static void keep_needed_diagonals(cutting *cut, double slack)
{
    for (bool flipped = true; flipped;) {
        flipped = false;
        for (int s = 0; s < cut->n; s++)
            flipped |= cut->sides[s].twin > s && flip(cut, s);
    }
    for (int s = 0; s < cut->n; s++) {
        const int t = cut->sides[s].twin;
        if (t < s || holds_corner(cut, s, slack) || holds_corner(cut, t, slack))
            continue;
        join(cut, cut->sides[s].previous, cut->sides[t].next);
        join(cut, cut->sides[t].previous, cut->sides[s].next);
        cut->sides[s].from = cut->sides[t].from = -1;
    }
}

static bool write_parts(cutting *cut, int *corners, hf_rings *parts)
{
    for (int first = 0; first < cut->n; first++) {
        int n = 0;
        for (int s = first; cut->sides[s].from >= 0; s = cut->sides[s].next) {
            corners[n++] = cut->ring.at[cut->sides[s].from];
            cut->sides[s].from = -1;
        }
        if (n > 0 && !hf_rings_add(parts, (hf_ring){corners, n}, 0))
            return false;
    }
    return true;
}

hf_status hf_convex_parts(const hf_xy *paper, hf_ring ring, double slack, hf_rings *parts)
{
    if (ring.n == 3 || is_convex(paper, ring, slack))
        return hf_rings_add(parts, ring, 0) ? HF_OK : HF_NO_MEMORY;
    hf_ints triangles = {0};
    cutting cut = {paper, ring, HF_NEW(side, 3L * ring.n), 3 * (ring.n - 2)};
    int *scratch = HF_NEW(int, 4L * ring.n);
    hf_status status =
        cut.sides && scratch ? hf_polygon_triangulate(paper, ring, &triangles) : HF_NO_MEMORY;
    if (status == HF_OK) {
        link_triangles(&cut, triangles.at, scratch);
        keep_needed_diagonals(&cut, slack);
        status = write_parts(&cut, scratch, parts) ? HF_OK : HF_NO_MEMORY;
    }
    free(triangles.at);
    free(cut.sides);
    free(scratch);
    return status;
}
