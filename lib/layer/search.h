/* Finds one solution of a formula, learning a clause from each conflict. */
#ifndef HF_LAYER_SEARCH_H
#define HF_LAYER_SEARCH_H

#include "layer/formula.h"

/* Keeps what is set already, and sets the `count` variables listed, which share no open
 * constraint with others; NULL lists 1 .. count. HF_NO, which fills no error, means that there is
 * no way; the last literal on the trail is then one of the last conflict. */
hf_status hf_search(hf_formula *formula, const int *variables, int count, hf_error *error);

#endif
