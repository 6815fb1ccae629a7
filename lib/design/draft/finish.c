/* The whole policy of finishing a draft. Start at run_stages, near the bottom. */
#include "design/draft/private.h"
#include "fill/foldable.h"

/* In new creases. Without --mend a given line changes only as a last resort. */
static const hf_prices KEEPING = {INFINITY, INFINITY};
static const hf_prices MENDING = {.flip = 1.6, .remove = 1.8};
static const hf_prices LAST_RESORT = {.flip = 3, .remove = 15};
/* Only a loss leaves a vertex with one or two lines. The more there are of those, the likelier it
 * is that any other fault is a loss too, so the prices rise with their logarithm. */
#define SURCHARGE 1.5
#define FEW_LOST 4.0

/* A seed or a preference chooses among this many more finishes than are wanted. */
#define SPARE_FINISHES 7
/* The shares of the steps that are left which each stage may take. */
#define SYMMETRIC_SHARE 0.45
#define SEARCH_SHARE 0.6
#define FILL_SHARE 0.1
#define LAST_SHARE 0.35
/* A fill of a gap between parts keeps every line, so it gets most of the steps. */
#define CONFINED_SEARCH_SHARE 0.1
#define CONFINED_FILL_SHARE 0.9
/* A draft that was probably never meant to fold flat gets this share of those. */
#define UNFLAT_SHARE 0.2
/* The most steps for spare and cheaper finishes; the latter also get at most twice what the first
 * took, unless that is in doubt since a solution had a conflict. */
#define SPARE_STEPS 100000000L
#define DOUBTFUL_STEPS 300000000L
/* For a finish whose mirror images must differ in colour, though those of the draft agree. It has
 * mostly left out a sink or a pleat, and counts as having a conflict there. */
#define COST_ASYMMETRY 9.0
/* A layer order may take this share of the steps that are left. */
#define ORDER_SHARE 0.6
/* Where no layers are asked for, a design too large to order in this many steps goes untested. */
#define UNASKED_ORDER_STEPS 20000000L
/* Where flips are allowed, they mend a conflict of layers once this many other edits have not. */
#define TRIES_BEFORE_FLIPS 4
/* The paper's fills are made until this many in a row were of no use. */
#define MOST_IDLE_FILLS 4
/* Changes leave no finish of the draft if they drop all of its folds, or more than this many: out
 * of under twice as many, or in a pattern to fold that was not to be mended. */
#define MOST_DROPPED 20

typedef struct {
    const hf_problem *problem;
    const hf_finish_options *options;
    hf_budget *budget;
    hf_draft_finishes *finishes;
    hf_error *error;
    int wanted; /* from each search */
    hf_draft draft;
    hf_draft_search search;
    hf_budget part; /* the search's */
    int earlier;    /* the finishes whose places in the list are settled */
    hf_sheet sheet; /* the one being tried */
    hf_notes notes; /* on making that exact */
    hf_seen seen;
    bool unflat; /* most of its vertices have an even number of creases, and yet do not fold flat */
    hf_sheet parts;   /* the draft with its gap open, if it has one */
    hf_error narrow;  /* how much too narrow that is, if so */
    hf_ints conflict; /* its faces that have no order */
} finisher;

static int count_altered(const hf_sheet *sheet)
{
    return hf_changes_count(sheet, HF_FLIPPED) + hf_changes_count(sheet, HF_DROPPED);
}

static int count_faithful(const finisher *f)
{
    int count = 0;
    for (int i = 0; i < f->finishes->list.n; i++)
        count += !f->finishes->list.at[i].altered;
    return count;
}

static bool is_confined(const finisher *f)
{
    return f->draft.sheet->only.spans.n || f->parts.paper.n;
}

static hf_budget share_of(const finisher *f, double share)
{
    const double left = (double)(f->budget->limit - f->budget->steps);
    return hf_budget_part(f->budget, (long)((f->unflat ? UNFLAT_SHARE : 1) * share * left));
}

static bool loses_the_draft(const finisher *f)
{
    const int dropped = hf_changes_count(&f->sheet, HF_DROPPED);
    int folds = 0;
    for (int i = 0; i < f->draft.lines.lines.n; i++)
        folds += f->draft.lines.lines.at[i].role == HF_FOLD;
    return dropped && (dropped >= folds || (f->unflat && !f->options->mend) ||
                       (dropped > MOST_DROPPED &&
                        (2 * dropped > folds || (f->options->fill.foldable && !f->options->mend))));
}

/* Moves the sheet being tried into the list, unless that has its creases already. It goes ahead of
 * unsettled ones that cost more. */
