/* Valid boundaries of any size, the same on every run. */
#ifndef HF_BENCH_FAMILIES_H
#define HF_BENCH_FAMILIES_H

#include "base/sheet.h"

typedef struct {
    const char *name;
    /* Gives an empty sheet about n vertices; false if memory runs out. */
    bool (*make)(hf_sheet *sheet, int n);
} family;

/* Ends with an entry of zeros. */
extern const family families[];

#endif
