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

/* ---- search.c ---- */

/* Beam search over fronts, for a symmetric or an on-angle fill of one small region. A front is what
 * is left of the region while triangles are laid on its sides: see front/private.h. */

/* A front's pairs are critical within this many critical margins: a ray may overshoot by one, and
 * a copy be off by one at each end. */
#define HF_FRONT_MARGINS 4

/* Counterclockwise polygons, back to back. */
typedef struct {
    HF_LIST(hf_mapped) corners;
    hf_ints sizes;
} hf_polygons;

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
