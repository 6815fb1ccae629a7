/* An advancing front, which finds symmetric and on-angle fills of small regions. */
#ifndef HF_FILL_FRONT_H
#define HF_FILL_FRONT_H

#include "fill/symmetry.h"
#include "geom/plane.h"

/* ---- search.c ---- */

/* Beam search over fronts, for a symmetric or an on-angle fill of one small region. A front is what
 * is left of the region while triangles are laid on its sides: see front/private.h. */

/* Counterclockwise polygons, back to back. */
typedef struct {
    HF_LIST(hf_mapped) corners;
    HF_LIST(hf_span) spans;
} hf_polygons;

/* How to search. */
typedef struct {
    int parts;       /* every crease lies at a multiple of 180 / parts degrees; 0 for any angle */
    int width;       /* fronts kept after each move */
    double jitter;   /* the most that chance adds to a move's cost, in creases */
    double shortest; /* a crease shorter than this is avoided */
} hf_beam;

typedef struct {
    const hf_sheet *sheet;
    hf_ring ring;
    const hf_congruences *group; /* symmetries of the ring to keep, the identity among them */
    const hf_margins *margins;
    hf_beam beam;
    bool loose; /* see hf_list_bends */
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
