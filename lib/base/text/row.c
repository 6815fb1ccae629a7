#include "base/text.h"

/* What a spreadsheet, or C on Windows, writes for a formula that failed. As a comment it would
 * hide a vertex, or a part of one. */
static bool is_failed_cell(const char *at)
{
    static const char *const FAILURES[] = {"#n/a",   "#div/0!", "#value!", "#ref!",
                                           "#name?", "#num!",   "#null!",  "#inf",
                                           "#ind",   "#qnan",   NULL};
    return hf_word_among((hf_word){at, (int)strcspn(at, " ,;\"")}, FAILURES);
}

static bool is_plain(const hf_chars *line)
{
    unsigned char odd = 0;
    for (int i = 0; i < line->n; i++)
        odd |= (unsigned char)(line->at[i] - ' ') >= 0x5f;
    return !odd;
}

static void unify_blanks(hf_chars *line)
{
    const char *at = line->at, *const end = at + line->n;
    char *to = line->at;
    while (at < end) {
        const char *from = at;
        if (hf_is_blank(hf_utf8_next(&at, end)))
            *to++ = ' ';
        else
            while (from < at)
                *to++ = *from++;
    }
    *to = '\0';
    line->n = (int)(to - line->at);
}

void hf_row_start(hf_row *row, hf_chars *line)
{
    if (!is_plain(line))
        unify_blanks(line);
    char *end = line->at + line->n;
    while (end > line->at && end[-1] == ' ')
        *--end = '\0';
    char *mark = strchr(line->at, '#');
    while (mark && is_failed_cell(mark))
        mark = strchr(mark + 1, '#');
    if (!mark)
        mark = end;
    *row = (hf_row){.start = line->at, .at = line->at, .end = mark};
    row->comment = (hf_word){mark, (int)(end - mark)};
    row->punctuated = line->at + strcspn(line->at, ",;\"") < mark;
    row->semicolons = row->punctuated && memchr(line->at, ';', (size_t)(mark - line->at));
    row->commas_part = !row->semicolons;
}

static bool is_parting(const hf_row *row, char c)
{
    return c == ';' || (c == ',' && row->commas_part && !row->quoted);
}

static bool is_gap(const hf_row *row, char c)
{
    return c == ' ' || c == '"' || is_parting(row, c);
}

static hf_word next_punctuated(hf_row *row)
{
    for (row->parts = 0; row->at < row->end && is_gap(row, *row->at); row->at++) {
        row->quoted ^= *row->at == '"';
        row->parts += is_parting(row, *row->at);
    }
    const char *const start = row->at;
    while (row->at < row->end && !is_gap(row, *row->at))
        row->at++;
    return (hf_word){start, (int)(row->at - start)};
}

hf_word hf_row_next(hf_row *row)
{
    if (row->punctuated)
        return next_punctuated(row);
    char *start = row->at, *const end = row->end;
    while (start < end && *start == ' ')
        start++;
    char *const gap = memchr(start, ' ', (size_t)(end - start));
    row->at = gap ? gap : end;
    return (hf_word){start, (int)(row->at - start)};
}

int hf_row_count(hf_row row)
{
    int n = 0;
    while (hf_row_next(&row).n)
        n++;
    return n;
}

/* True unless the field has commas that cannot be a decimal mark. */
static bool allows_decimal_comma(hf_word field)
{
    const char *const comma = memchr(field.at, ',', (size_t)field.n);
    const char *const end = field.at + field.n;
    return !comma || (comma > field.at && comma + 1 < end && hf_is_digit(comma[1]) &&
                      !memchr(comma + 1, ',', (size_t)(end - comma - 1)));
}

void hf_row_expect(hf_row *row, int least)
{
    if (!row->punctuated || row->semicolons)
        return;
    hf_row ahead = *row;
    ahead.commas_part = false;
    for (hf_word field; (field = hf_row_next(&ahead)).n; least--)
        if (!allows_decimal_comma(field))
            return;
    row->commas_part = least > 0;
}

