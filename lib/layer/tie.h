/* Soft constraints on the directions of unassigned creases. */
#ifndef HF_LAYER_TIE_H
#define HF_LAYER_TIE_H

#include "base/list.h"

/* Stands in a tie for a crease that is a valley. */
enum { HF_A_VALLEY = -1 };

/* Crease records a and b should be folded the same way, or else opposite ways. */
typedef struct {
    int a, b;
    bool opposite;
} hf_tie;
typedef HF_LIST(hf_tie) hf_ties;

#endif
