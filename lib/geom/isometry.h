/* Geometry of the paper together with its image: rigid motions, stretch and fold angles. */
#ifndef HF_GEOM_ISOMETRY_H
#define HF_GEOM_ISOMETRY_H

#include "base/sheet.h"

/* ---- rigid.c ---- */

/* How a face is laid into the image, and how far it is from rigid. */

/* Two points and their hf_stretch. */
typedef struct {
    int a, b;
    double stretch;
} hf_strain;

/* Keeps in `worst` the pair whose distance changes most, either way. */
static inline void hf_strain_note(hf_strain *worst, const hf_sheet *sheet, int a, int b)
{
    const double stretch = hf_stretch(sheet, a, b);
    if (fabs(stretch) > fabs(worst->stretch))
        *worst = (hf_strain){a, b, stretch};
}

/* Three corners of a face that lie far apart, and so fix its place in the image best. */
typedef struct {
    int a, b, c;
    double width; /* from c to the line ab */
} hf_anchors;

hf_anchors hf_face_anchors(const hf_xy *paper, hf_ring face);

/* The image, in any dimension, of a vector on the face with these anchors. */
void hf_map_vector(const hf_sheet *sheet, hf_anchors anchors, hf_xy vector, double *image);

/* The side whose length changes most. */
hf_strain hf_side_strain(const hf_sheet *sheet, hf_ring ring);

/* The pair of corners whose distance changes most; or the first one found beyond `enough`.
 * For a face of over a hundred corners that is rigid to within `limit`, the stretch is an upper
 * bound that takes linear time, and no pair is named. */
hf_strain hf_face_strain(const hf_sheet *sheet, hf_ring face, double limit, double enough);

/* Large rigid parts of a ring, such as a finely sampled curve that is folded only a few times.
 * All their pairs are critical, so no bounding box can rule one out; but a search for pairs that
 * are pulled apart may pass over a whole cluster once it is known to be rigid. */

/* Sets cluster[i] for each corner of the ring, from 1 up or 0 for none, so that no two corners of
 * one cluster change their distance by more than `most`. Returns the highest, or -1 if memory
 * runs out. A short ring has none. */
int hf_find_clusters(const hf_sheet *sheet, hf_ring ring, double most, int *cluster);

/* ---- motion.c ---- */

/* Rigid motions of space. The paper is the plane z = 0, so a face's motion takes it to its image.
 * In a flat folding every z stays exactly 0, and a face that is turned over has ez = (0, 0, -1). */

/* Takes `origin` to `at`; an origin on the face keeps far-off coordinates from costing digits. */
typedef struct {
    hf_xyz origin, at;
    hf_xyz ex, ey, ez; /* the images of the axes */
} hf_motion;

typedef HF_LIST(hf_motion) hf_motions;

/* Replaces a list by the turns and reflections, but for the identity, that take each corner of a
 * polygon to within `tolerance` of a corner. False if memory runs out. */
bool hf_outline_symmetries(const hf_xys *outline, double tolerance, hf_motions *symmetries);

#define HF_IDENTITY ((hf_motion){.ex = {1, 0, 0}, .ey = {0, 1, 0}, .ez = {0, 0, 1}})

static inline hf_xyz hf_lift(hf_xy p)
{
    return (hf_xyz){p.x, p.y, 0};
}

static inline double hf_distance3(hf_xyz a, hf_xyz b)
{
    return hf_length3(hf_sub3(a, b));
}

/* The image of a direction. */
static inline hf_xyz hf_motion_turn(const hf_motion *motion, hf_xyz v)
{
    return hf_along3(hf_along3(hf_scale3(motion->ex, v.x), motion->ey, v.y), motion->ez, v.z);
}

/* The image of a point. */
static inline hf_xyz hf_motion_move(const hf_motion *motion, hf_xyz p)
{
    return hf_along3(motion->at, hf_motion_turn(motion, hf_sub3(p, motion->origin)), 1);
}

/* The same for a place on the paper, under a motion that keeps it in the plane. */
static inline hf_xy hf_motion_place(const hf_motion *motion, hf_xy place)
{
    const hf_xyz moved = hf_motion_move(motion, hf_lift(place));
    return (hf_xy){moved.x, moved.y};
}

