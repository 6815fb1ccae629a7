/* What only the files of this module share. */
#ifndef HF_FILL_FRONT_PRIVATE_H
#define HF_FILL_FRONT_PRIVATE_H

#include "fill/front.h"

/* ---- angles.c ---- */

/* Systems of angles, in which every crease of a flat fill lies at a multiple of 180 / parts
 * degrees.
 *
 * That holds just if each face is laid into the image by a member of the dihedral group that those
 * mirror lines generate. Such a folding shortens every vector not only in length, but in each of
 * the group's two polygonal norms: the longest projection on an even direction, and on an odd one.
 * So the paper's test of a boundary, and its split points, have stricter counterparts. */

#define HF_MOST_PARTS 12

/* After `standardise`, directions are numbered counterclockwise from the x axis, and a face takes
 * direction j to c + j or to c - j, for an even c. */
typedef struct {
    int parts; /* 4, 6, 8 or 12; 0 for no system */
    hf_xy directions[2 * HF_MOST_PARTS];
    hf_congruence standardise;
} hf_angle_system;

/* Looks for a system with this many parts that can lay each side of a ring, of a 2D sheet, to
 * within `tolerance` of its image. The sides need not lie along its directions. */
bool hf_angle_system_find(const hf_sheet *sheet, hf_ring ring, int parts, double tolerance,
                          hf_angle_system *system);

/* Direction j, for any j above -4 parts. */
static inline hf_xy hf_system_direction(const hf_angle_system *system, int j)
{
    return system->directions[(j + 4 * system->parts) % (2 * system->parts)];
}

/* The direction that a vector follows to within `tolerance`, or -1. */
int hf_direction_of(const hf_angle_system *system, hf_xy v, double tolerance);

/* The j for which a vector lies between directions j and j + 1. */
int hf_sector_of(const hf_angle_system *system, hf_xy v);

/* How much longer `image` is than `paper`, in the norm in which that is most. */
double hf_norm_excess(const hf_angle_system *system, hf_xy paper, hf_xy image);

/* A vector on the paper and its image, which both change linearly with t. */
typedef struct {
    hf_xy paper, paper_rate, image, image_rate;
} hf_moving_vector;

/* The t at which the excess starts to rise, if it exceeds `tolerance` before `bound`; else that. */
double hf_norm_reach(const hf_angle_system *system, const hf_moving_vector *v, double bound,
                     double tolerance);

/* ---- front.c ---- */

/* An advancing front: what is left of a small region while triangles are laid on its sides. It is a
 * plain value, so that a search can keep many, and it knows two things that the paper's algorithm
 * does not: a system of angles, and symmetry.
 *
 * Of a region with mirror lines it holds one fundamental domain. The domain's sides along those
 * lines are not yet folded: they need only end up where the image's motion leaves points in place.
 * Of a region with turns alone it holds the whole ring, and does everything once for each period,
 * until a corner becomes critical with the centre and one sector can be cut out.
 *
 * A front is always settled: each ring is valid, and all that is forced has been done. That is,
 * cutting critical diagonals, and dropping a perpendicular to a mirror line from a corner that is
 * critical with its own reflection; and, in a system of angles, widening a rigid side that is not
 * on-angle to the least on-angle parallelogram, since a face is convex. */

/* A front's pairs are critical within this many critical margins: a ray may overshoot by one, and
 * a copy be off by one at each end. */
#define HF_FRONT_MARGINS 4

/* The paper's algorithm takes about this many creases for each corner of a region. */
#define HF_CREASES_PER_CORNER 2

/* With the side that leaves it. */
typedef struct {
    hf_mapped point;
    short outer;           /* 1 or -1 as the face beyond lies face up or down; 0 if not known */
    short mirror;          /* for a side not yet folded, its mirror line; else -1 */
    short heading, folded; /* its direction on the paper and in the image; -1 if not on-angle */
    bool fresh;            /* not yet compared with the other corners */
} hf_front_corner;

/* Counterclockwise. The period is n unless the ring goes round the centre of turns. */
typedef struct {
    int start, n, period;
} hf_front_ring;

typedef struct {
    HF_LIST(hf_front_corner) corners;
    HF_LIST(hf_front_ring) rings;
    double cost; /* of what has been laid, in creases */
} hf_front;

/* A view of one ring. */
typedef struct {
    hf_front_corner *at;
    int n, period;
} hf_front_view;

/* What all the fronts of one search share. Coordinates are the angle system's standard ones. */
typedef struct {
    int dimension;
    hf_margins margins;
    double size, shortest; /* of the region, and of a crease that is easy to fold */
    hf_angle_system angles;
    hf_congruence mirrors[2];
    hf_congruences turns; /* of a ring with a period: turn j takes it on by j periods */
    hf_mapped centre;
    hf_budget *budget;
    hf_polygons *laid; /* unless NULL, gets the triangles laid and the rings left to the paper */
    bool no_memory;
    hf_front unsettled; /* scratch */
} hf_front_rules;

