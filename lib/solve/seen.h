/* A set of sheets of one problem, which tells a new one from one that it has met, whatever the
 * order of their points and faces and whatever their rounding.
 *
 * Rounding is dealt with first, by giving each point the number of the first that came within it.
 * A sheet is then a set of sides between whole numbers, and its 64-bit hash stands for it. */
#ifndef HF_SOLVE_SEEN_H
#define HF_SOLVE_SEEN_H

#include "base/table.h"
#include "step/margins.h"

/* All zeros is empty. */
typedef struct {
    hf_sheet points; /* all that were met, each projected to a place on this sheet's paper */
    hf_table cells;  /* of a welder for those */
    hf_table sheets;
} hf_seen;

/* Adds a sheet, and sets `fresh` if it was not there. Sheets are the same if their regions have
 * the same sides on the paper and, with `by_image`, in the image. False if memory runs out. */
bool hf_seen_add(hf_seen *seen, const hf_sheet *sheet, const hf_margins *margins, bool by_image,
                 bool *fresh);

/* Leaves it empty, and ready for use. */
void hf_seen_free(hf_seen *seen);

#endif
