/* A sheet's change records, on its pattern. What was added or flipped is bold in the colour that
 * it has now, a flipped line on a yellow band; what was dropped is dashed and grey. */
#ifndef HF_DRAW_CHANGES_H
#define HF_DRAW_CHANGES_H

#include "draw/figure.h"
#include "export/edges.h"

/* False if memory runs out. */
bool hf_draw_changes(hf_figure *figure, const hf_edge_graph *graph);

#endif
