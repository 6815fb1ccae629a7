#include "base/list.h"

#include <limits.h>
#include <stdint.h>
#include <string.h>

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
