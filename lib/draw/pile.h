/* Which of two faces that lie on each other is nearer the eye.
 *
 * A layer record says so, or a mountain or valley folded shut between them. Any other pair
 * follows a chain of those, the shortest if chains run both ways; so cycles are kept as they are
 * and implied records may be missing. What nothing settles is ordered by rank. */
#ifndef HF_DRAW_PILE_H
#define HF_DRAW_PILE_H

#include "draw/figure.h"

typedef struct {
    int *first, *under; /* face f lies on under[first[f] .. first[f + 1]), in rising order */
    int *rank;          /* from 0; higher than that of each face under it, except in a cycle */
    bool cyclic;
    long *seen, searches; /* the last search that reached each face */
    long work;            /* records looked at in searches */
} hf_pile;

/* False if memory runs out; free the pile either way. */
bool hf_pile_build(hf_pile *pile, const hf_figure *figure);
void hf_pile_free(hf_pile *pile);

/* True for exactly one order of two different faces. */
bool hf_pile_covers(hf_pile *pile, int face, int other);

#endif
