#include "design/scaffold/private.h"

#include "import/stages.h"
#include "layer/order.h"

/* Mountains and valleys for a base, from an order of its layers. */

/* How far a base has come, in rising order. */
typedef enum { UNCLOSED, CONFLICTING, UNDECIDED, LAYERED } stage;

typedef struct {
    stage state;
    hf_xy conflict; /* a place on the paper, if the layers conflict; it may be NAN */
    hf_error why;   /* it came no farther */
} outcome;

/* In grid units: how far a folded point may be from where it should. */
#define SLACK 1e-4
/* Steps for one search, which most that succeed at all stay within: some for any base, and some for
 * each three faces, since nearly all of them overlap. */
#define LEAST_STEPS 2e7
#define STEPS_PER_TRIPLE 1.5
/* The share of those steps within which most conflicts show. */
#define SHORT_SEARCH 0.2

/* The folded base is a strip one unit wide. Finds a crease along one of its edges; -1 if none is.
 */
static int find_pleat(const hf_sheet *sheet, double unit)
{
    for (int c = 0; c < sheet->creases.n; c++) {
        const hf_xy a = hf_image_xy(sheet, sheet->creases.at[c].a),
                    d = hf_sub(hf_image_xy(sheet, sheet->creases.at[c].b), a);
        int p = 0;
        while (p < sheet->paper.n && fabs(hf_cross(d, hf_sub(hf_image_xy(sheet, p), a))) <=
                                         (1 + SLACK) * unit * hf_length(d))
            p++;
        if (p == sheet->paper.n)
            return c;
    }
    return -1;
}

/* Asks for the colours that a folder would choose. As in an accordion, the creases along one edge
 * of the strip fold one way and those along the other the opposite way. After that, ridges are
 * mountains, as the layout has them. */
static bool tie_creases(const hf_sheet *sheet, double unit, hf_ties *ties)
{
    const int pleat = find_pleat(sheet, unit), n = sheet->creases.n;
    if (pleat < 0)
        return true;
    const hf_xy origin = hf_image_xy(sheet, sheet->creases.at[pleat].a);
    const hf_xy d = hf_sub(hf_image_xy(sheet, sheet->creases.at[pleat].b), origin),
                along = hf_unit(d);
    for (int i = 0; i < 2 * n; i++) {
        const hf_crease crease = sheet->creases.at[i % n];
        const hf_xy a = hf_sub(hf_image_xy(sheet, crease.a), origin),
                    b = hf_sub(hf_image_xy(sheet, crease.b), origin);
        const bool level = fabs(hf_dot(along, hf_sub(b, a))) <= SLACK * unit;
        const bool pleated = fabs(hf_cross(along, hf_sub(b, a))) <= SLACK * unit;
        const hf_tie tie = pleated ? (hf_tie){i % n, pleat, fabs(hf_cross(along, a)) > unit / 2}
                                   : (hf_tie){i % n, HF_A_VALLEY, true};
        if (!level && pleated == (i < n) && i != pleat && !HF_PUSH(*ties, tie))
            return false;
    }
    return true;
}

static hf_status take_creases(hf_drawing *base, const hf_sheet *sheet, hf_error *error)
{
    const hf_xy *paper = sheet->paper.at;
    hf_status status = HF_OK;
    base->points.n = base->lines.n = 0;
    for (int v = 0; !status && v < sheet->boundary; v++)
        status = hf_drawing_add_line(base, paper[v], paper[(v + 1) % sheet->boundary], 'B', error);
    for (int i = 0; !status && i < sheet->creases.n; i++) {
        const hf_crease crease = sheet->creases.at[i];
        status =
            hf_drawing_add_line(base, paper[crease.a], paper[crease.b], (char)crease.kind, error);
    }
    return status;
}

/* Most conflicts show early, and are cheap to place then. So a short search that only decides goes
 * before the long one that colours. */
static hf_status order_layers(hf_sheet *sheet, double unit, double patience, hf_budget *budget,
                              outcome *verdict)
{
    const double faces = sheet->faces.spans.n;
    const double steps = hf_min(patience * (LEAST_STEPS + STEPS_PER_TRIPLE * faces * faces * faces),
                                (double)budget->limit);
    hf_layer_options options = {.budget = budget, .most = (long)ceil(steps * SHORT_SEARCH)};
    hf_status status = hf_layers_exist(sheet, &options, &verdict->conflict, &verdict->why);
    const bool exists = status == HF_OK;
    if (status == HF_NO || hf_unless_no_memory(status))
        return status;
    hf_ties ties = {0};
    options.most = (long)steps;
    options.ties = &ties;
    status = tie_creases(sheet, unit, &ties) ? hf_layers_find(sheet, NULL, &options, &verdict->why)
                                             : hf_no_memory(&verdict->why);
    free(ties.at);
    if (status && exists && !hf_unless_no_memory(status))
        status = hf_layers_find(sheet, NULL, &(hf_layer_options){.budget = budget}, &verdict->why);
    return status;
}

