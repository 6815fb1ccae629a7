/* Narrows a conflict down to a few faces that have no order even on their own. */
#ifndef HF_LAYER_CONFLICT_H
#define HF_LAYER_CONFLICT_H

#include "layer/ordering.h"

/* The geometry of a face, a pair or a rule takes about as long as this many steps of search. */
#define HF_STEPS_PER_ITEM 20

/* Replaces a list by the numbers of all faces. False if memory runs out. */
bool hf_all_faces(const hf_sheet *sheet, hf_ints *faces);

/* Whether these faces, or all if `faces` is NULL, have an order within the budget. */
hf_status hf_faces_fold(const hf_pieces *pieces, const hf_ints *faces, hf_grain grain,
                        hf_budget *budget, hf_pair *suspects, hf_error *error);

/* `faces` has no order, and the conflict showed at the suspects. Leaves a part of it, in rising
 * order, that has none either and from which, if a fixed effort allows, no face can be spared.
 * The effort is added to `steps`. False if memory runs out. */
bool hf_conflict_narrow(const hf_pieces *pieces, hf_grain grain, hf_pair suspects, hf_ints *faces,
                        long *steps);

#endif
