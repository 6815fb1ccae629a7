/* Reads designers' crease patterns as sheets. */
#include <string.h>

#include "cli-notes.h"
#include "import/import.h"
#include "sheet/write.h"
#include "text/input.h"
#include "text/number.h"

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
        if (status || (status = hf_window_check(&options->windows.at[i], error)))
            return status;
    }
    return HF_OK;
}

/* A pattern without a title takes its file's name, less the folder and the ending. */
static hf_status name_after_file(cli *c)
{
    const char *slash = strrchr(c->path, '/'), *name = slash ? slash + 1 : c->path;
    const char *dot = strrchr(name, '.');
    if (c->sheet.name.n || c->file == stdin)
        return HF_OK;
    if (!hf_sheet_set_name(&c->sheet, name))
        return hf_no_memory(&c->error);
    if (dot && dot > name)
        c->sheet.name.at[c->sheet.name.n = (int)(dot - name)] = '\0';
    return HF_OK;
}

static void import(cli *c, const hf_import_options *options)
{
    hf_chars text = {0};
    hf_notes notes = {0};
    hf_status status = hf_input_slurp(c->file, &text, &c->error);
    status = status ? status : hf_import(text.at, options, &c->sheet, &notes, &c->error);
    cli_show_notes(c, &notes);
    free(notes.at);
    if (cli_ok(c, status ? status : name_after_file(c)))
        hf_sheet_write(&c->sheet, stdout);
    free(text.at);
}

int main(int argc, char **argv)
{
    hf_import_options settings = {.frame = -1};
    cli_texts holes = {0}, cuts = {0};
    cli c = {.name = "hf-import",
             .purpose =
                 "Read a crease pattern (FOLD, .cp, .opx or OBJ), fold it and find its holes.",
             .example = "hf-import samples/unfinished.cp | hf-solve | hf-export > finished.fold",
             .judges = true};
    const cli_option options[] = {
        {"hole", 0, "X,Y", "open the face there; may be repeated", .texts = &holes},
        {"cut", 0, "'X,Y ...'", "open this polygon, across the creases; may be repeated",
         .texts = &cuts},
        {"outline", 0, NULL, "keep only the folded boundary", .given = &settings.outline},
        {"frame", 0, "N", "read this frame of a FOLD file, from 0", .whole = &settings.frame,
         .max = 1e9},
        {"limit", 0, "N", "give up looking for holes after N steps", .whole = &settings.limit,
         .min = 1, .max = 1e18},
        {0}};
    c.options = options;
    cli_start(&c, argc, argv);
    settings.tolerance = c.has_tolerance ? c.tolerance : HF_DEFAULT_TOLERANCE;
    settings.progress = &c.progress;
    if (cli_ok(&c, read_choices(&holes, &cuts, &settings, &c.error)))
        while (cli_next_file(&c))
            import(&c, &settings);
    hf_import_options_free(&settings);
    free(holes.at);
    free(cuts.at);
    return cli_finish(&c);
}
