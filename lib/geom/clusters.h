/* Large rigid parts of a ring, such as a finely sampled curve that is folded only a few times.
 * All their pairs are critical, so no bounding box can rule one out; but a search for pairs that
 * are pulled apart may pass over a whole cluster once it is known to be rigid. */
#ifndef HF_GEOM_CLUSTERS_H
#define HF_GEOM_CLUSTERS_H

#include "sheet/sheet.h"

/* Sets cluster[i] for each corner of the ring, from 1 up or 0 for none, so that no two corners of
 * one cluster change their distance by more than `most`. Returns the highest, or -1 if memory
 * runs out. A short ring has none. */
int hf_find_clusters(const hf_sheet *sheet, hf_ring ring, double most, int *cluster);

#endif
