/* A folded pattern with its holes, as a sheet. */
#ifndef HF_HOLES_ASSEMBLE_H
#define HF_HOLES_ASSEMBLE_H

#include "holes/holes.h"

/* Replaces the sheet, or with `outline` gives it the border alone. The closed faces keep their
 * order, and so do the inner points. False if memory runs out. */
bool hf_assemble(hf_sheet *sheet, const hf_pattern *pattern, const hf_holes *holes, bool outline);

#endif
