#include "layer/relation.h"

bool hf_relation_start(hf_relation *relation, const hf_overlap_graph *graph)
{
    *relation = (hf_relation){.graph = graph,
                              .above = HF_NEW(uint64_t, graph->words),
                              .below = HF_NEW(uint64_t, graph->words)};
    return relation->above && relation->below;
}

void hf_relation_free(hf_relation *relation)
{
    free(relation->above);
    free(relation->below);
    hf_intersection_free(&relation->intersection);
}

bool hf_relation_shared(hf_relation *relation, hf_pair pair, int third)
{
    const hf_overlap_graph *graph = relation->graph;
    if (pair.a != relation->intersection_of.a || pair.b != relation->intersection_of.b) {
        relation->intersection_of = pair;
        relation->failed |= !hf_intersection_set(&relation->intersection, graph->pieces,
                                                 graph->piece[pair.a], graph->piece[pair.b]);
    }
    return !relation->failed &&
           hf_intersection_covered(&relation->intersection, graph->pieces, graph->piece[third]);
}
