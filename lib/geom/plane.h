/* Geometry on the unfolded paper: exact predicates, polygons, visibility and spatial indexes. */
#ifndef HF_GEOM_PLANE_H
#define HF_GEOM_PLANE_H

#include "base/sheet.h"

/* ---- inline ---- */

/* Small constructions on the vectors of base/common.h. */

/* These two take a vector that is not zero. */
static inline hf_xy hf_unit(hf_xy a)
{
    return hf_scale(a, 1 / hf_length(a));
}

static inline hf_xyz hf_unit3(hf_xyz a)
{
    return hf_scale3(a, 1 / hf_length3(a));
}

/* Counterclockwise. */
static inline hf_xy hf_quarter_turn(hf_xy a)
{
    return (hf_xy){-a.y, a.x};
}

static inline hf_xy hf_midpoint(hf_xy a, hf_xy b)
{
    return hf_scale(hf_along(a, b, 1), 0.5);
}

static inline hf_xy hf_drop_z(hf_xyz a)
{
    return (hf_xy){a.x, a.y};
}

/* The first two coordinates of an image. */
static inline hf_xy hf_image_xy(const hf_sheet *sheet, int point)
{
    return (hf_xy){hf_image(sheet, point)[0], hf_image(sheet, point)[1]};
}

/* The mean of a ring's points. */
static inline hf_xy hf_ring_mean(const hf_xy *paper, hf_ring ring)
{
    hf_xy mean = {0, 0};
    for (int i = 0; i < ring.n; i++)
        mean = hf_along(mean, paper[ring.at[i]], 1.0 / ring.n);
    return mean;
}

static inline double hf_ring_perimeter(const hf_xy *paper, hf_ring ring)
{
    double sum = 0;
    for (int i = 0; i < ring.n; i++)
        sum += hf_distance(paper[ring.at[i]], paper[hf_ring_next(ring, i)]);
    return sum;
}

/* Sets the bounding box of one point or more. */
static inline void hf_bound(const hf_xy *points, int n, hf_xy *low, hf_xy *high)
{
    *low = *high = points[0];
    for (int i = 1; i < n; i++)
        hf_enclose(low, high, points[i]);
}

/* Of the paper's bounding box. */
static inline double hf_longer_side(const hf_sheet *sheet)
{
    hf_xy low, high;
    hf_bound(sheet->paper.at, sheet->boundary, &low, &high);
    return hf_max(high.x - low.x, high.y - low.y);
}

/* ---- turn.c ---- */

/* Exact predicates on the paper. */

/* The slow half of hf_turn. */
int hf_turn_exactly(hf_xy a, hf_xy b, hf_xy c);

/* 1 if a, b, c turn left, -1 if right, 0 if they are collinear. */
static inline int hf_turn(hf_xy a, hf_xy b, hf_xy c)
{
    const double left = (b.x - a.x) * (c.y - a.y), right = (b.y - a.y) * (c.x - a.x);
    if (fabs(left - right) > 0x1p-50 * (fabs(left) + fabs(right)))
        return left > right ? 1 : -1;
    return left == 0 && right == 0 ? 0 : hf_turn_exactly(a, b, c);
}

/* True if the closed segments ab and cd have a point in common. */
bool hf_segments_touch(hf_xy a, hf_xy b, hf_xy c, hf_xy d);

/* ---- polygon.c ---- */

/* Questions about one polygon on the paper, answered with exact predicates. */

/* HF_OK if the ring is simple; HF_NO if it is not, with `clash` the positions in the ring at
 * which two sides start that touch or overlap; HF_NO_MEMORY if memory runs out. O(n log n). */
hf_status hf_polygon_simple(const hf_xy *paper, hf_ring ring, int clash[2]);

/* True if a simple ring runs counterclockwise. */
bool hf_polygon_counterclockwise(const hf_xy *paper, hf_ring ring);

/* True if p is inside a simple ring or on it. */
bool hf_polygon_contains(const hf_xy *paper, hf_ring ring, hf_xy p);

/* Appends n - 2 counterclockwise triangles that tile a simple counterclockwise ring, three
 * positions in the ring each. HF_NO if the ring is not that; HF_NO_MEMORY if memory runs out. */
hf_status hf_polygon_triangulate(const hf_xy *paper, hf_ring ring, hf_ints *triangles);

/* A place well inside a simple counterclockwise ring. Fails as hf_polygon_triangulate does. */
hf_status hf_place_inside(const hf_xy *paper, hf_ring ring, hf_xy *place);

/* True if the place is inside a simple ring or within `margin` of it. */
bool hf_ring_near(const hf_xy *paper, hf_ring ring, hf_xy place, double margin);

