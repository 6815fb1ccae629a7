/* The cut of a fold-and-cut sheet. Both functions draw nothing for a sheet without one. */
#ifndef HF_DRAW_CUT_H
#define HF_DRAW_CUT_H

#include "draw/figure.h"

/* On the pattern: the shapes that fall out, tinted and outlined. False if memory runs out. */
bool hf_draw_cut_shape(hf_figure *figure);

/* On the folded form: the one straight line, running on a little past the paper. */
void hf_draw_cut_line(hf_figure *figure);

#endif
