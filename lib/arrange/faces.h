/* The faces of a drawing whose lines meet only at their ends. */
#ifndef HF_ARRANGE_FACES_H
#define HF_ARRANGE_FACES_H

#include "pattern/pattern.h"

/* Replaces the drawing's faces by those that tile what its border encloses, or what its outermost
 * lines enclose if it has no border, and builds their pattern. Each loose line gets its face; those
 * off the paper are left out, with a note. HF_NO unless the border is one closed line.
 * Free the pattern either way. */
hf_status hf_faces_trace(hf_pattern *pattern, hf_drawing *drawing, double tolerance,
                         hf_notes *notes, hf_error *error);

/* Appends, as rings of points, the outer edge of each connected part of the border.
 * False if memory runs out. */
bool hf_outlines_trace(const hf_drawing *drawing, hf_rings *outlines);

#endif
