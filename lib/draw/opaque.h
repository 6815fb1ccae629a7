/* The folded form as paper looks: front and back in two colours, and only what the eye can see. */
#ifndef HF_DRAW_OPAQUE_H
#define HF_DRAW_OPAQUE_H

#include "draw/figure.h"

/* Draws faces and lines, and notes the hidden points in the view. False if memory runs out. */
bool hf_draw_opaque(hf_figure *figure);

#endif
