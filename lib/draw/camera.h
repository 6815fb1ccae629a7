/* From the sheet's coordinates to pixels: a parallel projection, fitted to a panel.
 * Differences are taken first, so neither the unit nor the distance from the origin shows. */
#ifndef HF_DRAW_CAMERA_H
#define HF_DRAW_CAMERA_H

#include "draw/figure.h"

/* Fills `pattern`, `folded`, `flat` and `shadow` of a figure that has its mesh.
 * False if memory runs out. */
bool hf_camera_place(hf_figure *figure);

#endif
