/* The words for why faces have no order. */
#ifndef HF_LAYER_EXPLAIN_H
#define HF_LAYER_EXPLAIN_H

#include "layer/ordering.h"

/* Lists the pairs of faces that cross, of rules that have some. Returns HF_NO. */
hf_status hf_explain_crossings(const hf_pieces *pieces, hf_rules *rules, hf_error *error);

/* Of an ordering of all faces that has no solution: names the vertex or the faces at fault, sets a
 * place among them on the paper, and returns HF_NO, unless memory runs out. The smaller the budget,
 * the more faces may be named. */
hf_status hf_explain_conflict(hf_ordering *ordering, hf_budget *budget, hf_xy *place,
                              hf_error *error);

#endif
