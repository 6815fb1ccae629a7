/* The flat blank for a loop in space, or for a tube between two. */
#ifndef HF_DESIGN_BLANK_H
#define HF_DESIGN_BLANK_H

#include "import/pattern.h"

/* ---- loops.c ---- */

/* The triangulation takes cubic time. */
#define HF_MAX_LOOP_POINTS 1500

/* All zeros is empty; free(points.at) ends it. */
typedef struct {
    hf_xyzs points;
    int second; /* where the second loop starts; 0 if there is none */
} hf_loops;

/* Reads rows of X Y Z, with an empty line between two loops; or the polylines of an OBJ file. */
hf_status hf_loops_read(hf_loops *loops, const char *text, hf_error *error);

/* ---- blank.c ---- */

#define HF_BLANK_LIMIT 2000000000L

/* Replaces the sheet by a finished one whose outline folds to the loop. It has no inner point, and
 * the least sum of length times squared fold angle that was found, among the blanks that neither
 * overlap themselves nor cross when folded. A tube has a seam where its loops are nearest. */
hf_status hf_blank(const hf_loops *loops, hf_budget *budget, hf_sheet *sheet, hf_error *error);

#endif
