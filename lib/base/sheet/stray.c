#include "base/sheet/private.h"

/* This many numbers make a row of data, or one more after a word: "Tile 3 by 4" is a title. */
#define BARE_NUMBERS 2
/* But this many words, with no number next to another, are labels: "Column 1, Column 2, ...". */
#define LABELS 3
/* Line types in a .cp file are small: border, mountain, valley, and a few auxiliary colours. */
#define LAST_CP_TYPE 11

/* What a row's fields are. */
typedef struct {
    int words, numbers;
    bool run;      /* a number starts the row, or follows another */
    int places[4]; /* of the names X, Y, FX and FY, from 1; 0 if absent */
} census;

/* Three groups of digits with the same mark between them, as in 2026-12-20 or 20.12.2026. */
static bool is_date(hf_word field)
{
    const char *at = field.at, *const end = at + field.n;
    const char mark = at[strspn(at, HF_DIGITS)];
    if (mark != '-' && mark != '/' && mark != '.')
        return false;
    for (int group = 0; group < 3; group++) {
        const size_t digits = strspn(at, HF_DIGITS);
        if (!digits || (group < 2 && at[digits] != mark))
            return false;
        at += digits + (group < 2);
    }
    return at == end;
}

static census count_fields(hf_row row)
{
    static const char *const COLUMNS[] = {"x", "y", "fx", "fy"};
    census c = {0};
    bool after_word = false;
    for (hf_word field; (field = hf_row_next(&row)).n;) {
        const bool word = !hf_looks_numeric(field) || is_date(field);
        c.words += word;
        c.numbers += !word;
        c.run |= !word && !after_word;
        after_word = word;
        for (int k = 0; k < 4; k++)
            if (!c.places[k] && hf_word_is(field, COLUMNS[k]))
                c.places[k] = c.numbers + c.words;
    }
    return c;
}

bool hf_heads_keywords(hf_word name)
{
    static const char *const NAMES[] = {"vertex", "keyword", "record", "type", "kind", NULL};
    return hf_word_among(name, NAMES);
}

/* For a header that is not laid out in cells. The one column that may come before X is that of the
 * keywords. */
static hf_heading_row header_of(census c, hf_word first)
{
    const int x = hf_heads_keywords(first) ? 2 : 1;
    const bool ordered = c.places[0] == x && c.places[1] > x && c.places[2] > c.places[1] &&
                         c.places[3] > c.places[2];
    return (hf_heading_row){ordered ? HF_HEADER : HF_WRONG_HEADER, c.words + c.numbers - x + 1};
}

hf_heading_row hf_heading_of(hf_row row)
{
    /* Titles that start with these keywords, or with words like them, are common, and must stay
     * titles. */
    static const char *const COMMON_WORDS[] = {"draft", "drawn",  "free", "change",
                                               "cut",   "branch", "node", NULL};
    const census c = count_fields(row);
    const hf_word first = hf_row_next(&row);
    const hf_record *like = hf_record_like(first);
    const int lead = !hf_looks_numeric(first); /* a word that may be meant as a keyword */
    const bool named = c.places[0] && c.places[1] && c.places[2] && c.places[3];
    const bool labels = !c.run && c.words >= LABELS && !named;
    const bool numeric = c.numbers && c.numbers >= c.words - lead && !labels;
    if (!c.words || (numeric && c.numbers >= BARE_NUMBERS + lead))
        return (hf_heading_row){HF_NO_HEADING, 0};
    if (named)
        return header_of(c, first);
    if (like && !hf_record_named(first) && !like->least)
        return (hf_heading_row){HF_TITLE, 0};
    if (like && hf_word_among(hf_word_from(like->keyword), COMMON_WORDS))
        return (hf_heading_row){like == hf_record_named(first) && c.words == 1 &&
                                        c.numbers == like->least
                                    ? HF_TITLE_OR_RECORD
                                    : HF_TITLE,
                                0};
    if (like && like->read && (like == hf_vertex_record() ? numeric : c.numbers >= like->least))
        return (hf_heading_row){HF_NO_HEADING, 0};
    return (hf_heading_row){HF_TITLE, 0};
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
        hf_describe(error, line,
                    "'%s' is no keyword of hf(5), nor a number; a comment or a title starts with #",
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
        return "this is an SVG picture: pass it through hf-import first";
    return "this is XML: pass an SVG or .opx file through hf-import first";
}

/* A row of a .cp file is a line's type and its two ends. */
static hf_xy line_end(const hf_sheet *sheet, int row, bool second)
{
    const double *image = hf_image(sheet, row);
    return second ? (hf_xy){image[1], image[2]} : (hf_xy){sheet->paper.at[row].y, image[0]};
}

static bool meets_another(const hf_sheet *sheet, bool second)
{
    const hf_xy end = line_end(sheet, 0, second);
    const double gap = HF_DEFAULT_TOLERANCE * hf_distance(end, line_end(sheet, 0, !second));
    for (int i = 1; i < sheet->boundary; i++)
        if (hf_min(hf_distance(end, line_end(sheet, i, false)),
                   hf_distance(end, line_end(sheet, i, true))) < gap)
            return true;
    return false;
}

/* Only rows that are far from any valid boundary are called a .cp file. */
const char *hf_foreign_rows(const hf_sheet *sheet)
{
    bool torn = false;
    if (sheet->dimension != 3)
        return NULL;
    for (int i = 0; i < sheet->boundary; i++) {
        const int next = (i + 1) % sheet->boundary;
        const hf_xy p = sheet->paper.at[i];
        if (p.x < 1 || p.x > LAST_CP_TYPE || p.x != floor(p.x))
            return NULL;
        torn |= hf_stretch(sheet, i, next) > hf_distance(p, sheet->paper.at[next]);
    }
    return torn && (meets_another(sheet, false) || meets_another(sheet, true))
               ? "this looks like a .cp file: pass it through hf-import first"
               : NULL;
}