static hf_status keep(finisher *f, double cost)
{
    hf_draft_finishes *finishes = f->finishes;
    bool fresh = false;
    f->sheet.faults.n = 0;
    if (!hf_search_changes(&f->search, &f->sheet) ||
        !hf_seen_add(&f->seen, &f->sheet, &f->problem->filler.margins, f->sheet.dimension > 2,
                     &fresh))
        return hf_no_memory(f->error);
    for (int i = 0; i < f->sheet.changes.n; i++)
        fresh = fresh && hf_may_change(f->draft.sheet, f->sheet.changes.at[i].a,
                                       f->sheet.changes.at[i].b, 4 * f->search.editor.graph.near);
    if (!fresh || loses_the_draft(f))
        return HF_OK;
    if (!HF_RESERVE(finishes->list, finishes->list.n + 1L))
        return hf_no_memory(f->error);
    hf_draft_finish *at = finishes->list.at + finishes->list.n++;
    for (; at > finishes->list.at + f->earlier && at[-1].rank > cost; at--)
        at[0] = at[-1];
    *at = (hf_draft_finish){f->sheet, count_altered(&f->sheet), cost};
    f->sheet = (hf_sheet){0};
    if (at == finishes->list.at) {
        free(finishes->notes.at);
        finishes->notes = f->notes;
        f->notes = (hf_notes){0};
    }
    return HF_OK;
}

/* ---- Edits ---- */

static hf_status give_layers(finisher *f, bool flip, hf_layer_options options)
{
    hf_ties ties = {0};
    hf_flips flips = {0};
    options.ties = &ties;
    const hf_status status = !hf_search_ties(&f->search, &f->sheet, &ties) ? hf_no_memory(f->error)
                             : flip ? hf_layers_mend(&f->sheet, &options, &flips, f->error)
                                    : hf_layers_find(&f->sheet, NULL, &options, f->error);
    free(ties.at);
    free(flips.creases.at);
    return status;
}

/* Sees that the sheet has a layer order, and gives it one if that is asked for. The first solution
 * mostly has, and later ones mostly not, so for those the cheaper test goes first. */
static hf_status order_layers(finisher *f, int failures, hf_xy *place)
{
    const bool asked = f->options->fill.foldable;
    const bool flip =
        f->search.editor.graph.stars.prices.flip < INFINITY && failures >= TRIES_BEFORE_FLIPS;
    const long left = f->budget->limit - f->budget->steps - f->part.steps;
    hf_budget budget = {.limit = asked ? (long)(ORDER_SHARE * (double)left) : UNASKED_ORDER_STEPS};
    hf_layer_options options = {.budget = &budget, .terse = true};
    hf_status status = asked && (!failures || flip) ? give_layers(f, flip, options) : HF_NO;
    if (status == HF_NO) {
        options.conflict = &f->conflict;
        status = hf_layers_exist(&f->sheet, &options, place, f->error);
        if (!asked && status == HF_GAVE_UP)
            status = HF_OK;
        else if (asked && !status)
            status = give_layers(f, false, options);
    }
    f->part.steps += budget.steps;
    return status;
}

/* Keeps the solution if it folds, and learns its conflict if it has one. */
static hf_status try_solution(finisher *f, int *failures)
{
    hf_editor *editor = &f->search.editor;
    hf_xy place = editor->graph.low;
    f->conflict.n = f->notes.n = 0;
    hf_status status =
        hf_search_assemble(&f->search, &f->draft, HF_NO_HOLE, NULL, &f->sheet, &f->notes, f->error);
    status = status ? status : order_layers(f, *failures, &place);
    *failures += status != HF_OK;
    if (status && (status != HF_NO || !f->conflict.n))
        return hf_unless_no_memory(status);
    const bool noted = status ? f->finishes->troubles.n || HF_PUSH(f->finishes->troubles, place)
                              : hf_search_asymmetry(&f->search, &f->sheet, &f->conflict);
    if (!noted ||
        !hf_nogood_add(&editor->nogoods, &editor->graph, &editor->domain, &f->sheet, &f->conflict))
        return hf_no_memory(f->error);
    return status ? HF_OK : keep(f, f->search.cost + (f->conflict.n ? COST_ASYMMETRY : 0));
}

/* Varies the solutions until one folds, and then for a while to find a cheaper one. Further
 * finishes are sought only after that, so that asking for more does not change the first. */
