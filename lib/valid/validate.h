/* Whether a sheet is what hf(5) says a sheet is. Layer records are checked in layer/. */
#ifndef HF_VALID_VALIDATE_H
#define HF_VALID_VALIDATE_H

#include "base/error.h"
#include "base/progress.h"
#include "sheet/sheet.h"

/* Checks the outline, the tiling, the faces, the open regions and the records of creases and
 * drafts. HF_NO says why not. `worst`, unless NULL, gets the worst stretch as a share of the size.
 */
hf_status hf_validate(const hf_sheet *sheet, double *worst, hf_progress *progress, hf_error *error);

#endif
