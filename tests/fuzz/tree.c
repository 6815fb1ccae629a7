/* Packings: one that is accepted gives a valid problem, or a failure that says why. */
#include "design/tree.h"
#include "fuzz.h"
#include "geom/valid.h"

/* Enough for a few layouts of a small tree. */
#define STEPS 1000000

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const hf_base_options options = {HF_DEFAULT_GROWTH, false, HF_DEFAULT_TOLERANCE};
    FILE *file = open_bytes(data, size);
    hf_packing packing = {0};
    hf_sheet sheet = {0};
    hf_notes notes = {0};
    hf_error error = {0};
    hf_budget budget = {.limit = STEPS};
    if (hf_packing_read(&packing, &(hf_input){.file = file}, &error) ||
        hf_packing_prepare(&packing, options.tolerance, &error) ||
        hf_packing_scale(&packing, hf_packing_largest_scale(&packing), &error) ||
        hf_base_problem(&packing, &options, &budget, &sheet, &(hf_effort){0}, &notes, &error)) {
        require(error.text[0] != '\0', "a refusal has a message", "");
    } else {
        require(!hf_check_geometry(&sheet, NULL, NULL, &error), "the problem is valid", error.text);
        require_round_trip(&sheet);
    }
    free(notes.at);
    hf_sheet_free(&sheet);
    hf_packing_free(&packing);
    fclose(file);
    return 0;
}
