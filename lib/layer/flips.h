/* The fewest M and V to flip so that a finished, valid sheet has a layer order. Only creases that
 * are folded shut can be flipped, and each crease record counts as one. Among equally few, the
 * choice goes by layer/penalty.h. */
#ifndef HF_LAYER_FLIPS_H
#define HF_LAYER_FLIPS_H

#include "layer/layer.h"

/* All zeros is ready for use; free(flips.creases.at) ends it. */
typedef struct {
    hf_ints creases; /* records, in rising order */
    bool fewest;     /* it is proved that fewer will not do */
} hf_flips;

/* Finds flips, none if the sheet folds as it is. HF_NO if no M and V fold it, or if that takes more
 * than `most` flips, which may be INT_MAX. */
hf_status hf_flips_find(const hf_sheet *sheet, int most, hf_budget *budget, hf_flips *flips,
                        hf_error *error);

/* As hf_layers_find; but if there is no order, first makes such flips and appends a change record
 * for each. A failure changes nothing. */
hf_status hf_layers_mend(hf_sheet *sheet, const hf_layer_options *options, hf_flips *flips,
                         hf_error *error);

#endif
