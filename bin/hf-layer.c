/* hf-layer: order the layers of a folded sheet, or count the ways. */
#include <limits.h>
#include <string.h>

#include "cli-flips.h"
#include "geom/valid.h"

static hf_status print_count(const hf_sheet *sheet, const hf_layer_options *options,
                             hf_error *error)
{
    hf_big count = {0};
    hf_chars digits = {0};
    hf_status status = hf_layers_count(sheet, &count, options, error);
    if (status == HF_OK || status == HF_NO) {
        if (hf_big_text(&count, &digits))
            puts(digits.at);
        else
            status = hf_no_memory(error);
    }
    free(count.at);
    free(digits.at);
    return status;
}

static hf_status print_layers(hf_sheet *sheet, const char *state, const hf_layer_options *options,
                              hf_error *error)
{
    hf_big number = {0};
    const hf_status status = !state || hf_big_read(&number, state)
                                 ? hf_layers_find(sheet, state ? &number : NULL, options, error)
                                 : hf_no_memory(error);
    if (status == HF_OK)
        hf_sheet_write(sheet, stdout);
    free(number.at);
    return status;
}

static hf_status print_mended(cli *c, const hf_layer_options *options)
{
    hf_flips flips = {0};
    const hf_status status = hf_layers_mend(&c->sheet, options, &flips, &c->error);
    if (status == HF_OK) {
        hf_sheet_write(&c->sheet, stdout);
        cli_note_flips(c, &c->sheet, &flips);
    }
    free(flips.creases.at);
    return status;
}

int main(int argc, char **argv)
{
    bool count = false, mend = false;
    const char *state = NULL;
    long limit = HF_LAYER_LIMIT;
    const cli_option table[] = {
        {"mend", .help = "if there is no order, flip the fewest M and V that give one",
         .given = &mend},
        {"count", .help = "print the number of folded states, one line a sheet", .given = &count},
        {"state", .value = "N", .help = "write folded state N, from 1", .text = &state},
        {"limit", .value = "N", .help = "give up after N steps of search (default 1000000000)",
         .whole = &limit, .min = 0, .max = 1e18},
        {0}};
    cli c = {.name = "hf-layer",
             .purpose = "Order the layers of a finished sheet, and make each U an M or a V.",
             .example = "hf-layer samples/map.hf | hf-svg > map.svg",
             .options = table,
             .judges = true};
    cli_start(&c, argc, argv);
    if (state && (state[strspn(state, "0123456789")] || !state[strspn(state, "0")]))
        cli_usage(&c, "--state takes a whole number from 1 up, not '%s'", state);
    if ((state != NULL) + count + mend > 1)
        cli_usage(&c, "--count, --state and --mend do not go together");
    while (cli_next_sheet(&c)) {
        if (!cli_ok(&c, hf_validate(&c.sheet, NULL, &c.progress, &c.error)))
            continue;
        hf_budget budget = {0, limit, &c.progress};
        const hf_layer_options options = {.budget = &budget, .search_only = true};
        const hf_status status = mend    ? print_mended(&c, &options)
                                 : count ? print_count(&c.sheet, &options, &c.error)
                                         : print_layers(&c.sheet, state, &options, &c.error);
        if (status == HF_BAD) { /* it has an open region */
            const hf_error cause = c.error;
            hf_describe(&c.error, cause.line, "%.700s; fill it with hf-solve --foldable",
                        cause.text);
        }
        cli_ok(&c, status);
        if (status == HF_NO && !mend && !count && !state)
            cli_suggest_flips(&c, &c.sheet);
    }
    return cli_finish(&c);
}
