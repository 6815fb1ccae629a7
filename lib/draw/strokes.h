/* How each kind of line in a pattern is stroked, in the picture and in its legend. */
#ifndef HF_DRAW_STROKES_H
#define HF_DRAW_STROKES_H

#include "draw/canvas.h"

/* Origami Simulator's colour for one of FOLD's letters. */
const char *hf_letter_colour(char letter);

/* Appends the attributes that show a line's letter, for a pen of this width. */
void hf_put_stroke(hf_canvas *canvas, char letter, double pen, bool dashed);

/* Appends the attributes by which Flat-Folder knows a line's letter. */
void hf_put_stroke_style(hf_canvas *canvas, char letter);

/* What is drawn along a line to single it out. */
typedef enum { HF_BAND_FREE, HF_BAND_CUT, HF_BAND_FAULT, HF_BAND_FLIPPED, HF_BAND_DROPPED } hf_band;

/* Appends the attributes of such a band, beside creases of this width. */
void hf_put_band(hf_canvas *canvas, hf_band band, double pen);

/* Opens a group of that style for a run of hf_put_line. */
void hf_start_band(hf_canvas *canvas, hf_band band, double pen);

#endif
