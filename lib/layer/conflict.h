/* Narrows a conflict down to a few faces that have no order even on their own. */
#ifndef HF_LAYER_CONFLICT_H
#define HF_LAYER_CONFLICT_H

#include "layer/decompose.h"
#include "layer/ordering.h"

/* Steps that minimising a conflict deserves: one that is not the smallest is still a true one. */
#define HF_MINIMISE_LIMIT 500000000L

/* Replaces a list by the numbers of all faces. False if memory runs out. */
bool hf_all_faces(const hf_sheet *sheet, hf_ints *faces);

/* Whether these faces have an order, with a fixed bound on search and all steps taken from
 * `budget`. HF_GAVE_UP only if memory runs out; HF_OK also if it is undecided. */
hf_status hf_conflict_holds(const hf_pieces *pieces, const hf_ints *faces, hf_order_unit unit,
                            hf_budget *budget);

/* `faces` has no order, and the conflict showed at the witnesses. Leaves a part of it, in rising
 * order, that has none either and from which, if the budget allows, no face can be spared
 * (deletion-based minimisation). False if memory runs out. */
bool hf_conflict_minimise(const hf_pieces *pieces, hf_order_unit unit, hf_pair witnesses,
                          hf_ints *faces, hf_budget *budget);

/* The first of the points that are corners of the most of these faces; -1 if memory runs out. */
int hf_conflict_centre(const hf_sheet *sheet, const hf_ints *faces);

#endif
