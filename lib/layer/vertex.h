/* Flat foldability of single vertices (Hull). A run of equal sectors that are smaller than their
 * neighbours can be crimped just if its creases are as evenly M and V as their number allows; an
 * odd number leave one crease, of the majority. That is the big-little-big rule. Once all sectors
 * are equal, M and V must differ by two: Maekawa's rule. The runs depend on the angles alone, so
 * each vertex keeps them as a tree, and any M and V are judged by dynamic programming over it. */
#ifndef HF_LAYER_VERTEX_H
#define HF_LAYER_VERTEX_H

#include "layer/pieces.h"

/* More flips than any vertex needs. */
enum { HF_NO_FLIPS_SUFFICE = 1 << 16 };

typedef struct {
    hf_ints points;   /* of each vertex */
    hf_rings creases; /* of each vertex, counterclockwise */
    /* Each vertex's runs are runs[first_run[v] .. first_run[v + 1]), the last being the root. A run
     * lists places in the vertex's ring of creases; what it leaves takes the first of them. */
    hf_ints first_run;
    hf_rings runs;
} hf_flat_vertices;

/* The points that have faces all round and whose folds are all shut. Sectors that the resolution
 * cannot tell apart count as equal, which never refuses a vertex that folds. False if memory runs
 * out; free the vertices either way. */
bool hf_flat_vertices_find(hf_flat_vertices *vertices, const hf_pieces *pieces);
void hf_flat_vertices_free(hf_flat_vertices *vertices);

static inline hf_ring hf_vertex_creases(const hf_flat_vertices *vertices, int v)
{
    return hf_ring_at(&vertices->creases, v);
}

/* The fewest M and V to flip so that a vertex folds, a U going either way. `fixed` is NULL, or
 * marks the creases that may not be flipped; the answer may then be HF_NO_FLIPS_SUFFICE. */
int hf_vertex_flips(const hf_flat_vertices *vertices, int v, const hf_crease *creases,
                    const bool *fixed);

/* True for an M, V or U that is folded shut, and so could go the other way. */
bool hf_crease_is_shut(hf_crease crease);

#endif
