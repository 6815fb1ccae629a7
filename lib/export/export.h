/* A sheet in the formats of other programs; see hf-export(1). */
#ifndef HF_EXPORT_EXPORT_H
#define HF_EXPORT_EXPORT_H

#include <stdio.h>

#include "base/notes.h"
#include "base/progress.h"
#include "sheet/sheet.h"

typedef enum { HF_AS_FOLD, HF_AS_CP, HF_AS_OBJ, HF_AS_STL, HF_AS_DXF } hf_format;

/* The frames of a FOLD file. */
typedef enum { HF_BOTH_FRAMES, HF_PATTERN_FRAME, HF_FOLDED_FRAME } hf_frames;

typedef struct {
    hf_format format;
    hf_frames frames;
    hf_progress *progress;
    const char *fill_advice, *assign_advice; /* end the notes on open regions and on U creases */
    /* For DXF. */
    double millimetres; /* of the paper's longer side; 0 for a millimetre to the sheet's unit */
    double least_angle; /* in degrees; shallower folds are left out */
    bool back;          /* turn the paper over, left to right */
} hf_export_options;

/* Checks the sheet, completes its crease records and writes it, with a note on whatever the format
 * cannot hold. Writes nothing unless it succeeds; a failed write shows in ferror(file). */
hf_status hf_export(hf_sheet *sheet, const hf_export_options *options, FILE *file, hf_notes *notes,
                    hf_error *error);

#endif
