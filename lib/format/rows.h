/* The line reader of .cp and OBJ: a text as rows of fields. */
#ifndef HF_FORMAT_ROWS_H
#define HF_FORMAT_ROWS_H

#include "text/row.h"

/* Start with {.next = text}, and go on while *next; end with free(copy.at). */
typedef struct {
    const char *next;
    long line;
    hf_chars copy;
    hf_row row;
} hf_rows;

/* Makes the next line the row. */
hf_status hf_rows_advance(hf_rows *rows, hf_error *error);

/* Reads the rest of the row as `least` to `most` coordinates; those missing are 0. `form` shows
 * in a message what the row should be. */
hf_status hf_rows_numbers(hf_rows *rows, double *numbers, int least, int most, const char *form,
                          hf_error *error);

#endif
