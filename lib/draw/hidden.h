/* Hidden-surface removal by clipping. Every triangle in front of a facet is cut out of it in turn,
 * leaving convex fragments. Only pairs are compared, and at each place, so no order of all faces
 * need exist: faces may pierce each other or overlap in a cycle. Faces in one plane go by their
 * depth order. */
#ifndef HF_DRAW_HIDDEN_H
#define HF_DRAW_HIDDEN_H

#include "draw/depth_order.h"
#include "draw/facet.h"
#include "geom/boxtree.h"

typedef struct {
    int start, n; /* in `corners`; a wire's fragment may repeat its ends */
    hf_box box;
} hf_fragment;
typedef HF_LIST(hf_fragment) hf_fragments;

typedef struct {
    hf_facets facets;
    hf_box_tree tree; /* of the triangles */
    hf_depth_order order;
    double coplanar; /* pixels within which faces lie in one plane */
    hf_clip_corners corners;
    hf_fragments fragments, spare;
    bool whole;        /* nothing was cut out of the last facet */
    long work, budget; /* the budget grows with each facet */
    bool failed;       /* memory ran out */
} hf_hider;

/* False if memory runs out; end it either way. */
bool hf_hider_start(hf_hider *hider, const hf_figure *figure);
void hf_hider_end(hf_hider *hider);

/* Leaves the visible part of a facet in `fragments`. False if memory or the budget runs out. */
bool hf_visible_part(hf_hider *hider, int index);

#endif
