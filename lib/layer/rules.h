/* What keeps paper from passing through itself along a hinge, as equations on an overlap graph's
 * literals.
 *
 * Seen along its line, a hinge is two rays a and b. So is another hinge on that line, or a piece
 * that the line runs through: rays c and d. They do not cross if c and d lie on the same side of
 * the pair a, b; that is, going round the line, if an even number of
 *     a before c,  b before c,  a before d,  b before d
 * are true. Rays that coincide take their order from a variable, and the others from geometry.
 * In one plane this yields the taco-taco, taco-tortilla and tortilla-tortilla constraints of
 * Akitaya, Demaine and Ku. Their fourth, transitivity, is too large to list: see layer/relation.h.
 */
#ifndef HF_LAYER_RULES_H
#define HF_LAYER_RULES_H

#include "layer/graph.h"

/* An even number of the literals are true. */
typedef struct {
    int literals[4];
    int hinge;
    int piece; /* that has ray c; -1 if the rule is the hinge's own M or V */
} hf_rule;

typedef struct {
    HF_LIST(hf_rule) list;
    hf_pairs crossings; /* of pieces that cross whatever the order; may repeat */
} hf_rules;

/* False if memory runs out; free the rules either way. Some are missing if the graph's budget has
 * run out. */
bool hf_rules_build(hf_rules *rules, const hf_overlap_graph *graph);
void hf_rules_free(hf_rules *rules);

/* The literal "this hinge is a valley", or -1 unless it is folded shut within the graph. */
int hf_valley(const hf_overlap_graph *graph, const hf_hinge *hinge);

#endif
