#include "step/finish.h"

#include "geom/crease.h"
#include "valid/validate.h"

hf_status hf_finish(hf_sheet *sheet, hf_progress *progress, hf_error *error)
{
    sheet->steps.n = sheet->step_images.n = sheet->layers.n = 0;
    sheet->draft = false;
    sheet->free_edges.n = 0;
    if (!sheet->opens.spans.n)
        sheet->drawn.n = 0;
    if (!hf_creases_complete(sheet))
        return hf_no_memory(error);
    const hf_status status = hf_validate(sheet, NULL, progress, error);
    if (status != HF_NO)
        return status;
    const hf_error cause = *error;
    return HF_FAIL_FOR(
        error, HF_GAVE_UP, HF_MORE_TOLERANCE, sheet->line,
        "gave up: rounding spoiled the result, so try a larger tolerance or more digits (%.500s)",
        cause.text);
}
