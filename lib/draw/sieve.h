/* What can be seen of each facet. Every triangle in front is cut out of it in turn, leaving convex
 * shards. Only pairs are compared, and at each place, so no order of all faces need exist: faces
 * may pierce each other or overlap in a cycle. Faces in one plane take their order from the pile.
 */
#ifndef HF_DRAW_SIEVE_H
#define HF_DRAW_SIEVE_H

#include "draw/cover.h"
#include "draw/pile.h"

typedef struct {
    int start, n; /* in the sieve's corners; a wire's shard may repeat its ends */
    hf_extent box;
} hf_shard;
typedef HF_LIST(hf_shard) hf_shards;

typedef struct {
    hf_facets facets;
    hf_cover_tree tree;
    hf_pile pile;
    double blur; /* pixels within which faces lie in one plane */
    HF_LIST(hf_corner) corners;
    hf_shards shards, spare;
    bool whole;           /* nothing was cut out of the last facet */
    long work, allowance; /* the allowance grows with each facet */
    bool failed;          /* memory ran out */
} hf_sieve;

/* False if memory runs out; end the sieve either way. */
bool hf_sieve_start(hf_sieve *sieve, const hf_figure *figure);
void hf_sieve_end(hf_sieve *sieve);

/* Leaves the visible part of a facet in `shards`. False if memory or the allowance runs out. */
bool hf_sieve_facet(hf_sieve *sieve, int index);

#endif
