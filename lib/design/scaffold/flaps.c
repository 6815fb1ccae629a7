#include "design/scaffold/private.h"

/* How many places to try for the line between the two halves of the paper, in each direction. */
#define SPLITS 64
/* In grid units: how far from a conflict of layers the flap that causes it may be. */
#define NEAR 1.5

/* The paper in parts, of which some are marked for a change of slope. */
typedef struct {
    bool *walls;  /* for each side, the same as for its twin */
    int *of;      /* for each face, its part, which has the number of its first face */
    bool *marked; /* for each part */
} partition;

static bool partition_start(partition *parts, const hf_pattern *p)
{
    *parts = (partition){HF_NEW(bool, p->mesh.n), HF_NEW(int, hf_pattern_faces(p)),
                         HF_NEW(bool, hf_pattern_faces(p))};
    return parts->walls && parts->of && parts->marked;
}

/* Finds the parts into which the walls cut the paper. */
static void partition_cut(partition *parts, const hf_pattern *p)
{
    for (int f = 0; f < hf_pattern_faces(p); f++)
        parts->of[f] = f;
    for (int side = 0; side < p->mesh.n; side++)
        if (!parts->walls[side] && hf_face_across(p, side) >= 0) {
            const int a = hf_set_of(parts->of, p->mesh.sides[side].region),
                      b = hf_set_of(parts->of, hf_face_across(p, side));
            parts->of[a] = parts->of[b] = a < b ? a : b;
        }
    for (int f = 0; f < hf_pattern_faces(p); f++)
        parts->of[f] = hf_set_of(parts->of, f);
}

/* Scales the slopes of the marked parts, if all went well, and frees the parts. */
static bool partition_finish(partition *parts, hf_tiling *t, bool ok, double factor)
{
    for (int f = 0; ok && f < hf_pattern_faces(&t->pattern); f++)
        if (parts->marked[parts->of[f]])
            t->slopes[f].uphill = hf_scale(t->slopes[f].uphill, factor);
    free(parts->walls);
    free(parts->of);
    free(parts->marked);
    return ok;
}

/* A flap with both width and height ends in a rectangle of ridges. The heights climb on through
 * them, so the rectangle is turned back, as in a sink. */
static bool sink_flap_ends(hf_tiling *t)
{
    const hf_pattern *p = &t->pattern;
    partition parts;
    bool ok = partition_start(&parts, p);
    for (int side = 0; ok && side < p->mesh.n; side++)
        parts.walls[side] =
            p->lines[side].role == HF_FOLD && hf_side_fit(t, side) == HF_ON_GRID_LINE;
    if (ok)
        partition_cut(&parts, p);
    for (int side = 0; ok && side < p->mesh.n; side++) {
        const int face = p->mesh.sides[side].region, other = hf_face_across(p, side);
        const hf_xy inward = hf_side_inward(t, side);
        if (parts.walls[side] && other >= 0 && parts.of[face] != parts.of[other] &&
            hf_dot(t->slopes[face].uphill, inward) > 0.5 &&
            hf_dot(t->slopes[other].uphill, inward) > 0.5)
            parts.marked[parts.of[face]] = true;
    }
    return partition_finish(&parts, t, ok, -1);
}

/* Where the border cuts a hinge off a flap, the heights climb again beyond the ridges. Such a
 * pocket, with a diagonal ridge and no hinge, forgets its slope and takes the mirror image of its
 * neighbour's. */
static bool forget_pockets(hf_tiling *t)
{
    const hf_pattern *p = &t->pattern;
    partition parts;
    bool ok = partition_start(&parts, p);
    bool hinged = false;
    for (int side = 0; ok && side < p->mesh.n; side++)
        parts.walls[side] = p->lines[side].role >= HF_GUIDE;
    if (ok)
        partition_cut(&parts, p);
    for (int side = 0; ok && side < p->mesh.n; side++)
        if (p->lines[side].role == HF_FOLD && hf_side_fit(t, side) != HF_ON_GRID_LINE)
            parts.marked[parts.of[p->mesh.sides[side].region]] = true;
    for (int side = 0; ok && side < p->mesh.n; side++) {
        const int face = p->mesh.sides[side].region;
        hinged |= p->lines[side].role == HF_GUIDE;
        if (p->lines[side].role == HF_GUIDE)
            parts.marked[parts.of[face]] = false;
    }
    return partition_finish(&parts, t, ok, hinged ? 0 : 1);
}

/* Carries slopes into the faces that have none. A hinge is crossed only when nothing else is left,
 * since the paper beyond it may climb either way. */
static bool fill_unknown(hf_tiling *t)
{
    const hf_pattern *p = &t->pattern;
    bool *hinges = HF_NEW(bool, p->mesh.n);
    hf_ints queue = {0};
    const bool ok = hinges && HF_RESERVE(queue, hf_pattern_faces(p));
    for (int side = 0; ok && side < p->mesh.n; side++)
        hinges[side] = p->lines[side].role == HF_GUIDE;
    for (int face = 0; ok && face < hf_pattern_faces(p); face++)
        if (hf_slope_known(t->slopes[face]))
            queue.at[queue.n++] = face;
    if (ok) {
        hf_slopes_carry(t, hinges, &queue, 0);
        hf_slopes_carry(t, NULL, &queue, 0);
    }
    free(hinges);
    free(queue.at);
    return ok;
}

bool hf_flaps_complete(hf_tiling *tiling, bool mirror_pockets)
{
    return sink_flap_ends(tiling) && (!mirror_pockets || forget_pockets(tiling)) &&
           fill_unknown(tiling);
}

typedef struct {
    hf_xy moment; /* the centroid, times the area */
    double area;
} mass;

