/* FOLD, and the JSON reader under it. */
#include "import.h"

static hf_status read_first_pattern(hf_drawing *drawing, const char *text, hf_error *error)
{
    hf_notes notes = {0};
    const hf_status status = hf_read_fold(drawing, text, -1, &notes, error);
    free(notes.at);
    return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_import(data, size, read_first_pattern);
}
