/* The legend: a sample and a few words for each kind of thing that a picture has in it. */
#ifndef HF_DRAW_LEGEND_H
#define HF_DRAW_LEGEND_H

#include "draw/canvas.h"
#include "draw/style.h"

/* Draws the legend from the origin, wrapped to a width. Returns its height. */
double hf_draw_legend(hf_canvas *canvas, unsigned shows, const hf_draw_options *options,
                      double width);

/* Writes the remarks that matter even without a legend as a desc element, which draws nothing. */
void hf_describe_picture(hf_canvas *canvas, unsigned shows, const hf_draw_options *options);

#endif
