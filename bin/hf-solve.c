/* Fills the open regions of each sheet. */
#include "cli.h"

/* The tries that --prefer implies. */
#define PREFERRED_TRIES 100

int main(int argc, char **argv)
{
    static const char *const preferences[] = {"neat",      "creases", "length",
                                              "clearance", "smooth",  NULL};
    hf_solve_options s = {0};
    long seed = 0;
    int prefer = HF_NEATEST;
    bool has_prefer = false;
    const cli_option options[] = {
        {"foldable", .help = "find a fill that paper can fold, with M, V and layers",
         .given = &s.foldable},
        {"mend", .help = "as --foldable, but may flip and remove given lines", .given = &s.mend},
        {"partial", .help = "if a draft is not finished, write what could be done",
         .given = &s.partial},
        {"inside", 0, "BOX", "keep the folded form in the box 'X,Y,Z X,Y,Z'", .text = &s.inside},
        {"min-crease", 0, "L", "make no crease shorter than L", .real = &s.min_crease, .min = 1e-30,
         .max = 1e30},
        {"max-angle", 0, "DEGREES", "fold no crease by more", .real = &s.max_angle, .min = 1e-6,
         .max = 180},
        {"tries", 0, "K", "search K times as long, and keep the best fill", .whole = &s.tries,
         .min = 1, .max = 1e7},
        {"prefer", 0, "WHAT", "best by neat, creases, length, clearance or smooth",
         .given = &has_prefer, .choice = &prefer, .words = preferences},
        {"no-symmetry", .help = "do not give the fill the boundary's symmetry",
         .given = &s.no_symmetry},
        {"any-angle", .help = "do not keep creases to the boundary's angles",
         .given = &s.any_angle},
        {"seed", 0, "N", "make a random fill, the same for the same N", .given = &s.seeded,
         .whole = &seed, .min = 0, .max = 9e15},
        {"count", 0, "K", "write up to K distinct fills", .whole = &s.count, .min = 1, .max = 1e6},
        {"all", .help = "write every fill of a small flat problem", .given = &s.all},
        {"trace", .help = "write the sheet after each step", .given = &s.trace},
        {"limit", 0, "N", "stop searching after N steps", .whole = &s.limit, .min = 1, .max = 1e18},
        {0}};
    cli c = {.name = "hf-solve",
             .purpose = "Fill every open region with creases that fold it to match its boundary.",
             .example = "hf-solve samples/rabbit-ear.hf | hf-svg > out.svg",
             .options = options,
             .judges = true};
    cli_start(&c, argc, argv);
    s.seed = (unsigned long long)seed;
    s.prefer = (hf_preference)prefer;
    if (has_prefer && !s.tries)
        s.tries = PREFERRED_TRIES;
    if (s.trace && (s.foldable || s.mend || s.all || s.count || s.tries > 1))
        cli_usage(&c, "--trace follows one plain fill, so it goes only with --seed");
    if (s.all && (s.seeded || s.tries > 1))
        cli_usage(&c, "--all writes every fill, so it takes no --seed, --tries or --prefer");
    while (cli_next_sheet(&c)) {
        const hf_status status = hf_solve(&c.sheet, &s, &c.listener);
        if (!cli_ok(&c, status) && status == HF_NO && s.foldable && !s.mend && !s.inside &&
            s.min_crease + s.max_angle == 0)
            cli_ok(&c, hf_suggest_flips(&c.sheet, s.all ? 0 : s.limit, &c.listener));
    }
    return cli_finish(&c);
}
