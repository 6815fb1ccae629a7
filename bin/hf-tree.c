/* Poses the problem of a whole uniaxial base, from a tree packed on the paper. */
#include "cli.h"

int main(int argc, char **argv)
{
    hf_tree_options s = {0};
    const cli_option options[] = {
        {"scale", 0, "F", "multiply the tree's lengths by F", .real = &s.scale, .min = 1e-30,
         .max = 1e30},
        {"fit", .help = "take the largest scale that fits", .given = &s.fit},
        {"grow", 0, "F", "let an edge grow by this share to use spare paper (0.25)",
         .given = &s.has_grow, .real = &s.grow, .min = 0, .max = 1000},
        {"limit", 0, "N", "give up after N steps", .whole = &s.limit, .min = 1, .max = 1e18},
        {0}};
    cli c = {.name = "hf-tree",
             .purpose = "Lay out a whole uniaxial base, from a tree and the places of its tips.",
             .example = "hf-tree samples/lizard.tree | hf-solve --foldable | hf-svg > lizard.svg",
             .options = options,
             .judges = true};
    cli_start(&c, argc, argv);
    if (s.fit && s.scale > 0)
        cli_usage(&c, "--fit chooses the scale, so it does not go with --scale");
    s.has_tolerance = c.has_tolerance;
    s.tolerance = c.tolerance;
    s.name = c.stem;
    while (cli_next_file(&c))
        if (cli_ok(&c, hf_tree(&c.sheet, c.file, &s, &c.listener)))
            hf_write(&c.sheet, stdout);
    return cli_finish(&c);
}
