/* Cuts the faces of a sheet into the convex pieces of layer/pieces.h. */
#ifndef HF_LAYER_DECOMPOSE_H
#define HF_LAYER_DECOMPOSE_H

#include "layer/pieces.h"

/* Whether a thin face makes the resolution finer, or loses its interior. */
typedef enum { HF_KEEP_THIN_FACES, HF_DROP_THIN_FACES } hf_thin_policy;

/* Building a piece takes about as long as this many steps of search. */
#define HF_STEPS_PER_PIECE 200L

/* Of a valid sheet, which must outlive them; open regions are left out. Gives up on a sheet that
 * uses more than three dimensions. Free the pieces either way. */
hf_status hf_pieces_build(hf_pieces *pieces, const hf_sheet *sheet, hf_thin_policy policy,
                          hf_error *error);
void hf_pieces_free(hf_pieces *pieces);

/* A face with a piece that has no interior, or -1. */
int hf_pieces_too_thin(const hf_pieces *pieces);

#endif
