/* A sparse system of linear equations J x + r = 0, solved for the least x. */
#ifndef HF_BASE_SPARSE_H
#define HF_BASE_SPARSE_H

#include "base/budget.h"
#include "base/list.h"

typedef struct {
    int row, column;
    double value;
} hf_sparse_entry;

/* All zeros is empty. Entries are listed by row; those in one place add up. */
typedef struct {
    HF_LIST(hf_sparse_entry) entries;
    hf_reals residuals; /* r; the row that is being built is residuals.n */
} hf_sparse;

/* Functions that return bool return false when memory runs out. */

/* Adds a coefficient to the row that is being built; pushing its residual ends that row. */
static inline bool hf_sparse_add(hf_sparse *system, int column, double value)
{
    return value == 0 ||
           HF_PUSH(system->entries, (hf_sparse_entry){system->residuals.n, column, value});
}

/* Scales the last `rows` rows alike, so that the squares of their entries add up to `rows`. */
void hf_sparse_normalise(hf_sparse *system, int rows);

/* Sets x to about the minimum of |J x + r|^2 + damping |x|^2, by conjugate gradients (CGLS). The
 * equations may be dependent. Stops early if the budget runs out. */
bool hf_sparse_solve(const hf_sparse *system, double damping, double *x, int columns,
                     hf_budget *budget);

void hf_sparse_free(hf_sparse *system);

#endif
