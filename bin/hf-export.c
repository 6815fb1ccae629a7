/* Writes one sheet in another program's format. */
#include "cli-notes.h"
#include "export/export.h"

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

int main(int argc, char **argv)
{
    static const char *const formats[] = {"fold", "cp", "obj", "stl", NULL};
    static const char *const views[] = {"both", "pattern", "folded", NULL};
    int format = HF_AS_FOLD, view = HF_BOTH_FRAMES;
    bool viewed = false;
    long wanted = 0;
    cli c = {.name = "hf-export",
             .purpose = "Write a sheet as FOLD, .cp, OBJ or STL.",
             .example = "hf-solve samples/crown.hf | hf-export --format obj > crown.obj",
             .judges = true};
    const cli_option options[] = {{"format", 0, "FORMAT", "fold (the default), cp, obj or stl",
                                   .choice = &format, .words = formats},
                                  {"view", 0, "VIEW",
                                   "FOLD's frames: both (the default), pattern or folded", &viewed,
                                   .choice = &view, .words = views},
                                  {"sheet", 0, "N", "of several sheets, write the Nth",
                                   .whole = &wanted, .min = 1, .max = 1e9},
                                  {0}};
    c.options = options;
    cli_start(&c, argc, argv);
    if (viewed && format != HF_AS_FOLD)
        cli_usage(&c, "--view goes with --format fold");
    const hf_export_options settings = {(hf_format)format, (hf_frames)view, &c.progress};
    hf_notes notes = {0};
    if ((wanted ? cli_nth_sheet(&c, wanted) : read_only_sheet(&c)) &&
        cli_ok(&c, hf_export(&c.sheet, &settings, stdout, &notes, &c.error)))
        cli_show_notes(&c, &notes);
    free(notes.at);
    return cli_finish(&c);
}
