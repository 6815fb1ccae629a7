#include "import/loose.h"

#include "arrange/arrange.h"
#include "import/choice.h"
#include "import/faces.h"
#include "import/site.h"

/* Each try at merging ends reaches this much less far than the one before. */
#define FINER 0.01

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
hf_status hf_read_loose(const hf_drawing *drawing, const hf_import_options *options,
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
