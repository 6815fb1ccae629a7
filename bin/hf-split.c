/* Takes one step on each sheet. */

#include "cli.h"
#include "fill/step.h"
#include "layer/order.h"

static hf_status split(cli *c, double fraction)
{
    hf_creases rims = {0};
    hf_status status = HF_APPEND(rims, c->sheet.rims.at, c->sheet.rims.n)
                           ? hf_split(&c->sheet, fraction, &c->unbounded, &c->listener.error)
                           : hf_no_memory(&c->listener.error);
    status = status ? status : hf_layers_check(&c->sheet, &c->listener.error);
    if (!status)
        status = hf_tell_rim_changes(&c->listener, &rims, &c->sheet);
    free(rims.at);
    return status;
}

int main(int argc, char **argv)
{
    double fraction = 1;
    const cli_option options[] = {
        {"fraction", 0, "F", "go only this share of the way to the split point", .real = &fraction},
        {0}};
    cli c = {.name = "hf-split",
             .purpose = "Take the first step that a sheet lists, or the best one if it lists none.",
             .example = "hf-bend samples/hexagon.hf | hf-split | hf-svg > out.svg",
             .options = options,
             .judges = true};
    cli_start(&c, argc, argv);
    if (fraction <= 0 || fraction > 1)
        cli_usage(&c, "--fraction must be above 0 and at most 1");
    while (cli_next_sheet(&c))
        if (cli_ok(&c, split(&c, fraction)))
            hf_write(&c.sheet, stdout);
    return cli_finish(&c);
}
