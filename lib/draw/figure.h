/* One sheet made ready to draw: where everything falls in each view, and what each side is.
 * Nothing here or in what draws it assumes that the sheet is valid. */
#ifndef HF_DRAW_FIGURE_H
#define HF_DRAW_FIGURE_H

#include "draw/camera.h"
#include "draw/canvas.h"

/* The line along a side, as the folded form shows it. */
typedef enum { HF_EDGE_NONE, HF_EDGE_SHALLOW, HF_EDGE_FOLD, HF_EDGE_BORDER } hf_edge_style;

typedef struct {
    const hf_sheet *sheet;
    const hf_draw_options *options;
    hf_canvas *canvas;
    int number; /* of the sheet in its document, from 1 */
    hf_mesh mesh;
    hf_edge_style *styles; /* of each side */
    bool *front;           /* of each face: the eye sees the paper's front in the folded form */
    hf_view pattern, folded;
    double pen;     /* the width of a crease */
    unsigned shows; /* grows as the figure is drawn */
} hf_figure;

/* Completes a figure that has its first four fields. False if memory runs out; end it anyway. */
bool hf_figure_start(hf_figure *figure);
void hf_figure_end(hf_figure *figure);

/* Where any place on the paper falls in the pattern. */
hf_xy hf_pattern_xy(const hf_figure *figure, hf_xy at);

/* Twice the area of a ring in a view; positive if it looks counterclockwise. */
double hf_view_area2(const hf_view *view, hf_ring ring);

/* The width for lines that are so many pixels long in all. */
double hf_pen_for(const hf_draw_options *options, double length);

/* True for one of each pair of twins, and for a side that has none. */
static inline bool hf_is_first_twin(const hf_figure *figure, int side)
{
    return figure->mesh.sides[side].twin < side;
}

/* As hf_put_line, between two points of a view. */
void hf_put_between(hf_canvas *canvas, const hf_view *view, int a, int b);
/* Appends a closed outline to path data. */
void hf_put_ring(hf_canvas *canvas, const hf_view *view, hf_ring ring);

/* Opens the group for a run of hf_put_line, as the folded form draws lines of this kind. */
void hf_start_lines(hf_canvas *canvas, hf_edge_style style, double pen);

/* Tints the open regions. */
void hf_draw_tint(hf_figure *figure, const hf_view *view);

#endif
