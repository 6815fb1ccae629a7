#include "sheet/stray.h"

#include <string.h>

#include "sheet/record.h"

/* Fewer numbers than this after a word make a title, such as "Crown 8"; more make a record. */
#define RECORD_NUMBERS 3

/* What a row's fields are. */
typedef struct {
    int words, numbers;
    int columns, misplaced; /* of the names X, Y, FX and FY */
} census;

static census count_fields(hf_row row, bool keyworded)
{
    static const char *const COLUMNS[] = {"x", "y", "fx", "fy"};
    census c = {0};
    int place = keyworded ? -1 : 0;
    for (hf_word field; (field = hf_row_next(&row)).n; place++) {
        if (hf_looks_numeric(field))
            c.numbers++;
        else
            c.words++;
        for (int k = 0; k < 4; k++) {
            c.columns += hf_word_is(field, COLUMNS[k]);
            c.misplaced += hf_word_is(field, COLUMNS[k]) && place != k;
        }
    }
    return c;
}

hf_heading hf_heading_of(hf_row row)
{
    hf_row rest = row;
    const hf_word first = hf_row_next(&rest);
    const bool numeric = hf_looks_numeric(first);
    const census c = count_fields(row, false);
    if (!c.words || (c.numbers >= RECORD_NUMBERS - numeric && c.numbers >= c.words - !numeric))
        return HF_NO_HEADING;
    if (c.columns == 4 && c.misplaced && count_fields(row, true).misplaced)
        return HF_WRONG_COLUMNS;
    if (c.columns >= 2 || !hf_record_like(first))
        return HF_HEADING;
    return c.numbers && c.numbers >= c.words - 1 ? HF_NO_HEADING : HF_DOUBTFUL_HEADING;
}

void hf_describe_stray(hf_row row, long line, hf_error *error)
{
    const hf_word word = hf_row_next(&row);
    const hf_excerpt shown = hf_word_excerpt(word);
    const hf_record *like = hf_record_like(word);
    if (like && like == hf_record_named(word))
        hf_describe(error, line, "expected '%s %s', with numbers", like->keyword, like->fields);
    else if (like)
        hf_describe(error, line, "unknown keyword '%s'; did you mean '%s'?%s", shown.text,
                    like->keyword,
                    hf_word_is(word, "v") ? " An OBJ file goes through hf-import first." : "");
    else
        hf_describe(error, line, "'%s' is no keyword of hf(5), nor a number; comments start with #",
                    shown.text);
}

const char *hf_foreign_start(hf_row row)
{
    const char *text = row.at + strspn(row.at, " ");
    if (*text == '{')
        return "this looks like a FOLD file: pass it through hf-import first";
    if (*text != '<')
        return NULL;
    if (strstr(text, "<svg") || strstr(text, "<!DOCTYPE svg"))
        return "this is an SVG picture, which hf-svg writes and nothing reads back; "
               "hf-import reads patterns saved as FOLD, .cp, .opx or OBJ";
    return "this is XML: pass an .opx file through hf-import first; "
           "an SVG picture, as hf-svg writes it, cannot be read back";
}

/* A .cp row is a small whole type and two points. Taken as vertices, its edges keep no length. */
const char *hf_foreign_rows(const hf_sheet *sheet)
{
    const int last_type = 11;
    int torn = 0, borders = 0;
    if (sheet->dimension != 3)
        return NULL;
    for (int i = 0; i < sheet->boundary; i++) {
        const int next = (i + 1) % sheet->boundary;
        const hf_xy p = sheet->paper.at[i];
        if (p.x < 1 || p.x > last_type || p.x != floor(p.x))
            return NULL;
        borders += p.x == 1;
        torn += fabs(hf_stretch(sheet, i, next)) > hf_distance(p, sheet->paper.at[next]) / 4;
    }
    return borders >= 3 && 2 * torn > sheet->boundary
               ? "this looks like a .cp file: pass it through hf-import first"
               : NULL;
}
