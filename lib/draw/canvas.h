/* SVG text that gathers in memory, so that a drawing that fails can be thrown away whole.
 * Running out of memory only sets `failed`; the owner looks once, at the end. */
#ifndef HF_DRAW_CANVAS_H
#define HF_DRAW_CANVAS_H

#include "base/error.h"
#include "base/list.h"
#include "base/vector.h"

typedef struct {
    hf_chars text; /* has no NUL */
    double zoom;   /* user units to the pixel */
    int lines;     /* in the path that hf_put_line has open */
    bool failed;
} hf_canvas;

/* Appends markup. Knows only %s, %d, %x (a colour, as #rrggbb), %f (a length in pixels, which is
 * zoomed), %e (the same, exact enough to be read back) and %g (any other real). The same in any
 * locale. */
void hf_put(hf_canvas *canvas, const char *format, ...) HF_PRINTF(2, 3);

/* Appends UTF-8 as character data, whatever it holds. */
void hf_put_text(hf_canvas *canvas, const char *text);

/* Appends a corner to path data; index 0 starts an outline. */
void hf_put_corner(hf_canvas *canvas, int index, hf_xy at);

/* Adds a segment to a run of paths that take their style from the group around them. */
void hf_put_line(hf_canvas *canvas, hf_xy from, hf_xy to);

/* Ends such a run, and its group. */
void hf_end_lines(hf_canvas *canvas);

/* Closes an element that starts at `before` and whose content starts at `inside`, both offsets in
 * the text; or takes it back, if it has no content. */
void hf_close_unless_empty(hf_canvas *canvas, int before, int inside, const char *end_tag);

/* The colour a share of the way from one to another. */
unsigned hf_blend(unsigned from, unsigned to, double share);

#endif
