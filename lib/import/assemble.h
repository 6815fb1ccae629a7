/* A folded pattern with its holes, as a sheet. */
#ifndef HF_IMPORT_ASSEMBLE_H
#define HF_IMPORT_ASSEMBLE_H

#include "import/folding.h"

/* Traces the holes and replaces the sheet, or with `outline` gives it the border alone. The
 * closed faces keep their order, and so do the inner points. False if memory runs out. */
bool hf_assemble(hf_sheet *sheet, hf_holes *holes, const hf_folding *folding, bool outline);

#endif
