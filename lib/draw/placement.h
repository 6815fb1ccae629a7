/* Label placement: greedy, on a coarse grid of how crowded each part of a view and its margin is.
 */
#ifndef HF_DRAW_PLACEMENT_H
#define HF_DRAW_PLACEMENT_H

#include "draw/figure.h"

/* Pixels to a cell of the map. */
#define HF_PLACEMENT_CELL 3
enum { HF_PLACEMENT_CELLS = (HF_PANEL + 2 * HF_MARGIN) / HF_PLACEMENT_CELL + 1 };

typedef struct {
    hf_xy size; /* of the view */
    unsigned char crowding[HF_PLACEMENT_CELLS][HF_PLACEMENT_CELLS];
} hf_placement;

/* Starts a map that holds the view's lines and points. */
void hf_placement_start(hf_placement *placement, const hf_figure *figure, const hf_view *view);

/* Notes a line that labels had better not cross. */
void hf_placement_avoid(hf_placement *placement, hf_xy from, hf_xy to);

/* Takes the box that reaches `half` each way from `at`, unless it has a label or a point in it. */
bool hf_placement_claim(hf_placement *placement, hf_xy at, hf_xy half);

/* Takes the best place near `at` for a box that reaches `half` each way from its middle, leaning
 * in the direction `toward`. Returns the middle, and draws a leader if that is far off. */
hf_xy hf_placement_find(hf_placement *placement, hf_canvas *canvas, hf_xy at, hf_xy half,
                        hf_xy toward);

#endif
