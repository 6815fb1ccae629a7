/* Loose lines made into a plane graph. */
#ifndef HF_ARRANGE_ARRANGE_H
#define HF_ARRANGE_ARRANGE_H

#include "pattern/drawing.h"

typedef struct {
    double moved;  /* the widest gap that was closed */
    int clashes;   /* lines drawn twice, folded differently; they are left unassigned */
    hf_xy a_clash; /* the middle of the first */
} hf_arranged;

/* Merges points within `reach` of each other, splits lines where they cross or pass that near a
 * point, and drops duplicates. A point that stays keeps its coordinates, and earlier points stay
 * before later ones. Points that no line uses remain in the list. */
hf_status hf_arrange(hf_drawing *drawing, double reach, hf_arranged *result, hf_error *error);

#endif
