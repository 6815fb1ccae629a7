/* One line as fields, however a script, a spreadsheet or a hand has parted them: by blanks, commas
 * or semicolons, in quotes or not. The fields are views into the line, which is edited in place.
 *
 * A comma is a decimal mark inside quotes, in a line with semicolons, and where blanks alone give
 * the line all the fields it needs. Anywhere else it parts fields. */
#ifndef HF_TEXT_ROW_H
#define HF_TEXT_ROW_H

#include "base/error.h"
#include "base/list.h"
#include "text/word.h"

/* All zeros is ready for hf_row_start. */
typedef struct {
    char *start, *end; /* the line up to its comment */
    hf_word comment;   /* from its #; empty if there is none */
    bool punctuated;   /* has commas, semicolons or quotes */
    bool semicolons;

    char *at; /* the fields before this are taken */
    bool commas_part, quoted;
    int parts; /* commas or semicolons between the last two fields: 2 or more is an empty cell */
} hf_row;

/* Turns every kind of blank into a space, sets the comment apart and stands at the first field. */
void hf_row_start(hf_row *row, hf_chars *line);

/* Settles what commas mean, given that the rest of the row should have at least `least` fields.
 * Until then, only those in quotes or among semicolons are decimal marks. */
void hf_row_expect(hf_row *row, int least);

/* Takes the next field; it is empty at the end of the row. A copy of the row can look ahead. */
hf_word hf_row_next(hf_row *row);

/* How many fields are left. */
int hf_row_count(hf_row row);

/* Takes the rest of the row as text, with single spaces and a NUL after it. */
const char *hf_row_text(hf_row *row);

/* Reads a field of the row as a number, with a decimal point or comma. HF_BAD says why not. */
hf_status hf_row_number(const hf_row *row, hf_word field, double *value, hf_error *error);

/* Refuses the likes of 1 250 among four or more cells, of which the first has just been taken. */
hf_status hf_row_check_cells(const hf_row *row, hf_error *error);

/* True if the field was surely meant as a number, be it a good one or not. */
bool hf_looks_numeric(hf_word field);

#endif
