/* Spreadsheet rows under a header that names the columns X, Y, FX and FY, in any order and with
 * others beside them. Lines come here as they were read, since tabs and empty cells count. */
#ifndef HF_SHEET_COLUMNS_H
#define HF_SHEET_COLUMNS_H

#include "base/error.h"
#include "sheet/sheet.h"
#include "text/word.h"

typedef struct {
    int n;                            /* coordinates named; 0 if there is no such header */
    int places[2 + HF_MAX_DIMENSION]; /* the column of each */
    int count;                        /* of all columns */
    char delimiter;                   /* ';', a tab, ',' or ' ' */
    bool ordered;                     /* X, Y, FX, FY and the rest come in that order */
} hf_columns;

/* Reads a line as a header; sets columns->n to 0 if it is none. HF_BAD for a name used twice. */
hf_status hf_columns_read(hf_columns *columns, const char *line, hf_error *error);

/* The text in a row's first column. */
hf_word hf_columns_first(const hf_columns *columns, const char *line);

/* Replaces `picked` by a row's coordinates in order, as a line that text/row.h reads; it is empty
 * if all their cells are. HF_BAD if the row does not fit the header. Errors carry no line. */
hf_status hf_columns_pick(const hf_columns *columns, const char *line, hf_chars *picked,
                          hf_error *error);

#endif
