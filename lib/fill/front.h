/* An advancing front, which finds symmetric and on-angle fills of small regions. */
#ifndef HF_FILL_FRONT_H
#define HF_FILL_FRONT_H

#include "fill/symmetry.h"
#include "geom/plane.h"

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

/* ---- search.c ---- */

/* Beam search over fronts, for a symmetric or an on-angle fill of one small region. */

typedef struct {
    const hf_sheet *sheet;
    hf_ring ring;
    const hf_congruences *group;   /* symmetries of the ring to keep, the identity among them */
    const hf_angle_system *angles; /* NULL for none */
    const hf_margins *margins;
    double shortest; /* a crease shorter than this is avoided */
    int width;       /* fronts kept after each move */
    double jitter;   /* the most that chance adds to a move's cost, in creases */
    bool loose;      /* see hf_list_bends */
    hf_random *random;
    hf_budget *budget;
} hf_front_request;

typedef enum {
    HF_FRONT_FOUND,
    HF_FRONT_MISSED,   /* a wider beam, or other luck, may find one */
    HF_FRONT_HOPELESS, /* the region fails the test that such a fill implies */
    HF_FRONT_NO_MEMORY
} hf_front_result;

/* Replaces `polygons` by some whose copies under the group tile the region: rigid triangles and,
 * with no system of angles, valid regions that are still to fill. */
hf_front_result hf_front_search(const hf_front_request *request, hf_polygons *polygons);

#endif
