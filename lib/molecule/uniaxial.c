#include "molecule/uniaxial.h"

#include "foldable/foldable.h"
#include "geom/polygon.h"
#include "molecule/regions.h"

/* Molecules have few choices, so that more tries would repeat these. */
#define MOST_TRIES 12

typedef struct {
    hf_fill_filter filter; /* first, so that keeps_to_one_side finds the rest */
    const hf_problem *problem;
    const hf_uniaxial_options *options;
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

static hf_status make_molecules(search *s, hf_random *random, hf_notes *notes, hf_error *error)
{
    s->job.random = random;
    s->job.notes = notes;
    return hf_sheet_copy(&s->molecules, s->problem->sheet)
               ? hf_fill_molecules(&s->molecules, &s->problem->filler.margins, &s->job, error)
               : hf_no_memory(error);
}

/* Fills what the molecules have left open, and changes nothing in them. */
static hf_status solve_around(search *s, hf_sheet *fill, hf_error *error)
{
    const hf_uniaxial_options *options = s->options;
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
    if (options->foldable)
        return hf_solve_foldable(&rest, &options->solve, options->limit, fill, error);
    if (rest.stepped)
        return hf_solve(&rest, &options->solve, fill, error);
    return hf_sheet_copy(fill, &s->molecules) ? HF_OK : hf_no_memory(error);
}

/* HF_NO if paper can fold none of the other molecules tried. */
static hf_status try_other_molecules(search *s, hf_sheet *fill, hf_error *error)
{
    hf_random random = {0};
    hf_status status = HF_NO;
    for (int i = 0; status == HF_NO && i < MOST_TRIES; i++) {
        status = make_molecules(s, &random, NULL, error);
        if (!status && !random.state)
            return HF_NO; /* there was nothing to choose */
        if (!status)
            status = solve_around(s, fill, error);
    }
    return status;
}

/* Runs the usual search from the default molecules, among the fills that keep to their side. */
static hf_status mend_molecules(search *s, hf_sheet *fill, hf_error *error)
{
    const hf_status status = make_molecules(s, NULL, NULL, error);
    if (status)
        return status;
    hf_problem filtered = *s->problem;
    hf_solve_options options = s->options->solve;
    s->on_axis = count_on_axis(s, &s->molecules);
    filtered.filler.filter = &s->filter;
    options.first = &s->molecules;
    /* The other half is for the usual search, should this one fail. */
    return hf_solve_foldable(&filtered, &options, s->options->limit / 2, fill, error);
}

static hf_status solve(search *s, hf_sheet *fill, bool *solved, hf_notes *notes, hf_error *error)
{
    hf_status status = make_molecules(s, NULL, notes, error);
    if (status || !s->job.regions.n)
        return status;
    status = solve_around(s, fill, error);
    if (status == HF_NO)
        status = try_other_molecules(s, fill, error);
    *solved = !status;
    if (status != HF_NO)
        return status;
    status =
        hf_note_tree_ignored(s->problem->sheet, "paper cannot fold its molecules", notes, error);
    if (!status)
        status = mend_molecules(s, fill, error);
    *solved = !status;
    if (status != HF_GAVE_UP || error->no_memory)
        return status;
    return hf_note(notes, error,
                   "the paper may cross the axis: no fill that it can fold turned up on one side");
}

hf_status hf_solve_uniaxial(const hf_problem *problem, const hf_uniaxial_options *options,
                            hf_sheet *fill, bool *solved, hf_notes *notes, hf_error *error)
{
    *solved = false;
    if (options->solve.seeded)
        return hf_note_tree_ignored(problem->sheet, "the fill is a random one", notes, error);
    if (options->solve.tries > 1 && !problem->sheet->tree_edges.n)
        return HF_OK;
    search s = {.filter = {keeps_to_one_side}, .problem = problem, .options = options};
    const hf_status status = solve(&s, fill, solved, notes, error);
    hf_sheet_free(&s.molecules);
    free(s.job.regions.at);
    free(s.job.ups.at);
    return status;
}
