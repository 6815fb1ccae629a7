/* Passes valid sheets through and refuses the rest. */
#include "cli.h"
#include "fill/step.h"
#include "geom/valid.h"
#include "layer/order.h"

static void summarise(cli *c, double worst)
{
    const hf_sheet *sheet = &c->sheet;
    cli_note(c, sheet->line,
             "valid: dimension %d, vertices %d, points %d, faces %d, open regions %d, creases %d, "
             "layers %d, worst stretch %.2g",
             sheet->dimension, sheet->boundary, sheet->paper.n - sheet->boundary,
             sheet->faces.spans.n, sheet->opens.spans.n, sheet->creases.n, sheet->layers.n, worst);
}

int main(int argc, char **argv)
{
    bool quiet = false, verbose = false;
    const cli_option options[] = {
        {"quiet", 'q', .help = "write nothing; the exit status is the answer", .given = &quiet},
        {"verbose", 'v', .help = "summarise each valid sheet on standard error", .given = &verbose},
        {0}};
    cli c = {.name = "hf-validate",
             .purpose = "Pass valid sheets through, and say what is wrong with the rest.",
             .example = "hf-validate samples/rabbit-ear.hf | hf-solve | hf-svg > out.svg",
             .options = options,
             .judges = true};
    cli_start(&c, argc, argv);
    c.quiet = quiet;
    while (cli_next_sheet(&c)) {
        double worst = 0;
        if (!cli_ok(&c, hf_validate(&c.sheet, verbose ? &worst : NULL, &c.progress, &c.error)) ||
            !cli_ok(&c, hf_steps_check(&c.sheet, &c.progress, &c.error)) ||
            !cli_ok(&c, hf_layers_check(&c.sheet, &c.error)))
            continue;
        if (verbose)
            summarise(&c, worst);
        if (!quiet)
            hf_sheet_write(&c.sheet, stdout);
    }
    return cli_finish(&c);
}
