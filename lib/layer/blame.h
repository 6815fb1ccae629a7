/* The words for why faces have no order. */
#ifndef HF_LAYER_BLAME_H
#define HF_LAYER_BLAME_H

#include "layer/ordering.h"

/* Lists the pairs of faces that cross, of rules that have some. Returns HF_NO. */
hf_status hf_blame_crossings(const hf_pieces *pieces, hf_rules *rules, hf_error *error);

/* Of an ordering of all faces that has no solution: names the faces at fault and returns HF_NO,
 * unless memory runs out. */
hf_status hf_blame(hf_ordering *ordering, hf_error *error);

#endif
