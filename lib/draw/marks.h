/* What ties the two views together: a vertex has the same colour, and the same number, in both.
 * Points that fall on one place share a mark, in sectors, and a label. */
#ifndef HF_DRAW_MARKS_H
#define HF_DRAW_MARKS_H

#include "draw/placement.h"

/* Draws dots on the vertices that can be seen, or on some of them if they are many.
 * False if memory runs out. */
bool hf_draw_marks(hf_figure *figure, const hf_view *view);

/* Numbers all points, hidden ones in grey. False if memory runs out. */
bool hf_draw_labels(hf_figure *figure, const hf_view *view, hf_placement *placement);

#endif