/* Folds a base of unassigned creases, on a grid with this unit, and looks for a layer order.
 * `patience` scales how many of the budget's steps that may take. With an order, the creases become
 * mountains and valleys. False if memory runs out. */
static bool assign_creases(hf_drawing *base, double unit, double patience, hf_budget *budget,
                           outcome *verdict)
{
    const hf_folding_options closing = {.tolerance = HF_IMPERCEPTIBLE, .must_close = true};
    hf_sheet sheet = {0};
    *verdict = (outcome){.state = UNCLOSED, .conflict = {NAN, NAN}};
    hf_status status = hf_fold_drawing(base, &closing, &sheet, NULL, &verdict->why);
    if (!status) {
        status = order_layers(&sheet, unit, patience, budget, verdict);
        verdict->state = !status ? LAYERED : status == HF_NO ? CONFLICTING : UNDECIDED;
    }
    status = status ? status : take_creases(base, &sheet, &verdict->why);
    hf_sheet_free(&sheet);
    return !hf_unless_no_memory(status);
}

/* Ways to point the flaps that are tried in all, and in a row from one start. */
#define MOST_TRIES 200
#define TRIES_FROM_ONE_START 8
/* By how much a search that gave up lengthens the next. */
#define PATIENCE_GROWTH 1.25

typedef struct {
    hf_budget *budget;
    hf_drawing best; /* the first base that came farthest; empty before the first try */
    outcome verdict; /* on it */
    int squares;     /* along the longer side of its grid */
    hf_error *error;
} search;

static hf_status try_base(search *s, hf_tiling *tiling, double patience, outcome *verdict)
{
    const hf_grid_layout *layout = tiling->layout;
    hf_drawing base = {0};
    hf_status status = hf_flaps_turn_stubs(tiling) ? hf_tiling_creases(tiling, &base, s->error)
                                                   : hf_no_memory(s->error);
    if (!status && !assign_creases(&base, hf_length(layout->across), patience, s->budget, verdict))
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
    outcome verdict = {.state = UNDECIDED};
    double patience = 1;
    memcpy(start, tiling->slopes, bytes);
    for (int tries = 0, run = 0; tries < MOST_TRIES && !hf_budget_spent(s->budget); tries++) {
        bool ok = true;
        if (verdict.state == CONFLICTING && !isnan(verdict.conflict.x) &&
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
        if (status || verdict.state == LAYERED || verdict.state == UNCLOSED)
            return status;
        patience *= verdict.state == UNDECIDED ? PATIENCE_GROWTH : 1;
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
        [UNCLOSED] = ", but it does not close up, and is left as a draft: ",
        [CONFLICTING] = ", but its layers conflict in each way tried, so it is left unassigned",
        [UNDECIDED] =
            ", but gave up ordering its layers at the limit on steps, so it is left unassigned",
        [LAYERED] = "; it folds flat"};
    return hf_note(notes, s->error, "made a base on a grid of %d square%s a side%s%s", s->squares,
                   hf_plural(s->squares), endings[s->verdict.state],
                   s->verdict.state == UNCLOSED ? s->verdict.why.text : "");
}

hf_status hf_scaffold_finish(hf_drawing *drawing, hf_budget *budget, hf_notes *notes,
                             hf_error *error)
{
    search s = {.budget = budget, .error = error};
    hf_status status = HF_OK;
    /* The coarsest grid that fits the lines may be too coarse for a gadget's pleats. */
    for (int way = 0; !status && way < 4 && s.verdict.state == UNCLOSED; way++)
        status = try_grid(&s, drawing, 1 + way / 2, way % 2 == 0);
    if (s.squares)
        status = hf_unless_no_memory(status);
    status = status ? status : report(&s, notes);
    if (!status) {
        const hf_drawing given = *drawing;
        *drawing = s.best;
        s.best = given;
        drawing->y_down = given.y_down;
        drawing->unit = given.unit;
        drawing->title = given.title;
        drawing->author = given.author;
        s.best.title = s.best.author = (hf_chars){0};
    }
    hf_drawing_free(&s.best);
    return status;
}
