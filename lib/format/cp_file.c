/* .cp: one line of the pattern on each line of text. */
#include "format/formats.h"
#include "format/rows.h"

static hf_status read_line(hf_drawing *drawing, hf_rows *rows, hf_error *error)
{
    double row[5];
    const hf_status status = hf_rows_numbers(
        rows, row, 5, 5, "TYPE X1 Y1 X2 Y2, as in a .cp file; a boundary goes to hf-solve", error);
    if (status)
        return status;
    if (row[0] != floor(row[0]))
        return HF_FAIL(error, HF_BAD, rows->line, "the type of a line is %g, not a whole number",
                       row[0]);
    if (row[0] < 1 || row[0] > 3)
        return HF_OK;
    return hf_drawing_add_line(drawing, (hf_xy){row[1], row[2]}, (hf_xy){row[3], row[4]},
                               "BMV"[(int)row[0] - 1], error);
}

hf_status hf_read_cp(hf_drawing *drawing, const char *text, hf_error *error)
{
    hf_rows rows = {.next = text};
    hf_status status = HF_OK;
    while (!status && *rows.next && !(status = hf_rows_advance(&rows, error)))
        if (hf_row_count(rows.row))
            status = read_line(drawing, &rows, error);
    free(rows.copy.at);
    return status;
}