const char *hf_row_text(hf_row *row)
{
    /* Text that follows a blank is taken as it is; text in cells loses their punctuation. */
    const bool cells = row->quoted || (row->at < row->end && *row->at != ' ');
    char *to = row->start;
    for (bool gap = false; row->at < row->end; row->at++) {
        const char c = *row->at;
        row->quoted ^= c == '"';
        if (cells ? is_gap(row, c) : c == ' ') {
            gap = to > row->start;
            continue;
        }
        if (gap)
            *to++ = ' ';
        *to++ = c;
        gap = false;
    }
    *to = '\0';
    return row->start;
}

/* True for the likes of 12,345, which is a whole number in some countries. */
static bool may_be_thousands(hf_word field, const char *comma)
{
    const char *const first = field.at + (*field.at == '-' || *field.at == '+');
    return field.at + field.n - comma == 4 && comma - first <= 3 && *first != '0' &&
           hf_is_digit(comma[2]);
}

hf_status hf_row_check_cells(const hf_row *row, hf_error *error)
{
    if (!row->punctuated)
        return HF_OK;
    hf_row ahead = *row;
    hf_word group = {0};
    int cells = 1;
    for (hf_word field; (field = hf_row_next(&ahead)).n;) {
        if (ahead.parts)
            cells++;
        else if (!group.n && (ahead.semicolons || ahead.quoted) && strspn(field.at, HF_DIGITS) == 3)
            group = field;
    }
    if (cells < 4 || !group.n)
        return HF_OK;
    return HF_FAIL(error, HF_BAD, 0,
                   "the blank before '%s' may mark thousands: write one number a cell, unbroken",
                   hf_word_excerpt(group).text);
}

/* True for what programs write in place of a number that they do not have. */
static bool is_missing(hf_word field)
{
    static const char *const NAMES[] = {"nan", "inf", "infinity", "\xe2\x88\x9e", "nan(ind)",
                                        "n/a", "na",  "null",     "none",         NULL};
    const int sign = *field.at == '-' || *field.at == '+';
    return hf_word_among((hf_word){field.at + sign, field.n - sign}, NAMES);
}

/* Single quotes cannot group, as double ones do: they also stand in names, and in 1'000. */
static hf_word unquoted(hf_word field)
{
    const bool quoted = field.n > 2 && field.at[0] == '\'' && field.at[field.n - 1] == '\'';
    return quoted ? (hf_word){field.at + 1, field.n - 2} : field;
}

hf_status hf_row_number(const hf_row *row, hf_word field, double *value, hf_error *error)
{
    field = unquoted(field);
    if (hf_number_read(field.at, (size_t)field.n, value))
        return HF_OK;
    const char *const comma = memchr(field.at, ',', (size_t)field.n);
    if (comma) {
        char *const mark = row->start + (comma - row->start);
        *mark = '.';
        const bool good = hf_number_read(field.at, (size_t)field.n, value);
        *mark = ',';
        if (good && (row->semicolons || !may_be_thousands(field, comma)))
            return HF_OK;
        return HF_FAIL(error, HF_BAD, 0,
                       "'%s' is ambiguous: write a decimal point, and no mark between thousands",
                       hf_word_excerpt(field).text);
    }
    return HF_FAIL(error, HF_BAD, 0, "'%s' is not a %snumber", hf_word_excerpt(field).text,
                   hf_looks_numeric(field) ? "finite decimal " : "");
}

bool hf_looks_numeric(hf_word field)
{
    double value;
    int i = 0;
    while (i < field.n - 1 && strchr("+-.,([{'", field.at[i]))
        i++;
    const bool slip = (int)strspn(field.at + i, HF_DIGITS ".Ool") >= field.n - i; /* for 0 and 1 */
    return field.n && (hf_is_digit(field.at[i]) || slip || *field.at == '#' || is_missing(field) ||
                       hf_number_read(field.at, (size_t)field.n, &value));
}
