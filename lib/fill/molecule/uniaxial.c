#include "fill/molecule/private.h"

#include "fill/foldable.h"

/* Molecules have few choices, so that more tries would repeat these. */
#define MOST_TRIES 8
/* A try mostly succeeds soon or not at all, so it gets only one part in this many of the steps. */
#define TRY_SHARE 12

typedef struct {
    hf_fill_filter filter; /* first, so that keeps_to_one_side finds the rest */
    const hf_problem *problem;
    const hf_fill_options *options;
    hf_budget *budget;
    long share; /* of its steps, for a try that has others to follow */
    hf_molecule_job job;
    hf_sheet molecules; /* the problem's sheet with them in it */
    int on_axis;        /* how many of their points must lie on the axis, on critical diagonals */
} search;

hf_status hf_note_tree_ignored(const hf_sheet *sheet, const char *why, hf_notes *notes,
                               hf_error *error)
{
    if (!sheet->tree_edges.n || !sheet->opens.spans.n)
        return HF_OK;
    return hf_note(notes, error, "the tree is ignored, so flaps may be joined: %s", why);
}

/* How many new points in the molecules' regions lie on the axis; -1 if one lies below it. */
static int count_on_axis(const search *s, const hf_sheet *fill)
{
    const hf_sheet *given = s->problem->sheet;
    const double noise = s->problem->filler.margins.accuracy;
    const int d = given->dimension;
    int count = 0;
    for (int i = 0; i < s->job.regions.n; i++) {
        const hf_ring region = hf_ring_at(&given->opens, s->job.regions.at[i]);
        const double *up = s->job.ups.at + i * d;
        const double level = hf_image_dot(hf_image(given, region.at[0]), up, d);
        for (int p = given->paper.n; p < fill->paper.n; p++) {
            const double height = hf_image_dot(hf_image(fill, p), up, d) - level;
            if (height > noise || !hf_polygon_contains(given->paper.at, region, fill->paper.at[p]))
                continue;
            if (height < -noise)
                return -1;
            count++;
        }
    }
    return count;
}

static bool keeps_to_one_side(const hf_fill_filter *filter, const hf_sheet *fill)
{
    const search *s = (const search *)filter;
    const int count = count_on_axis(s, fill);
    return count >= 0 && count <= s->on_axis;
}

static hf_status make_molecules(search *s, int root, hf_random *random, hf_notes *notes,
                                hf_error *error)
{
    s->job.root = root;
    s->job.random = random;
    s->job.notes = notes;
    return hf_sheet_copy(&s->molecules, s->problem->sheet)
               ? hf_fill_molecules(&s->molecules, &s->problem->filler.margins, &s->job, error)
               : hf_no_memory(error);
}

/* Fills what the molecules have left open, and changes nothing in them. */
static hf_status solve_around(search *s, long limit, hf_sheet *fill, hf_error *error)
{
    hf_problem rest = *s->problem;
    rest.sheet = &s->molecules;
    rest.filler.given = hf_given_of(&s->molecules);
    rest.stepped = true;
    if (!s->molecules.opens.spans.n) {
        const hf_status status = hf_problem_finish(&rest, &s->molecules, error);
        if (status)
            return status;
        rest.stepped = false;
    }
    if (s->options->foldable || rest.stepped)
        return hf_solve_within(&rest, s->options, s->budget, limit, fill, error);
    return hf_sheet_copy(fill, &s->molecules) ? HF_OK : hf_no_memory(error);
}

/* Tries the merge trees of lines, and then chance. HF_NO if no layer order turns up for any. */
static hf_status try_other_molecules(search *s, hf_sheet *fill, hf_error *error)
{
    hf_random random = {0};
    for (int i = 0; i < MOST_TRIES && !hf_budget_spent(s->budget); i++) {
        const int root = i < 2 ? 1 - 2 * i : 0;
        hf_status status = make_molecules(s, root, root ? NULL : &random, NULL, error);
        if (!status && !root && !random.state)
            break; /* chance has nothing to choose */
        if (!status && root && !s->job.rooted)
            continue;
        if (!status)
            status = solve_around(s, s->share, fill, error);
        if (!status || status == HF_NO_MEMORY)
            return status;
    }
    return HF_NO;
}

/* Runs the usual search from the default molecules, among the fills that keep to their side. */
static hf_status mend_molecules(search *s, hf_sheet *fill, hf_error *error)
{
    const hf_status status = make_molecules(s, 0, NULL, NULL, error);
    if (status)
        return status;
    hf_problem filtered = *s->problem;
    hf_fill_options options = *s->options;
    s->on_axis = count_on_axis(s, &s->molecules);
    filtered.filler.filter = &s->filter;
    options.first = &s->molecules;
    return hf_solve_within(&filtered, &options, s->budget, s->share, fill, error);
}

static hf_status solve(search *s, hf_sheet *fill, bool *solved, hf_notes *notes, hf_error *error)
{
    hf_status status = make_molecules(s, 0, NULL, notes, error);
    if (status || !s->job.regions.n)
        return status;
    /* On a line, other molecules may be far easier to order than the first. */
    const bool has_alternatives = !s->problem->sheet->tree_edges.n && !s->molecules.opens.spans.n;
    status = solve_around(s, has_alternatives ? s->share : LONG_MAX, fill, error);
    if (status == HF_NO || (status == HF_GAVE_UP && has_alternatives))
        status = try_other_molecules(s, fill, error);
    *solved = !status;
    if (!status || status == HF_NO_MEMORY)
        return status;
    if (s->options->foldable && hf_budget_spent(s->budget))
        return HF_FAIL(error, HF_GAVE_UP, s->problem->sheet->line,
                       "gave up: no layer order turned up for the molecules in %ld steps, which "
                       "proves nothing" HF_MORE_STEPS,
                       s->budget->limit);
    status = s->options->foldable && !s->problem->sheet->tree_edges.n
                 ? mend_molecules(s, fill, error)
                 : HF_GAVE_UP;
    *solved = !status;
    /* HF_NO is about the given faces, and so holds for any fill. */
    if (status == HF_NO || status == HF_NO_MEMORY)
        return status;
    const char *why = s->options->foldable ? "no layer order turned up for the molecules"
                                           : "rounding spoils the molecules";
    if (s->problem->sheet->tree_edges.n)
        return HF_FAIL(error, HF_GAVE_UP, s->problem->sheet->line,
                       "gave up: %s; a tighter packing is easier, and --seed fills the sheet "
                       "without heed to the tree",
                       why);
    return *solved ? HF_OK : hf_note(notes, error, "the paper may cross the axis: %s", why);
}

hf_status hf_solve_uniaxial(const hf_problem *problem, const hf_fill_options *options,
                            hf_budget *budget, hf_sheet *fill, bool *solved, hf_notes *notes,
                            hf_error *error)
{
    *solved = false;
    if (options->seeded)
        return hf_note_tree_ignored(problem->sheet, "the fill is a random one", notes, error);
    if (options->tries > 1 && !problem->sheet->tree_edges.n)
        return HF_OK;
    search s = {.filter = {keeps_to_one_side},
                .problem = problem,
                .options = options,
                .budget = budget,
                .share = (budget->limit - budget->steps) / TRY_SHARE + 1};
    const hf_status status = solve(&s, fill, solved, notes, error);
    hf_sheet_free(&s.molecules);
    free(s.job.regions.at);
    free(s.job.ups.at);
    return status;
}
