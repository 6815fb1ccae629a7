/* Which way each flap points, as the slopes of a tiling's faces. Functions return false if memory
 * runs out. */
#ifndef HF_SCAFFOLD_FLAPS_H
#define HF_SCAFFOLD_FLAPS_H

#include "base/random.h"
#include "scaffold/tiling.h"

/* Completes the slopes that the heights settled, so that every ridge folds. All flaps then point
 * the same way, away from the root hinge. `mirror_pockets` gives plainer creases where the border
 * cuts a flap short, but ones that may not close up beside spare paper. */
bool hf_flaps_complete(hf_tiling *tiling, bool mirror_pockets);

/* Turns the flaps on one side of a line to point the other way, which unfolds the root hinge
 * between the two sides. With `random` the line is any; without, it is that which unfolds the most.
 * `at_root` has a flag for each point. */
bool hf_flaps_spread(hf_tiling *tiling, const bool *at_root, hf_random *random);

/* Turns one flap or river at or near a place of the grid, and no other. */
bool hf_flaps_turn_near(hf_tiling *tiling, hf_xy place, hf_random *random);

/* A level square is a flap half a unit long, which may point either way. Turns each so that fewer
 * of its sides fold: it would have no room between the longer flaps around it. */
bool hf_flaps_turn_stubs(hf_tiling *tiling);

#endif
