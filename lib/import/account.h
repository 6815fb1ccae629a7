/* Tells the user what was opened. */
#ifndef HF_IMPORT_ACCOUNT_H
#define HF_IMPORT_ACCOUNT_H

#include "import/defects.h"
#include "import/holes.h"

/* A note for each hole last traced: where it is, what it took, and its worst defect.
 * Fails only for lack of memory. */
hf_status hf_account(hf_holes *holes, const hf_defects *defects, hf_notes *notes, hf_error *error);

#endif
