/* Finds the paper in a drawing that has no border, or has several. */
#ifndef HF_ARRANGE_PAPER_H
#define HF_ARRANGE_PAPER_H

#include "pattern/drawing.h"

#define HF_MAX_PATTERNS 1000

typedef HF_LIST(hf_drawing) hf_drawings;

/* Appends as border the bounding rectangle of the lines, or their convex hull.
 * False if memory runs out. */
bool hf_drawing_enclose(hf_drawing *drawing, bool convex_hull);

/* If the border makes several loops side by side, fills an empty list with a drawing of the lines
 * in each. Lines in none go with the first. A folded form is never split. `tolerance` is a share of
 * the size. Free the list either way. */
hf_status hf_drawing_split(const hf_drawing *drawing, double tolerance, hf_drawings *parts,
                           hf_error *error);
void hf_drawings_free(hf_drawings *drawings);

/* The drawing that has the line nearest to a place. */
int hf_nearest_drawing(const hf_drawings *drawings, hf_xy place);

#endif
