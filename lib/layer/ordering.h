/* The layer order of some faces of a sheet, from the geometry down to a formula.
 *
 * Leaving faces out only drops constraints; so if some faces have no order, the sheet has none.
 * HF_NO from these functions fills no error: it sets `witnesses`, and layer/conflict.h goes on. */
#ifndef HF_LAYER_ORDERING_H
#define HF_LAYER_ORDERING_H

#include "layer/rules.h"
#include "layer/tie.h"
#include "sat/formula.h"

typedef struct {
    hf_overlap_graph graph;
    hf_rules rules;
    hf_formula formula;
    int *literals;     /* for each variable of the graph, the formula's literal that equals it */
    hf_ints selectors; /* for each tie that is open, a literal that is true if it is kept */
    hf_pair witnesses; /* two faces at which a conflict showed */
} hf_ordering;

/* Faces that are not convex may overlap in several patches. Paper can stack each patch its own
 * way, but layer records give two faces one order. */
typedef enum { HF_ORDER_EACH_PATCH, HF_ORDER_WHOLE_FACES } hf_order_unit;

typedef struct {
    const hf_pieces *pieces;
    const hf_ints *faces; /* NULL for all */
    hf_order_unit unit;
    hf_budget *setup, *search; /* for geometry and reduction, and for the rest; may be one */
    const hf_ties *ties;       /* may be NULL */
} hf_order_request;

/* Free the ordering either way. */
hf_status hf_ordering_build(hf_ordering *ordering, const hf_order_request *request,
                            hf_error *error);
void hf_ordering_free(hf_ordering *ordering);

/* Finds one order, and leaves it in the formula's values. */
hf_status hf_ordering_solve(hf_ordering *ordering, hf_error *error);

/* Replaces the order found by one that keeps the ties, earlier ones before later. If that takes
 * over `effort` steps, the order stays as it was. Fails only if memory runs out. */
hf_status hf_ordering_keep_ties(hf_ordering *ordering, long effort, hf_error *error);

/* Whether the faces have an order at all. */
hf_status hf_order_exists(const hf_order_request *request, hf_pair *witnesses, hf_error *error);

/* True if a crease that is folded shut is a valley in the order found. */
bool hf_ordering_valley(const hf_ordering *ordering, const hf_hinge *hinge);

/* The value of an overlap graph's literal in the order found. */
static inline bool hf_ordering_holds(const hf_ordering *ordering, int literal)
{
    return ordering->formula.values[ordering->literals[literal / 2] ^ (literal & 1)] == 1;
}

#endif
