/* What is known of an overlap graph's order, kept so that transitivity is cheap: three pieces that
 * cover a common point cannot lie each above the next in a cycle. Three that do not, can. */
#ifndef HF_LAYER_RELATION_H
#define HF_LAYER_RELATION_H

#include "layer/graph.h"
#include "layer/overlap.h"

typedef struct {
    const hf_overlap_graph *graph;
    uint64_t *above, *below; /* matrices: row a has the members known to lie above a, or below */
    hf_intersection intersection;
    hf_pair intersection_of;
    bool failed; /* memory ran out, and hf_relation_shared has said false since */
} hf_relation;

/* Nothing known. False if memory runs out; free the relation either way. */
bool hf_relation_start(hf_relation *relation, const hf_overlap_graph *graph);
void hf_relation_free(hf_relation *relation);

/* The members that a literal orders, the upper one first. */
static inline hf_pair hf_relation_order(const hf_relation *relation, int literal)
{
    const hf_pair pair = relation->graph->pairs.at[literal / 2];
    return literal & 1 ? (hf_pair){pair.b, pair.a} : pair;
}

/* Records that a literal is true. */
static inline void hf_relation_record(hf_relation *relation, int literal)
{
    const hf_pair order = hf_relation_order(relation, literal);
    relation->below[hf_matrix_word(relation->graph, order.a, order.b)] |= hf_bit(order.b);
    relation->above[hf_matrix_word(relation->graph, order.b, order.a)] |= hf_bit(order.a);
}

/* True if three members that overlap in pairs cover a common point. Quickest when many calls in a
 * row have the same pair. */
bool hf_relation_shared(hf_relation *relation, hf_pair pair, int third);

#endif
