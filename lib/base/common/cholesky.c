#include "base/common.h"

/* Beyond this many unknowns, elimination costs more than the iterations that it saves. */
#define MOST_UNKNOWNS 4000
#define STEPS_PER_QUEUED 15L

/* Adds scale * v v' to the matrix, and takes the column `gone` out of the rows that this touches.
 */
static bool add_product(hf_cholesky *c, const hf_sparse_entry *v, int n, double scale, int gone,
                        hf_budget *budget)
{
    for (int i = 0; i < n; i++) {
        const int r = v[i].column;
        hf_sparse_entries *row = &c->rows[r];
        if (!HF_RESERVE(*row, row->n + (long)n))
            return false;
        for (int k = 0; k < row->n; k++) {
            if (row->at[k].column == gone)
                row->at[k] = row->at[--row->n];
            c->slots[row->at[k].column] = k;
        }
        for (int k = 0; k < n; k++) {
            const int column = v[k].column, slot = c->slots[column];
            const double value = scale * v[i].value * v[k].value;
            if (column == r) {
                c->diagonal[r] += value;
            } else if (slot < row->n && row->at[slot].column == column) {
                row->at[slot].value += value;
            } else {
                c->slots[column] = row->n;
                row->at[row->n++] = (hf_sparse_entry){r, column, value};
            }
        }
        budget->steps += (row->n + n) / 2;
    }
    return true;
}

/* An unknown is queued again whenever its degree may have changed. */
static bool eliminate(hf_cholesky *c, double damping, hf_budget *budget)
{
    hf_queue least = {0};
    bool *done = HF_NEW(bool, c->n), ok = done;
    for (int i = 0; ok && i < c->n; i++)
        ok = hf_queue_push(&least, c->rows[i].n, i);
    for (int count = 0; ok && least.n;) {
        const hf_keyed next = hf_queue_pop(&least);
        const int pivot = next.item;
        hf_sparse_entries *row = &c->rows[pivot];
        if (done[pivot] || row->n != next.key)
            continue;
        done[pivot] = true;
        c->order[count++] = pivot;
        c->diagonal[pivot] = hf_max(c->diagonal[pivot], 0) + damping;
        ok = add_product(c, row->at, row->n, -1 / c->diagonal[pivot], pivot, budget);
        budget->steps += STEPS_PER_QUEUED * row->n;
        for (int k = 0; ok && k < row->n; k++)
            ok = hf_queue_push(&least, c->rows[row->at[k].column].n, row->at[k].column);
    }
    free(done);
    free(least.at);
    return ok;
}

bool hf_cholesky_factor(hf_cholesky *c, const hf_sparse *system, double damping, int columns,
                        hf_budget *budget)
{
    const hf_sparse_entry *entries = system->entries.at;
    *c = (hf_cholesky){columns, HF_NEW(hf_sparse_entries, columns), HF_NEW(double, columns),
                       HF_NEW(int, columns), HF_NEW(int, columns)};
    bool ok = c->rows && c->diagonal && c->order && c->slots;
    int unknowns = 0;
    for (int i = 0; ok && i < system->entries.n; i++)
        unknowns += !c->slots[entries[i].column]++;
    for (int i = 0, end = 0; ok && i < system->entries.n && entries[i].row < system->local;
         i = end) {
        /* Taken one by one, a row's entries add only to the diagonal. */
        do
            end++;
        while (unknowns <= MOST_UNKNOWNS && end < system->entries.n &&
               entries[end].row == entries[i].row);
        ok = add_product(c, entries + i, end - i, 1, -1, budget);
    }
    return ok && eliminate(c, damping, budget);
}

void hf_cholesky_solve(const hf_cholesky *c, double *x, hf_budget *budget)
{
    for (int i = 0; i < c->n; i++) {
        const int pivot = c->order[i];
        const hf_sparse_entries row = c->rows[pivot];
        const double share = x[pivot] / c->diagonal[pivot];
        for (int k = 0; k < row.n; k++)
            x[row.at[k].column] -= row.at[k].value * share;
        budget->steps += row.n + 1;
    }
    for (int i = c->n - 1; i >= 0; i--) {
        const int pivot = c->order[i];
        const hf_sparse_entries row = c->rows[pivot];
        double rest = x[pivot];
        for (int k = 0; k < row.n; k++)
            rest -= row.at[k].value * x[row.at[k].column];
        x[pivot] = rest / c->diagonal[pivot];
    }
}

void hf_cholesky_free(hf_cholesky *c)
{
    for (int i = 0; c->rows && i < c->n; i++)
        free(c->rows[i].at);
    free(c->rows);
    free(c->diagonal);
    free(c->order);
    free(c->slots);
}
