/* The line format: whatever is read is written in a form that reads back the same, and can be
 * judged without a fault. */
#include "fuzz.h"
#include "geom/valid.h"

static void check(const hf_sheet *sheet)
{
    hf_error error;
    require_round_trip(sheet);
    require(hf_check_geometry(sheet, NULL, NULL, &error) <= HF_NO, "a sheet can be judged",
            error.text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    each_sheet(data, size, check);
    return 0;
}
