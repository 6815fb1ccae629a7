/* Beam search for the repairs of one fault. States are compared with others that have as many
 * strokes, by their cost and their need together. */
#ifndef HF_FINISH_BEAM_H
#define HF_FINISH_BEAM_H

#include "base/budget.h"
#include "finish/moves.h"
#include "finish/repairs.h"

typedef struct {
    hf_graph *graph;
    const hf_fault *fault;
    const hf_analogies *analogies;
    hf_scope scope;
    int wanted; /* repairs: states that cannot beat the last of so many are dropped */
    hf_budget *budget;
} hf_beam_job;

/* Adds what it finds to `repairs`, and stops early if the budget runs out. With an `analogy` it
 * starts from all that this copies, and else from nothing. False if memory runs out. */
bool hf_beam_search(const hf_beam_job *job, const hf_analogy *analogy, hf_repairs *repairs);

#endif
