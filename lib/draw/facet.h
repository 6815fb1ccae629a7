/* The folded form as triangles, which hide things, and wires, which do not.
 * Wires are the sides that no triangle shows: of open regions, and of faces seen edge on. */
#ifndef HF_DRAW_FACET_H
#define HF_DRAW_FACET_H

#include "draw/figure.h"
#include "geom/clip.h"

/* Pixels. What is thinner than this is neither seen nor hides anything. */
#define HF_LEAST_WIDTH 1e-3

/* A corner's tag is the sheet's point, and a side's tag its hf_edge_style. */
typedef struct {
    hf_clip_corner corners[3]; /* a triangle's have a positive hf_cross in x and y */
    int n;                     /* 2 for a wire */
    int face;                  /* -1 for a wire */
    hf_half_space behind;      /* a triangle's plane */
} hf_facet;

/* The triangles come first, in the order of their faces. */
typedef struct {
    HF_LIST(hf_facet) list;
    int triangles;
} hf_facets;

/* The unit normal of a face in the folded view, on the side toward the eye. */
hf_xyz hf_seen_normal(const hf_figure *figure, int face);

/* Fills an empty list. False if memory runs out; free the list either way. */
bool hf_facets_build(hf_facets *facets, const hf_figure *figure);

#endif