/* True if a sheet has no only records, or samples along a segment lie within `margin` of one. */
bool hf_may_change(const hf_sheet *sheet, hf_xy a, hf_xy b, double margin);

/* ---- convex.c ---- */

/* Sorts the places, and appends the corners of their hull, counterclockwise. False if memory runs
 * out. */
bool hf_convex_hull(hf_xys *places, hf_xys *hull);

/* Cuts a polygon of paper into convex parts along diagonals. The cuts are sides of its Delaunay
 * triangulation, so a part is a sliver only where the polygon itself is thin. */

/* Appends the parts of a simple counterclockwise ring to `parts`, as rings of the same points.
 * A corner that caves in by no more than `slack` counts as straight. With a negative slack the
 * parts are strictly convex: a corner must bulge by that much, unless its part is a triangle.
 * HF_NO if the ring is not simple; HF_NO_MEMORY if memory runs out. */
hf_status hf_convex_parts(const hf_xy *paper, hf_ring ring, double slack, hf_rings *parts);

/* ---- sight.c ---- */

/* Which corners of a simple polygon see each other, in a form that a search can use without
 * visiting every such pair. Exact. A line of sight that grazes a third corner does not count: the
 * triangle inequality through that corner covers such a pair.
 *
 * A triangulation is cut in two at a diagonal near its middle, then each part again, so a corner
 * takes part in about log n cuts. Corners that see each other are either the ends of a side or of
 * a cut, or else viewers on opposite sides of one cut, each within the other's wedge. */

/* Side i runs from corner i to the next. Corners are positions in the ring. */
typedef struct {
    int corner[3];
    int across[3]; /* the triangle beyond each side; 0, which is no triangle, for none or a cut */
} hf_sight_triangle;

/* A corner sees the cut between the last turning points of its shortest paths to the cut's ends. */
typedef struct {
    int toward[2];
} hf_wedge;

typedef struct hf_funnel_step hf_funnel_step;

typedef struct {
    int ends[2];        /* of the current cut */
    hf_ints viewers[2]; /* on each side, the corners that see some of it, in order */

    const hf_xy *paper;
    hf_ring ring;
    hf_sight_triangle *triangles;
    hf_wedge *wedges;
    hf_ints roots; /* of the parts still to cut */
    int *order, *sizes, *funnel;
    hf_funnel_step *stack;
} hf_sight;

/* For a simple counterclockwise ring; fails as hf_polygon_triangulate does. End it either way. */
hf_status hf_sight_start(hf_sight *sight, const hf_xy *paper, hf_ring ring);
void hf_sight_end(hf_sight *sight);

/* Makes the next of the n - 3 cuts; false when there is none. */
bool hf_sight_cut(hf_sight *sight);

/* True if two viewers on opposite sides of the current cut see each other. */
bool hf_sight_mutual(const hf_sight *sight, int a, int b);

/* ---- clip.c ---- */

/* Clips a convex polygon by a plane, or by a line in the plane (Sutherland and Hodgman). */

/* The places p with normal . p > offset; the normal has length 1. */
typedef struct {
    hf_xyz normal;
    double offset;
} hf_half_space;

/* How deep a place lies in a half space; negative outside it. */
static inline double hf_half_space_depth(hf_half_space half, hf_xyz at)
{
    return hf_dot3(half.normal, at) - half.offset;
}

/* A corner, with two tags that are the caller's and that survive clipping. */
typedef struct {
    hf_xyz at;
    int corner_tag; /* -1 on a corner that clipping made */
    int side_tag;   /* of the side from here to the next corner */
} hf_clip_corner;
typedef HF_LIST(hf_clip_corner) hf_clip_corners;

typedef struct {
    hf_half_space inside;
    double snap;  /* corners this near the plane count as on it */
    int side_tag; /* for the side that clipping makes */
} hf_clip_plane;

/* How deep a place lies inside, or 0 if it snaps to the plane. */
static inline double hf_clip_depth(const hf_clip_plane *plane, hf_xyz at)
{
    const double depth = hf_half_space_depth(plane->inside, at);
    return fabs(depth) > plane->snap ? depth : 0;
}

/* Writes the part of a polygon that is inside the plane or on it, and returns its corner count.
 * `to` needs room for 2 n corners, since rounding can leave a polygon not quite convex. */
int hf_clip_convex(const hf_clip_corner *from, int n, const hf_clip_plane *plane,
                   hf_clip_corner *to);

/* A convex polygon in the plane z = 0, clipped in place. All zeros is empty. */
typedef struct {
    hf_clip_corners corners, spare;
} hf_clipper;

/* These two return false if memory runs out. */
bool hf_clipper_load(hf_clipper *clipper, const hf_xy *corners, int n);
/* Keeps the places p with inward . p >= offset; or nothing, if none is strictly inside. */
bool hf_clipper_cut(hf_clipper *clipper, hf_xy inward, double offset);
void hf_clipper_free(hf_clipper *clipper);

