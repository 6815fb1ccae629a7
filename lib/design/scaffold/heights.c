#include "design/scaffold/private.h"

typedef struct {
    int to, next; /* `next` is the node's following arc, from 1; 0 for none */
    bool level;   /* its length is 0, not 1 */
} arc;

/* Faces of gadget squares that hang together between hinges. */
typedef struct {
    int start, end; /* in the list of such faces */
    int low, high;  /* the ends of its path */
    double base;    /* the height of `low` above its faces' anchors */
} piece;

/* Nodes are the points of the grid, row by row; then those of the pattern, of which the ones off
 * the grid are used; then the paths of the pieces. */
typedef struct {
    hf_tiling *tiling;
    int columns, rows;
    hf_ints first; /* each node's first arc, from 1 */
    HF_LIST(arc) arcs;
    HF_LIST(piece) pieces;
    hf_ints piece_faces;
    hf_ints level, above; /* the search's nodes at one distance, and at the next */
    bool failed;
} graph;

/* The point of the grid at a place, or -1. */
static int node_at(const graph *g, hf_xy place)
{
    const hf_xy near = {round(place.x), round(place.y)};
    if (hf_distance(near, place) > HF_GRID_REACH || near.x < 0 || near.y < 0 ||
        near.x >= g->columns || near.y >= g->rows)
        return -1;
    return (int)near.y * g->columns + (int)near.x;
}

static int node_of(const graph *g, int point)
{
    const int node = node_at(g, g->tiling->pattern.sheet.paper.at[point]);
    return node >= 0 ? node : g->columns * g->rows + point;
}

/* The corners of a face's square, counterclockwise from its lowest. */
static void corners_of(const graph *g, int face, int corners[4])
{
    const int square = hf_square_of(g->tiling, face);
    corners[0] = square + square / g->tiling->layout->width; /* a row has one more point */
    corners[1] = corners[0] + 1;
    corners[2] = corners[1] + g->columns;
    corners[3] = corners[0] + g->columns;
}

static void add_nodes(graph *g, int count)
{
    for (int i = 0; i < count && !g->failed; i++)
        g->failed = !HF_PUSH(g->first, 0);
}

static void join(graph *g, int a, int b, bool level)
{
    if (a < 0 || b < 0 || g->failed)
        return;
    g->failed = !HF_PUSH(g->arcs, (arc){b, g->first.at[a], level}) ||
                !HF_PUSH(g->arcs, (arc){a, g->first.at[b], level});
    g->first.at[a] = g->arcs.n - 1;
    g->first.at[b] = g->arcs.n;
}

/* A ridge along the grid is the tip of a wide flap, and is level like a hinge, unless it lies
 * within a gadget. */
static bool is_level(const hf_tiling *t, int side)
{
    const hf_pattern *p = &t->pattern;
    if (p->lines[side].role != HF_FOLD)
        return p->lines[side].role == HF_GUIDE;
    return hf_side_fit(t, side) == HF_ON_GRID_LINE && !t->oblique[p->mesh.sides[side].region];
}

/* Joins the corners of each plain square, and all that hinges and ridges ask to be level. `joined`
 * has a flag for the lowest corner of each square. */
static void join_squares(graph *g, bool *joined)
{
    const hf_pattern *p = &g->tiling->pattern;
    for (int face = 0; face < hf_pattern_faces(p); face++) {
        const bool plain = !hf_in_gadget_square(g->tiling, face);
        int corners[4];
        corners_of(g, face, corners);
        /* Four sides, then two diagonals. */
        for (int k = 0; plain && !joined[corners[0]] && k < 6; k++)
            join(g, corners[k % 4], corners[k < 4 ? (k + 1) % 4 : k - 2], false);
        joined[corners[0]] = true;
        HF_EACH_SIDE (side, p, face) {
            const hf_xy d = hf_sub(hf_side_end(p, side), hf_side_start(p, side));
            const int rising = d.x * d.y > 0;
            if (is_level(g->tiling, side))
                join(g, node_of(g, p->mesh.sides[side].from), node_of(g, p->mesh.sides[side].to),
                     true);
            else if (plain && p->lines[side].role == HF_FOLD)
                join(g, corners[rising], corners[rising + 2], true);
        }
    }
}

/* The whole height, above its face's anchor, of the point at which a side starts; NAN if it has
 * none. */
