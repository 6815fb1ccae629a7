/* FOLD, and the JSON reader under it. */
#include "import.h"

static hf_status read_fold(hf_source *source)
{
    return read_as_json(source, hf_read_fold);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_import(data, size, read_fold);
}
