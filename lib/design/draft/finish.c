#include "design/draft/private.h"

#include "fill/foldable.h"

/* A seed or a preference chooses among this many more finishes than are wanted. */
#define SPARE_FINISHES 7
/* The shares of the steps that are left which each stage may take; the last takes all. */
#define SEARCH_SHARE 0.55
#define PARTIAL_SHARE 0.3
#define LATER_SHARE 0.5
/* The paper's fills rank after all of the search's, in the order made. */
#define FILL_COST 1e9
/* They are made until this many in a row were of no use. */
#define MOST_IDLE_FILLS 4
/* A fill is no finish of the draft if it drops all of its folds, or more than half and more than
 * this many. */
#define MOST_DROPPED 20

/* How many finishes keep every line. */
static int count_faithful(const hf_finisher *f)
{
    int count = 0;
    for (int i = 0; i < f->finishes->list.n; i++)
        count += !f->finishes->list.at[i].altered;
    return count;
}

static hf_budget share_of(const hf_budget *budget, double share)
{
    return hf_budget_part(budget, (long)(share * (double)(budget->limit - budget->steps)));
}

static hf_status search(hf_finisher *f, bool mend, double share)
{
    hf_budget budget = share_of(f->budget, share);
    const hf_status status = hf_finisher_search(f, mend, &budget);
    f->budget->steps += budget.steps;
    return status;
}

static bool loses_the_draft(const hf_finisher *f, const hf_sheet *sheet)
{
    const int dropped = hf_changes_count(sheet, HF_DROPPED);
    int folds = 0;
    for (int i = 0; i < f->draft.lines.lines.n; i++)
        folds += f->draft.lines.lines.at[i].role == HF_FOLD;
    return dropped && (dropped >= folds || (2 * dropped > folds && dropped > MOST_DROPPED));
}

static hf_status add_fill(hf_finisher *f, const hf_problem *problem, const hf_fill_options *options,
                          long limit)
{
    hf_draft_finishes *finishes = f->finishes;
    const int before = finishes->list.n;
    hf_status status = hf_solve_within(problem, options, f->budget, limit, &f->sheet, f->error);
    status = status ? status : hf_finisher_keep(f, FILL_COST + before);
    if (status || finishes->list.n == before ||
        !loses_the_draft(f, &finishes->list.at[before].sheet))
        return status;
    hf_sheet_free(&finishes->list.at[--finishes->list.n].sheet);
    return HF_NO;
}

/* Adds fills of a problem's holes by the paper's algorithm. */
static hf_status fill_holes(hf_finisher *f, const hf_problem *problem, double share)
{
    const int count = f->options->count, start = f->finishes->list.n;
    const long limit = share_of(f->budget, share).limit / count;
    hf_fill_options options = f->options->fill;
    hf_random seeds = {options.seed};
    hf_status status = HF_OK;
    for (int idle = 0; !status && idle < MOST_IDLE_FILLS && count_faithful(f) < count &&
                       f->finishes->list.n - start < count;) {
        const int before = f->finishes->list.n;
        status = add_fill(f, problem, &options, limit > 0 ? limit : 1);
        idle = f->finishes->list.n > before ? 0 : idle + 1;
        options.seeded = true;
        options.seed = hf_random_bits(&seeds);
    }

    return status;
}

static hf_status fill_partial(hf_finisher *f)
{
    hf_problem partial;
    const hf_status status = hf_problem_start(&partial, &f->partial, f->budget->setup, f->error);
    return hf_unless_no_memory(status ? status : fill_holes(f, &partial, PARTIAL_SHARE));
}

