/* The ways found to repair one fault. */
#ifndef HF_FINISH_REPAIRS_H
#define HF_FINISH_REPAIRS_H

#include "finish/state.h"

typedef struct {
    double cost;
    uint64_t key;
    int first, n; /* its strokes */
} hf_repair;

/* All zeros is empty. */
typedef struct {
    HF_LIST(hf_repair) list; /* cheapest first */
    hf_strokes strokes;
} hf_repairs;

/* Adds a finished state, or lowers the cost of the repair that has its lines. False if memory
 * runs out. */
bool hf_repairs_add(hf_repairs *repairs, const hf_state_of_repair *state);

/* The cost of the repair at this place in the list, from 0; infinity if there are fewer. */
static inline double hf_repair_cost(const hf_repairs *repairs, int rank)
{
    return rank < repairs->list.n ? repairs->list.at[rank].cost : INFINITY;
}

void hf_repairs_free(hf_repairs *repairs);

#endif
