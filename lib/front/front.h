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
#ifndef HF_FRONT_FRONT_H
#define HF_FRONT_FRONT_H

#include "base/budget.h"
#include "front/angles.h"
#include "geom/construct.h"
#include "step/margins.h"

/* The paper's algorithm takes about this many creases for each corner of a region. */
#define HF_CREASES_PER_CORNER 2

/* A front's pairs are critical within this many critical margins: a ray may overshoot by one, and
 * a copy be off by one at each end. */
#define HF_FRONT_MARGINS 4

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

/* Counterclockwise polygons, back to back. */
typedef struct {
    HF_LIST(hf_mapped) corners;
    hf_ints sizes;
} hf_polygons;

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

/* These two are false if the front can have no fill that keeps the rules, or sets `no_memory`.
 * With no system of angles, a ring that has no period and no side on a mirror line is a plain open
 * region, and leaves the front. */

/* Makes a front of one ring, whose corners need only `point` and `mirror`. */
bool hf_front_start(hf_front_rules *rules, hf_front_view ring, hf_front *front);

/* Makes `next` the front after a move. */
bool hf_front_advance(hf_front_rules *rules, const hf_front *front, const hf_front_move *move,
                      hf_front *next);

#endif
