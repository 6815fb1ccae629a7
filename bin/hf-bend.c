/* Appends to each sheet the steps that it offers. */
#include <string.h>

#include "base/text.h"
#include "cli.h"
#include "fill/step.h"
#include "layer/order.h"

static hf_xy read_pair(const cli *c, const char *option, const char *text)
{
    const char *comma = strchr(text, ',');
    hf_xy pair;
    if (!comma || !hf_number_read(text, (size_t)(comma - text), &pair.x) ||
        !hf_number_read(comma + 1, strlen(comma + 1), &pair.y))
        cli_usage(c, "--%s takes two numbers and a comma between them, not \"%s\"", option, text);
    return pair;
}

static int read_vertex(const cli *c, double number)
{
    if (number < 1 || number > HF_MAX_POINTS || number != floor(number))
        cli_usage(c, "--edge takes two vertex numbers, counted from 1");
    return (int)number - 1;
}

static void read_inset(const cli *c, const char *edge, const char *apex, hf_step_filter *filter)
{
    if (apex && !edge)
        cli_usage(c, "--apex needs --edge");
    if (edge && filter->vertex >= 0)
        cli_usage(c, "--edge does not go with --vertex");
    if (edge) {
        const hf_xy ends = read_pair(c, "edge", edge);
        filter->edge[0] = read_vertex(c, ends.x);
        filter->edge[1] = read_vertex(c, ends.y);
    }
    filter->has_apex = apex != NULL;
    if (apex)
        filter->apex = read_pair(c, "apex", apex);
}

int main(int argc, char **argv)
{
    static const char *const sides[] = {"valley", "mountain", NULL};
    hf_step_filter filter = hf_every_step();
    long samples = filter.samples, vertex = 0;
    int side = HF_EITHER_SIDE;
    const char *edge = NULL, *apex = NULL;
    const cli_option options[] = {
        {"samples", 0, "N", "above 2D, list N directions round each cone (8)", .whole = &samples,
         .min = 1, .max = 1e5},
        {"vertex", 0, "I", "list only the bends at vertex I", .whole = &vertex, .min = 1,
         .max = HF_MAX_POINTS},
        {"beta", 0, "DEGREES", "with --vertex: only the bend line at this angle",
         .given = &filter.has_beta, .real = &filter.beta},
        {"side", 0, "SIDE", "above 2D, only the valley or mountain half of a cone", .choice = &side,
         .words = sides},
        {"edge", 0, "I,J", "list only insets: triangles on the side from I to J", .text = &edge},
        {"apex", 0, "X,Y", "with --edge: put the triangle's apex here", .text = &apex},
        {"limit", 0, "N", "give up on a sheet with more than N steps", .whole = &filter.limit,
         .min = 1, .max = 1e8},
        {0}};
    cli c = {.name = "hf-bend",
             .purpose = "Append to each sheet its possible next steps, best first.",
             .example = "hf-bend samples/hexagon.hf | hf-svg > steps.svg",
             .options = options,
             .judges = true};
    cli_start(&c, argc, argv);
    filter.samples = (int)samples;
    filter.vertex = (int)vertex - 1;
    filter.side = (hf_cone_side)side;
    if (filter.has_beta && !vertex)
        cli_usage(&c, "--beta needs --vertex");
    read_inset(&c, edge, apex, &filter);
    while (cli_next_sheet(&c)) {
        hf_margins margins;
        if (cli_ok(&c, hf_margins_measure(&margins, &c.sheet, &c.unbounded, &c.listener.error)) &&
            cli_ok(&c, hf_layers_check(&c.sheet, &c.listener.error)) &&
            cli_ok(&c, hf_steps_list(&c.sheet, &margins, &filter, &c.unbounded, &c.listener.error)))
            hf_write(&c.sheet, stdout);
    }
    return cli_finish(&c);
}
