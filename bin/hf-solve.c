/* Fills the open regions of each sheet. */
#include "cli-changes.h"
#include "cli-notes.h"
#include "design/draft.h"
#include "fill/foldable.h"
#include "fill/molecule.h"
#include "layer/order.h"

/* --count takes this many repeats in a row to mean that chance finds no more fills. */
#define MOST_REPEATS 200

typedef struct {
    hf_watcher watcher; /* first, so that see_step finds the rest */
    cli *c;
    hf_solve_options options;
    long count, limit;
    bool valid; /* the current sheet is */
    bool foldable, mend, all, trace, has_count, has_limit;
    hf_problem problem;
    hf_sheet fill;
    hf_seen seen;
    long fills, written;
} solver;

/* Writes a finished sheet; with a `tag`, as NAME/TAG1, NAME/TAG2 and so on. */
static hf_status put(solver *s, hf_sheet *sheet, const char *tag)
{
    char suffix[32];
    const int length = snprintf(suffix, sizeof suffix, "%s%s%ld", sheet->name.n ? "/" : "",
                                tag ? tag : "", ++s->written);
    if (tag && !HF_APPEND(sheet->name, suffix, length + 1))
        return hf_no_memory(&s->c->error);
    sheet->name.n -= tag != NULL;
    const hf_status status = sheet->opens.spans.n ? HF_OK : cli_note_changes(s->c, sheet);
    if (!status)
        hf_sheet_write(sheet, stdout);
    return status;
}

static hf_status see_step(hf_watcher *watcher, hf_sheet *raw, hf_error *error)
{
    solver *s = (solver *)watcher;
    if (cli_output_failed(s->c))
        return HF_FAIL(error, HF_BAD, 0, "the trace was cut short");
    const hf_status status = hf_problem_finish(&s->problem, raw, error);
    return status ? status : put(s, raw, "step-");
}

/* Regions on a line or a tree get molecules, unless the paper's own steps are asked for. */
static hf_status try_molecules(solver *s, const hf_solve_options *options, bool *solved)
{
    const hf_uniaxial_options wanted = {*options, s->foldable, s->limit};
    hf_notes notes = {0};
    hf_error *error = &s->c->error;
    const hf_status status =
        s->all || s->trace
            ? hf_note_tree_ignored(s->problem.sheet, "--all and --trace take single steps", &notes,
                                   error)
            : hf_solve_uniaxial(&s->problem, &wanted, &s->fill, solved, &notes, error);
    /* Every fill of --count after the first would repeat the second's notes. */
    if (s->fills++ < (options->seeded && !s->options.seeded ? 2 : 1))
        cli_show_notes(s->c, &notes);
    free(notes.at);
    return status;
}

static hf_status make_fill(solver *s, const hf_solve_options *options)
{
    bool solved = false;
    const hf_status status = try_molecules(s, options, &solved);
    if (status || solved)
        return status;
    if (!s->foldable)
        return hf_solve(&s->problem, options, &s->fill, &s->c->error);
    return hf_solve_foldable(&s->problem, options, s->limit, &s->fill, &s->c->error);
}

static hf_status write_one(solver *s)
{
    hf_status status = HF_OK;
    if (s->trace) {
        s->problem.filler.watcher = &s->watcher;
        if (s->problem.stepped && s->c->sheet.opens.spans.n)
            status = hf_sheet_copy(&s->fill, &s->c->sheet)
                         ? see_step(&s->watcher, &s->fill, &s->c->error)
                         : hf_no_memory(&s->c->error);
    }
    if (!status)
        status = make_fill(s, &s->options);
    return status ? status : put(s, &s->fill, s->trace ? "step-" : NULL);
}

static hf_status put_if_fresh(solver *s)
{
    bool fresh = false;
    if (!hf_seen_add(&s->seen, &s->fill, &s->problem.filler.margins, s->fill.dimension > 2, &fresh))
        return hf_no_memory(&s->c->error);
    return fresh ? put(s, &s->fill, "") : HF_OK;
}

static bool wants_more(solver *s)
{
    return (!s->has_count || s->written < s->count) && !cli_output_failed(s->c);
}

static hf_status write_several(solver *s)
{
    hf_solve_options options = s->options;
    hf_random seeds = {options.seed};
    hf_status status = HF_OK;
    for (long repeats = 0; !status && wants_more(s) && repeats < MOST_REPEATS;) {
        const long before = s->written;
        status = make_fill(s, &options);
        if (!status)
            status = put_if_fresh(s);
        repeats = s->written > before ? 0 : repeats + 1;
        /* Long searches tend to end in the same few fills. */
        if (repeats)
            options.tries = (options.tries + 1) / 2;
        options.seeded = true;
        options.seed = hf_random_bits(&seeds);
    }
    return status;
}

static hf_status put_if_foldable(solver *s)
{
    const hf_status status = hf_problem_layers(&s->problem, &s->fill, &s->c->error);
    return status == HF_OK ? put_if_fresh(s) : status == HF_NO ? HF_OK : status;
}

