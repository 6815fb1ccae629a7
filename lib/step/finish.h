/* The last thing done to any sheet that was changed, before it is written. */
#ifndef HF_STEP_FINISH_H
#define HF_STEP_FINISH_H

#include "base/error.h"
#include "base/progress.h"
#include "sheet/sheet.h"

/* Completes the crease records, drops the steps and layers that new faces outdate, and validates.
 * A sheet that fails is the solver's failure, so that is HF_GAVE_UP and never HF_NO. */
hf_status hf_finish(hf_sheet *sheet, hf_progress *progress, hf_error *error);

#endif
