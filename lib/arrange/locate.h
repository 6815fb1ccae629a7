/* Point location in a pattern, by a ray shot upward to the nearest side. */
#ifndef HF_ARRANGE_LOCATE_H
#define HF_ARRANGE_LOCATE_H

#include "arrange/segments.h"
#include "pattern/pattern.h"

typedef struct {
    const hf_pattern *pattern;
    hf_segment_index sides;
} hf_locator;

/* False if memory runs out; end it either way. */
bool hf_locator_start(hf_locator *locator, const hf_pattern *pattern);
void hf_locator_end(hf_locator *locator);

/* Sets `face` to the one that holds a place clear of every side, or to -1 off the paper.
 * False if memory runs out. */
bool hf_locate(hf_locator *locator, hf_xy place, int *face);

#endif
