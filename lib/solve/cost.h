/* How good a fill is. */
#ifndef HF_SOLVE_COST_H
#define HF_SOLVE_COST_H

#include "step/merge.h"

typedef enum {
    HF_FEWEST_CREASES,
    HF_LEAST_LENGTH,
    HF_MOST_CLEARANCE, /* of the worst face: twice its area over its perimeter */
    HF_SMOOTHEST,      /* the least total of length times fold angle */
    HF_NEATEST         /* few creases, no sliver and, in 3D, gentle folds near the boundary */
} hf_preference;

typedef struct {
    hf_preference prefer;
    hf_given given;  /* only new faces count, and the folds on their sides */
    double size;     /* of the largest open region */
    double shortest; /* a crease shorter than this is too short to fold with ease */
} hf_objective;

/* Lower is better; `second` settles ties. */
typedef struct {
    double first, second;
} hf_cost;

/* For the fills of a sheet's open regions. */
hf_objective hf_objective_for(const hf_sheet *problem, hf_preference prefer);

/* Of a raw fill or a finished one. For HF_NEATEST, `slivers` gets the faces that have a crease too
 * short or a corner too narrow; otherwise it is emptied. False if memory runs out. */
bool hf_objective_measure(const hf_sheet *sheet, const hf_objective *objective, hf_cost *cost,
                          hf_ints *slivers);

/* The same for a caller that no longer has the problem; scales come from the outline. */
bool hf_cost_measure(const hf_sheet *sheet, hf_given given, hf_preference prefer, hf_cost *cost);

/* True if a is better than b by more than rounding. */
bool hf_cost_better(hf_cost a, hf_cost b);

#endif
