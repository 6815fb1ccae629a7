/* What only the files of this module share. */
#ifndef HF_BASE_SHEET_PRIVATE_H
#define HF_BASE_SHEET_PRIVATE_H

#include "base/sheet.h"
#include "base/text.h"

/* ---- record.c ---- */

/* The records of hf(5), each read from its row into a sheet in the making. Only the reader uses
 * this. Errors here carry no line: the reader knows it. */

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

/* Makes the records a sheet as base/sheet.h promises it, with repeated vertices dropped. */
hf_status hf_parse_finish(hf_parse *parse, hf_error *error);

/* ---- stray.c ---- */

/* Lines that are no record: a title or header above the rows, a slip, or another format.
 * When in doubt a line is refused, so that no vertex is ever passed over. */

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

/* ---- columns.c ---- */

/* Spreadsheet rows under a header that names the columns X, Y, FX and FY, in any order and with
 * others beside them. Lines come here as they were read, since tabs and empty cells count. */

typedef struct {
    int n;                            /* coordinates named; 0 if there is no such header */
    int places[2 + HF_MAX_DIMENSION]; /* the column of each */
    int count;                        /* of all columns */
    char delimiter;                   /* ';', a tab, ',' or ' ' */
    bool ordered;                     /* X, Y, FX, FY and the rest come in that order */
} hf_columns;

/* Reads a line as a header; sets columns->n to 0 if it is none. HF_BAD for a name used twice. */
hf_status hf_columns_read(hf_columns *columns, const char *line, hf_error *error);

/* Lists the cells of the columns that hold no coordinate, the first `most` of them: first those
 * that follow the coordinates directly, if these are in order, and then the rest. Returns how many
 * there are, and sets `following` to how many are of the first kind. */
int hf_columns_others(const hf_columns *columns, const char *line, hf_word *cells, int most,
                      int *following);

/* The text in a row's first column. */
hf_word hf_columns_first(const hf_columns *columns, const char *line);

/* Replaces `picked` by a row's coordinates in order, as a line that base/text/row.c reads; it is
 * empty if all their cells are. HF_BAD if the row does not fit the header. Errors carry no line. */
hf_status hf_columns_pick(const hf_columns *columns, const char *line, hf_chars *picked,
                          hf_error *error);

/* ---- spare.c ---- */

/* The numbers in a table's other columns, which may turn out to be further axes. */

typedef struct {
    int n, following; /* see hf_columns_others */
    hf_excerpt names[HF_MAX_DIMENSION];
    hf_reals numbers; /* n for each row; NAN for a cell that holds none */
    hf_longs lines;   /* of the rows, rising */
} hf_spare_cells;

/* Starts afresh, with the names in a header. */
void hf_spare_start(hf_spare_cells *spare, const hf_columns *columns, const char *header);

/* False if memory runs out. */
bool hf_spare_add_row(hf_spare_cells *spare, const hf_columns *columns, const char *row, long line);

/* See hf_reader_spare_columns and hf_reader_widen. The first drops the names of the other columns.
 */
hf_spare_columns hf_spare_numeric(hf_spare_cells *spare, const hf_sheet *sheet);
bool hf_spare_widen(const hf_spare_cells *spare, const hf_sheet *sheet, int axes, hf_sheet *wide);

#endif