/* Marks the parts whose centroids lie beyond a line, one of SPLITS in each of four directions.
 * The merit is the length of hinge that turning them unfolds, and then the balance of the two
 * halves. */
static double split(const hf_pattern *p, partition *parts, const mass *masses, int line,
                    double step)
{
    static const hf_xy normals[] = {{0, 1}, {1, 0}, {0.5, 0.5}, {0.5, -0.5}};
    const hf_xy normal = normals[line / SPLITS];
    const double offset = (line % SPLITS + 0.5 - SPLITS / 2.0) * step;
    double areas[2] = {0, 0}, unfolded = 0;
    for (int i = 0; i < hf_pattern_faces(p); i++) {
        parts->marked[i] = hf_dot(masses[i].moment, normal) > offset * masses[i].area;
        areas[parts->marked[i]] += masses[i].area;
    }
    for (int side = 0; side < p->mesh.n; side++)
        if (parts->walls[side] && hf_face_across(p, side) >= 0 &&
            parts->marked[parts->of[p->mesh.sides[side].region]] !=
                parts->marked[parts->of[hf_face_across(p, side)]])
            unfolded += hf_distance(hf_side_start(p, side), hf_side_end(p, side));
    return unfolded + 0.5 * hf_min(areas[0], areas[1]) / (areas[0] + areas[1]);
}

static bool choose_half(const hf_tiling *t, partition *parts, hf_random *random)
{
    const hf_pattern *p = &t->pattern;
    mass *masses = HF_NEW(mass, hf_pattern_faces(p));
    if (!masses)
        return false;
    const hf_xy middle = {t->layout->width / 2.0, t->layout->height / 2.0};
    for (int side = 0; side < p->mesh.n; side++) {
        const hf_xy a = hf_sub(hf_side_start(p, side), middle),
                    b = hf_sub(hf_side_end(p, side), middle);
        mass *own = &masses[parts->of[p->mesh.sides[side].region]];
        own->area += hf_cross(a, b) / 2;
        own->moment = hf_along(own->moment, hf_along(a, b, 1), hf_cross(a, b) / 6);
    }
    const double step = 2 * hf_max(middle.x, middle.y) / SPLITS;
    double best = -1;
    int chosen = random ? hf_random_below(random, 4 * SPLITS) : 0;
    /* The plainest line runs along the grid, which keeps a design's mirror symmetry. */
    for (int k = 0; !random && k < 2 * SPLITS; k++) {
        const double merit = split(p, parts, masses, k, step);
        if (merit > best + HF_GRID_REACH) {
            best = merit;
            chosen = k;
        }
    }
    split(p, parts, masses, chosen, step);
    free(masses);
    return true;
}

/* 1 if a face climbs straight inward from its side on the grid, -1 if it falls, else 0. */
static int rise_from(const hf_tiling *t, int side)
{
    const hf_xy uphill = t->slopes[t->pattern.mesh.sides[side].region].uphill;
    return (int)round(hf_dot(uphill, hf_side_inward(t, side)));
}

typedef struct {
    int sloping; /* sides that are not level, or must fold */
    int folded;  /* sides that are folded, less those that are not */
} square_sides;

bool hf_flaps_turn_stubs(hf_tiling *tiling)
{
    const hf_pattern *p = &tiling->pattern;
    square_sides *squares = HF_NEW(square_sides, tiling->layout->width * tiling->layout->height);
    if (!squares)
        return false;
    for (int pass = 0; pass < 2; pass++)
        for (int side = 0; side < p->mesh.n; side++) {
            const int face = p->mesh.sides[side].region, twin = p->mesh.sides[side].twin;
            square_sides *own = &squares[hf_square_of(tiling, face)];
            if (hf_side_fit(tiling, side) != HF_ON_GRID_LINE)
                continue;
            if (pass == 0)
                own->sloping += hf_in_gadget_square(tiling, face) || !rise_from(tiling, side) ||
                                p->lines[side].role == HF_FOLD;
            else if (twin >= 0 && squares[hf_square_of(tiling, hf_face_across(p, side))].sloping)
                own->folded += rise_from(tiling, side) * rise_from(tiling, twin);
        }
    for (int face = 0; face < hf_pattern_faces(p); face++) {
        const square_sides own = squares[hf_square_of(tiling, face)];
        if (!own.sloping && own.folded > 0)
            tiling->slopes[face].uphill = hf_scale(tiling->slopes[face].uphill, -1);
    }
    free(squares);
    return true;
}

bool hf_flaps_spread(hf_tiling *tiling, const bool *at_root, hf_random *random)
{
    const hf_pattern *p = &tiling->pattern;
    partition parts;
    bool ok = partition_start(&parts, p);
    for (int side = 0; ok && side < p->mesh.n; side++)
        parts.walls[side] = p->lines[side].role == HF_GUIDE && at_root[p->mesh.sides[side].from];
    if (ok)
        partition_cut(&parts, p);
    ok = ok && choose_half(tiling, &parts, random);
    return partition_finish(&parts, tiling, ok, -1);
}

bool hf_flaps_turn_near(hf_tiling *tiling, hf_xy place, hf_random *random)
{
    const hf_pattern *p = &tiling->pattern;
    partition parts;
    bool ok = partition_start(&parts, p);
    for (int side = 0; ok && side < p->mesh.n; side++)
        parts.walls[side] = p->lines[side].role == HF_GUIDE;
    if (ok)
        partition_cut(&parts, p);
    int chosen = 0; /* by reservoir sampling */
    for (int face = 0, seen = 0; face < hf_pattern_faces(p); face++)
        if (hf_distance(hf_face_middle(tiling, face), place) <= NEAR &&
            !hf_random_below(random, ++seen))
            chosen = face;
    if (ok)
        parts.marked[parts.of[chosen]] = true;
    return partition_finish(&parts, tiling, ok, -1);
}
