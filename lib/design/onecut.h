/* Fold-and-cut. */
#ifndef HF_DESIGN_ONECUT_H
#define HF_DESIGN_ONECUT_H

#include "import/pattern.h"

/* ---- shape.c ---- */

/* What is to be cut out, and the paper that it lies on. */

/* The skeleton takes cubic time; and nobody folds a pattern for more. */
#define HF_MAX_SHAPE_CORNERS 1000
/* Of an outline that is to be simplified first. */
#define HF_MAX_DRAWN_CORNERS 6000

/* All zeros is empty. A place is in the shape if an odd number of outlines enclose it. */
typedef struct {
    hf_xys points;
    hf_rings outlines;
    /* As given: nothing, a width and height, two opposite corners, or a polygon. */
    hf_xys paper;
    long paper_line;
    bool y_down;
    bool curved; /* its corners are samples of curves, or are to be simplified like those */

    /* Set by hf_shape_prepare. */
    hf_xy centre;    /* of the paper's bounding box */
    double size;     /* that box's diagonal */
    double rounding; /* the distance below which arithmetic cannot tell places apart */
} hf_shape;

/* Checks the shape, and brings it into the form that the rest of this folder needs: the paper is a
 * counterclockwise polygon; each outline has the shape on its left and no straight corner; and
 * point i is corner i of the outlines. Paper that was not given is the shape's bounding box with a
 * `margin`, a share of its shorter side. HF_NO names a place where lines touch or cross. */
hf_status hf_shape_prepare(hf_shape *shape, double margin, hf_error *error);

void hf_shape_free(hf_shape *shape);

/* ---- shape_file.c ---- */

/* Reads what is to be cut out; see hf-onecut(1). */

/* Fills an empty shape from an SVG or from lines of corners. `text` is from hf_input_slurp.
 * Free the shape either way. */
hf_status hf_shape_read(hf_shape *shape, const char *text, hf_notes *notes, hf_error *error);

/* Replaces `paper` by the pairs of numbers in a text, as they follow the word "paper". */
hf_status hf_paper_read(hf_xys *paper, const char *text, hf_error *error);

/* ---- onecut.c ---- */

/* Fold-and-cut: creases that bring a shape's outlines, and no other paper, onto one line.
 *
 * The straight skeleton (ridges.c) with some of its perpendiculars (perpendiculars.c, corridors.c)
 * gives the natural pattern, but may spiral or have no layer order. The fallbacks are other
 * skeletons (bevels.c) and disc packing (discs.c). Their patterns (candidates.c) are
 * folded (align.c) from the fewest creases up, until one has a layer order. */

/* From a few seconds of search to a minute, if most of it goes on layer orders. */
#define HF_ONECUT_LIMIT 1000000000L

/* Replaces the sheet by a finished, valid one with cut records and a layer order, for a shape that
 * has passed hf_shape_prepare. A comment names the method. `tolerance` is as in a sheet.
 * HF_GAVE_UP if no pattern turns up within the budget. */
hf_status hf_fold_and_cut(const hf_shape *shape, double tolerance, hf_budget *budget,
                          hf_sheet *sheet, hf_error *error);

/* ---- simplify.c ---- */

/* As hf_fold_and_cut, for outlines that stray from the shape's by at most a share of its size, and
 * that need as few creases as can be found, with room between them. */
hf_status hf_fold_and_cut_within(const hf_shape *shape, double within, double tolerance,
                                 hf_budget *budget, hf_sheet *sheet, hf_error *error);

#endif
