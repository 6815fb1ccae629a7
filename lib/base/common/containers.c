#include "base/common.h"

void *hf_grow(void *items, int *room, long need, size_t size)
{
    if (need > INT_MAX / 2)
        return items;
    long wanted = *room + *room / 2 + 16L;
    if (wanted < need)
        wanted = need;
    if ((size_t)wanted > SIZE_MAX / size)
        return items;
    void *grown = realloc(items, (size_t)wanted * size);
    if (!grown)
        return items;
    *room = (int)wanted;
    return grown;
}

void *hf_zeroed(long count, size_t size)
{
    return calloc(count > 0 ? (size_t)count : 1, size);
}

void hf_copy_items(void *to, int offset, const void *from, int count, size_t size)
{
    if (count > 0)
        memcpy((char *)to + (size_t)offset * size, from, (size_t)count * size);
}

int hf_compare_ints(const void *left, const void *right)
{
    const int a = *(const int *)left, b = *(const int *)right;
    return (a > b) - (a < b);
}

static bool before(hf_keyed a, hf_keyed b)
{
    return a.key != b.key ? a.key < b.key : a.item < b.item;
}

bool hf_queue_push(hf_queue *queue, double key, int item)
{
    const hf_keyed entry = {key, item};
    int i = queue->n;
    if (!HF_PUSH(*queue, entry))
        return false;
    for (; i && before(entry, queue->at[(i - 1) / 2]); i = (i - 1) / 2)
        queue->at[i] = queue->at[(i - 1) / 2];
    queue->at[i] = entry;
    return true;
}

hf_keyed hf_queue_pop(hf_queue *queue)
{
    const hf_keyed first = queue->at[0], last = queue->at[--queue->n];
    int i = 0;
    for (int child = 1; child < queue->n; i = child, child = 2 * i + 1) {
        child += child + 1 < queue->n && before(queue->at[child + 1], queue->at[child]);
        if (!before(queue->at[child], last))
            break;
        queue->at[i] = queue->at[child];
    }
    queue->at[i] = last;
    return first;
}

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