/* ---- boxtree.c ---- */

/* A static tree of axis-aligned boxes (a bounding volume hierarchy), for the plane or for space.
 *
 * Each node halves its items at the median of their centres, along the axis on which those spread
 * most. So the tree is balanced, and the items under a node are consecutive. */

/* Closed; empty if low > high. In the plane, z = 0. */
typedef struct {
    hf_xyz low, high;
} hf_box;

#define HF_EMPTY_BOX ((hf_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

/* The least box that holds two. */
static inline hf_box hf_box_join(hf_box a, hf_box b)
{
    return (hf_box){
        {hf_min(a.low.x, b.low.x), hf_min(a.low.y, b.low.y), hf_min(a.low.z, b.low.z)},
        {hf_max(a.high.x, b.high.x), hf_max(a.high.y, b.high.y), hf_max(a.high.z, b.high.z)}};
}

/* The least box that holds a box and a point. */
static inline hf_box hf_box_with(hf_box box, hf_xyz point)
{
    return hf_box_join(box, (hf_box){point, point});
}

/* The box of a segment in the plane, widened by a margin. */
static inline hf_box hf_segment_box(hf_xy a, hf_xy b, double margin)
{
    return (hf_box){{hf_min(a.x, b.x) - margin, hf_min(a.y, b.y) - margin, 0},
                    {hf_max(a.x, b.x) + margin, hf_max(a.y, b.y) + margin, 0}};
}

/* True if two boxes have a point in common. */
static inline bool hf_boxes_meet(const hf_box *a, const hf_box *b)
{
    return a->low.x <= b->high.x && b->low.x <= a->high.x && a->low.y <= b->high.y &&
           b->low.y <= a->high.y && a->low.z <= b->high.z && b->low.z <= a->high.z;
}

typedef struct {
    hf_box box; /* finite and not empty */
    int id;
} hf_box_item;

/* Start with zeros, push the items, then build. */
typedef struct {
    HF_LIST(hf_box_item) items;
    HF_LIST(hf_box) bounds; /* of each node, by its index */
} hf_box_tree;

/* Builds the tree, which reorders the items. O(n log n). False if memory runs out. */
bool hf_box_tree_build(hf_box_tree *tree);
void hf_box_tree_free(hf_box_tree *tree);

/* A node and the items under it, for a caller that walks the tree with tighter bounds of its own.
 */
typedef struct {
    int index, first, count;
} hf_box_node;

static inline hf_box_node hf_box_root(const hf_box_tree *tree)
{
    return (hf_box_node){1, 0, tree->items.n};
}

/* Testing this many items costs less than descending to them. */
enum { HF_BOX_LEAF_ITEMS = 8 };

static inline bool hf_box_is_leaf(hf_box_node node)
{
    return node.count <= HF_BOX_LEAF_ITEMS;
}

static inline hf_box_node hf_box_child(hf_box_node node, bool upper)
{
    const int half = node.count / 2;
    return upper ? (hf_box_node){2 * node.index + 1, node.first + half, node.count - half}
                 : (hf_box_node){2 * node.index, node.first, half};
}

/* A search in progress. */
typedef struct {
    const hf_box_tree *tree;
    hf_box_node pending[32]; /* one for each level at most */
    int depth;
    int next, end; /* the items of the current leaf that are still to test */
    long tests;    /* boxes looked at */
} hf_box_search;

void hf_box_search_start(hf_box_search *search, const hf_box_tree *tree);

/* The id of another item that meets the target, or -1. The target may shrink between calls.
 * Of two subtrees, the one that reaches the higher z comes first. */
int hf_box_search_next(hf_box_search *search, const hf_box *target);

/* ---- segments.c ---- */

/* Finds the segments near a segment without looking at the rest. A point is a segment too.
 *
 * Each node of a box tree also bounds its segments by a strip along the longest of them, so that
 * long parallel diagonals, whose boxes all overlap, are still told apart. */

typedef struct {
    hf_xy a, b;
    int id;
} hf_indexed_segment;

/* The places p with from <= across . p <= to. */
typedef struct {
    hf_xy across;
    double from, to;
} hf_segment_strip;

/* Start with zeros, push the segments, then build. */
typedef struct {
    HF_LIST(hf_indexed_segment) segments;
    hf_box_tree tree;
    hf_segment_strip *strips; /* for each node */
    hf_ints found;
} hf_segment_index;

/* These return false if memory runs out. */
bool hf_segments_index(hf_segment_index *index);

/* Sets `found` to the ids of the segments within `reach` of the segment ab, and of a few more. */
bool hf_segments_near(hf_segment_index *index, hf_xy a, hf_xy b, double reach);

