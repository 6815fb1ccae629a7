/* The paper cut by a layout's lines and its grid into faces, each with one slope. A square that no
 * stretch gadget enters is plain, and is cut along both diagonals too. Within a gadget the
 * faces are also cut by the grid as its ridges mirror it. */
#ifndef HF_SCAFFOLD_TILING_H
#define HF_SCAFFOLD_TILING_H

#include "pattern/pattern.h"
#include "scaffold/layout.h"

/* How a face lies in the folded base, which has a grid of its own. */
typedef struct {
    hf_xy uphill; /* a unit vector; (0, 0) while it is unknown */
    hf_xy anchor; /* a place, on the face's plane, that folds onto a point of the base's grid */
} hf_slope;

typedef struct {
    const hf_grid_layout *layout;
    hf_pattern pattern; /* ridges are its folds, and hinges its guides */
    hf_slope *slopes;   /* for each face */
    bool *gadget;       /* for each square, row by row: it is not plain */
    bool *oblique;      /* for each face: it lies within a gadget, and slopes across the grid */

} hf_tiling;

/* Sets each face's anchor, and leaves its slope unknown. Free the tiling either way. */
hf_status hf_tiling_cut(hf_tiling *tiling, const hf_grid_layout *layout, hf_error *error);
void hf_tiling_free(hf_tiling *tiling);

/* The mean of a face's corners. */
hf_xy hf_face_middle(const hf_tiling *tiling, int face);

/* The number of a face's square, row by row. */
int hf_square_of(const hf_tiling *tiling, int face);

bool hf_in_gadget_square(const hf_tiling *tiling, int face);

static inline bool hf_slope_known(hf_slope slope)
{
    return slope.uphill.x != 0 || slope.uphill.y != 0;
}

/* The unit normal of a side that points into its face. */
hf_xy hf_side_inward(const hf_tiling *tiling, int side);

hf_grid_fit hf_side_fit(const hf_tiling *tiling, int side);

/* The slope of the face across a side, if only ridges fold. */
hf_slope hf_slope_across(const hf_tiling *tiling, int side);

/* Carries slopes from the faces in the queue to every face of unknown slope that can be reached
 * without crossing a wall, and appends those faces. `walls` has a flag for each side, or is NULL.
 * The queue has room for all faces, and is walked from `start` on. */
void hf_slopes_carry(hf_tiling *tiling, const bool *walls, hf_ints *queue, int start);

#endif
