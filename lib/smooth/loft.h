/* Spans a ring with a developable surface that has no inner point: of the triangulations whose
 * diagonals are all critical, the one with the least total of length times angle.
 *
 * This is the dynamic program for a minimum-weight triangulation, over critical diagonals only. The
 * cost of a diagonal depends on both its triangles, so each keeps its best solution for three kinds
 * of triangle: the two that continue a strip, and any other. */
#ifndef HF_SMOOTH_LOFT_H
#define HF_SMOOTH_LOFT_H

#include "base/error.h"
#include "smooth/rulings.h"

/* Appends the faces to the job's sheet, triangles of one plane joined. They are all
 * counterclockwise, so they tile the ring, and show it to be simple. HF_NO if there is no such
 * triangulation, or the budget runs out; HF_GAVE_UP if memory does. The ring must lie outside the
 * sheet's faces. */
hf_status hf_loft(const hf_smoothing *job, hf_ring ring);

#endif
