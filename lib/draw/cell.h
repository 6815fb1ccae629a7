/* The picture of one sheet: its views side by side, with its top left corner at the origin. */
#ifndef HF_DRAW_CELL_H
#define HF_DRAW_CELL_H

#include "draw/canvas.h"
#include "draw/style.h"
#include "sheet/sheet.h"

typedef struct {
    hf_xy size;
    unsigned shows;
} hf_cell;

/* Draws the sheet with this number in its document, valid or not. False if memory runs out. */
bool hf_draw_cell(hf_canvas *canvas, const hf_sheet *sheet, int number,
                  const hf_draw_options *options, hf_cell *cell);

#endif
