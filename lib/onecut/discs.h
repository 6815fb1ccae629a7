/* Disc packing, after Bern, Demaine, Eppstein and Hayes, but on the outlines alone.
 *
 * Discs that do not overlap cover the outlines, with one centred on each corner. The outlines then
 * fold onto a star-shaped tree, with a leaf for each disc and the centre where two discs touch, and
 * the universal molecule for that tree fills the paper on both sides. Its perpendiculars are short,
 * whatever the shape; and if there is one outline, it has a layer order. */
#ifndef HF_ONECUT_DISCS_H
#define HF_ONECUT_DISCS_H

#include "base/budget.h"
#include "base/random.h"
#include "onecut/shape.h"

/* Some 3,000 creases, whose layers take tens of seconds to order. */
#define HF_MAX_DISCS 160

typedef struct {
    int side;     /* the corner that its side of the outline leaves */
    double along; /* from that corner; 0 for the corner's own disc */
    hf_xy centre;
    double radius;
} hf_disc;
typedef HF_LIST(hf_disc) hf_discs;

/* Replaces `discs` by the best of some random packings, in the order of the outlines; or by none,
 * if each needed more than HF_MAX_DISCS. False if memory runs out. */
bool hf_discs_pack(hf_discs *discs, const hf_shape *shape, hf_random *random, hf_budget *budget);

#endif
