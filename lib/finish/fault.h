/* A fault: vertices that do not fold flat and that see each other, directly or through others.
 * Faults are repaired one at a time, so that the work follows the damage. */
#ifndef HF_FINISH_FAULT_H
#define HF_FINISH_FAULT_H

#include "finish/graph.h"

/* All zeros is empty. */
typedef struct {
    hf_ints nodes;
    hf_ints border; /* the nodes of the border that they see */
} hf_fault;

/* Functions that return bool return false when memory runs out. */

/* Replaces the fault by the one that an unsound node belongs to. */
bool hf_fault_gather(hf_fault *fault, hf_graph *graph, int node);
void hf_fault_free(hf_fault *fault);

/* The distance from a place to the fault's nearest node. */
double hf_fault_distance(const hf_fault *fault, const hf_graph *graph, hf_xy place);

/* True if the fault's nearest node sees a place. */
bool hf_fault_sees(const hf_fault *fault, hf_graph *graph, hf_xy place);

/* A given edge whose other colour would leave both its ends sound, though one is not; or -1. */
int hf_miscoloured_edge(hf_graph *graph);

/* Gives each direction its share of the draft's lines, those near the fault counting for more. */
bool hf_fault_weigh_directions(const hf_fault *fault, hf_graph *graph);

#endif
