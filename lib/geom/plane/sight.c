#include "geom/plane.h"

/* A triangle is numbered by its middle corner, which no other has as its middle. Its sides 0 and
 * 1 then lead to its children, and side 2 to its parent. */
enum { PARENT = 2 };

/* The shortest paths from one point to a side's ends are funnel[low .. high], and part at `apex`
 * (Lee and Preparata). A step writes `corner` at funnel[at] and goes on into `triangle`. */
struct hf_funnel_step {
    enum { LEFT, RIGHT, UNDO } kind;
    int at, corner;
    int from, triangle;
    int low, apex, high;
};

static void add_triangle(hf_sight *sight, const int corner[3])
{
    int k = 0;
    while (corner[k] > corner[(k + 1) % 3] || corner[k] > corner[(k + 2) % 3])
        k++;
    for (int i = 0; i < 3; i++)
        sight->triangles[corner[(k + 1) % 3]].corner[i] = corner[(k + i) % 3];
}

/* A triangle's parent has one of its ends as middle, and the other as its own end. */
static void link_triangles(hf_sight *sight)
{
    hf_sight_triangle *all = sight->triangles;
    for (int t = 1; t < sight->ring.n - 1; t++) {
        const int low = all[t].corner[0], high = all[t].corner[2];
        if (high - low == sight->ring.n - 1) {
            sight->roots.at[sight->roots.n++] = t;
        } else {
            const int side = all[low].corner[2] == high;
            all[t].across[PARENT] = side ? low : high;
            all[side ? low : high].across[side] = t;
        }
    }
}

hf_status hf_sight_start(hf_sight *sight, const hf_xy *paper, hf_ring ring)
{
    const int n = ring.n;
    *sight = (hf_sight){.paper = paper,
                        .ring = ring,
                        .triangles = HF_NEW(hf_sight_triangle, n),
                        .wedges = HF_NEW(hf_wedge, n),
                        .order = HF_NEW(int, n),
                        .sizes = HF_NEW(int, n),
                        .funnel = HF_NEW(int, 2L * n + 2),
                        .stack = HF_NEW(hf_funnel_step, 2L * n + 2)};
    hf_ints corners = {0};
    hf_status status = HF_NO_MEMORY;
    if (sight->triangles && sight->wedges && sight->order && sight->sizes && sight->funnel &&
        sight->stack && HF_RESERVE(sight->roots, n) && HF_RESERVE(sight->viewers[0], n) &&
        HF_RESERVE(sight->viewers[1], n))
        status = hf_polygon_triangulate(paper, ring, &corners);
    if (!status) {
        for (int i = 0; i < corners.n; i += 3)
            add_triangle(sight, corners.at + i);
        link_triangles(sight);
    }
    free(corners.at);
    return status;
}

void hf_sight_end(hf_sight *sight)
{
    free(sight->viewers[0].at);
    free(sight->viewers[1].at);
    free(sight->triangles);
    free(sight->wedges);
    free(sight->roots.at);
    free(sight->order);
    free(sight->sizes);
    free(sight->funnel);
    free(sight->stack);
}

static int turn(const hf_sight *sight, int a, int b, int c)
{
    const int *point = sight->ring.at;
    return hf_turn(sight->paper[point[a]], sight->paper[point[b]], sight->paper[point[c]]);
}

/* Where in the funnel the shortest path to a corner beyond its mouth leaves it. */
static int tangent(const hf_sight *sight, const hf_funnel_step *step, int corner)
{
    const int *f = sight->funnel;
    int low = step->low;
    HF_BISECT(low, step->high, i,
              i < step->apex ? turn(sight, f[i + 1], f[i], corner) < 0
                             : turn(sight, f[i], f[i + 1], corner) <= 0);
    return low;
}

static int side_toward(const hf_sight_triangle *t, int other)
{
    return t->across[0] == other ? 0 : t->across[1] == other ? 1 : 2;
}

