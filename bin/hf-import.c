/* Reads designers' crease patterns as sheets. */
#include "base/text.h"
#include "cli.h"

int main(int argc, char **argv)
{
    hf_import_options s = {0};
    cli_texts holes = {0}, cuts = {0}, colours = {0}, only = {0};
    const char *unit = NULL;
    const cli_option options[] = {
        {"hole", 0, "X,Y", "open the face there; may be repeated", .texts = &holes},
        {"cut", 0, "'X,Y ...'", "open this polygon, across creases; may be repeated",
         .texts = &cuts},
        {"only", 0, "'X,Y ...'", "let a finish change only this polygon; repeatable",
         .texts = &only},
        {"blank", 0, NULL, "find the paper for a loop in space, or for two rims",
         .given = &s.blank},
        {"unit", 0, "LENGTH", "of one unit of the file, such as mm", .text = &unit},
        {"outline", 0, NULL, "keep only the folded boundary", .given = &s.outline},
        {"no-snap", 0, NULL, "do not move an imprecise drawing to an exact pattern",
         .given = &s.no_snap},
        {"auxiliary", 0, NULL, "read auxiliary lines as unassigned creases", .given = &s.auxiliary},
        {"colour", 0, "COLOUR=KIND", "read this stroke as B, M, V, F, U or A; repeatable",
         .texts = &colours},
        {"scaffold", 0, NULL, "make a base of a layout from Box Pleating Studio",
         .given = &s.scaffold},
        {"frame", 0, "N", "read this frame of a FOLD file, from 0", .given = &s.has_frame,
         .whole = &s.frame, .max = 1e9},
        {"limit", 0, "N", "give up looking for holes after N steps", .whole = &s.limit, .min = 1,
         .max = 1e18},
        {0}};
    cli c = {.name = "hf-import",
             .purpose = "Read a crease pattern (FOLD, SVG, .cp, DXF and more), and find its holes.",
             .example = "hf-import samples/unfinished.cp | hf-solve | hf-export > finished.fold",
             .options = options,
             .judges = true};
    cli_start(&c, argc, argv);
    s.holes = holes.at;
    s.cuts = cuts.at;
    s.only = only.at;
    if (unit && !hf_length_read(hf_word_from(unit), &s.unit))
        cli_usage(&c, "--unit takes mm, cm, m, in or pt, or a length such as 0.5mm, not '%s'",
                  unit);
    s.colours = colours.at;
    s.has_tolerance = c.has_tolerance;
    s.tolerance = c.tolerance;
    s.name = c.stem;
    if (cli_ok(&c, hf_import(&c.sheet, NULL, &s, &c.listener)))
        while (cli_next_file(&c))
            cli_ok(&c, hf_import(&c.sheet, c.file, &s, &c.listener));
    free(holes.at);
    free(cuts.at);
    free(only.at);
    free(colours.at);
    return cli_finish(&c);
}
