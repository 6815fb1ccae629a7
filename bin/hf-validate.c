/* Passes valid sheets through and refuses the rest. */
#include "cli.h"

int main(int argc, char **argv)
{
    hf_validate_options s = {0};
    bool quiet = false;
    const cli_option options[] = {
        {"quiet", 'q', .help = "write nothing; the exit status is the answer", .given = &quiet},
        {"verbose", 'v', .help = "summarise each valid sheet on standard error",
         .given = &s.verbose},
        {0}};
    cli c = {.name = "hf-validate",
             .purpose = "Pass valid sheets through, and say what is wrong with the rest.",
             .example = "hf-validate samples/rabbit-ear.hf | hf-solve | hf-svg > out.svg",
             .options = options,
             .judges = true};
    cli_start(&c, argc, argv);
    c.quiet = quiet;
    while (cli_next_sheet(&c))
        if (cli_ok(&c, hf_validate(&c.sheet, &s, &c.listener)) && !quiet)
            hf_write(&c.sheet, stdout);
    return cli_finish(&c);
}
