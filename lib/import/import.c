#include "import/import.h"

#include "format/formats.h"
#include "import/faces.h"
#include "import/form.h"
#include "import/loose.h"

/* Replaces the drawing's lines by the sides of its pattern, with the angles of its folded form, so
 * that windows can be drawn across them. */
static hf_status loosen(hf_drawing *drawing, hf_pattern *pattern, hf_reading *reading)
{
    hf_holes holes;
    hf_folding folding = {0};
    hf_status status = hf_holes_start(&holes, pattern) ? HF_OK : hf_no_memory(&reading->error);
    if (!status && drawing->images.n)
        status =
            hf_form_adopt(pattern, drawing, &holes, &folding, &reading->notes, &reading->error);
    drawing->lines.n = 0;
    for (int s = 0; !status && s < pattern->mesh.n; s++) {
        hf_line line = pattern->lines[s];
        line.a = pattern->mesh.sides[s].from;
        line.b = pattern->mesh.sides[s].to;
        if (pattern->mesh.sides[s].twin < s && !HF_PUSH(drawing->lines, line))
            status = hf_no_memory(&reading->error);
    }
    hf_holes_free(&holes);
    hf_folding_free(&folding);
    return status;
}

/* Faces that make no sheet may come with edges that do; but without a border, those could not
 * show a cut-out or a second sheet. */
static bool edges_may_serve(const hf_drawing *drawing, const hf_pattern *pattern)
{
    return drawing->lines.n && !drawing->traced && !drawing->called_folded && !pattern->overlaps &&
           (!pattern->parted || hf_drawing_bordered(drawing));
}

/* Takes the drawing's faces, or else sets `unfit` if its edges deserve a try. */
static hf_status read_faces(hf_drawing *drawing, const hf_import_options *options, bool *unfit,
                            hf_reading *reading)
{
    hf_pattern pattern;
    hf_status status =
        hf_pattern_build(&pattern, drawing, options->tolerance, &reading->notes, &reading->error);
    *unfit = status == HF_NO && edges_may_serve(drawing, &pattern);
    if (!status)
        status = options->windows.n ? loosen(drawing, &pattern, reading)
                                    : hf_reading_make(&pattern, drawing, options, 0, reading);
    hf_pattern_free(&pattern);
    return status || !options->windows.n ? status : hf_read_loose(drawing, options, reading);
}

/* A folded form names its points, so they are not arranged anew. */
static hf_status read_edges(hf_drawing *drawing, const hf_import_options *options,
                            hf_reading *reading)
{
    bool unfit = false;
    if (!drawing->lines.n)
        return HF_FAIL(&reading->error, HF_BAD, 0, "the file has no border, crease or face");
    if (drawing->called_folded)
        return HF_FAIL(&reading->error, HF_NO, 0, HF_LONE_FORM);
    if (!drawing->images.n)
        return hf_read_loose(drawing, options, reading);
    const hf_status status =
        hf_faces_trace(drawing, &reading->flaws, &reading->notes, &reading->error);
    return status ? status : read_faces(drawing, options, &unfit, reading);
}

static hf_status read_drawing(hf_drawing *drawing, const hf_import_options *options,
                              hf_reading *reading)
{
    bool unfit = false;
    if (!drawing->faces.spans.n && !drawing->blanks.spans.n)
        return read_edges(drawing, options, reading);
    hf_status status = read_faces(drawing, options, &unfit, reading);
    if (!unfit)
        return status;
    const hf_error cause = reading->error;
    status = read_edges(drawing, options, reading);
    return status ? status
                  : hf_note(&reading->notes, &reading->error,
                            "built the faces from the edges, as the file's own do not serve (%s)",
                            cause.text);
}

hf_status hf_fold_drawing(const hf_drawing *drawing, const hf_import_options *options,
                          hf_sheet *sheet, hf_notes *notes, hf_error *error)
{
    hf_reading reading = {0};
    hf_status status = hf_read_loose(drawing, options, &reading);
    if (!status && notes && !HF_APPEND(*notes, reading.notes.at, reading.notes.n))
        status = hf_no_memory(&reading.error);
    if (status)
        *error = reading.error;
    else {
        const hf_sheet old = *sheet;
        *sheet = reading.sheet;
        sheet->y_down = drawing->y_down;
        reading.sheet = old;
    }
    hf_reading_free(&reading);
    return status;
}

hf_status hf_import(const char *text, const hf_import_options *options, hf_sheet *sheet,
                    hf_notes *notes, hf_error *error)
{
    const int noted = notes->n;
    hf_drawing drawing = {0};
    hf_reading reading = {0};
    hf_status status = hf_drawing_read(&drawing, text, options->frame, notes, &reading.error);
    status = status ? status : read_drawing(&drawing, options, &reading);
    if (!status && !(HF_APPEND(*notes, reading.notes.at, reading.notes.n) &&
                     hf_sheet_set_name(&reading.sheet, drawing.title.n ? drawing.title.at : "")))
        status = hf_no_memory(&reading.error);
    if (status) {
        notes->n = noted;
        *error = reading.error;
    } else {
        const hf_sheet old = *sheet;
        *sheet = reading.sheet;
        sheet->y_down = drawing.y_down;
        reading.sheet = old;
    }
    hf_reading_free(&reading);
    hf_drawing_free(&drawing);
    return status;
}

void hf_import_options_free(hf_import_options *options)
{
    for (int i = 0; i < options->windows.n; i++)
        free(options->windows.at[i].at);
    free(options->windows.at);
    free(options->places.at);
}
