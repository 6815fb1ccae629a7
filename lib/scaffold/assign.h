/* Mountains and valleys for a base, from an order of its layers. */
#ifndef HF_SCAFFOLD_ASSIGN_H
#define HF_SCAFFOLD_ASSIGN_H

#include "base/budget.h"
#include "pattern/drawing.h"

/* How far a base has come, in rising order. */
typedef enum {
    HF_BASE_UNCLOSED,
    HF_BASE_CONFLICTING,
    HF_BASE_UNDECIDED,
    HF_BASE_LAYERED
} hf_base_state;

typedef struct {
    hf_base_state state;
    hf_xy conflict; /* a place on the paper, if the layers conflict; it may be NAN */
    hf_error why;   /* it came no farther */
} hf_base_verdict;

/* Folds a base of unassigned creases, on a grid with this unit, and looks for a layer order.
 * `patience` scales how many of the budget's steps that may take. With an order, the creases become
 * mountains and valleys. False if memory runs out. */
bool hf_base_assign(hf_drawing *base, double unit, double patience, hf_budget *budget,
                    hf_base_verdict *verdict);

#endif
