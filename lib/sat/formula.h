/* A Boolean formula of parity and not-all-equal constraints, with a partial assignment and unit
 * propagation.
 *
 * Variable 0 is always false. A literal is 2 * variable, plus 1 for its negation: so 0 is false and
 * 1 is true. Between calls every consequence of one constraint is on the trail, unless
 * hf_formula_propagate met a conflict. */
#ifndef HF_SAT_FORMULA_H
#define HF_SAT_FORMULA_H

#include <assert.h>

#include "base/budget.h"
#include "base/error.h"
#include "base/list.h"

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

#endif
