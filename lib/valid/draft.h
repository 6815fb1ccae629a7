/* Whether the drawn and free records of a sheet make sense. */
#ifndef HF_VALID_DRAFT_H
#define HF_VALID_DRAFT_H

#include "base/error.h"
#include "sheet/sheet.h"

/* HF_NO says why not. */
hf_status hf_draft_records_check(const hf_sheet *sheet, hf_error *error);

#endif
