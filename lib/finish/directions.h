/* The directions that creases run in, each under one number, so that they compare exactly.
 * Direction d ^ 1 is the opposite of d, and the even one of the two lies in [0, 180). */
#ifndef HF_FINISH_DIRECTIONS_H
#define HF_FINISH_DIRECTIONS_H

#include "base/list.h"
#include "base/vector.h"

typedef struct {
    double degrees; /* in [0, 360) */
    hf_xy unit;
    double share; /* of the draft's lines that run this way; 0 if it has none */
} hf_crease_direction;

/* All zeros but `slack` is empty. */
typedef struct {
    HF_LIST(hf_crease_direction) list;
    hf_ints sorted; /* the even directions, by angle */
    hf_ints usual;  /* those with the largest shares, both ways: the ones that a search tries */
    double slack;   /* the degrees by which two angles may differ and be the same */
} hf_directions;

/* The nearest direction within `slack` degrees of any angle, or -1. */
int hf_direction_find(const hf_directions *directions, double degrees, double slack);

/* The same within the table's own slack, added if there is none. -1 if memory runs out. */
int hf_direction_add(hf_directions *directions, double degrees);

/* Scales the shares to a sum of 1, and lists the usual directions. False if memory runs out. */
bool hf_directions_rank(hf_directions *directions);

void hf_directions_free(hf_directions *directions);

#endif