/* A triangle to lay on one side of one ring. */
typedef struct {
    int ring, side;
    hf_mapped apex;
    double penalty; /* in creases */
} hf_front_move;

static inline hf_front_view hf_front_ring_at(const hf_front *front, int ring)
{
    const hf_front_ring r = front->rings.at[ring];
    return (hf_front_view){front->corners.at + r.start, r.n, r.period};
}

/* Corner i, for i from -n to 2 n - 1. */
static inline hf_front_corner *hf_front_corner_at(hf_front_view ring, int i)
{
    return &ring.at[i < 0 ? i + ring.n : i < ring.n ? i : i - ring.n];
}

void hf_front_free(hf_front *front);

/* These two are false if the front can have no fill that keeps the rules, or if they set
 * `no_memory`. With no system of angles, a ring that has no period and no side on a mirror line is
 * a plain open region, and leaves the front. */

/* Makes a front of one ring, whose corners need only `point` and `mirror`. */
bool hf_front_start(hf_front_rules *rules, hf_front_view ring, hf_front *front);

/* Makes `next` the front after a move. */
bool hf_front_advance(hf_front_rules *rules, const hf_front *front, const hf_front_move *move,
                      hf_front *next);

/* Lines of sight in a ring of a front, and how far a point can go along a ray and stay valid.
 * Each takes one pass over the ring: see geom/isometry/loop.c for the same in a large one. */

/* A pass over a ring takes about this many steps for each corner. */
#define HF_STEPS_PER_FRONT_CORNER 6L

/* Lines keep this far from other corners, which is well over the distance that welds two. */
static inline double hf_front_clearance(const hf_front_rules *rules)
{
    return 4 * HF_FRONT_MARGINS * rules->margins.critical;
}

/* True if the segment from a corner to a place inside the ring, which is corner `to` unless that
 * is -1, is clear of the rest of the ring. */
bool hf_front_sees(const hf_front_rules *rules, hf_front_view ring, int from, hf_xy place, int to);

/* How far a point can go from a corner, along unit directions on the paper and in the image, before
 * it is pulled away from a corner in sight, from the centre, or from its own reflection. */
double hf_front_reach(const hf_front_rules *rules, hf_front_view ring, int from,
                      hf_mapped direction);

/* True if two points are farther apart in the image than the rules allow, by more than so many
 * critical margins. Most pairs are so much nearer there that their squared distances tell. */
static inline bool hf_pulled_apart(const hf_front_rules *rules, hf_mapped a, hf_mapped b,
                                   double margins)
{
    const hf_mapped v = hf_mapped_sub(a, b);
    const double share = rules->angles.parts ? rules->angles.directions[1].x : 1;
    if (hf_dot3(v.image, v.image) <= share * share * hf_dot(v.paper, v.paper))
        return false;
    return (rules->angles.parts
                ? hf_norm_excess(&rules->angles, v.paper, hf_drop_z(v.image))
                : hf_length3(v.image) - hf_length(v.paper)) > margins * rules->margins.critical;
}

/* ---- moves.c ---- */

/* The moves that a search tries at a corner of a front, and a guess at what a front still costs. */

/* No corner offers more. */
#define HF_MOST_FRONT_MOVES (8 * HF_MOST_PARTS)

typedef struct {
    hf_front_move at[HF_MOST_FRONT_MOVES];
    int n;
} hf_front_moves;

/* With no system of angles: the paper's bends at a corner, each to its split point.
 * With `loose`, they are from anywhere in the cone, and some stop short. */
void hf_list_bends(const hf_front_rules *rules, hf_front_view ring, int corner, hf_random *loose,
                   hf_front_moves *moves);

/* The rest are for a system of angles. */

/* The corner's angle, in parts. */
int hf_corner_parts(const hf_angle_system *angles, hf_front_view ring, int corner);

/* True if a crease must leave the corner, however its sides are folded. */
bool hf_corner_needs_crease(const hf_front_rules *rules, hf_front_view ring, int corner);

/* True if one crease will do for the corner with no fold along its sides, as far as is known. */
bool hf_corner_has_bend(const hf_front_rules *rules, hf_front_view ring, int corner);

/* About how many creases it takes to fill the ring; infinite if nothing can. */
double hf_creases_needed(const hf_front_rules *rules, hf_front_view ring);

/* The corner's bend lines; or if it has none or is reflex, each crease that could be the first from
 * one of its sides. Each goes as far as it can. */
void hf_list_rays(const hf_front_rules *rules, hf_front_view ring, int corner,
                  hf_front_moves *moves);

/* ---- domain.c ---- */

/* The first front of a region: the part of it that its symmetries carry onto the whole. */

/* Sets the rules' size, mirrors, turns and centre, given the rest, and starts the front. `group`
 * lists symmetries of the ring that form a group. Where they leave the image of the centre free,
 * chance places it. False as for hf_front_start. */
bool hf_domain_start(hf_front_rules *rules, const hf_sheet *sheet, hf_ring ring,
                     const hf_congruences *group, hf_random *random, hf_front *front);

#endif
