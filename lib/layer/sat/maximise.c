#include "layer/sat.h"

/* Moves without a gain, for each literal that is false, after which the search stops. */
enum { PATIENCE = 20 };

static int count_false(const unsigned char *values, const hf_ints *wanted)
{
    int count = 0;
    for (int i = 0; i < wanted->n; i++)
        count += values[wanted->at[i]] == 0;
    return count;
}

/* Appends, in a random order, the literals that have a value. */
static void shuffle_in(hf_ints *order, const hf_ints *wanted, const unsigned char *values,
                       int value, hf_random *random)
{
    const int first = order->n;
    for (int i = 0; i < wanted->n; i++) {
        if (values[wanted->at[i]] != value)
            continue;
        const int place = first + hf_random_below(random, order->n - first + 1);
        order->at[order->n++] = wanted->at[i];
        order->at[order->n - 1] = order->at[place];
        order->at[place] = wanted->at[i];
    }
}

bool hf_sat_maximise(hf_formula *formula, const hf_ints *wanted)
{
    const size_t size = 2 * (size_t)formula->n;
    unsigned char *best = HF_NEW(unsigned char, 2L * formula->n);
    hf_ints order = {0};
    hf_error error;
    hf_status status = HF_OK;
    if (!best || !HF_RESERVE(order, wanted->n + 1L)) {
        free(best);
        return false;
    }
    memcpy(best, formula->values, size);
    hf_random random = {0};
    int fewest = count_false(best, wanted);
    for (long idle = 0; idle < (long)PATIENCE * fewest; idle++) {
        order.n = 1;
        shuffle_in(&order, wanted, best, 1, &random);
        shuffle_in(&order, wanted, best, 0, &random);
        order.at[0] = order.at[order.n - 1];
        formula->budget->steps += formula->n + order.n;
        hf_formula_undo(formula, 0);
        if ((status = hf_sat_solve(formula, NULL, formula->n - 1, order, &error)))
            break;
        const int count = count_false(formula->values, wanted);
        if (count > fewest)
            continue;
        idle = count < fewest ? 0 : idle;
        fewest = count;
        memcpy(best, formula->values, size);
    }
    memcpy(formula->values, best, size);
    free(best);
    free(order.at);
    return status != HF_NO_MEMORY;
}
