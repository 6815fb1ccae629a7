#include "format/formats.h"

#include <string.h>

#include "format/rows.h"

typedef enum { NOTHING, FOLD, CP, OPX, OBJ, SVG, SHEET, UNKNOWN } format;

static format recognise_word(hf_word word, const char *text)
{
    static const char *const obj[] = {"v", "vt", "vn", "f", "o", "g", "s", "mtllib", NULL};
    static const char *const sheet[] = {"sheet", "vertex", "tolerance", NULL};
    if (*word.at == '{' || *word.at == '[')
        return FOLD;
    if (*word.at == '<')
        return strstr(text, "<svg") ? SVG : OPX;
    if (hf_word_among(word, obj))
        return OBJ;
    return hf_looks_numeric(word) ? CP : hf_word_among(word, sheet) ? SHEET : UNKNOWN;
}

/* Goes by the first word that is not in a comment. */
static hf_status recognise(const char *text, format *found, long *line, hf_error *error)
{
    hf_rows rows = {.next = text};
    hf_status status = HF_OK;
    while (!*found && *rows.next && !(status = hf_rows_advance(&rows, error))) {
        const hf_word word = hf_row_next(&rows.row);
        *found = word.n ? recognise_word(word, text) : NOTHING;
    }
    *line = rows.line;
    free(rows.copy.at);
    return status;
}

hf_status hf_drawing_read(hf_drawing *drawing, const char *text, long frame, hf_notes *notes,
                          hf_error *error)
{
    long line = 0;
    format found = NOTHING;
    const hf_status status = recognise(text, &found, &line, error);
    if (status)
        return status;
    if (frame > 0 && (found == CP || found == OPX || found == OBJ))
        return HF_FAIL(error, HF_BAD, 0, "there is no frame %ld: only FOLD has frames", frame);
    switch (found) {
    case FOLD:
        return hf_read_fold(drawing, text, frame, notes, error);
    case CP:
        return hf_read_cp(drawing, text, error);
    case OPX:
        return hf_read_opx(drawing, text, error);
    case OBJ:
        return hf_read_obj(drawing, text, error);
    case SVG:
        return HF_FAIL(error, HF_BAD, 0, "SVG is not read; save the pattern as FOLD or .cp");
    case SHEET:
        return HF_FAIL(error, HF_BAD, line, "this is a sheet already; give it to hf-solve");
    case NOTHING:
        return HF_FAIL(error, HF_BAD, 0, "empty input");
    default:
        return HF_FAIL(error, HF_BAD, line, "not the start of a FOLD, .cp, .opx or OBJ file");
    }
}
