/* Large-neighbourhood search over raw fills: reopen a patch of faces, fill it another way, and keep
 * the result if it is not much worse. Faults are mostly small and far between, so this clears them
 * one by one, where whole new fills would have to miss them all at once. */
#ifndef HF_SOLVE_REFILL_H
#define HF_SOLVE_REFILL_H

#include "base/budget.h"
#include "solve/cost.h"
#include "solve/orbit.h"
#include "symmetry/plan.h"

/* What is wrong with a fill, whatever its cost. */
typedef struct {
    double amount;  /* 0 for nothing; one separate fault counts about 1 */
    hf_ints blamed; /* faces, some given ones among them; may repeat */
} hf_faults;

/* A caller that has a constraint on fills embeds this in its own struct. `find` may stop once the
 * amount exceeds `enough`, and fails only if memory runs out. Given some `faces`, it may
 * look among those alone. */
typedef struct hf_fault_finder {
    hf_status (*find)(struct hf_fault_finder *self, const hf_sheet *fill, const hf_ints *faces,
                      double enough, hf_faults *faults);
} hf_fault_finder;

typedef struct {
    hf_sheet sheet;
    hf_cost cost;
    hf_ints slivers;
    hf_faults faults;
} hf_scored_fill;

void hf_scored_swap(hf_scored_fill *a, hf_scored_fill *b);
void hf_scored_free(hf_scored_fill *fill);

/* Set the fields down to current.sheet, and leave the rest zeros. */
typedef struct {
    hf_filler filler; /* with random numbers */
    hf_objective objective;
    const hf_fill_plan *plan; /* what each refill keeps; NULL for nothing */
    hf_fault_finder *finder;  /* NULL for no constraint */
    hf_budget *budget;
    hf_error *error;
    hf_scored_fill current, trial, best;
    hf_orbit orbit;
    hf_ints suspects;
} hf_refill_search;

void hf_refill_free(hf_refill_search *search);

/* These fail only if memory runs out. The last two stop when the budget is spent, and leave as the
 * current fill the one with the least faults, and then cost, that they met. */

/* Scores the current fill. Needed first, and whenever the fill, objective or finder is replaced. */
hf_status hf_refill_score(hf_refill_search *search);

/* Goes on until there is no fault, or `patience` refills in a row have gained nothing. */
hf_status hf_refill_repair(hf_refill_search *search, long patience);

/* Lowers the cost, with this many refills, and adds no fault. */
hf_status hf_refill_improve(hf_refill_search *search, long refills);

#endif
