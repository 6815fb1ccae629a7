/* The steps that a sheet lists: a chord as a dashed line, a bend as an arrow, an inset as its
 * triangle. Each wears its place in the list, which a key turns back into its record. */
#ifndef HF_DRAW_STEPS_H
#define HF_DRAW_STEPS_H

#include "draw/placement.h"

void hf_draw_steps(hf_figure *figure, const hf_view *view, hf_placement *placement);

/* Draws the key from `top` down, within a width. Returns its height. */
double hf_draw_step_key(hf_figure *figure, double top, double width);

#endif