static double whole_height(const hf_tiling *t, int side)
{
    const hf_slope slope = t->slopes[t->pattern.mesh.sides[side].region];
    const double height =
        hf_dot(slope.uphill, hf_sub(hf_side_start(&t->pattern, side), slope.anchor));
    return fabs(height - round(height)) <= HF_GRID_REACH ? round(height) : NAN;
}

/* False if a piece lacks a ridge, which shows where its faces disagree or a hinge is not level. */
static bool is_sound(const graph *g, int start, const bool *walls)
{
    const hf_tiling *t = g->tiling;
    const hf_pattern *p = &t->pattern;
    for (int i = start; i < g->piece_faces.n; i++)
        HF_EACH_SIDE (side, p, g->piece_faces.at[i]) {
            const hf_xy uphill = hf_slope_across(t, side).uphill;
            if (is_level(t, side)
                    ? !hf_parallel(uphill, hf_side_inward(t, side))
                    : !walls[side] &&
                          hf_distance(uphill, t->slopes[hf_face_across(p, side)].uphill) >
                              HF_GRID_REACH)
                return false;
        }
    return true;
}

/* Makes a path of the piece whose faces are the last in the list, from `start` on. One
 * that is not sound gets a lone node, and so no slope. */
static void add_piece(graph *g, int start, bool sound)
{
    const hf_pattern *p = &g->tiling->pattern;
    const hf_ints faces = g->piece_faces;
    double low = INFINITY, high = -INFINITY;
    for (int i = start; sound && i < faces.n; i++)
        HF_EACH_SIDE (side, p, faces.at[i]) {
            low = fmin(low, whole_height(g->tiling, side));
            high = fmax(high, whole_height(g->tiling, side));
        }
    const int steps = high > low ? (int)(high - low) : 0;
    const piece own = {start, faces.n, g->first.n, g->first.n + steps, low};
    add_nodes(g, steps + 1);
    g->failed = g->failed || !HF_PUSH(g->pieces, own);
    for (int node = own.low; node < own.high; node++)
        join(g, node, node + 1, false);
    for (int i = start; sound && i < faces.n; i++)
        HF_EACH_SIDE (side, p, faces.at[i]) {
            const double height = whole_height(g->tiling, side);
            if (!isnan(height))
                join(g, node_of(g, p->mesh.sides[side].from), own.low + (int)(height - low), true);
        }
}

/* Unfolds each piece from one of its level sides. */
static void join_gadgets(graph *g, bool *walls)
{
    hf_tiling *t = g->tiling;
    const hf_pattern *p = &t->pattern;
    for (int side = 0; side < p->mesh.n; side++)
        walls[side] = is_level(t, side) || hf_face_across(p, side) < 0 ||
                      !hf_in_gadget_square(t, hf_face_across(p, side));
    for (int side = 0; side < p->mesh.n && !g->failed; side++) {
        const int face = p->mesh.sides[side].region, start = g->piece_faces.n;
        if (!is_level(t, side) || hf_slope_known(t->slopes[face]) || !hf_in_gadget_square(t, face))
            continue;
        t->slopes[face].uphill = hf_side_inward(t, side);
        g->piece_faces.at[g->piece_faces.n++] = face;
        hf_slopes_carry(t, walls, &g->piece_faces, start);
        add_piece(g, start, is_sound(g, start, walls));
    }
}

/* Breadth-first search with arcs of length 0 and 1. Returns a farthest node. */
static int measure(graph *g, int root, int *distances)
{
    int last = root;
    memset(distances, -1, (size_t)g->first.n * sizeof *distances);
    g->above.n = 0;
    g->failed = g->failed || !HF_PUSH(g->above, root);
    for (int distance = 0; g->above.n && !g->failed; distance++) {
        const hf_ints spent = g->level;
        g->level = g->above;
        g->above = spent;
        while (g->level.n && !g->failed) {
            const int node = g->level.at[--g->level.n];
            if (distances[node] >= 0)
                continue;
            distances[node] = distance;
            last = node;
            for (int i = g->first.at[node]; i && !g->failed; i = g->arcs.at[i - 1].next) {
                const arc out = g->arcs.at[i - 1];
                hf_ints *list = out.level ? &g->level : &g->above;
                g->failed = distances[out.to] < 0 && !HF_PUSH(*list, out.to);
            }
        }
    }
    return last;
}

/* The hinge nearest the middle of the tree, which two sweeps find: it keeps the base short. Of
 * several, that nearest the middle of the paper. With no hinge, the middle serves. */
