/* The folded form. A flat one with no layer records is translucent, since nothing says what lies
 * on top; any other is opaque. */
#ifndef HF_DRAW_FOLDED_H
#define HF_DRAW_FOLDED_H

#include "draw/figure.h"

/* False if memory runs out. */
bool hf_draw_folded(hf_figure *figure);

#endif
