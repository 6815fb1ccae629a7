/* The crease pattern, seen from the paper's front, in Origami Simulator's conventions: a line
 * element for each crease, its kind as the colour and its angle as the opacity. */
#ifndef HF_DRAW_PATTERN_H
#define HF_DRAW_PATTERN_H

#include "draw/figure.h"

/* Appends the attributes that mark a line as a crease of this kind, for a pen of this width. */
void hf_put_crease_style(hf_canvas *canvas, hf_kind kind, double pen, bool dashed);

/* Draws the open regions, the creases and the border. */
void hf_draw_pattern(hf_figure *figure);

#endif
