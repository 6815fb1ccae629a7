/* From a draft's lines to the graph that is searched. */
#ifndef HF_FINISH_LOAD_H
#define HF_FINISH_LOAD_H

#include "finish/graph.h"
#include "pattern/drawing.h"

/* Takes the border and the folds of an arranged drawing whose border runs counterclockwise, and
 * measures their noise, up to `tolerance` times the size. Without `coloured`, every crease may fold
 * either way. False if memory runs out; free the graph either way. */
bool hf_graph_load(hf_graph *graph, const hf_drawing *drawing, double tolerance, bool coloured);

#endif
