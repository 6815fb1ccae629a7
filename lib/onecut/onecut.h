/* Fold-and-cut: creases that bring a shape's outlines, and no other paper, onto one line.
 *
 * The straight skeleton (ridges.h) with some of its perpendiculars (perpendiculars.h, corridors.h)
 * gives the natural pattern, but may spiral or have no layer order. The fallbacks are other
 * skeletons (bevels.h) and disc packing (discs.h, flaps.h). Their patterns (candidates.h) are
 * folded (align.h) from the fewest creases up, until one has a layer order. */
#ifndef HF_ONECUT_ONECUT_H
#define HF_ONECUT_ONECUT_H

#include "base/budget.h"
#include "onecut/shape.h"

/* From a few seconds of search to a minute, if most of it goes on layer orders. */
#define HF_ONECUT_LIMIT 1000000000L

/* Replaces the sheet by a finished, valid one with cut records and a layer order, for a shape that
 * has passed hf_shape_prepare. A comment names the method. `tolerance` is as in a sheet.
 * HF_GAVE_UP if no pattern turns up within the budget. */
hf_status hf_onecut(const hf_shape *shape, double tolerance, hf_budget *budget, hf_sheet *sheet,
                    hf_error *error);

#endif
