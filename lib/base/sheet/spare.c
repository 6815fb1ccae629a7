#include "base/sheet/private.h"

void hf_spare_start(hf_spare_cells *spare, const hf_columns *columns, const char *header)
{
    hf_word cells[HF_MAX_DIMENSION];
    spare->numbers.n = spare->lines.n = 0;
    spare->n = hf_columns_others(columns, header, cells, HF_MAX_DIMENSION, &spare->following);
    for (int k = 0; k < spare->n; k++)
        spare->names[k] = hf_word_excerpt(cells[k]);
}

/* A cell is one field, so a comma in it is a decimal mark. */
static double number_in(hf_word cell)
{
    char text[128];
    double number = NAN;
    if (!cell.n || cell.n > (int)sizeof text)
        return NAN;
    for (int i = 0; i < cell.n; i++)
        text[i] = (char)(cell.at[i] == ',' ? '.' : cell.at[i]);
    return hf_number_read(text, (size_t)cell.n, &number) && fabs(number) <= HF_MAX_COORDINATE
               ? number
               : NAN;
}

bool hf_spare_add_row(hf_spare_cells *spare, const hf_columns *columns, const char *row, long line)
{
    hf_word cells[HF_MAX_DIMENSION];
    bool ok = HF_PUSH(spare->lines, line);
    hf_columns_others(columns, row, cells, HF_MAX_DIMENSION, &spare->following);
    for (int k = 0; ok && k < spare->n; k++)
        ok = HF_PUSH(spare->numbers, number_in(cells[k]));
    return ok;
}

/* The numbers of the row on a line; NULL if that was not read by columns. */
static const double *row_on(const hf_spare_cells *spare, long line)
{
    int low = 0;
    HF_BISECT(low, spare->lines.n, middle, spare->lines.at[middle] < line);
    return low < spare->lines.n && spare->lines.at[low] == line
               ? spare->numbers.at + (long)low * spare->n
               : NULL;
}

hf_spare_columns hf_spare_numeric(hf_spare_cells *spare, const hf_sheet *sheet)
{
    hf_spare_columns found = {0, 0, spare->names};
    for (int k = 0; k < spare->n; k++) {
        bool numeric = true;
        for (int p = 0; numeric && p < sheet->paper.n; p++) {
            const double *row = row_on(spare, sheet->lines.at[p]);
            numeric = row && !isnan(row[k]);
        }
        if (!numeric)
            continue;
        found.axes += found.axes == k && k < spare->following && !sheet->steps.n &&
                      sheet->dimension + k < HF_MAX_DIMENSION;
        spare->names[found.n++] = spare->names[k];
    }
    return found;
}

bool hf_spare_widen(const hf_spare_cells *spare, const hf_sheet *sheet, int axes, hf_sheet *wide)
{
    bool ok = hf_sheet_copy(wide, sheet);
    wide->dimension = sheet->dimension + axes;
    wide->images.n = 0;
    for (int p = 0; ok && p < sheet->paper.n; p++)
        ok = HF_APPEND(wide->images, hf_image(sheet, p), sheet->dimension) &&
             HF_APPEND(wide->images, row_on(spare, sheet->lines.at[p]), axes);
    return ok;
}