void hf_segments_free(hf_segment_index *index);

/* ---- inline ---- */

/* Walks round a group of faces, which are those with one value in an array `group`. The array has
 * an entry for each region of the mesh. */

/* The side after this one in its face. */
static inline int hf_side_after(const hf_sheet *sheet, const hf_mesh *mesh, int side)
{
    const hf_span span = sheet->faces.spans.at[mesh->sides[side].region];
    return side + 1 < span.start + span.n ? side + 1 : span.start;
}

/* True unless the side has the same group on both hands. */
static inline bool hf_on_rim(const hf_mesh *mesh, const int *group, int side)
{
    const hf_side s = mesh->sides[side];
    return s.twin < 0 || group[mesh->sides[s.twin].region] != group[s.region];
}

/* For a side on a rim, the next one, keeping the group on the left. */
static inline int hf_rim_next(const hf_sheet *sheet, const hf_mesh *mesh, const int *group,
                              int side)
{
    side = hf_side_after(sheet, mesh, side);
    while (!hf_on_rim(mesh, group, side))
        side = hf_side_after(sheet, mesh, mesh->sides[side].twin);
    return side;
}

/* ---- vertex.c ---- */

/* Whether one vertex folds flat by itself: Kawasaki's and Maekawa's theorems, and crimping. A
 * search asks this of millions of vertices that it only imagines, so nothing is allocated. */

#define HF_MAX_DEGREE 128

/* The creases round a vertex, in rising order of angle within one turn. */
typedef struct {
    int n;
    double degrees[HF_MAX_DEGREE];
    int signs[HF_MAX_DEGREE]; /* 1 valley, -1 mountain, 0 either */
} hf_fan;

/* What crimping has left of a vertex: sector i lies between crease i and the next. */
typedef struct {
    int n;
    double sectors[HF_MAX_DEGREE];
    int labels[HF_MAX_DEGREE]; /* the caller's, for each crease */
} hf_cone;

/* The sectors of a fan, labelled with its signs. */
void hf_cone_of(hf_cone *cone, const hf_fan *fan);

/* The length of the run of sectors that are within `equal` of the smallest, and where it starts. */
int hf_cone_smallest_run(const hf_cone *cone, double equal, int *start);

/* Folds away such a run (Hull's generalised big-little-big lemma). An odd one takes its creases
 * with it. An even one leaves one crease, which comes first and has the label of the run's first.
 */
void hf_cone_crimp(hf_cone *cone, int start, int length);

/* The multiple of 22.5 or 15 degrees that is nearest to an angle. */
double hf_nearest_system_angle(double degrees);

/* Kawasaki's theorem: the degrees by which every other sector misses 180 in all, for an even n. */
double hf_fan_misfit(const hf_fan *fan);

/* True if the vertex passes Kawasaki's test within `slack` degrees, and some choice of the open
 * signs folds flat. The smallest sectors are crimped away until Maekawa's theorem decides. */
bool hf_fan_folds(const hf_fan *fan, double slack);

/* The same for a vertex on the border, whose fan starts and ends with the border's sides and may
 * pass 360 degrees. It folds like a strip: by crimps and by folding its ends in. */
bool hf_border_fan_folds(const hf_fan *fan, double slack);

/* Makes `to` the fan with one more crease, whose angle is in [0, 360) as the others' are. */
void hf_fan_add(hf_fan *to, const hf_fan *from, double degrees, int sign);

/* For an odd n: the angle in [0, 360) of the crease after crease i that satisfies Kawasaki's
 * theorem, or -1 if it would not lie more than `slack` inside that sector. */
double hf_fan_completion(const hf_fan *fan, int i, double slack);

/* ---- digits.c ---- */

/* The last decimal place of some coordinates, if it looks rounded and is at most `most`; else 0.
 * Whole numbers look exact, and so do those that end in 5, as halves and quarters do. */
double hf_rounding_unit(const hf_xy *points, int n, double most);

/* ---- outline.c ---- */

/* A simple polygon that is given by its corners alone, as the paper of a tree or a shape is. */

/* Twice the signed area; positive when counterclockwise. */
double hf_outline_area2(const hf_xy *corners, int n);

/* Makes it run the other way round from its first corner. */
void hf_outline_reverse(hf_xy *corners, int n);

/* For the even-odd rule: true if the segment ab crosses the ray from a place to the right. */
bool hf_crosses_ray(hf_xy place, hf_xy a, hf_xy b);

/* The distance from a place to the outline; negative outside it. */
double hf_outline_depth(const hf_xys *outline, hf_xy place);

/* How far round the outline a place on it lies: the number of its side, plus the share of that. */
double hf_outline_position(const hf_xys *outline, hf_xy place);

#endif
