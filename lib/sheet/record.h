/* The records of hf(5), each read from its row into a sheet in the making. Only the reader uses
 * this. Errors here carry no line: the reader knows it. */
#ifndef HF_SHEET_RECORD_H
#define HF_SHEET_RECORD_H

#include "base/error.h"
#include "sheet/sheet.h"
#include "text/row.h"

/* Until hf_parse_finish, indices are as written, less one, and may be out of range. */
typedef struct {
    hf_sheet *sheet;
    hf_sheet late;       /* vertices written after a point, to be numbered before the points */
    long line;           /* of the row being read */
    long dimension_line; /* of the first row with an image */
    long comma_line, point_line; /* of the latest coordinate with each decimal mark */
    bool keyworded;              /* some record had its keyword */
} hf_parse;

typedef struct hf_fields hf_fields;

typedef struct {
    const char *keyword;
    const char *fields; /* as hf(5) lists them */
    int least;          /* how many that is */
    /* False if memory runs out; other failures are kept in the fields. */
    bool (*read)(hf_fields *fields);
} hf_record;

/* The record with this keyword, in any case, or NULL. That of `sheet` has no `read`. */
const hf_record *hf_record_named(hf_word keyword);

/* The record that a bare row of numbers is. */
const hf_record *hf_vertex_record(void);

/* The record whose keyword this word may be a slip for, or NULL. */
const hf_record *hf_record_like(hf_word word);

/* Reads a record's fields from the rest of the row. */
hf_status hf_record_read(const hf_record *record, hf_parse *parse, hf_row *row, hf_error *error);

/* Makes the records a sheet as sheet/sheet.h promises it, with repeated vertices dropped. */
hf_status hf_parse_finish(hf_parse *parse, hf_error *error);

#endif
