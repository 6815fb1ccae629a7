/* Makes a crease pattern from which one straight cut parts a shape. */
#include "cli.h"

int main(int argc, char **argv)
{
    hf_onecut_options s = {0};
    const cli_option options[] = {
        {"margin", 0, "F", "paper round the shape, as a share of its shorter side (0.1)",
         .real = &s.margin, .min = 0.001, .max = 100},
        {"within", 0, "D", "move the outline by this share of its size, for fewer folds",
         .real = &s.within, .min = 1e-4, .max = 0.2},
        {"paper", 0, "PAPER", "fit to A4, letter, 15cm or 20x30cm; or 'W H' in its units",
         .text = &s.paper},
        {"limit", 0, "N", "give up after N steps", .whole = &s.limit, .min = 1, .max = 1e18},
        {0}};
    cli c = {.name = "hf-onecut",
             .purpose = "Fold a sheet so that one straight cut parts a shape (corners, or an SVG).",
             .example = "hf-onecut samples/swan.xy | hf-solve --foldable | hf-svg > swan.svg",
             .options = options,
             .judges = true};
    cli_start(&c, argc, argv);
    if (s.paper && s.margin > 0)
        cli_usage(&c, "--margin sizes the paper, so it does not go with --paper");
    s.has_tolerance = c.has_tolerance;
    s.tolerance = c.tolerance;
    s.name = c.stem;
    if (cli_ok(&c, hf_onecut(&c.sheet, NULL, &s, &c.listener)))
        while (cli_next_file(&c))
            if (cli_ok(&c, hf_onecut(&c.sheet, c.file, &s, &c.listener)))
                hf_write(&c.sheet, stdout);
    return cli_finish(&c);
}
