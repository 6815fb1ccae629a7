/* Chooses the faces to open so that the rest of a pattern folds and every hole is valid.
 *
 * Each defect must be a corner of an open face, so faces that touch many are opened first. Then,
 * round by round, a hole round which the creases do not close up is joined to another or to the
 * border, and one that is not valid grows at the points to blame. Holes never shrink, so the search
 * ends; with the whole sheet open and unfolded at the worst. */
#ifndef HF_HOLES_SEARCH_H
#define HF_HOLES_SEARCH_H

#include "base/budget.h"
#include "holes/holes.h"

/* Opens each face with a loose fold in it, and then faces until each defect is a corner of one:
 * a greedy set cover. False if memory runs out. */
bool hf_cover_defects(hf_pattern *pattern);

/* Adds to the open faces, folds the pattern and lists its holes. `most_misfit` is the misfit to
 * accept, as a length. HF_GAVE_UP once the holes that failed have had more sides in all than the
 * budget. */
hf_status hf_holes_search(hf_holes *holes, hf_pattern *pattern, double most_misfit,
                          hf_budget *budget, hf_error *error);

/* Opens every face, unfolded, which is always valid. False if memory runs out. */
bool hf_open_everything(hf_holes *holes, hf_pattern *pattern);

#endif
