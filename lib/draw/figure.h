/* One sheet made ready to draw: where everything falls in each view, and what each side is.
 * Nothing here or in what draws it assumes that the sheet is valid. */
#ifndef HF_DRAW_FIGURE_H
#define HF_DRAW_FIGURE_H

#include "draw/camera.h"
#include "draw/canvas.h"

/* The line along a side, as the folded form shows it. */
typedef enum { HF_EDGE_NONE, HF_EDGE_FOLD, HF_EDGE_BORDER } hf_edge_style;

typedef struct {
    const hf_sheet *sheet;
    const hf_draw_options *options;
    hf_canvas *canvas;
    int number; /* of the sheet in its document, from 1 */
    hf_mesh mesh;
    char *kinds; /* of each side: the hf_kind of its crease or rim record, or 0 */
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

/* True if the eye sees the paper's front on a face of the folded form. */
bool hf_shows_front(const hf_figure *figure, int face);

/* The width for lines that are so many pixels long in all. */
double hf_pen_for(const hf_draw_options *options, double length);

/* What the folded form shows along a side of the mesh. */
hf_edge_style hf_side_style(const hf_figure *figure, int side);

/* True for one of each pair of twins, and for a side that has none. */
static inline bool hf_is_first_twin(const hf_figure *figure, int side)
{
    return figure->mesh.sides[side].twin < side;
}

/* Appends a closed outline to path data. */
void hf_put_ring(hf_canvas *canvas, const hf_view *view, hf_ring ring);

/* Opens the group for a run of hf_put_line, as the folded form draws lines of this kind. */
void hf_start_lines(hf_canvas *canvas, hf_edge_style line, double pen);

/* Tints the open regions. */
void hf_draw_tint(hf_figure *figure, const hf_view *view);

#endif
