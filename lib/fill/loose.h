/* Problems that leave part of their boundary to hf: free edges, pins and islands. Each is brought
 * to an ordinary problem by folding lines of the paper, so every search applies to it. */
#ifndef HF_FILL_LOOSE_H
#define HF_FILL_LOOSE_H

#include "fill/search.h"

/* ---- loose.c ---- */

/* Sets `loose` if a sheet has a free edge that must bend, or a point or faces inside an open region
 * that are not joined to its rim. False if memory runs out. */
bool hf_sheet_is_loose(const hf_sheet *sheet, bool *loose);

/* Bends each such edge, and joins each pin and island to its region's rim by two lines that it
 * folds. Of several ways, it keeps the one whose fill is best by the options; with NULL for those,
 * the first. The result is valid. HF_NO names two points that are too far apart, or another fault
 * of the sheet; HF_GAVE_UP says that no way turned up. */
hf_status hf_tighten_best(hf_sheet *sheet, const hf_fill_options *options, hf_budget *budget,
                          hf_error *error);

#endif
