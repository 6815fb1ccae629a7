/* The line format of hf(5) as sheets, one at a time, in constant memory. */
#ifndef HF_SHEET_READ_H
#define HF_SHEET_READ_H

#include <stdio.h>

#include "base/error.h"
#include "sheet/sheet.h"

typedef struct hf_reader hf_reader;

/* NULL if memory runs out. The file stays the caller's. */
hf_reader *hf_reader_open(FILE *file);
void hf_reader_close(hf_reader *reader);

/* True once there is no further sheet, good or bad, to read. */
bool hf_reader_done(const hf_reader *reader);

/* Replaces `sheet` by the next one. After a failure the sheet holds only its name and line, and
 * the reader stands at the sheet after the bad one. An input with no sheet is one failure. */
hf_status hf_reader_next(hf_reader *reader, hf_sheet *sheet, hf_error *error);

#endif
