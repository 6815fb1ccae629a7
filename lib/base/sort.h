/* Comparisons for HF_SORT that several folders need. */
#ifndef HF_BASE_SORT_H
#define HF_BASE_SORT_H

#include "base/list.h"
#include "base/vector.h"

/* -1, 0 or 1 as a is below, at or above b. */
static inline int hf_compare(double a, double b)
{
    return (a > b) - (a < b);
}

/* A number with the key that orders it. */
typedef struct {
    double key;
    int item;
} hf_keyed;

typedef HF_LIST(hf_keyed) hf_keyed_list;

/* Of hf_keyed: the least key first, and of equal keys the least item. */
static inline int hf_compare_keyed(const void *left, const void *right)
{
    const hf_keyed *a = left, *b = right;
    return a->key != b->key ? hf_compare(a->key, b->key) : a->item - b->item;
}

/* Of hf_xy: by x, then by y. */
static inline int hf_compare_places(const void *left, const void *right)
{
    const hf_xy *a = left, *b = right;
    return a->x != b->x ? hf_compare(a->x, b->x) : hf_compare(a->y, b->y);
}

/* Of doubles: upward. */
static inline int hf_compare_reals(const void *left, const void *right)
{
    return hf_compare(*(const double *)left, *(const double *)right);
}

#endif
