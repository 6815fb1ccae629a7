/* Makes a crease pattern from which one straight cut parts a shape. */
#include "base/text.h"
#include "cli-notes.h"
#include "cli-stem.h"
#include "design/onecut.h"

/* Enough to hold while cutting; more paper has more creases. */
#define DEFAULT_MARGIN 0.1

/* As a share of the size: 1 mm on A4 paper. */
#define FINE_CREASE 0.003

typedef struct {
    double margin;
    bool has_margin;
    hf_xys paper;
    long limit;
} settings;

static hf_status read_shape(cli *c, const settings *wanted, hf_shape *shape)
{
    hf_chars text = {0};
    hf_notes notes = {0};
    hf_status status = hf_input_slurp(c->file, &text, &c->error);
    status = status ? status : hf_shape_read(shape, text.at, &notes, &c->error);
    cli_show_notes(c, &notes);
    free(notes.at);
    free(text.at);
    if (!status && (wanted->paper.n || wanted->has_margin)) {
        shape->paper.n = 0;
        shape->paper_line = 0;
        if (!HF_APPEND(shape->paper, wanted->paper.at, wanted->paper.n))
            return hf_no_memory(&c->error);
    }
    return status ? status : hf_shape_prepare(shape, wanted->margin, &c->error);
}

static void note_fine_creases(cli *c)
{
    const hf_sheet *sheet = &c->sheet;
    const double size = hf_sheet_size(sheet);
    double shortest = size;
    for (int i = 0; i < sheet->creases.n; i++) {
        const hf_crease crease = sheet->creases.at[i];
        if (crease.kind != HF_FLAT)
            shortest =
                hf_min(shortest, hf_distance(sheet->paper.at[crease.a], sheet->paper.at[crease.b]));
    }
    if (shortest < FINE_CREASE * size)
        cli_note(c, 0,
                 "the shortest crease is only %.2g%% of the size; a shape with parallel sides, "
                 "even widths or a mirror line folds more easily",
                 100 * shortest / size);
}

static void cut_out(cli *c, const settings *wanted)
{
    const double tolerance = c->has_tolerance ? c->tolerance : HF_DEFAULT_TOLERANCE;
    hf_budget budget = {0, wanted->limit, &c->progress};
    hf_shape shape = {0};
    hf_sheet_clear(&c->sheet);
    hf_status status = read_shape(c, wanted, &shape);
    status = status ? status : hf_onecut(&shape, tolerance, &budget, &c->sheet, &c->error);
    if (!status && !hf_sheet_set_name(&c->sheet, cli_file_stem(c).text))
        status = hf_no_memory(&c->error);
    if (cli_ok(c, status)) {
        hf_sheet_write(&c->sheet, stdout);
        note_fine_creases(c);
    }
    hf_shape_free(&shape);
}

int main(int argc, char **argv)
{
    settings wanted = {.margin = DEFAULT_MARGIN, .limit = HF_ONECUT_LIMIT};
    const char *paper = NULL;
    const cli_option options[] = {
        {"margin", 0, "F", "paper round the shape, as a share of its shorter side (0.1)",
         .given = &wanted.has_margin, .real = &wanted.margin, .min = 0.001, .max = 100},
        {"paper", 0, "'W H'", "use this paper: a size, two opposite corners, or a polygon",
         .text = &paper},
        {"limit", 0, "N", "give up after N steps", .whole = &wanted.limit, .min = 1, .max = 1e18},
        {0}};
    cli c = {.name = "hf-onecut",
             .purpose = "Fold a sheet so that one straight cut parts a shape (corners, or an SVG).",
             .example = "hf-onecut samples/swan.xy | hf-solve --foldable | hf-svg > swan.svg",
             .options = options,
             .judges = true};
    cli_start(&c, argc, argv);
    if (paper && wanted.has_margin)
        cli_usage(&c, "--margin sizes the paper, so it does not go with --paper");
    if (!paper || cli_ok(&c, hf_paper_read(&wanted.paper, paper, &c.error)))
        while (cli_next_file(&c))
            cut_out(&c, &wanted);
    free(wanted.paper.at);
    return cli_finish(&c);
}
