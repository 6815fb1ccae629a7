#include "scaffold/scaffold.h"

#include "import/import.h"
#include "layer/layer.h"
#include "scaffold/creases.h"
#include "scaffold/flaps.h"
#include "scaffold/heights.h"

/* The coarsest grid that fits the lines may be too coarse for a gadget's pleats. */
#define MOST_REFINEMENT 3
/* In grid units: how far a folded point may be from where it should. */
#define SLACK 1e-4

/* How far a try has come, in rising order. */
typedef enum { NOTHING, UNCLOSED, UNLAYERED, UNDECIDED, LAYERED } outcome;

typedef struct {
    hf_budget budget;
    outcome reached;
    hf_drawing best; /* the first that came that far */
    int squares;     /* along the longer side of its grid */
    hf_error why;    /* it came no farther */
    hf_error *error;
} search;

static hf_xy image_of(const hf_sheet *sheet, int point)
{
    return (hf_xy){hf_image(sheet, point)[0], hf_image(sheet, point)[1]};
}

/* The folded base is a strip one unit wide. Finds a crease along one of its edges; -1 if none is.
 */
static int find_pleat(const hf_sheet *sheet, double unit)
{
    for (int c = 0; c < sheet->creases.n; c++) {
        const hf_xy a = image_of(sheet, sheet->creases.at[c].a),
                    d = hf_sub(image_of(sheet, sheet->creases.at[c].b), a);
        int p = 0;
        while (p < sheet->paper.n && fabs(hf_cross(d, hf_sub(image_of(sheet, p), a))) <=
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
    const hf_xy origin = image_of(sheet, sheet->creases.at[pleat].a);
    const hf_xy d = hf_sub(image_of(sheet, sheet->creases.at[pleat].b), origin),
                along = hf_scale(d, 1 / hf_length(d));
    for (int i = 0; i < 2 * n; i++) {
        const hf_crease crease = sheet->creases.at[i % n];
        const hf_xy a = hf_sub(image_of(sheet, crease.a), origin),
                    b = hf_sub(image_of(sheet, crease.b), origin);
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

/* Folds the base and orders its layers, with a share of the steps that are left. */
static hf_status assign(search *s, const hf_layout *layout, hf_drawing *base, int tries_left,
                        outcome *reached, hf_error *why)
{
    const hf_import_options closing = {.tolerance = HF_IMPERCEPTIBLE, .must_close = true};
    hf_sheet sheet = {0};
    hf_ties ties = {0};
    hf_budget part = hf_budget_part(&s->budget, (s->budget.limit - s->budget.steps) / tries_left);
    const hf_layer_options layering = {.budget = &part, .ties = &ties};
    hf_status status = hf_fold_drawing(base, &closing, &sheet, NULL, why);
    *reached = UNCLOSED;
    if (!status) {
        status = tie_creases(&sheet, hf_length(layout->across), &ties)
                     ? hf_layers_find(&sheet, NULL, &layering, why)
                     : hf_no_memory(why);
        *reached = !status ? LAYERED : status == HF_GAVE_UP ? UNDECIDED : UNLAYERED;
    }
    status = status ? status : take_creases(base, &sheet, why);
    s->budget.steps += part.steps;
    free(ties.at);
    hf_sheet_free(&sheet);
    return hf_unless_no_memory(status, why) ? hf_no_memory(s->error) : HF_OK;
}

static hf_status try_slopes(search *s, const hf_tiling *tiling, int tries_left)
{
    const hf_layout *layout = tiling->layout;
    hf_drawing base = {0};
    hf_error why = {0};
    outcome reached = NOTHING;
    hf_status status = hf_base_creases(tiling, &base, s->error);
    status = status ? status : assign(s, layout, &base, tries_left, &reached, &why);
    if (!status && reached > s->reached) {
        const hf_drawing worse = s->best;
        s->best = base;
        base = worse;
        s->reached = reached;
        s->why = why;
        s->squares = layout->width > layout->height ? layout->width : layout->height;
    }
    hf_drawing_free(&base);
    return status;
}

/* Flaps spread to both sides make a thinner base, with fewer creases, but may have no room. */
static hf_status try_grid(search *s, const hf_drawing *given, int finer, bool *has_gadgets)
{
    hf_layout layout;
    hf_tiling tiling = {0};
    bool *at_root = NULL;
    hf_status status = hf_layout_read(&layout, given, finer, s->error);
    status = status ? status : hf_tiling_cut(&tiling, &layout, s->error);
    if (!status && !((at_root = HF_NEW(bool, tiling.pattern.sheet.paper.n)) &&
                     hf_heights_settle(&tiling, at_root) && hf_flaps_complete(&tiling)))
        status = hf_no_memory(s->error);
    for (int tries_left = 2; !status && tries_left && s->reached < LAYERED; tries_left--)
        status = hf_flaps_spread(&tiling, at_root) ? try_slopes(s, &tiling, tries_left)
                                                   : hf_no_memory(s->error);
    *has_gadgets = tiling.has_gadgets;
    free(at_root);
    hf_tiling_free(&tiling);
    hf_drawing_free(&layout.drawing);
    return status;
}

static hf_status report(const search *s, hf_notes *notes)
{
    static const char *const endings[] = {
        [UNCLOSED] = ", but it does not close up, and is left as a draft: ",
        [UNLAYERED] = ", but found no way to layer it, and left it unassigned: ",
        [UNDECIDED] = ", but left it unassigned: ",
        [LAYERED] = "; it folds flat"};
    return hf_note(notes, s->error, "made a base on a grid of %d square%s a side%s%s", s->squares,
                   hf_plural(s->squares), endings[s->reached],
                   s->reached == LAYERED ? "" : s->why.text);
}

hf_status hf_scaffold_finish(hf_drawing *drawing, long limit, hf_progress *progress,
                             hf_notes *notes, hf_error *error)
{
    search s = {.budget = {0, limit ? limit : HF_LAYER_LIMIT, progress}, .error = error};
    bool has_gadgets = true;
    hf_status status = HF_OK;
    for (int finer = 1; !status && finer <= MOST_REFINEMENT && has_gadgets && s.reached <= UNCLOSED;
         finer++)
        status = try_grid(&s, drawing, finer, &has_gadgets);
    if (s.reached > NOTHING)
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
