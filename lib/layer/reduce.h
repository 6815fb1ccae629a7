/* From rules and transitivity to the small formula that search must solve, in polynomial time. */
#ifndef HF_LAYER_REDUCE_H
#define HF_LAYER_REDUCE_H

#include "layer/classes.h"
#include "layer/rules.h"
#include "sat/formula.h"

/* The most constraints left for search, which take about 100 bytes each. */
#define HF_MAX_CONSTRAINTS 20000000

/* Merges classes as far as single constraints demand, and lists the constraints that remain, each
 * once, on the names of classes. HF_NO, which fills no error, comes with `clash` set. */
hf_status hf_reduce(hf_classes *classes, const hf_rules *rules, hf_sat_constraints *remaining,
                    hf_error *error);

#endif
