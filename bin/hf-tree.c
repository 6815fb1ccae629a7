/* Poses the problem of a whole uniaxial base, from a tree packed on the paper. */
#include "cli.h"

int main(int argc, char **argv)
{
    hf_tree_options s = {0};
    bool pack = false, seeded = false;
    long seed = 0;
    const cli_option options[] = {
        {"pack", .help = "find the places of the tips, and write the tree with them",
         .given = &pack},
        {"count", 0, "K", "with --pack: write up to K packings", .whole = &s.count, .min = 1,
         .max = 100},
        {"seed", 0, "N", "with --pack: search by other chances", .given = &seeded, .whole = &seed,
         .min = 0, .max = 9e15},
        {"paper", 0, "PAPER", "fit the base to A4, letter, 15cm or 20x30cm", .text = &s.paper},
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
    if (pack ? s.fit || s.scale > 0 : s.count || seeded)
        cli_usage(&c, "--pack chooses the scale, and only it takes --count and --seed");
    s.seed = (unsigned long long)seed;
    s.name = c.stem;
    while (cli_next_file(&c))
        cli_ok(&c, pack ? hf_tree_pack(stdout, c.file, &s, &c.listener)
                        : hf_tree(&c.sheet, c.file, &s, &c.listener));
    return cli_finish(&c);
}
