/* The repairs of all of a draft's faults, and which of them are chosen. Each fault is searched with
 * the others' chosen repairs in place, in wider and wider scopes. */
#ifndef HF_FINISH_PLAN_H
#define HF_FINISH_PLAN_H

#include "finish/beam.h"

typedef struct {
    int seed;           /* one of its nodes */
    int scopes;         /* how many it has been searched in */
    hf_analogy analogy; /* its best; with a fit of 0 if it has none */
    hf_repairs repairs;
    int chosen; /* a place in their list; past its end for none */
} hf_planned_fault;

/* Load the graph, and set `budget` and `wanted`; the rest is zeros. */
typedef struct {
    hf_graph graph;
    hf_budget *budget;
    int wanted; /* repairs of each fault */
    HF_LIST(hf_planned_fault) faults;
    hf_fault fault;
} hf_plan;

/* Functions that return bool return false when memory runs out. */

/* Finds the faults and chooses each one's best repair. `whole` says whether all have one. */
bool hf_plan_make(hf_plan *plan, bool *whole);
void hf_plan_free(hf_plan *plan);

/* Searches a fault in its next scope, and chooses its best repair; or clears `widened`. */
bool hf_plan_widen(hf_plan *plan, int fault, bool *widened);

/* The fault whose chosen repair comes nearest to a place, and how near; 0 and infinity for none. */
int hf_plan_nearest(const hf_plan *plan, hf_xy place, double *distance);

/* Names the fault nearest to a conflict of layers, and holds it against that one's nearest strokes.
 */
bool hf_plan_blame(hf_plan *plan, hf_xy place, int *fault);

/* The total cost of the chosen repairs. */
double hf_plan_cost(const hf_plan *plan);

/* The strokes of a fault's chosen repair. */
const hf_stroke *hf_plan_strokes(const hf_plan *plan, int fault, int *count);

#endif
