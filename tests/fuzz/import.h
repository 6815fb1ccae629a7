/* What the targets for hf-import's formats share: a file that its reader takes is imported as a
 * valid sheet that reads back, or is refused with a message. */
#ifndef HF_FUZZ_IMPORT_H
#define HF_FUZZ_IMPORT_H

#include "fuzz.h"
#include "geom/valid.h"
#include "import/format/private.h"
#include "import/stages.h"

/* Steps in the search for holes: few, so that the fuzzer's time goes to many files. */
#define FUZZ_IMPORT_LIMIT 100000

typedef hf_status drawing_reader(hf_source *source);

static inline hf_status import_drawing(const hf_drawing *drawing, hf_error *error)
{
    const hf_folding_options options = {
        .tolerance = HF_DEFAULT_TOLERANCE, .snap = true, .limit = FUZZ_IMPORT_LIMIT};
    hf_sheet sheet = {0};
    hf_notes notes = {0};
    const hf_status status = hf_fold_drawing(drawing, &options, &sheet, &notes, error);
    if (status == HF_OK) {
        require(hf_check_geometry(&sheet, NULL, NULL, error) == HF_OK, "an import is valid",
                error->text);
        require_round_trip(&sheet);
    }
    free(notes.at);
    hf_sheet_free(&sheet);
    return status;
}

/* Runs the reader of a format that is JSON. */
static inline hf_status read_as_json(hf_source *source,
                                     hf_status (*read)(hf_source *, const hf_json *))
{
    hf_json json;
    hf_status status = hf_json_parse(&json, source->text, source->error);
    status = status ? status : read(source, &json);
    hf_json_free(&json);
    return status;
}

static inline int fuzz_import(const uint8_t *data, size_t size, drawing_reader *read)
{
    FILE *file = open_bytes(data, size);
    hf_chars text = {0};
    hf_drawing drawing = {0};
    hf_notes notes = {0};
    hf_error error = {0};
    hf_status status = hf_input_slurp(file, &text, &error);
    const hf_read_options options = {.frame = -1, .keep_auxiliary = size % 2};
    hf_source source = {text.at, &options, &drawing, 0, &notes, .error = &error};
    if (status == HF_OK)
        status = read(&source);
    if (status == HF_OK)
        status = import_drawing(&drawing, &error);
    require(status == HF_OK || error.text[0], "a refusal has a message", "");
    hf_drawing_free(&drawing);
    free(notes.at);
    free(text.at);
    fclose(file);
    return 0;
}

#endif
