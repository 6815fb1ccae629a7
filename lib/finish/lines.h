/* The lines that a sheet binds a finish to: its border and its designer's creases. */
#ifndef HF_FINISH_LINES_H
#define HF_FINISH_LINES_H

#include "pattern/drawing.h"

/* Fills an empty drawing with the sheet's border, counterclockwise and without the vertices that
 * its free edges pass over, and with its creases, rims and drawn lines, arranged so that they meet
 * only at their ends. Points keep their order. For a valid sheet. */
hf_status hf_sheet_lines(const hf_sheet *sheet, hf_drawing *drawing, hf_error *error);

#endif
