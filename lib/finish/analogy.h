/* Motions of the paper that carry the lines round a fault onto other lines of the draft: the
 * symmetries of its intact part, and repeats of a motif. What lies there suggests the repair. */
#ifndef HF_FINISH_ANALOGY_H
#define HF_FINISH_ANALOGY_H

#include "finish/fault.h"

#define HF_MAX_ANALOGIES 6

/* Takes `from` to `to`, and the angle a to turn + hand * a. */
typedef struct {
    hf_xy from, to;
    hf_xy unit; /* at the angle `turn` */
    double turn;
    int hand;   /* -1 for a reflection */
    double fit; /* the share of the vertices round the fault that it matches */
} hf_analogy;

typedef struct {
    hf_analogy at[HF_MAX_ANALOGIES]; /* best first */
    int n;
} hf_analogies;

void hf_analogies_find(hf_analogies *analogies, hf_graph *graph, const hf_fault *fault);

/* Marks the bare vertices of the fault's border whose counterparts, out of its sight, are bare too.
 */
void hf_analogy_mark_intended(const hf_analogy *analogy, hf_graph *graph, const hf_fault *fault);

static inline hf_xy hf_analogy_place(const hf_analogy *analogy, hf_xy place)
{
    const hf_xy p = hf_sub(place, analogy->from), u = analogy->unit;
    return hf_along(hf_along(analogy->to, u, p.x), (hf_xy){-u.y, u.x}, analogy->hand * p.y);
}

/* The direction that the analogy takes to this one, or -1 if the table has none. */
int hf_analogy_source(const hf_analogy *analogy, const hf_directions *directions, int direction);

#endif
