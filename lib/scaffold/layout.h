/* A box-pleating layout in the units of its grid. */
#ifndef HF_SCAFFOLD_LAYOUT_H
#define HF_SCAFFOLD_LAYOUT_H

#include "pattern/drawing.h"

/* Squares along the longer side of the paper; far more than the layer solver can order. */
#define HF_MAX_GRID 256
/* In grid units: points this close are one. Far above round-off, and below any gadget's detail. */
#define HF_GRID_REACH 1e-6

/* Lines meet only at their ends, and lie between (0, 0) and (width, height). A ridge is an HF_FOLD
 * and a hinge an HF_GUIDE. An HF_SEAM is any other line, which within a gadget may be either a
 * hinge or an axis-parallel crease. */
typedef struct {
    hf_drawing drawing;
    int width, height;
    hf_xy origin, across; /* on the paper: the grid's (0, 0), and the step to its (1, 0) */
} hf_grid_layout;

/* Takes the coarsest grid that fits, with each square cut `finer` times each way. HF_NO if there is
 * none. Free the layout's drawing either way. */
hf_status hf_grid_layout_read(hf_grid_layout *layout, const hf_drawing *given, int finer,
                              hf_error *error);

/* Where a point of the grid is on the paper, and the reverse. */
hf_xy hf_grid_layout_to_paper(const hf_grid_layout *layout, hf_xy point);
hf_xy hf_grid_layout_from_paper(const hf_grid_layout *layout, hf_xy place);

typedef enum { HF_ON_GRID_LINE, HF_ON_DIAGONAL, HF_OFF_GRID } hf_grid_fit;

/* Whether a segment runs along the grid's lines or their diagonals. */
hf_grid_fit hf_grid_fit_of(hf_xy a, hf_xy b);

/* True if two segments are parallel. */
bool hf_parallel(hf_xy a, hf_xy b);

/* A vector's mirror image in a line with this direction. */
static inline hf_xy hf_mirror_vector(hf_xy vector, hf_xy direction)
{
    return hf_sub(hf_scale(direction, 2 * hf_dot(vector, direction) / hf_dot(direction, direction)),
                  vector);
}

#endif
