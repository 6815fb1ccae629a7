/* Where the pieces lie in space: their planes, and how exactly the images fit them. */
#ifndef HF_LAYER_PLANE_H
#define HF_LAYER_PLANE_H

#include "layer/pieces.h"

typedef struct {
    int a, b;
} hf_pair;
typedef HF_LIST(hf_pair) hf_pairs;

/* The farthest that any corner's image lies from where a rigid motion of its face would put it,
 * and no less than the coordinates' rounding. */
double hf_image_noise(const hf_sheet *sheet);

/* About the least width of a convex ring on the paper. */
double hf_ring_width(const hf_xy *paper, hf_ring ring);

/* Fills `planes`, `flat`, `places` and each piece's `plane` and `up`. Pieces share a plane if a
 * chain of near and coplanar ones joins them. False if memory runs out. */
bool hf_planes_find(hf_pieces *pieces);

/* Appends the pairs of these pieces whose boxes in space come within the blur of each other.
 * False if memory runs out. */
bool hf_near_pairs(const hf_pieces *pieces, const int *members, int n, hf_pairs *pairs);

#endif
