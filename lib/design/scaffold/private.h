/* What only the files of this module share. */
#ifndef HF_DESIGN_SCAFFOLD_PRIVATE_H
#define HF_DESIGN_SCAFFOLD_PRIVATE_H

#include "design/scaffold.h"

/* ---- layout.c ---- */

/* A box-pleating layout in the units of its grid. */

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

/* ---- tiling.c ---- */

/* The paper cut by a layout's lines and its grid into faces, each with one slope. A square that no
 * stretch gadget enters is plain, and is cut along both diagonals too. Within a gadget the
 * faces are also cut by the grid as its ridges mirror it. */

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

/* ---- heights.c ---- */

/* The height of each point of the grid in the folded base, and so each face's slope.
 *
 * Any whole heights fold a square grid flat, so long as neighbours, diagonal ones too, differ by at
 * most 1. A hinge asks that its points be level, and a ridge that the points on its two sides be.
 * The greatest heights that obey all this are the distances from one root in a graph, where a
 * king's move has the length 1 and each of those pairs is joined at the length 0. They give each
 * flap and river its full length, and turn spare paper into short extra flaps.
 *
 * A stretch gadget comes with all its ridges, so between two hinges its heights are known but for
 * sign and offset. Each such piece enters the graph as a path, with a node for each whole height.
 */

/* Sets the slopes that the heights settle, and at_root[p] for each point of the tiling's pattern
 * that has the height 0. False if memory runs out. */
bool hf_heights_settle(hf_tiling *tiling, bool *at_root);

/* ---- flaps.c ---- */

/* Which way each flap points, as the slopes of a tiling's faces. Functions return false if memory
 * runs out. */

/* Completes the slopes that the heights settled, so that every ridge folds. All flaps then point
 * the same way, away from the root hinge. `mirror_pockets` gives plainer creases where the border
 * cuts a flap short, but ones that may not close up beside spare paper. */
bool hf_flaps_complete(hf_tiling *tiling, bool mirror_pockets);

/* Turns the flaps on one side of a line to point the other way, which unfolds the root hinge
 * between the two sides. With `random` the line is any; without, it is that which unfolds the most.
 * `at_root` has a flag for each point. */
bool hf_flaps_spread(hf_tiling *tiling, const bool *at_root, hf_random *random);

/* Turns one flap or river at or near a place of the grid, and no other. */
bool hf_flaps_turn_near(hf_tiling *tiling, hf_xy place, hf_random *random);

/* A level square is a flap half a unit long, which may point either way. Turns each so that fewer
 * of its sides fold: it would have no room between the longer flaps around it. */
bool hf_flaps_turn_stubs(hf_tiling *tiling);

/* ---- creases.c ---- */

/* The creases of a base, from its slopes. */

/* Fills an empty drawing with the border and the unassigned creases, in the paper's coordinates:
 * the ridges, the lines at which the slope is mirrored, and the axis-parallel creases. */
hf_status hf_tiling_creases(const hf_tiling *tiling, hf_drawing *base, hf_error *error);

#endif
