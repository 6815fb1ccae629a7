/* The line format of hf(5) as sheets, one at a time, in constant memory. */
#ifndef HF_SHEET_READ_H
#define HF_SHEET_READ_H

#include <stdio.h>

#include "base/error.h"
#include "sheet/sheet.h"

/* A stretch as large as the sheet: more would accept anything. */
#define HF_MAX_TOLERANCE 1.0
/* Lines in a sheet: a fill has about six for each point, and layers come on top. */
#define HF_MAX_SHEET_LINES 100000000

typedef struct hf_reader hf_reader;

/* NULL if memory runs out. The file stays the caller's. */
hf_reader *hf_reader_open(FILE *file);
void hf_reader_close(hf_reader *reader);

/* Passes over the rest of a bad sheet; true if there is then no further sheet, good or bad. */
bool hf_reader_done(hf_reader *reader);

/* Replaces `sheet` by the next one. After a failure the sheet holds only its name and line. An
 * input with no sheet is one failure. A file ends early where it cannot be read as text, where
 * memory runs out, and at a limit on length, since such input may well be endless. */
hf_status hf_reader_next(hf_reader *reader, hf_sheet *sheet, hf_error *error);

#endif
