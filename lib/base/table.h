/* A hash table from 64-bit keys to numbers, by open addressing. The keys must be well scrambled. */
#ifndef HF_BASE_TABLE_H
#define HF_BASE_TABLE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t key;
    int value; /* 1 more than was stored; 0 in an empty slot */
} hf_table_slot;

/* All zeros is empty; free(table.slots) ends it. */
typedef struct {
    hf_table_slot *slots;
    int n, room; /* room is 0 or a power of two */
} hf_table;

/* The slot that has the key, or the empty one where it belongs. For a table with room. */
static inline hf_table_slot *hf_table_slot_of(const hf_table *table, uint64_t key)
{
    const uint64_t mask = (uint64_t)table->room - 1;
    uint64_t i = key & mask;
    while (table->slots[i].value && table->slots[i].key != key)
        i = (i + 1) & mask;
    return &table->slots[i];
}

/* The number under a key, or -1. */
static inline int hf_table_get(const hf_table *table, uint64_t key)
{
    return table->room ? hf_table_slot_of(table, key)->value - 1 : -1;
}

/* Stores a number that is not negative. False if memory runs out. */
bool hf_table_put(hf_table *table, uint64_t key, int value);

/* Empties the table and keeps its memory. */
void hf_table_clear(hf_table *table);

#endif
