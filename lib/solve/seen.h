/* A set of sheets of one problem, which tells a new one from one that it has met, whatever the
 * order of their points and faces and whatever their rounding. */
#ifndef HF_SOLVE_SEEN_H
#define HF_SOLVE_SEEN_H

#include "step/margins.h"

/* All zeros is empty; free(seen.at) ends it. Holds two sums of smooth functions for each sheet,
 * in order of the first. */
typedef HF_LIST(hf_xy) hf_seen;

/* Adds a sheet, and sets `fresh` if it was not there. Sheets are the same if their regions have
 * the same sides on the paper and, with `by_image`, in the image. False if memory runs out. */
bool hf_seen_add(hf_seen *seen, const hf_sheet *sheet, const hf_margins *margins, bool by_image,
                 bool *fresh);

/* Leaves it empty, and ready for use. */
void hf_seen_free(hf_seen *seen);

#endif
