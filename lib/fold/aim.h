/* A line that stops short shows where a crease should go, but a hand aims it only roughly, and no
 * vertex at its far end says where it belongs. */
#ifndef HF_FOLD_AIM_H
#define HF_FOLD_AIM_H

#include "pattern/pattern.h"

/* Moves each loose end whose line just misses a multiple of 22.5 or 15 degrees onto that, and notes
 * how far. A line stays if another is parallel to it, or if the vertex that it leaves closes up
 * with it. Fails only for lack of memory. */
hf_status hf_aim_loose_ends(hf_pattern *pattern, hf_notes *notes, hf_error *error);

#endif
