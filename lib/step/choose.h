/* Which step to take (Lemma 7 says that there is one): a critical diagonal if one is at hand,
 * else the bend that promises the fewest creases. */
#ifndef HF_STEP_CHOOSE_H
#define HF_STEP_CHOOSE_H

#include "step/work.h"

/* All zeros is the default. */
typedef struct {
    hf_random *random; /* NULL for no chance at all */
    /* With `random`: the most that is added to a bend's score, in which 1 is about a crease. */
    double jitter;
    bool whole_cone;  /* with `random`: above 2D, any turn and not only the four square ones */
    bool noisy_input; /* with `random`: see step/noisy.h */
} hf_style;

/* How good a bend looks; higher is better. */
double hf_bend_score(const hf_work *work, const hf_move *move);

/* Finds a move in the loop, comparing the bends at about `breadth` vertices near loop.first.
 * A breadth of 0 takes the first sound one, which is what a very large hole can afford.
 * False if no vertex offers one, even with the margins relaxed as far as the tolerance allows. */
bool hf_choose(const hf_work *work, const hf_style *style, int breadth, hf_move *move);

#endif
