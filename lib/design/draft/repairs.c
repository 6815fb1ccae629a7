#include "design/draft/private.h"

bool hf_repairs_add(hf_repairs *repairs, const hf_state_of_repair *state)
{
    const hf_tally tally = state->tally;
    hf_repair repair = {tally.cost, tally.key, repairs->strokes.n, state->strokes.n};
    int i = 0;
    while (i < repairs->list.n && repairs->list.at[i].key != tally.key)
        i++;
    if (i < repairs->list.n) {
        repair = repairs->list.at[i];
        repair.cost = hf_min(repair.cost, tally.cost);
    } else if (!HF_APPEND(repairs->strokes, state->strokes.at, state->strokes.n) ||
               !HF_PUSH(repairs->list, repair)) {
        return false;
    }
    for (; i > 0 && repairs->list.at[i - 1].cost > repair.cost; i--)
        repairs->list.at[i] = repairs->list.at[i - 1];
    repairs->list.at[i] = repair;
    return true;
}

void hf_repairs_free(hf_repairs *repairs)
{
    free(repairs->list.at);
    free(repairs->strokes.at);
}
