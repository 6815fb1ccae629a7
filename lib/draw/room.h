/* Finds room for labels: a coarse map of how crowded each part of a view and its margin is. */
#ifndef HF_DRAW_ROOM_H
#define HF_DRAW_ROOM_H

#include "draw/figure.h"

/* Pixels to a cell of the map. */
#define HF_ROOM_CELL 3
enum { HF_ROOM_CELLS = (HF_PANEL + 2 * HF_MARGIN) / HF_ROOM_CELL + 1 };

typedef struct {
    hf_xy size; /* of the view */
    unsigned char crowding[HF_ROOM_CELLS][HF_ROOM_CELLS];
} hf_room;

/* Starts a map that holds the view's lines and points. */
void hf_room_start(hf_room *room, const hf_figure *figure, const hf_view *view);

/* Notes a line that labels had better not cross. */
void hf_room_line(hf_room *room, hf_xy from, hf_xy to);

/* Takes the box that reaches `half` each way from `at`, unless it has a label or a point in it. */
bool hf_room_claim(hf_room *room, hf_xy at, hf_xy half);

/* Takes the best place near `at` for a box that reaches `half` each way from its middle, leaning
 * in the direction `toward`. Returns the middle, and draws a leader if that is far off. */
hf_xy hf_room_take(hf_room *room, hf_canvas *canvas, hf_xy at, hf_xy half, hf_xy toward);

#endif
