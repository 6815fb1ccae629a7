#include "molecule/uniaxial.h"

#include "foldable/foldable.h"
#include "layer/layer.h"
#include "molecule/regions.h"
#include "step/finish.h"

/* A molecule has few choices, so that more tries would repeat these. */
#define MOST_TRIES 12

hf_status hf_note_tree_ignored(const hf_sheet *sheet, const char *why, hf_notes *notes,
                               hf_error *error)
{
    if (!sheet->tree_edges.n || !sheet->opens.spans.n)
        return HF_OK;
    return hf_note(notes, error, "flaps may be joined: the fill ignores the tree, since %s", why);
}

/* Fills what the molecules have left open. */
static hf_status solve_rest(const hf_problem *problem, const hf_uniaxial_options *options,
                            const hf_sheet *partial, hf_sheet *fill, hf_error *error)
{
    hf_problem rest = *problem;
    rest.sheet = partial;
    rest.stepped = true;
    rest.filler.given = hf_given_of(partial);
    return options->foldable ? hf_solve_foldable(&rest, &options->solve, options->limit, fill, error)
                             : hf_solve(&rest, &options->solve, fill, error);
}

hf_status hf_solve_uniaxial(const hf_problem *problem, const hf_uniaxial_options *options,
                            hf_sheet *fill, bool *solved, hf_notes *notes, hf_error *error)
{
    *solved = false;
    if (options->solve.seeded)
        return hf_note_tree_ignored(problem->sheet, "it is a random one", notes, error);
    if (options->solve.tries > 1 && !problem->sheet->tree_edges.n)
        return HF_OK;
    hf_sheet partial = {0};
    hf_random random = {0};
    hf_status status = HF_NO;
    for (int i = 0; status == HF_NO && i < MOST_TRIES; i++) {
        hf_notes repeated = {0};
        status = hf_sheet_copy(&partial, problem->sheet)
                     ? hf_fill_molecules(&partial, &problem->filler.margins, i ? &random : NULL,
                                         i ? &repeated : notes, error)
                     : hf_no_memory(error);
        free(repeated.at);
        if (status || partial.opens.spans.n == problem->sheet->opens.spans.n)
            break;
        status = solve_rest(problem, options, &partial, fill, error);
        *solved = !status;
    }
    hf_sheet_free(&partial);
    if (status == HF_NO)
        return hf_note_tree_ignored(problem->sheet, "paper cannot fold its molecules", notes, error);
    return status;
}
