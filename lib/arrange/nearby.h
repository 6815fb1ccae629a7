/* Finds the segments near a segment without looking at the rest. A point is a segment too.
 *
 * Each node of the tree bounds its segments by a box and by a strip along the longest of them, so
 * that long parallel diagonals, whose boxes all overlap, are still told apart. */
#ifndef HF_ARRANGE_NEARBY_H
#define HF_ARRANGE_NEARBY_H

#include "base/list.h"
#include "base/vector.h"

typedef struct {
    hf_xy a, b;
    int id;
} hf_stroke;

typedef struct {
    hf_xy low, high;
    hf_xy across; /* the strip: from <= across . p <= to */
    double from, to;
} hf_nearby_node;

/* Start with zeros and push the strokes. */
typedef struct {
    HF_LIST(hf_stroke) strokes;
    hf_nearby_node *nodes;
    hf_ints found;
} hf_nearby;

/* Builds the tree, which reorders the strokes. False if memory runs out. */
bool hf_nearby_build(hf_nearby *nearby);

/* Sets `found` to the ids of the strokes within `reach` of the segment ab and of a few more. */
bool hf_nearby_find(hf_nearby *nearby, hf_xy a, hf_xy b, double reach);

void hf_nearby_free(hf_nearby *nearby);

#endif
