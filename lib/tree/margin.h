/* Spare paper at the border need not become stubs. The base can be made from a smaller polygon, the
 * core, with the margin round it folded over its sides, and creased along their bisectors. */
#ifndef HF_TREE_MARGIN_H
#define HF_TREE_MARGIN_H

#include "tree/packing.h"

/* Shares of the size. */
typedef struct {
    double
        corners_beyond; /* the core keeps those corners of the paper this far from the tips' hull */
    double tips_within; /* and is dented to pass through the inner tips this near its sides */
} hf_core_shape;

/* Makes `core` the packing on such a polygon. It shares all but its paper and geodesics, which
 * hf_core_free frees in any case. HF_NO if there is no such polygon, or the paper is not convex. */
hf_status hf_core_make(hf_packing *core, const hf_packing *packing, hf_core_shape shape,
                       hf_error *error);
void hf_core_free(hf_packing *core);

/* Replaces `sheet` by a core's flat problem with the faces of its margin round it. That is valid
 * unless the margin's creases cross. False if memory runs out. */
bool hf_margin_add(const hf_packing *packing, const hf_sheet *core, hf_sheet *sheet);

#endif
