/* Layouts for hf-import --scaffold: each five bytes are a line on a small grid. */
#include "design/scaffold.h"
#include "import.h"

/* Steps in the search of layer orders. */
#define FUZZ_LAYER_LIMIT 300000

static hf_xy point_at(const uint8_t *bytes)
{
    return (hf_xy){bytes[0] % 8, bytes[1] % 8};
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    hf_drawing drawing = {0};
    hf_notes notes = {0};
    hf_error error = {0};
    hf_status status = HF_OK;
    for (size_t i = 0; !status && i + 5 <= size && i < 200; i += 5)
        status = hf_drawing_add_line(&drawing, point_at(data + i + 1), point_at(data + i + 3),
                                     "UBMV"[data[i] % 4], &error);
    status = status ? status
                    : hf_scaffold_finish(&drawing, &(hf_budget){.limit = FUZZ_LAYER_LIMIT}, &notes,
                                         &error);
    status = status ? status : import_drawing(&drawing, &error);
    require(status == HF_OK || error.text[0], "a refusal has a message", "");
    hf_drawing_free(&drawing);
    free(notes.at);
    return 0;
}
