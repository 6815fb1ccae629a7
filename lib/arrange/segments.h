/* Finds the segments near a segment without looking at the rest. A point is a segment too.
 *
 * Each node of a box tree also bounds its segments by a strip along the longest of them, so that
 * long parallel diagonals, whose boxes all overlap, are still told apart. */
#ifndef HF_ARRANGE_SEGMENTS_H
#define HF_ARRANGE_SEGMENTS_H

#include "geom/boxtree.h"

typedef struct {
    hf_xy a, b;
    int id;
} hf_indexed_segment;

/* The places p with from <= across . p <= to. */
typedef struct {
    hf_xy across;
    double from, to;
} hf_segment_strip;

/* Start with zeros, push the segments, then build. */
typedef struct {
    HF_LIST(hf_indexed_segment) segments;
    hf_box_tree tree;
    hf_segment_strip *strips; /* for each node */
    hf_ints found;
} hf_segment_index;

/* These return false if memory runs out. */
bool hf_segments_index(hf_segment_index *index);

/* Sets `found` to the ids of the segments within `reach` of the segment ab, and of a few more. */
bool hf_segments_near(hf_segment_index *index, hf_xy a, hf_xy b, double reach);

void hf_segments_free(hf_segment_index *index);

#endif
