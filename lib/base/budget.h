/* A bound on work, which searches share by passing one budget to each other. It counts steps and
 * not time, so results are the same on any machine. A step is about the work of one look at one
 * constraint: a few nanoseconds. */
#ifndef HF_BASE_BUDGET_H
#define HF_BASE_BUDGET_H

#include <stdbool.h>

#include "base/error.h"
#include "base/progress.h"

typedef struct {
    long steps, limit; /* spent so far, and allowed */
    hf_progress *progress;
} hf_budget;

static inline bool hf_budget_spent(const hf_budget *budget)
{
    return budget->steps > budget->limit;
}

/* Counts some steps. False once the limit is passed. */
static inline bool hf_budget_take(hf_budget *budget, long steps)
{
    budget->steps += steps;
    return !hf_budget_spent(budget);
}

/* A budget for one part of the work: `most` steps, or what is left if that is less. Add its steps
 * to the whole afterwards. */
static inline hf_budget hf_budget_part(const hf_budget *whole, long most)
{
    const long left = whole->limit - whole->steps;
    return (hf_budget){0, left < most ? left : most, whole->progress};
}

/* HF_GAVE_UP if the steps have run out. Otherwise reports progress. */
static inline hf_status hf_budget_check(const hf_budget *budget, hf_error *error)
{
    if (hf_budget_spent(budget))
        return HF_FAIL_FOR(error, HF_GAVE_UP, HF_MORE_STEPS, 0,
                           "undecided: the search reached its limit of %ld steps", budget->limit);
    hf_report(budget->progress, "searching", budget->steps, budget->limit);
    return HF_OK;
}

#endif
