/* The circle packing of a uniaxial base: round the tip of each leaf of the sheet's tree, the paper
 * that its flap takes. */
#ifndef HF_DRAW_FLAPS_H
#define HF_DRAW_FLAPS_H

#include "draw/figure.h"

/* Draws on the pattern; nothing for a sheet with no tree. False if memory runs out. */
bool hf_draw_flaps(hf_figure *figure);

#endif
