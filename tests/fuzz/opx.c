/* ORIPA's .opx, and the XML reader under it. */
#include "import.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_import(data, size, hf_read_opx);
}
