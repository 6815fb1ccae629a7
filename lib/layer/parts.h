/* Splits the unset variables of a formula into parts that no open constraint joins, so that their
 * counts multiply; and remembers the count of each part, since search meets most parts again. */
#ifndef HF_LAYER_PARTS_H
#define HF_LAYER_PARTS_H

#include <stdint.h>

#include "base/big.h"
#include "layer/formula.h"

/* A 128-bit hash of a part's variables and of what its constraints still demand. */
typedef struct {
    uint64_t low, high;
} hf_signature;

typedef struct {
    int start, end; /* its variables, in the splitter's `order` */
    int branch;     /* the variable to try both ways; depends on nothing but the part */
    hf_signature signature;
} hf_part;

typedef struct {
    hf_signature signature;
    int start, n; /* in `limbs`; start is 0 in an empty slot */
} hf_memo;

typedef struct {
    hf_formula *formula;
    int *order; /* the variables; splitting a part only shuffles its own run */
    int *queue;
    bool *queued;
    HF_LIST(hf_part) parts;
    hf_memo *memos;
    int memo_count, memo_slots;
    hf_ints limbs;
} hf_splitter;

/* Functions that return bool return false when memory runs out. Free the splitter either way. */
bool hf_splitter_start(hf_splitter *splitter, hf_formula *formula);
void hf_splitter_free(hf_splitter *splitter);

/* Appends the parts of a run of `order` to `parts`, in order of their branch variables. */
bool hf_split_parts(hf_splitter *splitter, int start, int end);

/* Stores a part's count. When too many are stored, all are forgotten. */
bool hf_remember(hf_splitter *splitter, hf_signature signature, const hf_big *count);

/* True if a part's count is stored. `count` is then a view that lasts until hf_remember. */
bool hf_recall(const hf_splitter *splitter, hf_signature signature, hf_big *count);

#endif
