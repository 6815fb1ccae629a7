/* How a finished sheet differs from the lines of its draft. */
#ifndef HF_FINISH_CHANGES_H
#define HF_FINISH_CHANGES_H

#include "pattern/drawing.h"

/* Replaces the sheet's change records: the parts of the draft's folds that it drops or flips, then
 * the folds that it adds. Lines within `near` of each other coincide. False if memory runs out. */
bool hf_changes_find(hf_sheet *sheet, const hf_drawing *draft, double near);

/* How many change records are of this kind. */
int hf_changes_count(const hf_sheet *sheet, hf_change_kind kind);

#endif
