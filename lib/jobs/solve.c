/* Which solver fills a sheet; see hf-solve(1). Start at hf_solve, at the bottom. */
#include "jobs/private.h"

#include "design/draft.h"
#include "fill/foldable.h"
#include "fill/loose.h"
#include "fill/molecule.h"
#include "layer/order.h"

/* `count` takes this many repeats in a row to mean that chance finds no more fills. */
#define MOST_REPEATS 200
/* With `all`, the limit counts the paper's steps, and each allows so many of a budget. */
#define STEPS_PER_BEND 100000L

/* With limits, the tries of each search, and the searches that are made before giving up. */
#define LIMITED_TRIES 40
#define LIMITED_SEARCHES 30
/* A crease below this share of the size is worth a word where a preference has asked for it. */
#define SLIVER 1e-3

typedef struct {
    hf_watcher watcher; /* first, so that see_step finds the rest */
    const hf_solve_options *options;
    hf_fill_options fill_options;
    hf_limits limits;
    hf_listener *listener;
    hf_error *error;
    hf_sheet *sheet;
    hf_problem problem;
    hf_budgets budgets;
    long steps_per_fill;
    hf_sheet fill;
    hf_seen seen;
    hf_results results;
    long fills, written;
} solver;

/* Hands on a sheet, with notes on what it changes; with a `tag`, as NAME/TAG1, NAME/TAG2 and so on.
 */
static hf_status put(solver *s, hf_sheet *sheet, const char *tag)
{
    char suffix[32];
    const int length = snprintf(suffix, sizeof suffix, "%s%s%ld", sheet->name.n ? "/" : "",
                                tag ? tag : "", ++s->written);
    if (tag && !HF_APPEND(sheet->name, suffix, length + 1))
        return hf_no_memory(s->error);
    sheet->name.n -= tag != NULL;
    hf_status status = s->fill_options.limits && !sheet->opens.spans.n
                           ? hf_limits_check(sheet, &s->limits, false, s->error)
                           : HF_OK;
    if (!status && !sheet->opens.spans.n)
        status = s->sheet->draft || s->sheet->drawn.n
                     ? hf_tell_changes(s->listener, s->sheet, sheet)
                     : hf_tell_rim_changes(s->listener, &s->sheet->rims, sheet);
    if (!status && !s->results.enough)
        hf_results_add(&s->results, sheet);
    return status;
}

static hf_status put_if_fresh(solver *s)
{
    bool fresh = false;
    if (!hf_seen_add(&s->seen, &s->fill, &s->problem.filler.margins, s->fill.dimension > 2, &fresh))
        return hf_no_memory(s->error);
    return fresh ? put(s, &s->fill, "") : HF_OK;
}

static bool wants_more(const solver *s)
{
    return (!s->options->count || s->written < s->options->count) && !s->results.enough;
}

/* Regions on a line or a tree get molecules; any others the paper's algorithm, with a search. */
static hf_status make_fill(solver *s, const hf_fill_options *options)
{
    hf_budget part = hf_budget_part(&s->budgets.search, s->steps_per_fill);
    hf_notes notes = {0};
    bool solved = false;
    hf_status status = s->options->trace ? HF_OK
                                         : hf_solve_uniaxial(&s->problem, options, &part, &s->fill,
                                                             &solved, &notes, s->error);
    /* Every fill of `count` after the first would repeat the second's notes. */
    if (s->fills++ >= (s->options->seeded || !s->options->count ? 1 : 2))
        notes.n = 0;
    hf_tell_notes(s->listener, &notes);
    if (!status && !solved)
        status = hf_solve_within(&s->problem, options, &part, LONG_MAX, &s->fill, s->error);
    s->budgets.search.steps += part.steps;
    return status;
}

/* Keeps the fill just made in `best` if it costs less, and says whether that misses a limit. */
static hf_status keep_better(solver *s, hf_sheet *best, hf_cost *least, bool *missed)
{
    const hf_objective objective =
        hf_objective_for(s->sheet, s->fill_options.prefer, s->fill_options.limits);
    hf_cost cost;
    hf_misses misses = {0};
    hf_ints slivers = {0};
    bool ok = hf_objective_measure(&s->fill, &objective, &cost, &slivers);
    if (ok && (!best->paper.n || hf_cost_better(cost, *least))) {
        *least = cost;
        ok = hf_sheet_copy(best, &s->fill) &&
             (!objective.limits || hf_misses_find(best, &s->limits, &misses, NULL));
        *missed = misses.count;
    }
    free(slivers.at);
    return ok ? HF_OK : hf_no_memory(s->error);
}

/* A preference must beat the default fill by its own measure, and limits may take several searches.
 * Leaves the best fill. */
