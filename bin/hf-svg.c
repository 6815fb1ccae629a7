/* Draws sheets as one SVG document. */
#include "cli.h"

#include "output/draw.h"

static void draw_all(cli *c, hf_document *document, long wanted)
{
    for (long n = 0; wanted ? !n && cli_nth_sheet(c, wanted) : cli_next_sheet(c); n++) {
        const hf_status status = hf_document_add(document, &c->sheet, &c->listener);
        if (!cli_ok(c, status) && status == HF_BAD)
            return;
    }
    hf_sheet_clear(&c->sheet);
    cli_ok(c, hf_document_write(document, stdout, &c->listener.error));
}

int main(int argc, char **argv)
{
    hf_document document = {0};
    hf_draw_options *style = &document.options;
    int views = HF_VIEW_BOTH;
    long wanted = 0;
    const cli_option options[] = {
        {"view", 0, "VIEW", "both (default), pattern, folded or plotter", .choice = &views,
         .words = (const char *const[]){"both", "pattern", "folded", "plotter", NULL}},
        {"labels", .help = "number the vertices and points", .given = &style->labels},
        {"bends", .help = "label each crease with its number and angle", .given = &style->bends},
        {"spread", .help = "shift a flat form's layers apart, as in a diagram",
         .given = &style->spread},
        {"dashed", .help = "black dashes instead of colours for creases", .given = &style->dashed},
        {"changes", .help = "what hf-solve or hf-layer changed, bold over the rest",
         .given = &style->changes},
        {"facets", .help = "unfolded (F) lines too, for Origami Simulator",
         .given = &style->facets},
        {"min-angle", 0, "DEGREES", "leave out creases that fold by less",
         .real = &style->min_angle, .min = 0, .max = 180},
        {"size", 0, "LENGTH", "of the paper's longer side, such as 15cm or 6in",
         .length = &style->size},
        {"back", .help = "turn the paper over, left to right", .given = &style->back},
        {"azimuth", 0, "DEGREES", "walk round a 3D form (default 25)", &style->has_azimuth,
         .real = &style->azimuth, .min = -360, .max = 360},
        {"elevation", 0, "DEGREES", "look down on a 3D form (default 35)", &style->has_elevation,
         .real = &style->elevation, .min = -90, .max = 90},
        {"columns", 0, "N", "sheets in a row of the grid", .whole = &document.columns, .min = 1,
         .max = 1e6},
        {"sheet", 0, "N", "of several sheets, draw only the Nth", .whole = &wanted, .min = 1,
         .max = 1e9},
        {0}};
    cli c = {.name = "hf-svg",
             .purpose = "Draw sheets: the crease pattern and the folded form, as SVG.",
             .example = "hf-solve samples/rabbit-ear.hf | hf-svg > out.svg",
             .options = options,
             .judges = true};
    cli_start(&c, argc, argv);
    if (views == HF_VIEW_PLOTTER &&
        (style->labels || style->dashed || style->changes || style->facets))
        cli_usage(&c, "--view plotter takes no --labels, --dashed, --changes or --facets");
    style->view = (hf_views)views;
    draw_all(&c, &document, wanted);
    hf_document_free(&document);
    return cli_finish(&c);
}
