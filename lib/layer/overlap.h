/* Whether the interiors of pieces meet. The resolution is already taken off them, so no test here
 * has a threshold of its own. All pieces in one call share a plane. */
#ifndef HF_LAYER_OVERLAP_H
#define HF_LAYER_OVERLAP_H

#include "geom/clip.h"
#include "layer/pieces.h"

/* Where two interiors overlap. All zeros is ready for use. */
typedef struct {
    hf_xys corners;
    hf_clipper clipper;
} hf_intersection;

/* Gives every piece its interior, from its places and the resolution. False if memory runs out. */
bool hf_interiors_build(hf_pieces *pieces);

/* True if the interiors of two pieces overlap. */
bool hf_pieces_overlap(const hf_pieces *pieces, int a, int b);

/* True if the segment pq enters a piece's interior. */
bool hf_piece_entered(const hf_pieces *pieces, int piece, hf_xy p, hf_xy q);

/* Makes `intersection` the overlap of two interiors. False if memory runs out. */
bool hf_intersection_set(hf_intersection *intersection, const hf_pieces *pieces, int a, int b);
void hf_intersection_free(hf_intersection *intersection);

/* True if a third piece, which overlaps each of the intersection's two, covers some of the
 * intersection.
 */
bool hf_intersection_covered(const hf_intersection *intersection, const hf_pieces *pieces,
                             int piece);

#endif