static hf_status compare_fills(solver *s)
{
    const hf_fill_options asked = s->fill_options;
    hf_sheet best = {0};
    hf_cost least = {0, 0};
    hf_random seeds = {asked.seed};
    bool missed = false;
    hf_status status = keep_better(s, &best, &least, &missed);
    for (int i = asked.prefer == HF_NEATEST;
         !status && (!i || missed) && i < LIMITED_SEARCHES && !hf_budget_spent(&s->budgets.search);
         i++) {
        hf_fill_options options = asked;
        options.tries = !i ? 1 : asked.tries > LIMITED_TRIES ? asked.tries : LIMITED_TRIES;
        options.prefer = !i                                          ? HF_NEATEST
                         : i % 3 == 2 && asked.limits->max_angle > 0 ? HF_SMOOTHEST
                                                                     : asked.prefer;
        options.seed = i > 1 ? hf_random_bits(&seeds) : asked.seed;
        options.asymmetric = asked.asymmetric || (i && i % 2 == 0);
        options.seeded = false;
        status = make_fill(s, &options);
        status = status ? hf_unless_no_memory(status) : keep_better(s, &best, &least, &missed);
    }
    hf_sheet_free(&s->fill);
    s->fill = best;
    return status;
}

static hf_status solve_once(solver *s, const char *tag)
{
    const bool preferred = s->fill_options.prefer != HF_NEATEST;
    hf_effort effort;
    hf_status status = make_fill(s, &s->fill_options);
    if (!status && !tag && (preferred || s->fill_options.limits) && !hf_problem_done(&s->problem))
        status = compare_fills(s);
    if (!status && preferred && hf_effort_measure(&s->fill, &effort) &&
        effort.shortest < SLIVER * hf_sheet_size(&s->fill))
        hf_tell(s->listener, 0, "the shortest crease is only %.2g long; --min-crease bounds it",
                effort.shortest);
    return status ? status : put(s, &s->fill, tag);
}

static hf_status solve_several(solver *s)
{
    hf_fill_options options = s->fill_options;
    hf_random seeds = {options.seed};
    hf_status status = HF_OK;
    for (long repeats = 0; !status && wants_more(s) && repeats < MOST_REPEATS;) {
        const long before = s->written;
        status = make_fill(s, &options);
        status = status ? status : put_if_fresh(s);
        repeats = s->written > before ? 0 : repeats + 1;
        /* Long searches tend to end in the same few fills. */
        if (repeats)
            options.tries = (options.tries + 1) / 2;
        options.seeded = true;
        options.seed = hf_random_bits(&seeds);
    }
    return status;
}

static hf_status see_step(hf_watcher *watcher, hf_sheet *raw, hf_error *error)
{
    solver *s = (solver *)watcher;
    if (s->results.enough)
        return HF_FAIL(error, HF_BAD, 0, "the trace was cut short");
    const hf_status status = hf_problem_finish(&s->problem, raw, error);
    return status ? status : put(s, raw, "step-");
}

static hf_status trace(solver *s)
{
    hf_status status = HF_OK;
    s->problem.filler.watcher = &s->watcher;
    if (s->problem.stepped && s->sheet->opens.spans.n)
        status = hf_sheet_copy(&s->fill, s->sheet) ? see_step(&s->watcher, &s->fill, s->error)
                                                   : hf_no_memory(s->error);
    return status ? status : solve_once(s, "step-");
}

static hf_status put_if_foldable(solver *s)
{
    const hf_status status =
        hf_layers_find(&s->fill, NULL, &(hf_layer_options){.budget = &s->budgets.search}, s->error);
    return status == HF_OK ? put_if_fresh(s) : status == HF_NO ? HF_OK : status;
}

static hf_status enumerate(solver *s)
{
    const bool foldable = s->fill_options.foldable;
    hf_family family;
    hf_status status = hf_family_start(
        &family, &s->problem, s->options->limit ? s->options->limit : HF_FAMILY_LIMIT, s->error);
    for (bool found = true; !status && found && wants_more(s);) {
        status = hf_family_next(&family, &s->fill, &found, s->error);
        if (!status && found)
            status = foldable ? put_if_foldable(s) : put_if_fresh(s);
    }
    hf_family_end(&family);
    if (!status && foldable && !s->written)
        return HF_FAIL(s->error, HF_GAVE_UP, s->sheet->line,
                       "gave up: paper can fold none of the fills that --all reaches. This proves "
                       "nothing: --foldable alone searches further");
    return status;
}

