#include "base/common.h"

/* The share of the gradient's square at which to stop. Callers iterate, so a rough step will do. */
#define ENOUGH 1e-8

/* With a preconditioner it is this; or about the damping if that is less and some rows are not
 * local. */
#define ROUGH 1e-4

void hf_sparse_normalise(hf_sparse *system, int rows)
{
    const int first_row = system->residuals.n - rows;
    int first = system->entries.n;
    double sum = 0;
    for (; first > 0 && system->entries.at[first - 1].row >= first_row; first--)
        sum += system->entries.at[first - 1].value * system->entries.at[first - 1].value;
    const double scale = sum > 0 ? sqrt(rows / sum) : 1;
    for (int i = first; i < system->entries.n; i++)
        system->entries.at[i].value *= scale;
    for (int row = first_row; row < system->residuals.n; row++)
        system->residuals.at[row] *= scale;
}

/* to += J from, or with `transposed` the same for the transpose of J. */
static void multiply(const hf_sparse *system, bool transposed, const double *from, double *to)
{
    for (int i = 0; i < system->entries.n; i++) {
        const hf_sparse_entry e = system->entries.at[i];
        to[transposed ? e.column : e.row] += e.value * from[transposed ? e.row : e.column];
    }
}

bool hf_sparse_solve(const hf_sparse *system, double damping, double *x, int columns,
                     hf_budget *budget)
{
    const int rows = system->residuals.n;
    hf_cholesky factors = {0};
    double *residual = HF_NEW(double, 2L * rows + 3L * columns);
    if (!residual ||
        (system->local && !hf_cholesky_factor(&factors, system, damping, columns, budget))) {
        free(residual);
        hf_cholesky_free(&factors);
        return false;
    }
    double *change = residual + rows, *gradient = change + rows, *descent = gradient + columns,
           *direction = descent + columns;
    const double enough = !system->local          ? ENOUGH
                          : system->local == rows ? ROUGH
                                                  : hf_max(ENOUGH, hf_min(ROUGH, damping));
    double first = 0, last = INFINITY;
    hf_copy_items(residual, 0, system->residuals.at, rows, sizeof *residual);
    /* Exact arithmetic would need no more iterations than there are rows. */
    for (long k = 0; k < 4L * rows && hf_budget_take(budget, system->entries.n + columns); k++) {
        for (int c = 0; c < columns; c++)
            gradient[c] = damping * x[c];
        multiply(system, true, residual, gradient);
        hf_copy_items(descent, 0, gradient, columns, sizeof *descent);
        hf_cholesky_solve(&factors, descent, budget);
        const double square = hf_image_dot(gradient, descent, columns);
        first = k ? first : square;
        if (!(square > enough * first))
            break;
        for (int c = 0; c < columns; c++)
            direction[c] = direction[c] * (square / last) - descent[c];
        last = square;
        memset(change, 0, (size_t)rows * sizeof *change);
        multiply(system, false, direction, change);
        const double step = square / (hf_image_dot(change, change, rows) +
                                      damping * hf_image_dot(direction, direction, columns));
        for (int c = 0; c < columns; c++)
            x[c] += step * direction[c];
        for (int r = 0; r < rows; r++)
            residual[r] += step * change[r];
    }
    free(residual);
    hf_cholesky_free(&factors);
    return true;
}

void hf_sparse_free(hf_sparse *system)
{
    free(system->entries.at);
    free(system->residuals.at);
    *system = (hf_sparse){0};
}
