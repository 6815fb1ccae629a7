#include "import/format/private.h"

#define AUXILIARY_HINT "; --auxiliary reads them as unassigned"

typedef enum { NOTHING, JSON, CP, OPX, OBJ, SVG, DXF, ORH, SHEET, UNKNOWN } format;

static format recognise_word(hf_word word, bool alone, const char *text)
{
    static const char *const obj[] = {"v", "vt", "vn", "f", "o", "g", "s", "mtllib", NULL};
    static const char *const sheet[] = {"sheet", "vertex", "tolerance", NULL};
    if (*word.at == '{' || *word.at == '[')
        return JSON;
    if (alone && (hf_word_is(word, "0") || hf_word_is(word, "999")))
        return DXF;
    if (*word.at == '<')
        return (unsigned char)word.at[1] > 127 ? ORH : hf_is_svg(text) ? SVG : OPX;
    if (hf_word_among(word, obj))
        return OBJ;
    return hf_looks_numeric(word) ? CP : hf_word_among(word, sheet) ? SHEET : UNKNOWN;
}

static hf_status refuse_frame(const hf_source *source)
{
    return HF_FAIL(source->error, HF_BAD, 0, "there is no frame %ld: only FOLD has frames",
                   source->options->frame);
}

static hf_status read_json(hf_source *source)
{
    hf_json json;
    hf_status status = hf_json_parse(&json, source->text, source->error);
    if (!status && hf_json_member(&json, json.values.at, "lineSegments"))
        status = source->options->frame > 0 ? refuse_frame(source) : hf_read_ori(source, &json);
    else if (!status)
        status = hf_read_fold(source, &json);
    hf_json_free(&json);
    return status;
}

/* Goes by the first word that is not in a comment. */
static hf_status read_source(hf_source *source)
{
    static hf_status (*const readers[])(hf_source *) = {
        [JSON] = read_json,  [CP] = hf_read_cp,   [OPX] = hf_read_opx, [OBJ] = hf_read_obj,
        [SVG] = hf_read_svg, [DXF] = hf_read_dxf, [ORH] = hf_read_orh};
    hf_rows rows = {.next = source->text};
    format found = NOTHING;
    hf_status status = HF_OK;
    while (!found && *rows.next && !(status = hf_rows_advance(&rows, source->error))) {
        const hf_word word = hf_row_next(&rows.row);
        found = word.n ? recognise_word(word, !hf_row_count(rows.row), source->text) : NOTHING;
    }
    free(rows.copy.at);
    if (status)
        return status;
    if (found == NOTHING)
        return HF_FAIL(source->error, HF_BAD, 0, "empty input");
    if (found == SHEET)
        return HF_FAIL(source->error, HF_BAD, rows.line,
                       "this is a sheet already; give it to hf-solve");
    if (found == UNKNOWN)
        return HF_FAIL(source->error, HF_BAD, rows.line,
                       "not the start of a FOLD, .cp, .opx, .ori, .orh, SVG, DXF or OBJ file");
    return source->options->frame > 0 && found != JSON ? refuse_frame(source)
                                                       : readers[found](source);
}

hf_status hf_read_drawing(hf_drawing *drawing, const char *text, const hf_read_options *options,
                          hf_notes *notes, hf_error *error)
{
    hf_source source = {
        .text = text, .options = options, .drawing = drawing, .notes = notes, .error = error};
    const hf_status status = read_source(&source);
    const int count = source.auxiliary;
    if (status || !count || options->keep_auxiliary)
        return status;
    if (!drawing->lines.n)
        return HF_FAIL(error, HF_BAD, 0,
                       "the file has no border or crease, only %d auxiliary line%s" AUXILIARY_HINT,
                       count, hf_plural(count));
    return hf_remark(&source, HF_OK, "left out", count, "auxiliary line", AUXILIARY_HINT);
}