static hf_status finish_draft(solver *s)
{
    const long count = s->options->count;
    const hf_finish_options options = {s->fill_options, s->options->mend, count ? (int)count : 1};
    hf_budget budget = hf_budget_part(&s->budgets.search,
                                      s->options->limit ? s->options->limit : HF_FOLDABLE_LIMIT);
    hf_draft_finishes finishes = {0};
    hf_status status = hf_finish_draft(&s->problem, &options, &budget, &finishes, s->error);
    if (!status)
        hf_tell_notes(s->listener, &finishes.notes);
    for (int i = 0; !status && i < finishes.list.n && !s->results.enough; i++)
        status = put(s, &finishes.list.at[i].sheet, count ? "" : NULL);
    if (!status && finishes.miscoloured && !options.mend && !finishes.list.at[0].altered)
        hf_tell(s->listener, 0,
                "the crease (%g, %g) to (%g, %g) may have the wrong colour; --mend weighs "
                "flipping it against adding creases",
                finishes.a.x, finishes.a.y, finishes.b.x, finishes.b.y);
    if (status == HF_GAVE_UP && s->options->partial && finishes.partial.paper.n)
        hf_results_add(&s->results, &finishes.partial);
    hf_draft_finishes_free(&finishes);
    return status;
}

static hf_status choose_solver(solver *s)
{
    const hf_solve_options *options = s->options;
    const bool single_steps = options->all || options->trace;
    bool loose = false;
    hf_status status = hf_sheet_is_loose(s->sheet, &loose) ? HF_OK : hf_no_memory(s->error);
    if (!status && loose)
        status = hf_tighten_best(s->sheet, &s->fill_options, &s->budgets.search, s->error);
    status = status ? status : hf_problem_start(&s->problem, s->sheet, &s->budgets.setup, s->error);
    if (!status && s->fill_options.limits && !s->sheet->draft)
        status = hf_limits_check(s->sheet, &s->limits, true, s->error);
    if (!status && hf_problem_done(&s->problem) && !s->fill_options.foldable)
        status = hf_layers_check(s->sheet, s->error);
    if (!status && s->sheet->draft && !single_steps)
        return finish_draft(s);
    if (!status && options->mend)
        status = hf_mend_faces(s->sheet, &s->budgets.search, s->listener);
    if (!status && single_steps) {
        hf_notes notes = {0};
        status =
            hf_note_tree_ignored(s->sheet, "--all and --trace take single steps", &notes, s->error);
        hf_tell_notes(s->listener, &notes);
    }
    return status           ? status
           : options->all   ? enumerate(s)
           : options->trace ? trace(s)
           : options->count ? solve_several(s)
                            : solve_once(s, NULL);
}

static long product(long a, long b)
{
    return a < LONG_MAX / b ? a * b : LONG_MAX;
}

static hf_status read_limits(solver *s)
{
    const hf_solve_options *options = s->options;
    hf_reals v = {0};
    hf_status status = options->inside ? hf_numbers_read(options->inside, &v, s->error) : HF_OK;
    s->limits = (hf_limits){.boxed = options->inside,
                            .min_crease = options->min_crease,
                            .max_angle = options->max_angle};
    if (status == HF_BAD || (!status && options->inside && v.n != 6 && v.n != 4))
        status = HF_FAIL(s->error, HF_BAD, 0,
                         "--inside needs two opposite corners, 'X,Y,Z X,Y,Z', not \"%.60s\"",
                         options->inside);
    s->limits.box = HF_EMPTY_BOX;
    for (int i = 0; !status && i < v.n; i += v.n / 2)
        s->limits.box =
            hf_box_with(s->limits.box, (hf_xyz){v.at[i], v.at[i + 1], v.n == 6 ? v.at[i + 2] : 0});
    s->fill_options.limits =
        options->inside || options->min_crease > 0 || options->max_angle > 0 ? &s->limits : NULL;
    free(v.at);
    return status;
}

hf_status hf_solve(hf_sheet *sheet, const hf_solve_options *options, hf_listener *listener)
{
    options = options ? options : &(const hf_solve_options){0};
    const bool foldable = options->foldable || options->mend;
    if (options->tries < 0 || options->tries > INT_MAX || options->count < 0 ||
        options->count > INT_MAX || options->limit < 0)
        return HF_FAIL(&listener->error, HF_BAD, 0, "tries, count or limit is out of range");
    solver s = {.watcher = {see_step},
                .options = options,
                .fill_options = {.seeded = options->seeded,
                                 .seed = options->seed,
                                 .tries = options->tries ? options->tries : 1,
                                 .prefer = options->prefer,
                                 .asymmetric = options->no_symmetry,
                                 .any_angle = options->any_angle,
                                 .foldable = foldable},
                .listener = listener,
                .error = &listener->error,
                .sheet = sheet,
                .steps_per_fill = options->limit ? options->limit
                                  : foldable     ? HF_FOLDABLE_LIMIT
                                                 : LONG_MAX,
                .results = {.listener = listener}};
    /* Each of `count` fills may take the limit. */
    const long times = options->all ? STEPS_PER_BEND : options->count ? options->count : 1;
    hf_budgets_start(&s.budgets, product(options->limit, times), product(s.steps_per_fill, times),
                     listener);
    hf_status status = read_limits(&s);
    status = status ? status : choose_solver(&s);
    hf_results_end(&s.results, sheet);
    hf_sheet_free(&s.fill);
    hf_seen_free(&s.seen);
    return status;
}
