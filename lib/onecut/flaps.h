/* The creases for a disc packing, which make a flap of each disc. */
#ifndef HF_ONECUT_FLAPS_H
#define HF_ONECUT_FLAPS_H

#include "onecut/discs.h"

/* Adds the creases of the universal molecules inside and outside the shape, as far as they are on
 * the paper. Fails as hf_universal_molecule does. */
hf_status hf_flaps_draw(hf_drawing *creases, const hf_shape *shape, const hf_discs *discs,
                        hf_budget *budget, hf_error *error);

#endif
