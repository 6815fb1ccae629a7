/* The layer order of some faces of a sheet, from the geometry down to a formula.
 *
 * Leaving faces out only drops constraints; so if some faces have no order, the sheet has none.
 * HF_NO from these functions fills no error: it sets `suspects`, and layer/conflict.h goes on. */
#ifndef HF_LAYER_ORDERING_H
#define HF_LAYER_ORDERING_H

#include "layer/formula.h"
#include "layer/rules.h"

typedef struct {
    hf_scene scene;
    hf_rules rules;
    hf_formula formula;
    int *literals;    /* for each variable of the scene, the formula's literal that equals it */
    long triples;     /* as in layer/classes.h */
    hf_pair suspects; /* two faces at which a conflict showed */
} hf_ordering;

/* Faces that are not convex may overlap in several patches. Paper can stack each patch its own
 * way, but layer records give two faces one order. */
typedef enum { HF_ORDER_EACH_PATCH, HF_ORDER_WHOLE_FACES } hf_grain;

/* Sets up the faces listed, or all if `faces` is NULL. Free the ordering either way. */
hf_status hf_ordering_build(hf_ordering *ordering, const hf_pieces *pieces, const hf_ints *faces,
                            hf_grain grain, hf_budget *budget, hf_error *error);
void hf_ordering_free(hf_ordering *ordering);

/* Finds one order, and leaves it in the formula's values. */
hf_status hf_ordering_solve(hf_ordering *ordering, hf_error *error);

/* The value of a scene's literal in the order found. */
static inline bool hf_ordering_holds(const hf_ordering *ordering, int literal)
{
    return ordering->formula.values[ordering->literals[literal / 2] ^ (literal & 1)] == 1;
}

#endif
