/* Groups pieces by the plane that they lie in. */
#ifndef HF_LAYER_COPLANAR_H
#define HF_LAYER_COPLANAR_H

#include "layer/pieces.h"

/* Fills `planes`, `flat`, `places` and each piece's `plane` and `up`. Pieces share a plane if a
 * chain of near and coplanar ones joins them; on a curved surface, a chain of overlapping ones.
 * False if memory runs out. */
bool hf_planes_find(hf_pieces *pieces);

/* Appends the pairs of these pieces whose boxes in space come within the resolution of each other.
 * False if memory runs out. */
bool hf_near_pairs(const hf_pieces *pieces, const int *members, int n, hf_pairs *pairs);

#endif