/* The point whose image is p. */
static inline hf_xyz hf_motion_unmove(const hf_motion *motion, hf_xyz p)
{
    const hf_xyz v = hf_sub3(p, motion->at);
    return (hf_xyz){motion->origin.x + hf_dot3(v, motion->ex),
                    motion->origin.y + hf_dot3(v, motion->ey),
                    motion->origin.z + hf_dot3(v, motion->ez)};
}

/* The motion that lays a face on the first three coordinates of its image. It is exact at the
 * anchor a and along the chord from a to b; ez is the normal on the paper's front. */
hf_motion hf_motion_fit(const hf_sheet *sheet, hf_ring face, hf_anchors chord);

/* `inner`, then `outer`. */
hf_motion hf_motion_compose(const hf_motion *outer, const hf_motion *inner);
hf_motion hf_motion_inverse(const hf_motion *motion);

/* The motion of the face to the right of the crease from a to b, given that of the face to its
 * left. Exact for a flat fold along an axis or a diagonal. */
hf_motion hf_motion_across(const hf_motion *left, hf_xy a, hf_xy b, double degrees);

/* The angle in degrees by which a motion turns space. */
double hf_motion_angle(const hf_motion *motion);

/* ---- inline ---- */

/* A point or a direction of the paper together with its image: a vector of five numbers.
 * In 2D, z = 0. */

typedef struct {
    hf_xy paper;
    hf_xyz image;
} hf_mapped;

static inline hf_mapped hf_mapped_point(const hf_sheet *sheet, int point)
{
    return (hf_mapped){sheet->paper.at[point], hf_image_xyz(sheet, point)};
}

/* Appends a point to a sheet of two or three dimensions. False if memory runs out. */
static inline bool hf_sheet_add_mapped(hf_sheet *sheet, hf_mapped point)
{
    const double image[] = {point.image.x, point.image.y, point.image.z};
    return hf_sheet_add_point(sheet, point.paper, image, 0);
}

/* a + t b */
static inline hf_mapped hf_mapped_along(hf_mapped a, hf_mapped b, double t)
{
    return (hf_mapped){hf_along(a.paper, b.paper, t), hf_along3(a.image, b.image, t)};
}

static inline hf_mapped hf_mapped_sub(hf_mapped a, hf_mapped b)
{
    return (hf_mapped){hf_sub(a.paper, b.paper), hf_sub3(a.image, b.image)};
}

static inline hf_mapped hf_mapped_midpoint(hf_mapped a, hf_mapped b)
{
    return hf_mapped_along(a, hf_mapped_sub(b, a), 0.5);
}

/* The dot product on the paper less that in the image. A vector keeps its length if this is 0. */
static inline double hf_mapped_dot(hf_mapped a, hf_mapped b)
{
    return hf_dot(a.paper, b.paper) - hf_dot3(a.image, b.image);
}

/* How much nearer two points are in the image than on the paper. */
static inline double hf_mapped_slack(hf_mapped a, hf_mapped b)
{
    return hf_distance(a.paper, b.paper) - hf_distance3(a.image, b.image);
}

/* The greater of their distances on the paper and in the image. */
static inline double hf_mapped_gap(hf_mapped a, hf_mapped b)
{
    return hf_max(hf_distance(a.paper, b.paper), hf_distance3(a.image, b.image));
}

/* How far along a bend line from `from` a point becomes critical; infinite if it never does. */
static inline double hf_mapped_reach(hf_mapped from, hf_mapped way, hf_mapped point)
{
    const hf_mapped arm = hf_mapped_sub(point, from);
    const double closing = 2 * hf_mapped_dot(way, arm);
    return closing > 0 ? hf_mapped_dot(arm, arm) / closing : INFINITY;
}

/* The unit normal of a triangle's image; zero if it has no area. */
static inline hf_xyz hf_mapped_normal(hf_mapped a, hf_mapped b, hf_mapped c)
{
    const hf_xyz normal = hf_cross3(hf_sub3(b.image, a.image), hf_sub3(c.image, a.image));
    const double length = hf_length3(normal);
    return length > 0 ? hf_scale3(normal, 1 / length) : normal;
}

/* The angle between unit normals in radians, by two terms of the series of 2 asin(chord / 2). */
static inline double hf_normals_angle(hf_xyz a, hf_xyz b)
{
    const double chord = hf_distance3(a, b);
    return chord + chord * chord * chord / 24;
}