static hf_status run_stages(hf_finisher *f)
{
    const hf_finish_options *options = f->options;
    const bool flat = f->draft.sheet->dimension == 2;
    hf_status status = flat ? search(f, false, SEARCH_SHARE) : HF_OK;
    if (!status && flat && options->mend)
        status = search(f, true, LATER_SHARE);
    if (!status && f->partial.paper.n)
        status = fill_partial(f);
    if (status || (options->mend ? f->finishes->list.n : count_faithful(f)) >= options->count)
        return status;
    const hf_status filled = fill_holes(f, f->problem, flat ? LATER_SHARE : 1);
    const hf_error cause = *f->error;
    /* With no hole and no lost line found, it is a finished pattern with wrong colours. */
    if (filled == HF_NO && !f->draft.sheet->opens.spans.n && !f->finishes->list.n)
        return filled;
    status = hf_unless_no_memory(filled);
    if (!status && flat && options->fill.foldable && !options->mend && !count_faithful(f))
        status = search(f, true, 1);
    if (status || f->finishes->list.n)
        return status;
    *f->error = cause;
    /* A draft's faces are only a guess, so that they cannot be folded proves nothing. */
    if (filled == HF_GAVE_UP && !flat)
        return filled;
    return HF_FAIL(
        f->error, HF_GAVE_UP, f->draft.sheet->line,
        "gave up: no finish that keeps the draft%s turned up in %ld steps%s" HF_MORE_STEPS,
        options->fill.foldable ? " and that paper can fold" : "", f->budget->limit,
        flat ? "" : "; some of its creases are not folded flat");
}

static int by_cost(const void *left, const void *right)
{
    const hf_draft_finish *a = left, *b = right;
    return a->cost != b->cost ? (a->cost > b->cost) - (a->cost < b->cost) : a->number - b->number;
}

/* Sorts the finishes as the options ask, and drops those that are not wanted. */
static hf_status rank(hf_finisher *f)
{
    const hf_fill_options *fill = &f->options->fill;
    hf_draft_finishes *finishes = f->finishes;
    hf_random random = {fill->seed};
    int least = INT_MAX, kept = 0;
    for (int i = 0; i < finishes->list.n; i++) {
        hf_draft_finish *finish = &finishes->list.at[i];
        hf_cost cost = {finish->cost, 0};
        if (fill->tries > 1 && !hf_cost_measure(&finish->sheet, (hf_given){0}, fill->prefer, &cost))
            return hf_no_memory(f->error);
        finish->cost = fill->seeded && fill->tries <= 1 ? hf_random_real(&random) : cost.first;
        least = finish->altered < least ? finish->altered : least;
    }
    for (int i = 0; i < finishes->list.n; i++)
        if (f->options->mend || finishes->list.at[i].altered == least)
            finishes->list.at[kept++] = finishes->list.at[i];
        else
            hf_sheet_free(&finishes->list.at[i].sheet);
    finishes->list.n = kept;
    HF_SORT(finishes->list, by_cost);
    while (finishes->list.n > f->options->count)
        hf_sheet_free(&finishes->list.at[--finishes->list.n].sheet);
    return HF_OK;
}

hf_status hf_finish_draft(const hf_problem *problem, const hf_finish_options *options,
                          hf_budget *budget, hf_draft_finishes *finishes, hf_error *error)
{
    const hf_sheet *sheet = problem->sheet;
    const bool choosy = options->fill.seeded || options->fill.tries > 1;
    hf_finisher f = {problem,
                     options,
                     budget,
                     finishes,
                     error,
                     options->count + choosy * SPARE_FINISHES,
                     .draft = {sheet, .near = hf_sheet_tolerance(sheet) * hf_sheet_size(sheet)}};
    hf_status status = hf_sheet_lines(sheet, &f.draft.lines, error);
    status = status ? status : run_stages(&f);
    status = status ? status : rank(&f);
    hf_drawing_free(&f.draft.lines);
    hf_sheet_free(&f.sheet);
    hf_sheet_free(&f.partial);
    hf_seen_free(&f.seen);
    return status;
}

void hf_draft_finishes_free(hf_draft_finishes *finishes)
{
    for (int i = 0; i < finishes->list.n; i++)
        hf_sheet_free(&finishes->list.at[i].sheet);
    free(finishes->list.at);
}
