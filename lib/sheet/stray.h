/* Lines that are no record: a title or header above the rows, a slip, or another format.
 * When in doubt a line is refused, so that no vertex is ever passed over. */
#ifndef HF_SHEET_STRAY_H
#define HF_SHEET_STRAY_H

#include "base/error.h"
#include "sheet/sheet.h"
#include "text/row.h"

typedef struct {
    enum {
        HF_NO_HEADING,
        HF_TITLE, /* fit to stand above bare rows; above keywords it may be a slip for one */
        HF_TITLE_OR_RECORD, /* such as "Draft" or "Cut 1 2": a title above bare rows */
        HF_HEADER,          /* names the columns X, Y, FX and FY, ... */
        HF_WRONG_HEADER     /* ... but not first, or in another order */
    } kind;
    int columns; /* the words in a header, from X on */
} hf_heading_row;

/* What a row is, if it stands above a sheet's first vertex. */
hf_heading_row hf_heading_of(hf_row row);

/* True if a first column with this name holds each row's keyword. */
bool hf_heads_keywords(hf_word name);

/* Describes a row that is no record, with a suggestion if there is one. */
void hf_describe_stray(hf_row row, long line, hf_error *error);

/* If a file that starts with this row is in another format: which, and what reads it; or NULL. */
const char *hf_foreign_start(hf_row row);

/* The same for a sheet of bare rows, which is how a .cp file reads. */
const char *hf_foreign_rows(const hf_sheet *sheet);

#endif
