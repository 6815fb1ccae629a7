#include "sat/components.h"

#include <string.h>

#include "base/random.h"

/* A constraint with one other variable left propagates at once, so it weighs this much more. */
enum { BINARY_WEIGHT = 8 };
/* The table of counts stays under 200 MB. */
enum { FEWEST_SLOTS = 64, MOST_SLOTS = 1 << 22 };

bool hf_sat_splitter_start(hf_sat_splitter *splitter, hf_formula *formula)
{
    *splitter = (hf_sat_splitter){.formula = formula,
                                  .order = HF_NEW(int, formula->n),
                                  .queue = HF_NEW(int, formula->n),
                                  .queued = HF_NEW(bool, formula->n),
                                  .memos = HF_NEW(hf_sat_memo, FEWEST_SLOTS),
                                  .memo_slots = FEWEST_SLOTS};
    for (int v = 0; splitter->order && v < formula->n; v++)
        splitter->order[v] = v;
    return splitter->order && splitter->queue && splitter->queued && splitter->memos &&
           HF_PUSH(splitter->limbs, 0);
}

void hf_sat_splitter_free(hf_sat_splitter *splitter)
{
    free(splitter->order);
    free(splitter->queue);
    free(splitter->queued);
    free(splitter->components.at);
    free(splitter->memos);
    free(splitter->limbs.at);
}

/* A sum, so that the order of the facts does not matter. */
static inline void add_to_hash(hf_sat_hash *hash, uint64_t fact)
{
    hash->low += hf_scramble(fact + 0x9e3779b97f4a7c15U);
    hash->high += hf_scramble(~fact * 0xd1342543de82ef95U);
}

/* Adds the variables that share an open constraint with this one to the component, and hashes what
 * those constraints demand. Returns how much setting the variable is likely to settle. */
static long visit(hf_sat_splitter *splitter, hf_sat_component *component, int variable)
{
    const hf_formula *formula = splitter->formula;
    const int first = formula->first[variable], end = formula->first[variable + 1];
    long weight = 0;
    formula->budget->steps += 1 + end - first;
    add_to_hash(&component->hash, (uint64_t)variable << 32);
    for (int link = first; link < end; link++) {
        const int *others = formula->links[link].others;
        const int n = others[2] < 0 ? 2 : 3;
        int unset = 0, parity = 0, last = 0;
        for (int k = 0; k < n; k++) {
            const int value = formula->values[others[k]], other = others[k] / 2;
            parity ^= value & 1;
            if (value != HF_UNSET)
                continue;
            unset++;
            last = others[k];
            if (!splitter->queued[other]) {
                splitter->queued[other] = true;
                splitter->queue[component->end++] = other;
            }
        }
        if (unset == 0)
            continue;
        weight += unset == 1 ? BINARY_WEIGHT : 1;
        if (unset == n || last / 2 < variable)
            continue;
        if (n == 2)
            add_to_hash(&component->hash,
                        (uint64_t)variable << 32 | (uint64_t)(4 * last + 2 * parity));
        else
            add_to_hash(&component->hash,
                        (uint64_t)link << 32 | (uint64_t)(4 * last + 2 * parity + 1));
    }
    return weight;
}

/* The component of a variable, written to the queue from `start` on. */
static hf_sat_component gather(hf_sat_splitter *splitter, int variable, int start)
{
    hf_sat_component component = {.start = start, .end = start + 1};
    splitter->queue[start] = variable;
    splitter->queued[variable] = true;
    long best = -1;
    for (int i = start; i < component.end; i++) {
        const int v = splitter->queue[i];
        const long weight = visit(splitter, &component, v);
        if (weight > best || (weight == best && v < component.branch)) {
            best = weight;
            component.branch = v;
        }
    }
    return component;
}

static int by_branch(const void *a, const void *b)
{
    return ((const hf_sat_component *)a)->branch - ((const hf_sat_component *)b)->branch;
}

bool hf_sat_split(hf_sat_splitter *splitter, int start, int end)
{
    const int first = splitter->components.n;
    int low = start, high = end;
    for (int i = start; i < end; i++) {
        const int v = splitter->order[i];
        if (splitter->formula->values[2L * v] != HF_UNSET)
            splitter->queue[--high] = v;
        else if (!splitter->queued[v]) {
            const hf_sat_component component = gather(splitter, v, low);
            low = component.end;
            if (!HF_PUSH(splitter->components, component))
                return false;
        }
    }
    for (int i = start; i < end; i++) {
        splitter->order[i] = splitter->queue[i];
        splitter->queued[splitter->queue[i]] = false;
    }
    if (splitter->components.n > first + 1)
        qsort(splitter->components.at + first, (size_t)(splitter->components.n - first),
              sizeof(hf_sat_component), by_branch);
    return true;
}

static hf_sat_memo *slot_of(hf_sat_memo *memos, int slots, hf_sat_hash hash)
{
    const uint64_t mask = (uint64_t)slots - 1;
    uint64_t i = hash.low & mask;
    while (memos[i].start && (memos[i].hash.low != hash.low || memos[i].hash.high != hash.high))
        i = (i + 1) & mask;
    return &memos[i];
}

static bool grow_table(hf_sat_splitter *splitter)
{
    if (splitter->memo_slots == MOST_SLOTS) {
        memset(splitter->memos, 0, MOST_SLOTS * sizeof(hf_sat_memo));
        splitter->memo_count = 0;
        splitter->limbs.n = 1;
        return true;
    }
    const int slots = 2 * splitter->memo_slots;
    hf_sat_memo *memos = HF_NEW(hf_sat_memo, slots);
    if (!memos)
        return false;
    for (int i = 0; i < splitter->memo_slots; i++)
        if (splitter->memos[i].start)
            *slot_of(memos, slots, splitter->memos[i].hash) = splitter->memos[i];
    free(splitter->memos);
    splitter->memos = memos;
    splitter->memo_slots = slots;
    return true;
}

bool hf_sat_splitter_store(hf_sat_splitter *splitter, hf_sat_hash hash, const hf_big *count)
{
    if (2 * splitter->memo_count >= splitter->memo_slots && !grow_table(splitter))
        return false;
    splitter->memo_count++;
    *slot_of(splitter->memos, splitter->memo_slots, hash) =
        (hf_sat_memo){hash, splitter->limbs.n, count->n};
    return HF_APPEND(splitter->limbs, count->at, count->n);
}

bool hf_sat_splitter_lookup(const hf_sat_splitter *splitter, hf_sat_hash hash, hf_big *count)
{
    const hf_sat_memo *memo = slot_of(splitter->memos, splitter->memo_slots, hash);
    *count = (hf_big){splitter->limbs.at + memo->start, memo->n, memo->n};
    return memo->start != 0;
}
