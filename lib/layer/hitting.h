/* The fewest flips of M and V that meet a growing set of conditions: an implicit hitting set.
 *
 * A condition is that a vertex folds flat, or a nogood: that some creases do not all keep the kinds
 * with which they were found to conflict. Conditions that share no crease are solved apart, each
 * group by branch and bound with iterative deepening. Every folded state meets every condition, so
 * the count is a lower bound on the flips that the sheet needs. */
#ifndef HF_LAYER_HITTING_H
#define HF_LAYER_HITTING_H

#include "base/budget.h"
#include "layer/vertex.h"

typedef struct {
    int vertex; /* -1 for a nogood */
    bool is_new;
} hf_flip_condition;

typedef struct {
    const hf_flat_vertices *vertices;
    hf_creases creases;   /* the caller's, and flipped in place */
    const int *penalties; /* for each crease, from 0 up: ties go to the least sum */
    hf_budget *budget;

    bool *flipped; /* for each crease */
    int count;     /* of those */
    HF_LIST(hf_flip_condition) conditions;
    hf_rings members; /* the creases of each condition */
    hf_chars kinds;   /* for each of those: its kind when the condition was added */
    bool *added;      /* for each vertex */
} hf_hitting_set;

/* Functions that return bool return false when memory runs out. */

/* The first four fields are the caller's, and the rest zero. Free the set either way. */
bool hf_hitting_start(hf_hitting_set *set);
void hf_hitting_free(hf_hitting_set *set);

/* Adds each vertex that does not fold as the creases now are. */
bool hf_hitting_add_vertices(hf_hitting_set *set);

/* Adds a nogood of creases that are M or V. */
bool hf_hitting_add_nogood(hf_hitting_set *set, hf_ring creases);

/* Flips the fewest creases that meet all conditions. HF_NO, which fills no error, if that takes
 * more than `most`. HF_GAVE_UP if the budget or memory runs out; `count` is then still a lower
 * bound. */
hf_status hf_hitting_solve(hf_hitting_set *set, int most, hf_error *error);

static inline void hf_crease_flip(hf_crease *crease)
{
    crease->kind = crease->kind == HF_VALLEY ? HF_MOUNTAIN : HF_VALLEY;
    crease->angle = -crease->angle;
}

#endif