/* Finds the shortest paths from one end of the cut to every corner on one side of it. The second
 * end's walk lists the viewers: the corners whose two paths do not merge. */
static void walk(hf_sight *sight, int from, int into, int end, hf_ints *viewers)
{
    const hf_sight_triangle *first = &sight->triangles[into];
    const int door = side_toward(first, from), middle = sight->ring.n;
    hf_funnel_step *top = sight->stack;
    sight->funnel[middle] = first->corner[door];
    *top++ = (hf_funnel_step){LEFT,         middle + 1, first->corner[(door + 1) % 3],
                              from,         into,       middle,
                              middle + end, middle + 1};
    viewers->n = 0;
    while (top > sight->stack) {
        const hf_funnel_step s = *--top;
        const hf_wedge *wedge = &sight->wedges[s.corner];
        if (s.kind == RIGHT && end && wedge->toward[0] != wedge->toward[1])
            viewers->at[viewers->n++] = s.corner;
        if (s.triangle)
            *top++ = (hf_funnel_step){.kind = UNDO, .at = s.at, .corner = sight->funnel[s.at]};
        if (s.triangle || s.kind == UNDO)
            sight->funnel[s.at] = s.corner;
        if (!s.triangle)
            continue;
        const hf_sight_triangle *t = &sight->triangles[s.triangle];
        const int side = side_toward(t, s.from), x = t->corner[(side + 2) % 3];
        const int k = tangent(sight, &s, x);
        sight->wedges[x].toward[end] = sight->funnel[k];
        *top++ = (hf_funnel_step){
            RIGHT, k - 1, x, s.triangle, t->across[(side + 1) % 3], k - 1, k > s.apex ? k : s.apex,
            s.high};
        *top++ = (hf_funnel_step){
            LEFT, k + 1, x, s.triangle, t->across[(side + 2) % 3], s.low, k < s.apex ? k : s.apex,
            k + 1};
    }
}

/* The triangle whose side toward its parent parts a tree most evenly; 0 for a lone triangle. */
static int middle_of(hf_sight *sight, int root)
{
    int count = 1, best = 0;
    sight->order[0] = root;
    for (int i = 0; i < count; i++)
        for (int side = 0; side < PARENT; side++)
            if (sight->triangles[sight->order[i]].across[side])
                sight->order[count++] = sight->triangles[sight->order[i]].across[side];
    for (int i = count - 1; i > 0; i--) {
        const int t = sight->order[i], *across = sight->triangles[t].across;
        sight->sizes[t] = 1 + sight->sizes[across[0]] + sight->sizes[across[1]];
        if (abs(2 * sight->sizes[t] - count) < abs(2 * sight->sizes[best] - count))
            best = t;
    }
    return best;
}

bool hf_sight_cut(hf_sight *sight)
{
    int child = 0;
    while (sight->roots.n && !(child = middle_of(sight, sight->roots.at[sight->roots.n - 1])))
        sight->roots.n--;
    if (!child)
        return false;
    hf_sight_triangle *below = &sight->triangles[child];
    const int parent = below->across[PARENT];
    sight->ends[0] = below->corner[0];
    sight->ends[1] = below->corner[2];
    for (int end = 0; end < 2; end++) {
        walk(sight, parent, child, end, &sight->viewers[0]);
        walk(sight, child, parent, end, &sight->viewers[1]);
    }
    below->across[PARENT] = 0;
    sight->triangles[parent].across[side_toward(&sight->triangles[parent], child)] = 0;
    sight->roots.at[sight->roots.n++] = child;
    return true;
}

static bool in_wedge(const hf_sight *sight, int eye, int corner)
{
    const int *toward = sight->wedges[eye].toward;
    return turn(sight, eye, toward[0], corner) > 0 && turn(sight, eye, corner, toward[1]) > 0;
}

bool hf_sight_mutual(const hf_sight *sight, int a, int b)
{
    return in_wedge(sight, a, b) && in_wedge(sight, b, a);
}
