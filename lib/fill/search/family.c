#include "fill/search/private.h"

/* Lists the steps that branch: one chord, or else the bends of the last open region that has any.
 */
static hf_status list_branches(hf_sheet *sheet, const hf_margins *margins, hf_error *error)
{
    hf_step_filter filter = hf_every_step();
    filter.first_only = true;
    hf_status status = HF_OK;
    for (filter.region = sheet->opens.spans.n - 1; !status && filter.region >= 0 && !sheet->steps.n;
         filter.region--)
        status = hf_steps_list(sheet, margins, &filter, NULL, error);
    if (sheet->steps.n && sheet->steps.at[0].kind == HF_CHORD)
        sheet->steps.n = 1;
    return status;
}

static hf_status descend(hf_family *family, const hf_sheet *sheet, hf_error *error)
{
    if (family->depth == family->path.n && !HF_PUSH(family->path, (hf_branch){0}))
        return hf_no_memory(error);
    hf_branch *branch = &family->path.at[family->depth++];
    branch->taken = 0;
    if (!hf_sheet_copy(&branch->sheet, sheet))
        return hf_no_memory(error);
    return list_branches(&branch->sheet, &family->problem->filler.margins, error);
}

hf_status hf_family_start(hf_family *family, const hf_problem *problem, long limit, hf_error *error)
{
    *family = (hf_family){.problem = problem, .limit = limit};
    if (problem->sheet->dimension > 2)
        return HF_FAIL(
            error, HF_BAD, problem->sheet->line,
            "only a flat problem has a list of all its fills: above 2D they are a continuum, "
            "which can only be sampled");
    return descend(family, problem->sheet, error);
}

void hf_family_end(hf_family *family)
{
    for (int i = 0; i < family->path.n; i++)
        hf_sheet_free(&family->path.at[i].sheet);
    free(family->path.at);
    hf_seen_free(&family->partitions);
}

/* Makes `child` the next partition of the deepest branch. One with no steps listed has one child.
 */
static hf_status take_next(hf_family *family, hf_sheet *child, hf_error *error)
{
    hf_branch *branch = &family->path.at[family->depth - 1];
    if (!hf_sheet_copy(child, &branch->sheet))
        return hf_no_memory(error);
    if (child->steps.n)
        child->steps.at[0] = child->steps.at[branch->taken];
    if (++branch->taken >= child->steps.n)
        family->depth--;
    return child->opens.spans.n ? hf_step_take(child, &family->problem->filler.margins, 1, error)
                                : HF_OK;
}

hf_status hf_family_next(hf_family *family, hf_sheet *fill, bool *found, hf_error *error)
{
    const hf_filler *filler = &family->problem->filler;
    for (*found = false; family->depth && !*found; family->steps++) {
        if (family->steps == family->limit)
            return HF_FAIL(error, HF_GAVE_UP, family->problem->sheet->line,
                           "gave up after %ld steps, so there may be more fills" HF_MORE_STEPS,
                           family->limit);
        hf_report(filler->setup, "enumerating", family->steps, family->limit);
        bool fresh = false;
        hf_status status = take_next(family, fill, error);
        if (status)
            return status == HF_NO ? HF_GAVE_UP : status;
        if (!hf_merge_faces(fill, filler->given, &filler->margins) ||
            !hf_seen_add(&family->partitions, fill, &filler->margins, true, &fresh))
            return hf_no_memory(error);
        *found = fresh && !fill->opens.spans.n;
        if (fresh)
            status = *found ? hf_problem_finish(family->problem, fill, error)
                            : descend(family, fill, error);
        if (status)
            return status;
    }
    return HF_OK;
}
