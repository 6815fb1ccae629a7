#include "import/import.h"

#include "import/arrange.h"
#include "import/faces.h"
#include "import/form.h"
#include "import/formats.h"
#include "import/hull.h"

/* Each try at merging ends reaches this much less far than the one before. */
#define FINER 0.01
/* A short search for holes takes this many times fewer steps than the limit. */
#define HASTE 100

/* Lines whose ends are merged within `reach`, and the windows, made into a sheet. */
static hf_status read_lines(const hf_drawing *given, const hf_import_options *options, double reach,
                            double *moved, hf_reading *reading)
{
    hf_error *error = &reading->error;
    hf_notes *notes = &reading->notes;
    hf_drawing drawing = {0};
    hf_pattern pattern = {0};
    hf_arranged arranged = {0};
    bool ok = HF_APPEND(drawing.points, given->points.at, given->points.n) &&
              HF_APPEND(drawing.lines, given->lines.at, given->lines.n) &&
              HF_APPEND(drawing.layers, given->layers.at, given->layers.n);
    for (int i = 0; ok && i < options->windows.n; i++)
        ok = hf_window_draw(&drawing, &options->windows.at[i]);
    hf_status status = ok ? hf_arrange(&drawing, reach, &arranged, error) : hf_no_memory(error);
    *moved = arranged.moved;
    if (!status && arranged.clashes)
        status = hf_note(notes, error,
                         "left %d crease%s unassigned, drawn twice with different folds; the first "
                         "is at %s",
                         arranged.clashes, hf_plural(arranged.clashes),
                         hf_spot_at(arranged.a_clash, hf_drawing_size(given)).text);
    status = status ? status : hf_faces_trace(&drawing, &reading->flaws, notes, error);
    status =
        status ? status : hf_pattern_build(&pattern, &drawing, options->tolerance, notes, error);
    /* Gaps that no screen could show are not worth a word. */
    if (!status && arranged.moved > 1e-6 * pattern.size)
        status = hf_note(notes, error, "closed gaps of up to %.2g between lines", arranged.moved);
    status = status ? status : hf_reading_make(&pattern, &drawing, options, reach, reading);
    reading->flaws += arranged.clashes;
    hf_pattern_free(&pattern);
    hf_drawing_free(&drawing);
    return status;
}

/* Merging within the tolerance closes the gaps of a rounded file, but crushes the finest creases of
 * an exact one. So a reading with flaws is tried again with less reach, and the best is kept. */
static hf_status try_reaches(const hf_drawing *drawing, const hf_import_options *options,
                             hf_reading *best)
{
    const double size = hf_drawing_size(drawing), least = HF_ROUNDING * size;
    double reach = hf_max(options->tolerance * size, least), moved = 0;
    hf_status status = read_lines(drawing, options, reach, &moved, best);
    while ((status ? hf_worth_retrying(best, status) : best->flaws) && moved > least) {
        hf_reading finer = {0};
        reach = hf_max(hf_min(reach * FINER, moved / 2), least);
        const hf_status other = read_lines(drawing, options, reach, &moved, &finer);
        if (other ? !hf_worth_retrying(&finer, other) : status || finer.flaws < best->flaws) {
            hf_reading_free(best);
            *best = finer;
            status = other;
        } else
            hf_reading_free(&finer);
    }
    return status;
}

/* Crushed creases send the search for holes on to its limit, so a short search goes first. */
static hf_status read_loose(const hf_drawing *drawing, const hf_import_options *options,
                            hf_reading *reading)
{
    hf_import_options hasty = *options;
    hf_reading first = {0};
    hasty.limit = options->limit / HASTE + 1;
    const hf_status status = HF_APPEND(first.notes, reading->notes.at, reading->notes.n)
                                 ? try_reaches(drawing, &hasty, &first)
                                 : hf_no_memory(&first.error);
    if (hf_worth_retrying(&first, status)) {
        hf_reading_free(&first);
        return try_reaches(drawing, options, reading);
    }
    hf_reading_free(reading);
    *reading = first;
    return status;
}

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
    bool bordered = false;
    for (int i = 0; i < drawing->lines.n; i++)
        bordered = bordered || drawing->lines.at[i].role == HF_BORDER;
    return drawing->lines.n && !drawing->traced && !drawing->called_folded && !pattern->overlaps &&
           (bordered || !pattern->parted);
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
    return status || !options->windows.n ? status : read_loose(drawing, options, reading);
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
        return read_loose(drawing, options, reading);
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

/* Keeps the reading with the defects' hull cut out, if that stays off the border and costs no more
 * creases than the reading so far. */
static hf_status try_hull(hf_drawing *drawing, const hf_import_options *options, hf_status status,
                          hf_reading *reading)
{
    hf_import_options cutting = *options;
    hf_xys hull = {0};
    hf_reading cut = {0};
    cutting.windows.at = &hull;
    cutting.windows.n = 1;
    cutting.limit = options->limit / HASTE + 1;
    const hf_status other = !hf_hull(&reading->defects, &hull) ? hf_no_memory(&cut.error)
                            : hull.n < 3                       ? HF_NO
                                         : read_drawing(drawing, &cutting, &cut);
    const double needed = hf_folded_length(status ? &(hf_sheet){0} : &reading->sheet);
    free(hull.at);
    if (other ? hf_worth_retrying(&cut, other)
              : hf_hole_reaches_border(&cut.sheet) ||
                    hf_folded_length(&cut.sheet) < needed * (1 - HF_ROUNDING)) {
        hf_reading_free(&cut);
        return status;
    }
    hf_reading_free(reading);
    *reading = cut;
    return other;
}

static hf_status read_best(hf_drawing *drawing, const hf_import_options *options,
                           hf_reading *reading)
{
    const hf_status status = read_drawing(drawing, options, reading);
    if (options->windows.n || options->places.n || options->outline ||
        !(status ? hf_worth_retrying(reading, status) : hf_hole_reaches_border(&reading->sheet)))
        return status;
    return try_hull(drawing, options, status, reading);
}

hf_status hf_import(const char *text, const hf_import_options *options, hf_sheet *sheet,
                    hf_notes *notes, hf_error *error)
{
    const int noted = notes->n;
    hf_drawing drawing = {0};
    hf_reading reading = {0};
    hf_status status = hf_drawing_read(&drawing, text, options->frame, notes, &reading.error);
    status = status ? status : read_best(&drawing, options, &reading);
    if (!status && !(HF_APPEND(*notes, reading.notes.at, reading.notes.n) &&
                     hf_sheet_set_name(&reading.sheet, drawing.title.n ? drawing.title.at : "")))
        status = hf_no_memory(&reading.error);
    if (status) {
        notes->n = noted;
        *error = reading.error;
    } else {
        const hf_sheet old = *sheet;
        *sheet = reading.sheet;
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
