#include "scaffold/scaffold.h"

#include <string.h>

#include "layer/layer.h"
#include "scaffold/assign.h"
#include "scaffold/creases.h"
#include "scaffold/flaps.h"
#include "scaffold/heights.h"

/* Ways to point the flaps that are tried in all, and in a row from one start. */
#define MOST_TRIES 200
#define TRIES_FROM_ONE_START 8
/* By how much a search that gave up lengthens the next. */
#define PATIENCE_GROWTH 1.25

typedef struct {
    hf_budget budget;
    hf_drawing best;         /* the first base that came farthest; empty before the first try */
    hf_base_verdict verdict; /* on it */
    int squares;             /* along the longer side of its grid */
    hf_error *error;
} search;

static hf_status try_base(search *s, hf_tiling *tiling, double patience, hf_base_verdict *verdict)
{
    const hf_grid_layout *layout = tiling->layout;
    hf_drawing base = {0};
    hf_status status = hf_flaps_turn_stubs(tiling) ? hf_base_creases(tiling, &base, s->error)
                                                   : hf_no_memory(s->error);
    if (!status && !hf_base_assign(&base, hf_length(layout->across), patience, &s->budget, verdict))
        status = hf_no_memory(s->error);
    if (!status && (!s->squares || verdict->state > s->verdict.state)) {
        const hf_drawing worse = s->best;
        s->best = base;
        base = worse;
        s->verdict = *verdict;
        s->squares = layout->width > layout->height ? layout->width : layout->height;
    }
    hf_drawing_free(&base);
    return status;
}

/* Any way to point the flaps closes up if one does, but many have no layer order, and the time to
 * find one varies widely. So this is a random walk with restarts: it starts from the plainest way,
 * turns a flap where the layers conflict, and starts afresh when the solver gives up. */
static hf_status point_flaps(search *s, hf_tiling *tiling, const bool *at_root, hf_slope *start)
{
    const size_t bytes = (size_t)hf_pattern_faces(&tiling->pattern) * sizeof *start;
    hf_random random = {0};
    hf_base_verdict verdict = {.state = HF_BASE_UNDECIDED};
    double patience = 1;
    memcpy(start, tiling->slopes, bytes);
    for (int tries = 0, run = 0; tries < MOST_TRIES && !hf_budget_spent(&s->budget); tries++) {
        bool ok = true;
        if (verdict.state == HF_BASE_CONFLICTING && !isnan(verdict.conflict.x) &&
            ++run < TRIES_FROM_ONE_START)
            ok = hf_flaps_turn_near(
                tiling, hf_grid_layout_from_paper(tiling->layout, verdict.conflict), &random);
        else {
            run = 0;
            memcpy(tiling->slopes, start, bytes);
            ok = hf_flaps_spread(tiling, at_root, tries ? &random : NULL);
        }
        const hf_status status =
            ok ? try_base(s, tiling, patience, &verdict) : hf_no_memory(s->error);
        if (status || verdict.state == HF_BASE_LAYERED || verdict.state == HF_BASE_UNCLOSED)
            return status;
        patience *= verdict.state == HF_BASE_UNDECIDED ? PATIENCE_GROWTH : 1;
    }
    return HF_OK;
}

static hf_status try_grid(search *s, const hf_drawing *given, int finer, bool mirror_pockets)
{
    hf_grid_layout layout;
    hf_tiling tiling = {0};
    hf_status status = hf_grid_layout_read(&layout, given, finer, s->error);
    status = status ? status : hf_tiling_cut(&tiling, &layout, s->error);
    if (!status) {
        bool *at_root = HF_NEW(bool, tiling.pattern.sheet.paper.n);
        hf_slope *start = HF_NEW(hf_slope, hf_pattern_faces(&tiling.pattern));
        status = at_root && start && hf_heights_settle(&tiling, at_root) &&
                         hf_flaps_complete(&tiling, mirror_pockets)
                     ? point_flaps(s, &tiling, at_root, start)
                     : hf_no_memory(s->error);
        free(at_root);
        free(start);
    }

    hf_tiling_free(&tiling);
    hf_drawing_free(&layout.drawing);
    return status;
}

static hf_status report(const search *s, hf_notes *notes)
{
    static const char *const endings[] = {
        [HF_BASE_UNCLOSED] = ", but it does not close up, and is left as a draft: ",
        [HF_BASE_CONFLICTING] =
            ", but its layers conflict in each way tried, so it is left unassigned",
        [HF_BASE_UNDECIDED] =
            ", but gave up ordering its layers at the limit on steps, so it is left unassigned",
        [HF_BASE_LAYERED] = "; it folds flat"};
    return hf_note(notes, s->error, "made a base on a grid of %d square%s a side%s%s", s->squares,
                   hf_plural(s->squares), endings[s->verdict.state],
                   s->verdict.state == HF_BASE_UNCLOSED ? s->verdict.why.text : "");
}

hf_status hf_scaffold_finish(hf_drawing *drawing, long limit, hf_progress *progress,
                             hf_notes *notes, hf_error *error)
{
    search s = {.budget = {0, limit ? limit : HF_LAYER_LIMIT, progress}, .error = error};

    hf_status status = HF_OK;
    /* The coarsest grid that fits the lines may be too coarse for a gadget's pleats. */
    for (int way = 0; !status && way < 4 && s.verdict.state == HF_BASE_UNCLOSED; way++)
        status = try_grid(&s, drawing, 1 + way / 2, way % 2 == 0);
    if (s.squares)
        status = hf_unless_no_memory(status, error);
    status = status ? status : report(&s, notes);
    if (!status) {
        const hf_drawing given = *drawing;
        *drawing = s.best;
        s.best = given;
        drawing->y_down = given.y_down;
        drawing->title = given.title;
        s.best.title = (hf_chars){0};
    }
    hf_drawing_free(&s.best);
    return status;
}
