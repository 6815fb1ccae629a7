/* Writes one sheet in another program's format. */
#include "cli.h"

/* Leaves the input's one sheet in c->sheet. */
static bool read_only_sheet(cli *c)
{
    if (!cli_nth_sheet(c, 1))
        return false;
    const hf_sheet first = c->sheet;
    c->sheet = (hf_sheet){0};
    if (cli_next_sheet(c))
        cli_ok(c, HF_FAIL(&c->listener.error, HF_BAD, 0,
                          "a second sheet, but a file holds one; choose with --sheet N"));
    hf_sheet_free(&c->sheet);
    c->sheet = first;
    return !c->status;
}

int main(int argc, char **argv)
{
    static const char *const formats[] = {"fold", "cp", "obj", "stl", "dxf", "csv", NULL};
    static const char *const views[] = {"both", "pattern", "folded", NULL};
    hf_export_options s = {0};
    int format = HF_AS_FOLD, view = HF_VIEW_BOTH;
    bool viewed = false, filtered = false;
    long wanted = 0;
    const cli_option options[] = {
        {"format", 0, "FORMAT", "fold (the default), cp, obj, stl, dxf or csv", .choice = &format,
         .words = formats},
        {"view", 0, "VIEW", "FOLD's frames: both (the default), pattern or folded", &viewed,
         .choice = &view, .words = views},
        {"size", 0, "LENGTH", "DXF, CSV: of the paper's longer side, such as 15cm",
         .length = &s.size},
        {"back", .help = "DXF, CSV: turn the paper over, to score its back", .given = &s.back},
        {"min-angle", 0, "DEGREES", "DXF, CSV: leave out creases that fold by less", &filtered,
         .real = &s.min_angle, .min = 0, .max = 180},
        {"lines", .help = "DXF: a coloured LINE for each edge, as ORIPA needs", .given = &s.lines},
        {"fit", .help = ".cp: scale the paper to the editors' square of 400", .given = &s.fit},
        {"sheet", 0, "N", "of several sheets, write the Nth", .whole = &wanted, .min = 1,
         .max = 1e9},
        {0}};
    cli c = {.name = "hf-export",
             .purpose = "Write a sheet as FOLD, .cp, OBJ, STL, DXF or a bend table.",
             .example = "hf-solve samples/crown.hf | hf-export --format obj > crown.obj",
             .options = options,
             .judges = true};
    cli_start(&c, argc, argv);
    if (viewed && format != HF_AS_FOLD)
        cli_usage(&c, "--view goes with --format fold");
    if ((s.size > 0 || s.back || filtered) && format != HF_AS_DXF && format != HF_AS_CSV)
        cli_usage(&c, "--size, --back and --min-angle go with --format dxf or csv");
    if ((s.lines && format != HF_AS_DXF) || (s.fit && format != HF_AS_CP))
        cli_usage(&c, "--lines goes with --format dxf, and --fit with --format cp");
    s.format = (hf_format)format;
    s.view = (hf_views)view;
    if (wanted ? cli_nth_sheet(&c, wanted) : read_only_sheet(&c))
        cli_ok(&c, hf_export(&c.sheet, stdout, &s, &c.listener));
    return cli_finish(&c);
}
