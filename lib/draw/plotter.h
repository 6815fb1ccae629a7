/* The pattern for a cutting plotter or a laser: a group of long, solid paths for each tool. */
#ifndef HF_DRAW_PLOTTER_H
#define HF_DRAW_PLOTTER_H

#include "draw/figure.h"
#include "export/edges.h"

/* False if memory runs out. */
bool hf_draw_plotter(hf_figure *figure, const hf_edge_graph *graph);

#endif