static hf_status write_all(solver *s)
{
    hf_family family;
    hf_status status = try_molecules(s, &s->options, NULL);
    if (status)
        return status;
    status = hf_family_start(&family, &s->problem, s->limit, &s->c->error);
    for (bool found = true; !status && found && wants_more(s);) {
        status = hf_family_next(&family, &s->fill, &found, &s->c->error);
        if (!status && found)
            status = s->foldable ? put_if_foldable(s) : put_if_fresh(s);
    }
    hf_family_end(&family);
    if (!status && s->foldable && !s->written && !cli_output_failed(s->c))
        return HF_FAIL(&s->c->error, HF_GAVE_UP, s->c->sheet.line,
                       "gave up: paper can fold none of the fills that --all reaches. This proves "
                       "nothing: --foldable alone searches further");
    return status;
}

static hf_status write_finishes(solver *s)
{
    const hf_finish_options options = {s->options, s->foldable, s->mend,
                                       s->has_count ? (int)s->count : 1};
    hf_budget budget = {0, s->limit, &s->c->progress};
    hf_draft_finishes finishes = {0};
    hf_status status = hf_finish_draft(&s->problem, &options, &budget, &finishes, &s->c->error);
    for (int i = 0; !status && i < finishes.list.n && !cli_output_failed(s->c); i++)
        status = put(s, &finishes.list.at[i].sheet, s->has_count ? "" : NULL);
    if (!status && finishes.miscoloured && !s->mend && !finishes.list.at[0].altered)
        cli_note(s->c, 0,
                 "the crease (%g, %g) to (%g, %g) may have the wrong colour; --mend weighs "
                 "flipping it against adding creases",
                 finishes.a.x, finishes.a.y, finishes.b.x, finishes.b.y);
    hf_draft_finishes_free(&finishes);
    return status;
}

static hf_status solve(solver *s)
{
    cli *c = s->c;
    s->fills = s->written = 0;
    hf_seen_free(&s->seen);
    hf_status status = hf_problem_start(&s->problem, &c->sheet, &c->progress, &c->error);
    s->valid = !status;
    if (!status && hf_problem_done(&s->problem) && !s->foldable)
        status = hf_layers_check(&c->sheet, &c->error);
    if (status)
        return status;
    if (c->sheet.draft && !s->all && !s->trace)
        return write_finishes(s);
    if (s->mend && (status = cli_mend_given(c, s->all ? HF_FOLDABLE_LIMIT : s->limit)))
        return status;
    if (s->all)
        return write_all(s);
    return s->has_count ? write_several(s) : write_one(s);
}

static void check_usage(const solver *s)
{
    if (s->trace && (s->foldable || s->all || s->has_count || s->options.tries > 1))
        cli_usage(s->c, "--trace follows one plain fill, so it goes only with --seed");
    if (s->all && (s->options.seeded || s->options.tries > 1))
        cli_usage(s->c, "--all writes every fill, so it takes no --seed, --tries or --prefer");
}

int main(int argc, char **argv)
{
    static const char *const preferences[] = {"creases", "length", "clearance",
                                              "smooth",  "neat",   NULL};
    solver s = {.watcher = {see_step}, .options.tries = 1};
    long seed = 0;
    int prefer = HF_NEATEST;
    bool has_tries = false, has_prefer = false;
    const cli_option options[] = {
        {"foldable", .help = "find a fill that paper can fold, with its M, V and layers",
         .given = &s.foldable},
        {"mend", .help = "as --foldable, flipping the fewest given M and V", .given = &s.mend},
        {"tries", 0, "K", "search K times as long, and keep the best fill", .given = &has_tries,
         .whole = &s.options.tries, .min = 1, .max = 1e7},
        {"prefer", 0, "WHAT", "best by neat, creases, length, clearance or smooth",
         .given = &has_prefer, .choice = &prefer, .words = preferences},
        {"no-symmetry", .help = "do not give the fill the boundary's symmetry",
         .given = &s.options.asymmetric},
        {"any-angle", .help = "do not keep creases to the boundary's system of angles",
         .given = &s.options.any_angle},
        {"seed", 0, "N", "make a random fill, the same for the same N", .given = &s.options.seeded,
         .whole = &seed, .min = 0, .max = 9e15},
        {"count", 0, "K", "write up to K distinct fills", .given = &s.has_count, .whole = &s.count,
         .min = 1, .max = 1e6},
        {"all", .help = "write every fill of a small flat problem", .given = &s.all},
        {"trace", .help = "write the sheet after each step", .given = &s.trace},
        {"limit", 0, "N", "give up --foldable or --all after N steps", .given = &s.has_limit,
         .whole = &s.limit, .min = 1, .max = 1e18},
        {0}};
    cli c = {.name = "hf-solve",
             .purpose = "Fill every open region with creases that fold it to match its boundary.",
             .example = "hf-solve samples/rabbit-ear.hf | hf-svg > out.svg",
             .options = options,
             .judges = true};
    cli_start(&c, argc, argv);
    s.c = &c;
    s.options.seed = (uint64_t)seed;
    s.options.prefer = (hf_preference)prefer;
    if (has_prefer && !has_tries)
        s.options.tries = 100;
    if (!s.has_limit)
        s.limit = s.all ? HF_FAMILY_LIMIT : HF_FOLDABLE_LIMIT;
    s.foldable |= s.mend;
    check_usage(&s);
    while (cli_next_sheet(&c)) {
        const hf_status status = solve(&s);
        if (!cli_ok(&c, status) && status == HF_NO && s.valid && s.foldable && !s.mend)
            cli_suggest_mending(&c);
    }
    hf_sheet_free(&s.fill);
    hf_seen_free(&s.seen);
    return cli_finish(&c);
}
