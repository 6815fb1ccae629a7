/* hf-layer: order the layers of a folded sheet, or count the ways. */
#include "cli.h"

int main(int argc, char **argv)
{
    hf_order_options s = {0};
    bool count = false, limited = false;
    const cli_option table[] = {
        {"mend", .help = "if there is no order, flip the fewest M and V that give one",
         .given = &s.mend},
        {"count", .help = "print the number of folded states, one line a sheet", .given = &count},
        {"state", .value = "N", .help = "write folded state N, from 1", .text = &s.state},
        {"limit", .value = "N", .help = "give up after N steps of search (default 1000000000)",
         .given = &limited, .whole = &s.limit, .min = 0, .max = 1e18},
        {0}};
    cli c = {.name = "hf-layer",
             .purpose = "Order the layers of a finished sheet, and make each U an M or a V.",
             .example = "hf-layer samples/map.hf | hf-svg > map.svg",
             .options = table,
             .judges = true};
    cli_start(&c, argc, argv);
    if (s.state && (s.state[strspn(s.state, "0123456789")] || !s.state[strspn(s.state, "0")]))
        cli_usage(&c, "--state takes a whole number from 1 up, not '%s'", s.state);
    if ((s.state != NULL) + count + s.mend > 1)
        cli_usage(&c, "--count, --state and --mend do not go together");
    s.count = count ? stdout : NULL;
    s.limit = limited && !s.limit ? -1 : s.limit;
    while (cli_next_sheet(&c)) {
        const hf_status status = hf_order(&c.sheet, &s, &c.listener);
        if (cli_ok(&c, status) && !count)
            hf_write(&c.sheet, stdout);
        if (status == HF_NO && !s.mend && !count && !s.state)
            cli_ok(&c, hf_suggest_flips(&c.sheet, s.limit, &c.listener));
    }
    return cli_finish(&c);
}
