/* How good a fill is. */
#ifndef HF_SOLVE_COST_H
#define HF_SOLVE_COST_H

#include "step/merge.h"

typedef enum { HF_FEWEST_CREASES, HF_LEAST_LENGTH, HF_MOST_CLEARANCE } hf_preference;

/* Lower is better; `second` settles ties. */
typedef struct {
    double first, second;
} hf_cost;

/* Of a draft or a finished sheet, counting only new faces and the folds on their sides. A face's
 * clearance is twice its area over its perimeter, and a fill's is that of its worst face.
 * False if memory runs out. */
bool hf_cost_measure(const hf_sheet *sheet, hf_given given, hf_preference preference,
                     hf_cost *cost);

/* True if a is better than b by more than rounding. */
bool hf_cost_better(hf_cost a, hf_cost b);

#endif