static int find_root(graph *g, int *one, int *other)
{
    const hf_pattern *p = &g->tiling->pattern;
    const hf_xy middle = {(g->columns - 1) / 2.0, (g->rows - 1) / 2.0};
    int root = node_at(g, (hf_xy){floor(middle.x), floor(middle.y)});
    for (int side = 0; side < p->mesh.n; side++)
        if (p->lines[side].role == HF_GUIDE)
            root = node_of(g, p->mesh.sides[side].from);
    const int one_end = measure(g, root, one), other_end = measure(g, one_end, one);
    measure(g, other_end, other);
    double best = INFINITY;
    for (int side = 0; side < p->mesh.n && !g->failed; side++) {
        const int node = node_of(g, p->mesh.sides[side].from);
        const double cost = hf_max(one[node], other[node]) +
                            hf_distance(hf_side_start(p, side), middle) / (g->columns + g->rows);
        if (p->lines[side].role == HF_GUIDE && one[node] >= 0 && cost < best) {
            best = cost;
            root = node;
        }
    }
    return root;
}

/* The diagonals cut a plain square into four triangles. Each climbs along its side, unless that is
 * level; then it climbs inward, unless the far side is lower. */
static hf_xy uphill_of(const graph *g, int face, const int *heights)
{
    static const hf_xy along[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    const hf_xy middle = hf_face_middle(g->tiling, face);
    const hf_xy off = {middle.x - floor(middle.x) - 0.5, middle.y - floor(middle.y) - 0.5};
    const int side = fabs(off.x) > fabs(off.y) ? (off.x > 0 ? 1 : 3) : off.y > 0 ? 2 : 0;
    int corners[4], at[4];
    corners_of(g, face, corners);
    for (int k = 0; k < 4; k++)
        at[k] = heights[corners[(side + k) % 4]];
    if (at[0] < 0)
        return (hf_xy){0, 0};
    assert(abs(at[1] - at[0]) <= 1 && abs(at[2] - at[0]) <= 1);
    if (at[1] != at[0])
        return hf_scale(along[side], at[1] - at[0]);
    return hf_scale(along[(side + 1) % 4], at[2] + at[3] < 2 * at[0] ? -1 : 1);
}

static void set_slopes(const graph *g, const int *heights)
{
    hf_tiling *t = g->tiling;
    for (int face = 0; face < hf_pattern_faces(&t->pattern); face++)
        if (!hf_in_gadget_square(t, face))
            t->slopes[face] = (hf_slope){uphill_of(g, face, heights), {0, 0}};
    for (int i = 0; i < g->pieces.n; i++) {
        const piece own = g->pieces.at[i];
        for (int k = own.start; k < own.end; k++) {
            hf_slope *slope = &t->slopes[g->piece_faces.at[k]];
            const hf_xy middle = hf_face_middle(t, g->piece_faces.at[k]);
            const double band =
                floor(hf_dot(slope->uphill, hf_sub(middle, slope->anchor))) - own.base;
            const int node = own.low + (int)hf_max(hf_min(band, own.high - own.low - 1), 0);
            slope->uphill =
                hf_scale(slope->uphill, node < own.high ? heights[node + 1] - heights[node] : 0);
        }
    }
}

static void build(graph *g)
{
    const hf_pattern *p = &g->tiling->pattern;
    bool *joined = HF_NEW(bool, g->columns * g->rows), *walls = HF_NEW(bool, p->mesh.n);
    g->failed = !joined || !walls || !HF_RESERVE(g->piece_faces, hf_pattern_faces(p));
    add_nodes(g, g->columns * g->rows + p->sheet.paper.n);
    if (!g->failed) {
        join_squares(g, joined);
        join_gadgets(g, walls);
    }
    free(joined);
    free(walls);
}

bool hf_heights_settle(hf_tiling *tiling, bool *at_root)
{
    graph g = {
        .tiling = tiling, .columns = tiling->layout->width + 1, .rows = tiling->layout->height + 1};
    build(&g);
    int *heights = HF_NEW(int, g.first.n), *spare = HF_NEW(int, g.first.n);
    g.failed = g.failed || !heights || !spare;
    if (!g.failed)
        measure(&g, find_root(&g, heights, spare), heights);
    if (!g.failed)
        set_slopes(&g, heights);
    for (int point = 0; !g.failed && point < tiling->pattern.sheet.paper.n; point++)
        at_root[point] = heights[node_of(&g, point)] == 0;
    free(heights);
    free(spare);
    free(g.first.at);
    free(g.arcs.at);
    free(g.pieces.at);
    free(g.piece_faces.at);
    free(g.level.at);
    free(g.above.at);
    return !g.failed;
}
