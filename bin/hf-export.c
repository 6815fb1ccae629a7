/* Writes one sheet in another program's format. */
#include "cli-notes.h"
#include "cli-size.h"
#include "output/export.h"

/* Leaves the input's one sheet in c->sheet. */
static bool read_only_sheet(cli *c)
{
    if (!cli_nth_sheet(c, 1))
        return false;
    const hf_sheet first = c->sheet;
    c->sheet = (hf_sheet){0};
    if (cli_next_sheet(c))
        cli_ok(c, HF_FAIL(&c->error, HF_BAD, 0,
                          "a second sheet, but a file holds one; choose with --sheet N"));
    hf_sheet_free(&c->sheet);
    c->sheet = first;
    return !c->status;
}

static void write_sheet(cli *c, const hf_export_options *settings)
{
    hf_notes notes = {0};
    if (cli_ok(c, hf_export(&c->sheet, settings, stdout, &notes, &c->error))) {
        cli_show_notes(c, &notes);
        if (settings->format == HF_AS_DXF && settings->millimetres == 0)
            cli_note(c, 0, "took the sheet's unit for a millimetre; --size scales the paper");
    }
    free(notes.at);
}

int main(int argc, char **argv)
{
    static const char *const formats[] = {"fold", "cp", "obj", "stl", "dxf", NULL};
    static const char *const views[] = {"both", "pattern", "folded", NULL};
    int format = HF_AS_FOLD, view = HF_BOTH_FRAMES;
    bool viewed = false, filtered = false;
    const char *size = NULL;
    long wanted = 0;
    cli c = {.name = "hf-export",
             .purpose = "Write a sheet as FOLD, .cp, OBJ, STL or DXF.",
             .example = "hf-solve samples/crown.hf | hf-export --format obj > crown.obj",
             .judges = true};
    hf_export_options settings = {.progress = &c.progress,
                                  .fill_advice = "; hf-solve fills open regions",
                                  .assign_advice =
                                      "; hf-solve --foldable or hf-layer settles them"};
    const cli_option options[] = {
        {"format", 0, "FORMAT", "fold (the default), cp, obj, stl or dxf", .choice = &format,
         .words = formats},
        {"view", 0, "VIEW", "FOLD's frames: both (the default), pattern or folded", &viewed,
         .choice = &view, .words = views},
        {"size", 0, "LENGTH", "DXF: of the paper's longer side, such as 15cm", .text = &size},
        {"back", .help = "DXF: turn the paper over, to score its back", .given = &settings.back},
        {"min-angle", 0, "DEGREES", "DXF: leave out creases that fold by less", &filtered,
         .real = &settings.least_angle, .min = 0, .max = 180},
        {"sheet", 0, "N", "of several sheets, write the Nth", .whole = &wanted, .min = 1,
         .max = 1e9},
        {0}};
    c.options = options;
    cli_start(&c, argc, argv);
    if (viewed && format != HF_AS_FOLD)
        cli_usage(&c, "--view goes with --format fold");
    if ((size || settings.back || filtered) && format != HF_AS_DXF)
        cli_usage(&c, "--size, --back and --min-angle go with --format dxf");
    settings.format = (hf_format)format;
    settings.frames = (hf_frames)view;
    settings.millimetres = size ? cli_millimetres(&c, size) : 0;
    if (wanted ? cli_nth_sheet(&c, wanted) : read_only_sheet(&c))
        write_sheet(&c, &settings);
    return cli_finish(&c);
}
