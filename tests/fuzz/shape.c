/* The shapes of hf-onecut, and a short search for their patterns. */
#include "base/text.h"
#include "design/onecut.h"
#include "fuzz.h"
#include "geom/valid.h"

/* Enough for the plain skeleton of a small shape. */
#define STEPS 1000000

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    FILE *file = open_bytes(data, size);
    hf_chars text = {0};
    hf_notes notes = {0};
    hf_shape shape = {0};
    hf_sheet sheet = {0};
    hf_error error = {0};
    hf_budget budget = {.limit = STEPS};
    if (hf_input_slurp(file, &text, &error) || hf_shape_read(&shape, text.at, &notes, &error) ||
        hf_shape_prepare(&shape, 0.1, &error) ||
        hf_fold_and_cut(&shape, HF_DEFAULT_TOLERANCE, &budget, &sheet, &error))
        require(error.text[0] != '\0', "a refusal has a message", "");
    else {
        require(!hf_check_geometry(&sheet, NULL, NULL, &error), "the pattern is valid", error.text);
        require_round_trip(&sheet);
    }
    hf_sheet_free(&sheet);
    hf_shape_free(&shape);
    free(notes.at);
    free(text.at);
    fclose(file);
    return 0;
}
