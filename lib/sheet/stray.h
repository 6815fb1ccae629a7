/* Lines that are no record: a title or header above the rows, a slip, or another format.
 * When in doubt a line is refused, so that no vertex is ever passed over. */
#ifndef HF_SHEET_STRAY_H
#define HF_SHEET_STRAY_H

#include "base/error.h"
#include "sheet/sheet.h"
#include "text/row.h"

typedef enum {
    HF_NO_HEADING,
    HF_HEADING,
    HF_DOUBTFUL_HEADING, /* starts like a keyword: a heading only above rows that have none */
    HF_WRONG_COLUMNS     /* a header that does not start with X Y FX FY, though it names them */
} hf_heading;

/* What a row is, if it stands above a sheet's first record. */
hf_heading hf_heading_of(hf_row row);

/* Describes a row that is no record, with a suggestion if there is one. */
void hf_describe_stray(hf_row row, long line, hf_error *error);

/* If a file that starts with this row is in another format: which, and what reads it; or NULL. */
const char *hf_foreign_start(hf_row row);

/* The same for a sheet of bare rows, which is how a .cp file reads. */
const char *hf_foreign_rows(const hf_sheet *sheet);

#endif
