/* Oriedita's .ori. */
#include "import.h"

static hf_status read_ori(hf_source *source)
{
    return read_as_json(source, hf_read_ori);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_import(data, size, read_ori);
}
