/* A SAT solver for the constraints of layer orders. It knows no geometry. */
#ifndef HF_LAYER_SAT_H
#define HF_LAYER_SAT_H

#include "base/common.h"

/* ---- formula.c ---- */

/* A Boolean formula of parity and not-all-equal constraints, with a partial assignment and unit
 * propagation.
 *
 * Variable 0 is always false. A literal is 2 * variable, plus 1 for its negation: so 0 is false and
 * 1 is true. Between calls every consequence of one constraint is on the trail, unless
 * hf_formula_propagate met a conflict. */

/* If the last literal is -1: the other three are not all equal.
 * Otherwise: an even number of the four are true. No variable but 0 stands twice. */
typedef struct {
    int literals[4];
} hf_sat_constraint;
typedef HF_LIST(hf_sat_constraint) hf_sat_constraints;

/* A constraint as one of its variables sees it: the other literals, when its own is positive. */
typedef struct {
    int others[3];
} hf_sat_link;

/* Why a literal is true: through this link of this variable; link -1 if it was chosen. */
typedef struct {
    int variable, link;
} hf_sat_reason;

enum { HF_UNSET = 2 };

typedef struct {
    int n;      /* variables, 0 included */
    int *first; /* variable v has links first[v] .. first[v + 1] - 1 */
    hf_sat_link *links;
    unsigned char *values; /* of each literal: 0, 1 or HF_UNSET */
    hf_sat_reason *reasons;
    int *trail; /* the true literals, oldest first */
    int assigned, propagated;
    hf_budget *budget;
} hf_formula;

/* False if memory runs out; free the formula either way. */
bool hf_formula_build(hf_formula *formula, int variables, const hf_sat_constraints *constraints,
                      hf_budget *budget);
void hf_formula_free(hf_formula *formula);

/* Makes an unset literal true. */
static inline void hf_formula_assign(hf_formula *formula, int literal, hf_sat_reason reason)
{
    assert(formula->values[literal] == HF_UNSET);
    formula->values[literal] = 1;
    formula->values[literal ^ 1] = 0;
    formula->reasons[literal / 2] = reason;
    formula->trail[formula->assigned++] = literal;
}

/* Draws the consequences of the trail. False at a conflict, with the broken constraint. */
bool hf_formula_propagate(hf_formula *formula, hf_sat_reason *conflict);

/* Unsets all but the oldest `keep` literals of the trail. */
void hf_formula_undo(hf_formula *formula, int keep);

/* ---- cdcl.c ---- */

/* Finds one solution of a formula by conflict-driven clause learning: first unique implication
 * point, two watched literals, variable move-to-front, phase saving and restarts. */

/* Keeps what is set already, and sets the `count` variables listed, which share no open
 * constraint with others; NULL lists 1 .. count. HF_NO, which fills no error, means that there is
 * no way; the last literal on the trail is then one of the last conflict.
 *
 * Of all solutions, finds one that makes the first `preferred` literal true if any does; of those,
 * one that makes the second true if any does; and so on. The list may be empty. */
hf_status hf_sat_solve(hf_formula *formula, const int *variables, int count, hf_ints preferred,
                       hf_error *error);

/* ---- count.c ---- */

/* Counts the solutions of a formula exactly, by backtracking with component caching, and picks one
 * by its number. Both start from a formula with no variable set. */

/* Sets `total`. If `number` is not NULL and lies in 1 .. total, also leaves that solution in the
 * formula's values; different numbers give different solutions. */
hf_status hf_sat_count(hf_formula *formula, hf_big *total, const hf_big *number, hf_error *error);

/* ---- maximise.c ---- */

/* Local search for a solution that makes as many of some literals true as it can (anytime MaxSAT).
 * A move insists on one literal that is false, then keeps the true ones where it can, and then
 * tries the other false ones. It is kept if no more end up false. */

/* Starts from the solution in the formula's values, and leaves one there that is no worse. Stops
 * when moves no longer help, or the budget runs out. False if memory runs out. */
bool hf_sat_maximise(hf_formula *formula, const hf_ints *wanted);

#endif
