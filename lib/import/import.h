/* A designer's file as a sheet; see hf-import(1).
 *
 * The stages: a drawing is read (formats.h); loose lines are arranged and their faces traced
 * (loose.h); the faces make a pattern (pattern.h); and that is folded, mended and assembled
 * (reading.h). */
#ifndef HF_IMPORT_IMPORT_H
#define HF_IMPORT_IMPORT_H

#include "import/choice.h"
#include "import/reading.h"

/* Replaces the sheet by one that hf_validate accepts, named by the file's title if it has one.
 * `text` is from hf_input_slurp. Notes are appended only on success. */
hf_status hf_import(const char *text, const hf_import_options *options, hf_sheet *sheet,
                    hf_notes *notes, hf_error *error);

/* The same for a drawing's lines alone, which may cross, overlap and end loose. Points keep their
 * coordinates; of two within the tolerance the earlier stays. `notes` may be NULL. */
hf_status hf_fold_drawing(const hf_drawing *drawing, const hf_import_options *options,
                          hf_sheet *sheet, hf_notes *notes, hf_error *error);

/* Frees the places and the windows. */
void hf_import_options_free(hf_import_options *options);

#endif