/* ---- crease.c ---- */

/* The angle and kind of each crease, as the faces' images give them. */

/* The unit normal of a face's image in 3D, on the paper's front; (0, 0, +-1) in 2D. */
hf_xyz hf_face_normal(const hf_sheet *sheet, hf_ring face);

/* What measuring needs to know of a sheet whose regions tile it. */
typedef struct {
    const hf_sheet *sheet;
    hf_mesh mesh;
    hf_anchors *anchors;   /* for each face */
    hf_xyz *normals;       /* likewise */
    double *uncertainties; /* for each face, the degrees by which noise may have turned it */
} hf_protractor;

/* False if memory runs out; end it either way. */
bool hf_protractor_start(hf_protractor *protractor, const hf_sheet *sheet);
void hf_protractor_end(hf_protractor *protractor);

/* True if a side of the mesh lies between two faces. */
bool hf_is_crease(const hf_protractor *protractor, int side);

/* The record for such a side: M, V, F, or U when it is folded shut or d > 3. */
hf_crease hf_crease_measure(const hf_protractor *protractor, int side);

/* True if an angle in degrees is the one at such a side, as far as it can be measured. */
bool hf_crease_agrees(const hf_protractor *protractor, int side, double angle);

/* True if a record's kind suits its angle. */
bool hf_kind_fits(hf_crease crease, int dimension);

/* True for an M, V or U that is folded shut, and so could go the other way. */
bool hf_crease_is_shut(hf_crease crease);

/* The same for an M or V only. */
static inline bool hf_crease_is_flippable(hf_crease crease)
{
    return crease.kind != HF_UNASSIGNED && hf_crease_is_shut(crease);
}

/* Gives each side that two faces share its crease record, on a sheet whose regions tile it.
 * Records already there stay. A new one is measured; but where the side is folded shut, a rim
 * record that agrees gives the direction. Rim records that border no open region are dropped.
 * False if memory runs out. */
bool hf_creases_complete(hf_sheet *sheet);

/* True if a crease is folded the way a rim record on its side says. */
bool hf_rim_kept(hf_crease rim, hf_crease crease);

/* ---- loop.c ---- */

/* The boundary of one region, indexed so that a search need not visit every vertex.
 *
 * Vertices sit in slots, counterclockwise. A partition only ever empties a run of slots or puts
 * a new point in an old slot, so slots keep their order. Runs of HF_RUN slots are the leaves of a
 * binary tree whose nodes hold bounding boxes, on the paper and in the image; see loop.c for
 * what they rule out. A loop of few runs has no boxes and is scanned whole. */

#define HF_RUN 8

typedef struct {
    hf_xy at;
    int point; /* -1 once the slot is empty */
    int previous, next;
} hf_slot;

typedef struct {
    double low, high;
} hf_range;

/* All zeros is ready for hf_loop_load, which reuses memory. */
typedef struct {
    const hf_sheet *sheet;
    int n;     /* vertices left */
    int first; /* the slot of one of them */
    HF_LIST(hf_slot) slots;
    /* For each run, x, y and each image coordinate as HF_RUN values in a row; NaN if empty. */
    hf_reals columns;
    int leaves; /* a power of two, or 0 for no boxes; node 1 is the root, leaves + r is run r */
    int height; /* leaves = 2^height */
    HF_LIST(hf_range) boxes;
} hf_loop;

static inline const double *hf_loop_image(const hf_loop *loop, int slot)
{
    return hf_image(loop->sheet, loop->slots.at[slot].point);
}

/* Slot i gets corner i. The sheet may gain points later. False if memory runs out. */
bool hf_loop_load(hf_loop *loop, const hf_sheet *sheet, hf_ring ring);
void hf_loop_free(hf_loop *loop);

/* Empties the slots after `from` and before `to`, which become neighbours. */
void hf_loop_cut(hf_loop *loop, int from, int to);

/* Puts another point in a slot. */
void hf_loop_move(hf_loop *loop, int slot, int point);

/* Appends the points from one slot round to another, both included. */
bool hf_loop_list(const hf_loop *loop, int from, int to, hf_ints *points);

/* The two searches over a loop that the method needs. Each gives what a plain scan would, and
 * skips the runs whose boxes show that they hold nothing.
 *
 * The slack between two points is their distance on the paper less that of their images:
 * positive if they are contractive, zero if critical, negative if expansive. */

