/* .cp: one line of the pattern on each line of text. */
#include "import/format/private.h"

static hf_status read_line(hf_source *source, hf_rows *rows)
{
    hf_error *error = source->error;
    double row[5];
    const hf_status status = hf_rows_numbers(
        rows, row, 5, 5, "TYPE X1 Y1 X2 Y2, as in a .cp file; a boundary goes to hf-solve", error);
    if (status)
        return status;
    if (row[0] != floor(row[0]))
        return HF_FAIL(error, HF_BAD, rows->line, "the type of a line is %g, not a whole number",
                       row[0]);
    const int letter = row[0] < 1 || row[0] > 3 ? HF_AUXILIARY : "BMV"[(int)row[0] - 1];
    return hf_source_add_line(source, (hf_xy){row[1], row[2]}, (hf_xy){row[3], row[4]},
                              (char)letter);
}

hf_status hf_read_cp(hf_source *source)
{
    hf_rows rows = {.next = source->text};
    source->drawing->y_down = true;
    hf_status status = HF_OK;
    while (!status && *rows.next && !(status = hf_rows_advance(&rows, source->error)))
        if (hf_row_count(rows.row))
            status = read_line(source, &rows);
    free(rows.copy.at);
    return status;
}
