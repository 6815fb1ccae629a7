/* Which way each flap points, as the slopes of a tiling's faces. Functions return false if memory
 * runs out. */
#ifndef HF_SCAFFOLD_FLAPS_H
#define HF_SCAFFOLD_FLAPS_H

#include "scaffold/tiling.h"

/* Completes the slopes that the heights settled, so that every ridge folds. All flaps then point
 * the same way, away from the root hinge. */
bool hf_flaps_complete(hf_tiling *tiling);

/* Turns the flaps on one half of the paper to point the other way, which unfolds the root hinge
 * between the halves; doing so again turns them back. `at_root` has a flag for each point. */
bool hf_flaps_spread(hf_tiling *tiling, const bool *at_root);

#endif