static hf_status try_solutions(finisher *f)
{
    hf_draft_search *search = &f->search;
    hf_draft_finishes *finishes = f->finishes;
    const int first = f->earlier;
    int failures = 0;
    hf_status status = try_solution(f, &failures);
    while (!status && finishes->list.n == first && hf_search_vary(search))
        status = try_solution(f, &failures);
    if (finishes->list.n == first)
        return status;
    const long spare = 2 * f->part.steps < SPARE_STEPS ? 2 * f->part.steps : SPARE_STEPS;
    const long limit = hf_budget_cap(&f->part, failures || f->conflict.n ? DOUBTFUL_STEPS : spare);
    while (!status && !search->doubled) {
        search->most_cost = finishes->list.at[first].rank - HF_ROUNDOFF;
        if (!hf_search_vary(search))
            break;
        status = try_solution(f, &failures);
    }
    f->earlier++;
    search->most_cost = INFINITY;
    for (f->part.limit = limit; !status && finishes->list.n < first + f->wanted;) {
        if (finishes->list.n >= f->options->count)
            hf_budget_cap(&f->part, SPARE_STEPS);
        if (!hf_search_vary(search))
            break;
        status = try_solution(f, &failures);
    }
    while (finishes->list.n > first + f->wanted)
        hf_sheet_free(&finishes->list.at[--finishes->list.n].sheet);
    return status;
}

/* Notes where a search in vain left vertices unsound, and keeps what it could do. Where no layers
 * are asked for, creases that close up are a finish all the same. */
static hf_status salvage(finisher *f)
{
    const hf_graph *graph = &f->search.editor.graph;
    hf_draft_finishes *finishes = f->finishes;
    finishes->troubles.n = graph->unsound ? 0 : finishes->troubles.n;
    finishes->unsound = graph->unsound;
    hf_sheet *partial = &finishes->partial;
    f->notes.n = 0;
    for (int i = 0; i < graph->nodes.n; i++)
        if (!hf_node_star(graph, i)->sound && !HF_PUSH(finishes->troubles, graph->nodes.at[i].at))
            return hf_no_memory(f->error);
    const hf_status status =
        hf_search_assemble(&f->search, &f->draft, HF_ANY_HOLES, NULL, partial, NULL, f->error);
    if (status)
        return hf_unless_no_memory(status);
    if (!graph->unsound && !f->options->fill.foldable && !partial->opens.spans.n)
        return hf_sheet_copy(&f->sheet, partial) ? keep(f, 0) : hf_no_memory(f->error);
    return hf_search_changes(&f->search, partial) &&
                   HF_APPEND(partial->faults, finishes->troubles.at, finishes->troubles.n)
               ? HF_OK
               : hf_no_memory(f->error);
}

/* A lost or stray line leaves vertices of odd degree, and a wrong colour leaves them closed up. */
static bool is_unflat(hf_graph *graph)
{
    int junctions = 0, open = 0;
    for (int i = 0; i < graph->nodes.n && graph->stars.flat; i++) {
        hf_vertex_folds vertex;
        hf_star_vertex(&graph->stars, graph->nodes.at[i].star, &vertex);
        const bool junction = !vertex.border && vertex.fan.n > 2;
        junctions += junction;
        open += junction && vertex.fan.n % 2 == 0 && hf_fan_misfit(&vertex.fan) > vertex.slack + 1;
    }
    return open > 1 && 3 * open > 2 * junctions;
}

static hf_status load(finisher *f, hf_prices prices)
{
    hf_search_free(&f->search);
    f->search = (hf_draft_search){.editor.sheet = f->draft.sheet, .budget = &f->part};
    hf_graph *graph = &f->search.editor.graph;
    if (!hf_graph_load(graph, &f->draft.lines))
        return hf_no_memory(f->error);
    int lost = 0;
    for (int i = 0; i < graph->nodes.n; i++)
        lost += !hf_node_star(graph, i)->sound && hf_node_star(graph, i)->n <= 2;
    const double surcharge = SURCHARGE * log(1 + lost / FEW_LOST);
    graph->stars.prices = (hf_prices){prices.flip + surcharge, prices.remove + surcharge};
    f->unflat = is_unflat(graph);
    return HF_OK;
}

static hf_status search(finisher *f, double share, bool first)
{
    hf_graph *graph = &f->search.editor.graph;
    hf_status status = HF_OK;
    f->part = share_of(f, share);
    f->earlier = f->finishes->list.n;
    if (first)
        f->finishes->troubles.n = 0;
    hf_search_solve(&f->search);
    if (!graph->unsound && !graph->stars.failed)
        status = try_solutions(f);
    if (!status && first && !f->finishes->list.n && !graph->stars.failed)
        status = salvage(f);
    f->budget->steps += f->part.steps;
    return graph->stars.failed ? hf_no_memory(f->error) : status;
}

/* ---- Fills ---- */

