/* Drops the new points that a sheet no longer needs. */
#ifndef HF_STEP_PRUNE_H
#define HF_STEP_PRUNE_H

#include "step/merge.h"

/* Those are the points that no region lists, and those that only two regions list and that lie on
 * the line through their neighbours. The rest are renumbered. False if memory runs out. */
bool hf_prune_points(hf_sheet *sheet, hf_given given, const hf_margins *margins);

#endif