/* A point of the paper with its image. */
typedef struct {
    hf_xy at;
    const double *image;
} hf_place;

static inline hf_place hf_point_place(const hf_sheet *sheet, int point)
{
    return (hf_place){sheet->paper.at[point], hf_image(sheet, point)};
}

static inline hf_place hf_loop_place(const hf_loop *loop, int slot)
{
    return (hf_place){loop->slots.at[slot].at, hf_loop_image(loop, slot)};
}

static inline double hf_slack(hf_place a, hf_place b, int dimension)
{
    return hf_distance(a.at, b.at) - hf_image_distance(a.image, b.image, dimension);
}

/* The slots from `first` up to but not including `end`. */
typedef struct {
    int first, end;
} hf_slots;

/* A search for the vertices outside `skipped` whose slack to `probe` is at most `most`.
 * Between calls the caller may change the probe and `most` so that fewer qualify.
 * With an `anchor`, the search may skip vertices whose slack to the anchor is below `least`. */
typedef struct {
    hf_place probe, anchor;
    double most, least;
    hf_slots skipped;

    const hf_loop *loop;
    int stack[32], depth; /* nodes to visit; or, without boxes, the next run and how many remain */
    int run;
    unsigned found; /* a bit for each slot of the run that may qualify */
    long steps;     /* of a budget, so far */
} hf_near;

/* Starts a search with no anchor, which takes the runs around `slot` first, unless that is -1. */
void hf_near_start(hf_near *near, const hf_loop *loop, int slot, hf_place probe, double most);

/* The next such slot, or -1. */
int hf_near_next(hf_near *near);

/* A segment whose ends are vertices of the loop, or free points with slot -1. */
typedef struct {
    hf_xy a, b;
    int slot_a, slot_b;
} hf_segment;

/* True if the side that leaves a slot touches the segment anywhere but at a vertex that ends the
 * segment, or if the two come within `clearance` at an end of either. */
bool hf_side_blocks(const hf_loop *loop, int slot, const hf_segment *segment, double clearance);

/* A slot whose side blocks the segment, or -1. */
int hf_loop_blocker(const hf_loop *loop, const hf_segment *segment, double clearance);

/* ---- effort.c ---- */

/* What a finished sheet, or a raw fill, costs to fold. */
typedef struct {
    int creases; /* from vertex to vertex */
    int layers;  /* of a flat sheet: the most that its cut goes through, or about the most anywhere
                  */
    double shortest; /* of the creases */
    double side;     /* the longer one of the paper */
} hf_effort;

/* False if memory runs out. */
bool hf_effort_measure(const hf_sheet *sheet, hf_effort *effort);

/* ---- walk.c ---- */

/* Folds a straight line of the paper so that it is pulled away from no point whose image is known.
 * From one end it is walked at full length, in a direction that allows that; Kirszbraun's and
 * Brehm's theorems say that there is one. Of those, the one that goes farthest is taken, and a bend
 * is added where it ends. That is the search for the paper's split point, along a line that is
 * given on the paper. It needs no test of visibility: on convex paper no two points move apart,
 * whether or not they see each other. */

typedef HF_LIST(hf_mapped) hf_mapped_list;

/* The directions that keep a critical point from being pulled away make a cone about it. */
typedef struct {
    hf_xyz axis;
    double cosine, sine;
} hf_cone_of_ways;

/* Set the first four; the rest is zeros. */
typedef struct {
    hf_mapped_list known;
    double noise; /* lengths below this mean nothing */
    bool flat;
    hf_budget *budget;
    HF_LIST(hf_cone_of_ways) cones;
    hf_mapped here;
    hf_xy way;      /* a unit vector along the line */
    double left;    /* of the line */
    hf_xyz heading; /* the image of `way`: the best so far, or the last taken */
    double reach;   /* how far it goes */
} hf_walk;

/* Appends the bends to the known points, and gives `to` an image unless that is `fixed`. It starts
 * with the heading that is `wanted`, unless that is NULL or will not do. Sets `arrived` if the line
 * could be folded. False if memory runs out. */
bool hf_walk_line(hf_walk *walk, hf_mapped from, hf_mapped *to, bool fixed, const hf_xyz *wanted,
                  bool *arrived);
void hf_walk_free(hf_walk *walk);

#endif
