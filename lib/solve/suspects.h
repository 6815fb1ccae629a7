/* Follows the blame for a fault from one fill to the next, whose faces are numbered anew. */
#ifndef HF_SOLVE_SUSPECTS_H
#define HF_SOLVE_SUSPECTS_H

#include "sheet/sheet.h"

/* Replaces `suspects` by the faces of `after`, in rising order, that `before` does not have or has
 * among the `blamed`. Returns how many it does not have, or -1 if memory runs out. */
int hf_list_suspects(const hf_sheet *before, const hf_ints *blamed, const hf_sheet *after,
                     hf_ints *suspects);

#endif