static hf_status fill_holes(finisher *f, const hf_problem *problem)
{
    const int count = f->options->count, start = f->finishes->list.n;
    const long limit = share_of(f, is_confined(f) ? CONFINED_FILL_SHARE : FILL_SHARE).limit / count;
    hf_fill_options options = f->options->fill;
    hf_random seeds = {options.seed};
    hf_status status = HF_OK;
    for (int idle = 0; !status && idle < MOST_IDLE_FILLS && count_faithful(f) < count &&
                       f->finishes->list.n - start < count;) {
        const int before = f->finishes->list.n;
        f->notes.n = 0;
        status = hf_solve_within(problem, &options, f->budget, limit > 0 ? limit : 1, &f->sheet,
                                 f->error);
        status = status ? status : keep(f, INFINITY);
        idle = f->finishes->list.n > before ? 0 : idle + 1;
        options.seeded = true;
        options.seed = hf_random_bits(&seeds);
    }
    return status;
}

static hf_status fill_sheet(finisher *f, hf_sheet *sheet)
{
    hf_problem problem;
    const hf_status status = hf_problem_start(&problem, sheet, f->budget->setup, f->error);
    return hf_unless_no_memory(status ? status : fill_holes(f, &problem));
}

/* The holes that the edits have left, and then the draft's own. */
static hf_status fill(finisher *f)
{
    hf_status status = HF_OK;
    if (f->finishes->partial.opens.spans.n && f->search.editor.edits.n && !is_confined(f))
        status = fill_sheet(f, &f->finishes->partial);
    if (status || count_faithful(f) >= f->options->count)
        return status;
    status = load(f, KEEPING);
    return status             ? status
           : f->parts.paper.n ? fill_sheet(f, &f->parts)
                              : fill_holes(f, f->problem);
}

/* ---- The stages ---- */

/* A draft's faces are only a guess, so that they cannot be folded proves nothing. */
static hf_status give_up(finisher *f)
{
    enum { MOST_NAMED = 3 };
    const hf_draft_finishes *finishes = f->finishes;
    char places[MOST_NAMED * sizeof(hf_place_text) + 32] = "";
    int length = 0;
    for (int i = 0; i < finishes->troubles.n && i < MOST_NAMED; i++)
        length +=
            snprintf(places + length, sizeof places - (size_t)length, "%s%s", i ? ", " : "",
                     hf_format_place(finishes->troubles.at[i], f->search.editor.graph.size).text);
    if (finishes->troubles.n > MOST_NAMED)
        snprintf(places + length, sizeof places - (size_t)length, " and %d more",
                 finishes->troubles.n - MOST_NAMED);
    return HF_FAIL(
        f->error, HF_GAVE_UP, f->draft.sheet->line,
        "gave up: no finish that keeps the draft%s turned up%s%s%s; --partial writes what "
        "could be done%s%s%s",
        f->options->fill.foldable ? " and that paper can fold" : "",
        !length             ? ""
        : finishes->unsound ? "; the creases still do not close up at "
                            : "; the layers conflict round ",
        places,
        f->unflat ? "; most vertices cannot fold flat, so the design may need fold angles" : "",
        f->options->mend ? "" : ", --mend may change more lines",
        is_confined(f) || f->unflat ? "" : ", hf-import --only names a gap between parts",
        finishes->out_of_steps || hf_budget_spent(f->budget) ? HF_MORE_STEPS : "");
}

/* Parts that are cut off at their gap are finished elsewhere, so the search keeps to the gap too.
 */
static hf_status open_gap(finisher *f)
{
    hf_editor *editor = &f->search.editor;
    hf_xys gap = {0};
    hf_error error = {0};
    bool cut_off = !f->options->mend;
    for (int i = 0; i < editor->graph.nodes.n; i++)
        cut_off = cut_off && (hf_node_star(&editor->graph, i)->sound ||
                              hf_node_star(&editor->graph, i)->n == 1);
    f->part = share_of(f, FILL_SHARE);
    const hf_status status = !hf_gap_find(&editor->graph, &gap) ? HF_NO_MEMORY
                             : !gap.n                           ? HF_NO
                                      : hf_search_assemble(&f->search, &f->draft, HF_GAP_HOLE, &gap,
                                                           &f->parts, NULL, &error);
    free(gap.at);
    f->budget->steps += f->part.steps;
    if (status == HF_GAVE_UP)
        f->narrow = error;
    if (!status && cut_off)
        editor->sheet = &f->parts;
    return status == HF_NO_MEMORY ? hf_no_memory(f->error) : HF_OK;
}

