/* Poses the problem of a whole uniaxial base, from a tree packed on the paper. */
#include "cli-notes.h"
#include "cli-stem.h"
#include "design/tree.h"

typedef struct {
    double scale, growth;
    bool has_scale, fit;
    long limit;
} settings;

static hf_status make_base(cli *c, const settings *wanted, hf_packing *packing, hf_notes *notes)
{
    const hf_base_options options = {wanted->growth, c->has_tolerance,
                                     c->has_tolerance ? c->tolerance : HF_DEFAULT_TOLERANCE};
    hf_budget budget = {0, wanted->limit, &c->progress};
    hf_status status = hf_packing_read(packing, c->file, &c->error);
    if (!status)
        status = hf_packing_prepare(packing, options.tolerance, &c->error);
    if (status)
        return status;
    const double scale = wanted->fit ? hf_packing_largest_scale(packing) : wanted->scale;
    if (wanted->fit)
        cli_note(c, 0, "the largest scale that fits is %.9g", scale);
    status = hf_packing_scale(packing, scale, &c->error);
    if (!status)
        status = hf_base_problem(packing, &options, &budget, &c->sheet, notes, &c->error);
    if (!status && !hf_sheet_set_name(&c->sheet, cli_file_stem(c).text))
        return hf_no_memory(&c->error);
    return status;
}

static void write_base(cli *c, const settings *wanted)
{
    hf_packing packing = {0};
    hf_notes notes = {0};
    hf_sheet_clear(&c->sheet);
    if (cli_ok(c, make_base(c, wanted, &packing, &notes))) {
        cli_show_notes(c, &notes);
        hf_sheet_write(&c->sheet, stdout);
    }
    free(notes.at);
    hf_packing_free(&packing);
}

int main(int argc, char **argv)
{
    settings wanted = {.scale = 1, .growth = HF_DEFAULT_GROWTH, .limit = HF_BASE_LIMIT};
    const cli_option options[] = {
        {"scale", 0, "F", "multiply the tree's lengths by F", .given = &wanted.has_scale,
         .real = &wanted.scale, .min = 1e-30, .max = 1e30},
        {"fit", .help = "take the largest scale that fits", .given = &wanted.fit},
        {"grow", 0, "F", "let an edge grow by this share to use spare paper (0.25)",
         .real = &wanted.growth, .min = 0, .max = 1000},
        {"limit", 0, "N", "give up after N steps", .whole = &wanted.limit, .min = 1, .max = 1e18},
        {0}};
    cli c = {.name = "hf-tree",
             .purpose = "Lay out a whole uniaxial base, from a tree and the places of its tips.",
             .example = "hf-tree samples/lizard.tree | hf-solve --foldable | hf-svg > lizard.svg",
             .options = options,
             .judges = true};
    cli_start(&c, argc, argv);
    if (wanted.fit && wanted.has_scale)
        cli_usage(&c, "--fit chooses the scale, so it does not go with --scale");
    while (cli_next_file(&c))
        write_base(&c, &wanted);
    return cli_finish(&c);
}
