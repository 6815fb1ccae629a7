/* Orihime's .orh: rows of a Japanese keyword and values, in UTF-8 or Shift JIS. */
#include "import/format/private.h"

typedef enum { COLOUR, ENDS, AUXILIARY_ENDS, AUXILIARY_SECTION, TITLE, KEYWORDS } keyword;

/* Each in UTF-8, then in Shift JIS. The title's own text could not be read from the latter. */
static const char *const spellings[KEYWORDS][2] = {
    {"色,", "\x90\x46,"},
    {"座標,", "\x8d\xc0\x95\x57,"},
    {"補助座標,", "\x95\xe2\x8f\x95\x8d\xc0\x95\x57,"},
    {"<補助線分集合>", "<\x95\xe2\x8f\x95\x90\xfc\x95\xaa\x8f\x57\x8d\x87>"},
    {"タイトル,", "タイトル,"}};

/* Steps over a keyword. Shift JIS has been decoded as Windows-1252, and so is the spelling here. */
static bool take(hf_word *row, keyword key)
{
    const char *end = row->at + row->n;
    for (int i = 0; i < 2; i++) {
        const char *at = row->at, *want = spellings[key][i], *stop = want + strlen(want);
        bool same = true;
        while (same && want < stop)
            same = at < end && hf_utf8_next(&at, end) == hf_utf8_next(&want, stop);
        if (same) {
            *row = (hf_word){at, (int)(end - at)};
            return true;
        }
    }
    return false;
}

static hf_status read_numbers(const hf_source *source, hf_word row, double *numbers, int n)
{
    const char *at = row.at;
    for (int i = 0; i < n; i++)
        if (!hf_number_take(&at, &numbers[i]) || fabs(numbers[i]) > HF_MAX_COORDINATE ||
            (i + 1 < n ? *at++ != ',' : at != row.at + row.n))
            return HF_FAIL_AT(source->error, source->text, row.at,
                              "expected %d number%s of at most 1e30", n, hf_plural(n));
    return HF_OK;
}

static hf_status read_title(hf_source *source, hf_word row)
{
    char title[256];
    snprintf(title, sizeof title, "%.*s", row.n, row.at);
    return hf_word_is(row, "_") || hf_drawing_set_title(source->drawing, title)
               ? HF_OK
               : hf_no_memory(source->error);
}

hf_status hf_read_orh(hf_source *source)
{
    hf_status status = HF_OK;
    double colour = 0, v[4] = {0};
    bool auxiliary = false;
    source->drawing->y_down = true;
    for (const char *at = source->text; !status && *at;) {
        hf_word row = hf_take_line(&at);
        const bool extra = take(&row, AUXILIARY_ENDS);
        auxiliary = auxiliary || take(&row, AUXILIARY_SECTION);
        if (extra || take(&row, ENDS)) {
            const bool crease = !extra && !auxiliary && colour >= 0 && colour <= 2;
            status = read_numbers(source, row, v, 4);
            status = status ? status
                            : hf_source_add_line(source, (hf_xy){v[0], v[1]}, (hf_xy){v[2], v[3]},
                                                 "BMVA"[crease ? (int)colour : 3]);
        } else if (take(&row, COLOUR))
            status = read_numbers(source, row, &colour, 1);
        else if (take(&row, TITLE))
            status = read_title(source, row);
    }
    return status;
}
