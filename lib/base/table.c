#include "base/table.h"

#include <limits.h>
#include <string.h>

#include "base/list.h"

#define FIRST_ROOM 64

static bool grow(hf_table *table)
{
    if (table->room > INT_MAX / 2)
        return false;
    hf_table larger = {.n = table->n, .room = table->room ? 2 * table->room : FIRST_ROOM};
    larger.slots = HF_NEW(hf_table_slot, larger.room);
    if (!larger.slots)
        return false;
    for (int i = 0; i < table->room; i++)
        if (table->slots[i].value)
            *hf_table_slot_of(&larger, table->slots[i].key) = table->slots[i];
    free(table->slots);
    *table = larger;
    return true;
}

bool hf_table_put(hf_table *table, uint64_t key, int value)
{
    if (table->n >= table->room / 2 && !grow(table))
        return false;
    hf_table_slot *slot = hf_table_slot_of(table, key);
    table->n += !slot->value;
    *slot = (hf_table_slot){key, value + 1};
    return true;
}

void hf_table_clear(hf_table *table)
{
    if (table->n)
        memset(table->slots, 0, (size_t)table->room * sizeof *table->slots);
    table->n = 0;
}
