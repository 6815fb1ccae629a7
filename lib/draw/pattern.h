/* The crease pattern, in Origami Simulator's conventions: a line element for each crease, its kind
 * as the colour and its angle as the opacity. Each also has data-assignment and data-fold-angle, by
 * which hf-import reads it back however it is styled. */
#ifndef HF_DRAW_PATTERN_H
#define HF_DRAW_PATTERN_H

#include "draw/figure.h"

/* Draws the open regions, the lines and what marks them; or the plotter's view, if the options
 * ask for it. False if memory runs out. */
bool hf_draw_pattern(hf_figure *figure);

#endif