static hf_status run_stages(finisher *f)
{
    const hf_finish_options *options = f->options;
    hf_draft_finishes *finishes = f->finishes;
    const hf_prices prices = options->mend ? MENDING : KEEPING;
    hf_status status = load(f, prices);
    finishes->miscoloured =
        !status && hf_find_miscoloured(&f->search.editor.graph, &finishes->a, &finishes->b);
    status = status || is_confined(f) ? status : open_gap(f);
    if (!status && !is_confined(f) &&
        hf_symmetrise(&f->search.editor, share_of(f, FILL_SHARE).limit)) {
        status = search(f, SYMMETRIC_SHARE, false);
        if (status || finishes->list.n >= options->count)
            return status;
        status = load(f, prices);
    }
    status =
        status ? status : search(f, is_confined(f) ? CONFINED_SEARCH_SHARE : SEARCH_SHARE, true);
    finishes->out_of_steps = f->part.steps >= f->part.limit && !f->unflat;
    if (status || finishes->list.n >= options->count)
        return status;
    status = fill(f);
    /* With no hole and no lost line found, it is a finished pattern with wrong colours. */
    if (status == HF_NO && !f->draft.sheet->opens.spans.n && !finishes->list.n)
        return status;
    status = hf_unless_no_memory(status);
    if (!status && *f->narrow.text && !options->mend && !count_faithful(f))
        return HF_FAIL(f->error, HF_GAVE_UP, f->draft.sheet->line, "gave up: %.600s",
                       f->narrow.text);
    if (!status && options->fill.foldable && !options->mend && !f->draft.sheet->only.spans.n &&
        !count_faithful(f)) {
        status = load(f, LAST_RESORT);
        status = status ? status : search(f, LAST_SHARE, false);
    }
    return status || finishes->list.n ? status : give_up(f);
}

static int by_rank(const void *left, const void *right)
{
    return hf_compare(((const hf_draft_finish *)left)->rank,
                      ((const hf_draft_finish *)right)->rank);
}

/* Keeps the most faithful, which a seed or a preference puts in order. */
static hf_status rank(finisher *f)
{
    const hf_fill_options *fill = &f->options->fill;
    hf_draft_finishes *finishes = f->finishes;
    hf_random random = {fill->seed};
    int least = INT_MAX, kept = 0;
    for (int i = 0; i < finishes->list.n; i++) {
        hf_draft_finish *finish = &finishes->list.at[i];
        hf_cost cost = {i, 0};
        if (fill->tries > 1 && !hf_cost_measure(&finish->sheet, (hf_given){0}, fill->prefer, &cost))
            return hf_no_memory(f->error);
        finish->rank = fill->seeded && fill->tries <= 1 ? hf_random_real(&random) : cost.first;
        finish->rank += 1e-9 * i * fabs(finish->rank);
        least = finish->altered < least ? finish->altered : least;
    }
    /* With --mend the search has weighed its changes against new creases, so its first is the norm.
     */
    least = f->options->mend ? finishes->list.at[0].altered : least;
    for (int i = 0; i < finishes->list.n; i++)
        if (finishes->list.at[i].altered == least)
            finishes->list.at[kept++] = finishes->list.at[i];
        else
            hf_sheet_free(&finishes->list.at[i].sheet);
    finishes->list.n = kept;
    HF_SORT(finishes->list, by_rank);
    while (finishes->list.n > f->options->count)
        hf_sheet_free(&finishes->list.at[--finishes->list.n].sheet);
    return HF_OK;
}

hf_status hf_finish_draft(const hf_problem *problem, const hf_finish_options *options,
                          hf_budget *budget, hf_draft_finishes *finishes, hf_error *error)
{
    const bool choosy = options->fill.seeded || options->fill.tries > 1;
    finisher f = {problem,
                  options,
                  budget,
                  finishes,
                  error,
                  options->count + choosy * SPARE_FINISHES,
                  .draft = {.sheet = problem->sheet}};
    hf_status status = hf_sheet_lines(problem->sheet, &f.draft.lines, error);
    status = status ? status : run_stages(&f);
    status = status ? status : rank(&f);
    hf_drawing_free(&f.draft.lines);
    hf_search_free(&f.search);
    hf_sheet_free(&f.sheet);
    free(f.notes.at);
    hf_seen_free(&f.seen);
    free(f.conflict.at);
    hf_sheet_free(&f.parts);
    return status;
}

void hf_draft_finishes_free(hf_draft_finishes *finishes)
{
    for (int i = 0; i < finishes->list.n; i++)
        hf_sheet_free(&finishes->list.at[i].sheet);
    free(finishes->list.at);
    free(finishes->troubles.at);
    free(finishes->notes.at);
    hf_sheet_free(&finishes->partial);
}
