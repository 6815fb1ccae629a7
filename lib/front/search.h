/* Beam search over fronts, for a symmetric or an on-angle fill of one small region. */
#ifndef HF_FRONT_SEARCH_H
#define HF_FRONT_SEARCH_H

#include "base/random.h"
#include "front/front.h"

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
