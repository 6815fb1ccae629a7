/* Reads designers' crease patterns as sheets. */
#include <string.h>

#include "cli-notes.h"
#include "cli-stem.h"
#include "design/scaffold.h"
#include "import/format.h"
#include "import/holes.h"
#include "import/stages.h"

/* Appends places written as X,Y and parted by blanks or commas. HF_BAD if the text is not that. */
static hf_status read_places(const char *text, hf_xys *places, hf_error *error)
{
    static const char gaps[] = ", ;\t\n";
    double pair[2];
    int count = 0;
    for (text += strspn(text, gaps); *text; text += strspn(text, gaps)) {
        const size_t length = strcspn(text, gaps);
        double *number = &pair[count++ % 2];
        if (!hf_number_read(text, length, number) || fabs(*number) > HF_MAX_COORDINATE)
            return HF_BAD;
        if (count % 2 == 0 && !HF_PUSH(*places, (hf_xy){pair[0], pair[1]}))
            return hf_no_memory(error);
        text += length;
    }
    return count && count % 2 == 0 ? HF_OK : HF_BAD;
}

static hf_status read_choices(const cli_texts *holes, const cli_texts *cuts,
                              hf_import_options *options, hf_error *error)
{
    for (int i = 0; i < holes->n; i++) {
        const hf_status status = read_places(holes->at[i], &options->places, error);
        if (status == HF_BAD || (!status && options->places.n != i + 1))
            return HF_FAIL(error, HF_BAD, 0, "--hole needs X,Y, not \"%s\"", holes->at[i]);
        if (status)
            return status;
    }
    for (int i = 0; i < cuts->n; i++) {
        hf_status status = HF_PUSH(options->windows, (hf_xys){0})
                               ? read_places(cuts->at[i], &options->windows.at[i], error)
                               : hf_no_memory(error);
        if (status == HF_BAD)
            return HF_FAIL(error, HF_BAD, 0, "--cut needs 'X,Y X,Y X,Y ...', not \"%s\"",
                           cuts->at[i]);
        status = status ? status : hf_window_check(&options->windows.at[i], error);
        if (status)
            return status;
    }
    return HF_OK;
}

static hf_status read_colours(const cli_texts *colours, hf_colour_rules *rules, hf_error *error)
{
    hf_status status = HF_OK;
    for (int i = 0; !status && i < colours->n; i++)
        status = hf_colour_rules_add(rules, colours->at[i], error);
    return status;
}

/* A pattern without a title takes its file's name. One of several
 * has its number, from 1, after that. */
static hf_status name_sheet(cli *c, const hf_drawing *drawing, int number)
{
    char name[512];
    snprintf(name, sizeof name, "%s", drawing->title.n ? drawing->title.at : cli_file_stem(c).text);
    const size_t length = strlen(name);
    if (number)
        snprintf(name + length, sizeof name - length, "%s%d", length ? "/" : "", number);
    return hf_sheet_set_name(&c->sheet, name) ? HF_OK : hf_no_memory(&c->error);
}

/* Shows and empties the notes, then writes the sheet or says why there is none. */
static void write_result(cli *c, hf_status status, hf_notes *notes, const hf_drawing *drawing,
                         int number)
{
    c->sheet.name.n = 0; /* messages name the file, and give places */
    cli_show_notes(c, notes);
    notes->n = 0;
    status = status ? status : name_sheet(c, drawing, number);
    if (cli_ok(c, status))
        hf_sheet_write(&c->sheet, stdout);
    hf_sheet_clear(&c->sheet);
}

static void import(cli *c, const hf_read_options *reading, bool scaffold,
                   const hf_import_options *options)
{
    hf_chars text = {0};
    hf_notes notes = {0};
    hf_drawing drawing = {0};
    hf_drawings parts = {0};
    hf_status status = hf_input_slurp(c->file, &text, &c->error);
    status = status ? status : hf_read_drawing(&drawing, text.at, reading, &notes, &c->error);
    free(text.at);
    status = status ? status : hf_drawing_split(&drawing, options->tolerance, &parts, &c->error);
    const int count = status ? 0 : parts.n;
    for (int i = 0; i < count || !i; i++) {
        status = count ? HF_OK : status;
        if (!status && scaffold)
            status = hf_scaffold_finish(count ? &parts.at[i] : &drawing, options->limit,
                                        options->progress, &notes, &c->error);
        if (!status)
            status = count ? hf_fold_part(&parts, i, options, &c->sheet, &notes, &c->error)
                           : hf_fold_drawing(&drawing, options, &c->sheet, &notes, &c->error);
        write_result(c, status, &notes, &drawing, count ? i + 1 : 0);
        if (status && c->error.no_memory)
            break;
    }
    hf_drawings_free(&parts);
    hf_drawing_free(&drawing);
    free(notes.at);
}

int main(int argc, char **argv)
{
    hf_import_options settings = {0};
    hf_read_options reading = {.frame = -1,
                               .frame_hint = "--frame picks another",
                               .auxiliary_hint = "--auxiliary reads them as unassigned",
                               .colour_hint = "--colour COLOUR=KIND says what a colour means"};
    cli_texts holes = {0}, cuts = {0}, colours = {0};
    bool no_snap = false, scaffold = false;
    cli c = {.name = "hf-import",
             .purpose =
                 "Read a crease pattern (FOLD, SVG, .cp, .ori, .opx, OBJ), and find its holes.",
             .example = "hf-import samples/unfinished.cp | hf-solve | hf-export > finished.fold",
             .judges = true};
    const cli_option options[] = {
        {"hole", 0, "X,Y", "open the face there; may be repeated", .texts = &holes},
        {"cut", 0, "'X,Y ...'", "open this polygon, across creases; may be repeated",
         .texts = &cuts},
        {"outline", 0, NULL, "keep only the folded boundary", .given = &settings.outline},
        {"no-snap", 0, NULL, "do not move an imprecise drawing to an exact pattern",
         .given = &no_snap},
        {"auxiliary", 0, NULL, "read auxiliary lines as unassigned creases",
         .given = &reading.keep_auxiliary},
        {"colour", 0, "COLOUR=KIND", "read this stroke as B, M, V, F, U or A; repeatable",
         .texts = &colours},
        {"scaffold", 0, NULL, "make a base of a layout from Box Pleating Studio",
         .given = &scaffold},
        {"frame", 0, "N", "read this frame of a FOLD file, from 0", .whole = &reading.frame,
         .max = 1e9},
        {"limit", 0, "N", "give up looking for holes after N steps", .whole = &settings.limit,
         .min = 1, .max = 1e18},
        {0}};
    c.options = options;
    cli_start(&c, argc, argv);
    settings.tolerance = c.has_tolerance ? c.tolerance : HF_DEFAULT_TOLERANCE;
    settings.progress = &c.progress;
    settings.snap = !no_snap;
    reading.keep_auxiliary |= scaffold;
    if (cli_ok(&c, read_choices(&holes, &cuts, &settings, &c.error)) &&
        cli_ok(&c, read_colours(&colours, &reading.colours, &c.error)))
        while (cli_next_file(&c))
            import(&c, &reading, scaffold, &settings);
    hf_import_options_free(&settings);
    free(holes.at);
    free(cuts.at);
    free(colours.at);
    free(reading.colours.at);
    return cli_finish(&c);
}
