/* Whether the cores of pieces meet. The blur is already taken off them, so no test here has a
 * threshold of its own. All pieces in one call share a plane. */
#ifndef HF_LAYER_CORE_H
#define HF_LAYER_CORE_H

#include "layer/pieces.h"

/* Where two cores overlap. All zeros is ready for use. */
typedef struct {
    hf_xys corners, spare;
} hf_footprint;

/* Gives every piece its core, from its places and the blur. False if memory runs out. */
bool hf_cores_build(hf_pieces *pieces);

/* True if the cores of two pieces overlap. */
bool hf_cores_overlap(const hf_pieces *pieces, int a, int b);

/* True if the segment pq enters a piece's core. */
bool hf_core_entered(const hf_pieces *pieces, int piece, hf_xy p, hf_xy q);

/* Makes `footprint` the overlap of two cores. False if memory runs out. */
bool hf_footprint_set(hf_footprint *footprint, const hf_pieces *pieces, int a, int b);
void hf_footprint_free(hf_footprint *footprint);

/* True if a third piece, which overlaps each of the footprint's two, covers some of the footprint.
 */
bool hf_footprint_covered(const hf_footprint *footprint, const hf_pieces *pieces, int piece);

#endif
