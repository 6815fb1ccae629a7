/* Typed arrays that grow. A list of all zeros is empty and ready; free(list.at) ends it.
 * Growth that fails returns false and leaves the list as it was. The macros name their list more
 * than once, so it must be free of side effects. */
#ifndef HF_BASE_LIST_H
#define HF_BASE_LIST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

#define HF_LIST(type)                                                                              \
    struct {                                                                                       \
        type *at;                                                                                  \
        int n, room;                                                                               \
    }

typedef HF_LIST(char) hf_chars;
typedef HF_LIST(int) hf_ints;
typedef HF_LIST(long) hf_longs;
typedef HF_LIST(double) hf_reals;

/* Makes room for `need` items in all. */
#define HF_RESERVE(list, need)                                                                     \
    ((need) <= (list).room ||                                                                      \
     ((list).at = hf_grow((list).at, &(list).room, need, sizeof *(list).at),                       \
      (need) <= (list).room))

/* Appends one item. */
#define HF_PUSH(list, ...)                                                                         \
    (HF_RESERVE(list, (list).n + 1L) && ((list).at[(list).n] = (__VA_ARGS__), ++(list).n))

/* Appends `count` items from an array that is not the list's own. */
#define HF_APPEND(list, items, count)                                                              \
    (HF_RESERVE(list, (list).n + (long)(count)) &&                                                 \
     (hf_copy_items((list).at, (list).n, items, count, sizeof *(list).at), (list).n += (count),    \
      true))

/* A zeroed array of `count` items, or NULL. A count of zero is allowed. */
#define HF_NEW(type, count) ((type *)hf_zeroed(count, sizeof(type)))

/* Sorts a list with a qsort comparison. Ties must be broken, or libc shows in the output. */
#define HF_SORT(list, compare)                                                                     \
    ((list).n > 1 ? qsort((list).at, (size_t)(list).n, sizeof *(list).at, compare) : (void)0)

/* The comparison that sorts ints upward. */
int hf_compare_ints(const void *left, const void *right);

/* The untyped halves of the macros above. */
void *hf_grow(void *items, int *room, long need, size_t size);
void *hf_zeroed(long count, size_t size);
void hf_copy_items(void *to, int offset, const void *from, int count, size_t size);

#endif
