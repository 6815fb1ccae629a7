/* Splits the unset variables of a formula into components that no open constraint joins, so that
 * their counts multiply; and remembers the count of each component, since search meets most
 * components again. */
#ifndef HF_SAT_COMPONENTS_H
#define HF_SAT_COMPONENTS_H

#include <stdint.h>

#include "base/big.h"
#include "sat/formula.h"

/* A 128-bit hash of a component's variables and of what its constraints still demand. */
typedef struct {
    uint64_t low, high;
} hf_sat_hash;

typedef struct {
    int start, end; /* its variables, in the splitter's `order` */
    int branch;     /* the variable to try both ways; depends on nothing but the component */
    hf_sat_hash hash;
} hf_sat_component;

typedef struct {
    hf_sat_hash hash;
    int start, n; /* in `limbs`; start is 0 in an empty slot */
} hf_sat_memo;

typedef struct {
    hf_formula *formula;
    int *order; /* the variables; splitting a component only shuffles its own run */
    int *queue;
    bool *queued;
    HF_LIST(hf_sat_component) components;
    hf_sat_memo *memos;
    int memo_count, memo_slots;
    hf_ints limbs;
} hf_sat_splitter;

/* Functions that return bool return false when memory runs out. Free the splitter either way. */
bool hf_sat_splitter_start(hf_sat_splitter *splitter, hf_formula *formula);
void hf_sat_splitter_free(hf_sat_splitter *splitter);

/* Appends the components of a run of `order` to `components`, in order of their branch variables.
 */
bool hf_sat_split(hf_sat_splitter *splitter, int start, int end);

/* Stores a component's count. When too many are stored, all are forgotten. */
bool hf_sat_splitter_store(hf_sat_splitter *splitter, hf_sat_hash hash, const hf_big *count);

/* True if a component's count is stored. `count` is then a view that lasts until
 * hf_sat_splitter_store.
 */
bool hf_sat_splitter_lookup(const hf_sat_splitter *splitter, hf_sat_hash hash, hf_big *count);

#endif
