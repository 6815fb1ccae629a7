#include "foldable/foldable.h"

#include <limits.h>

#include "foldable/mend.h"
#include "geom/crease.h"
#include "geom/inside.h"
#include "layer/layer.h"

hf_status hf_problem_layers(const hf_problem *problem, hf_sheet *sheet, hf_error *error)
{
    const hf_layer_options options = {HF_LAYER_LIMIT, problem->filler.progress};
    return hf_layers_find(sheet, NULL, &options, error);
}

/* A conflict among the given faces is beyond any fill. */
static hf_status check_given(const hf_problem *problem, hf_error *error)
{
    hf_sheet given = {0};
    const bool ok = hf_sheet_copy(&given, problem->sheet) && hf_creases_complete(&given);
    hf_rings_clear(&given.opens);
    const hf_status status = ok ? hf_problem_layers(problem, &given, error) : hf_no_memory(error);
    hf_sheet_free(&given);
    if (status != HF_NO)
        return status;
    const hf_error cause = *error;
    return HF_FAIL(error, HF_NO, cause.line,
                   "no fill can be folded, because the faces already there cannot: %.640s, which "
                   "hf-import --hole can open",
                   cause.text);
}

static hf_status give_up(const hf_mender *mender, long line)
{
    const hf_sheet *draft = &mender->current.draft;
    const hf_ints *blamed = &mender->current.faults.blamed;
    int face = 0;
    for (int i = 0; i < blamed->n; i++)
        face = blamed->at[i] > face ? blamed->at[i] : face;
    hf_xy place = {0, 0};
    if (hf_place_inside(draft->paper.at, hf_ring_at(&draft->faces, face), &place) == HF_GAVE_UP)
        return hf_no_memory(mender->judge.error);
    return HF_FAIL(mender->judge.error, HF_GAVE_UP, line,
                   "gave up: no fill that paper can fold turned up in %ld steps; the last failed "
                   "near (%g, %g). This proves nothing: try another --seed or a larger --limit, or "
                   "give the paper more room there",
                   mender->limit, place.x, place.y);
}

static hf_status search(hf_mender *mender, const hf_problem *problem,
                        const hf_solve_options *options)
{
    hf_error *error = mender->judge.error;
    hf_status status = hf_problem_draft(problem, options, &mender->current.draft, error);
    if (!status)
        status = hf_mend_harm(mender);
    if (!status && mender->current.faults.harm > 0)
        return give_up(mender, problem->sheet->line);
    if (!status)
        status = hf_mend_rims(mender);
    return status ? status : hf_mend_cost(mender, options);
}

static hf_status finish(hf_mender *mender, const hf_problem *problem, hf_sheet *fill)
{
    hf_error *error = mender->judge.error;
    hf_candidate *found = &mender->current;
    hf_status status = hf_sheet_copy(fill, &found->draft) ? hf_problem_finish(problem, fill, error)
                                                          : hf_no_memory(error);
    if (!status && found->faults.changed > 0)
        status = hf_loosen_rims(&mender->judge, fill, &found->draft.rims, INT_MAX, &found->faults);
    if (!status)
        status = hf_problem_layers(problem, fill, error);
    /* One fill that fails says nothing of the others. */
    return status == HF_NO ? HF_GAVE_UP : status;
}

hf_status hf_solve_foldable(const hf_problem *problem, const hf_solve_options *options, long limit,
                            hf_sheet *fill, hf_error *error)
{
    if (hf_problem_done(problem))
        return hf_sheet_copy(fill, problem->sheet) ? hf_problem_layers(problem, fill, error)
                                                   : hf_no_memory(error);
    hf_random random = {hf_scramble(options->seed + 1)};
    hf_mender mender = {
        .filler = problem->filler, .judge = {problem->filler.given, 0, error}, .limit = limit};
    mender.filler.style.random = &random;
    hf_status status = check_given(problem, error);
    if (!status)
        status = search(&mender, problem, options);
    if (!status)
        status = finish(&mender, problem, fill);
    hf_mender_free(&mender);
    return status;
}
