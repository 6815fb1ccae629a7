#include "scaffold/assign.h"

#include "geom/construct.h"
#include "import/import.h"
#include "layer/layer.h"
#include "pattern/pattern.h"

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
                              hf_base_verdict *verdict)
{
    const double faces = sheet->faces.spans.n;
    const double steps = hf_min(patience * (LEAST_STEPS + STEPS_PER_TRIPLE * faces * faces * faces),
                                (double)budget->limit);
    hf_budget part = hf_budget_part(budget, (long)(steps * SHORT_SEARCH));
    hf_layer_options options = {.budget = &part};
    hf_status status = hf_layers_exist(sheet, &options, &verdict->conflict, &verdict->why);
    const bool exists = status == HF_OK;
    budget->steps += part.steps;
    if (status == HF_NO || hf_unless_no_memory(status, &verdict->why))
        return status;
    hf_ties ties = {0};
    part = hf_budget_part(budget, (long)steps);
    options.ties = &ties;
    status = tie_creases(sheet, unit, &ties) ? hf_layers_find(sheet, NULL, &options, &verdict->why)
                                             : hf_no_memory(&verdict->why);
    budget->steps += part.steps;
    free(ties.at);
    if (status && exists && !hf_unless_no_memory(status, &verdict->why))
        status = hf_layers_find(sheet, NULL, &(hf_layer_options){.budget = budget}, &verdict->why);
    return status;
}

bool hf_base_assign(hf_drawing *base, double unit, double patience, hf_budget *budget,
                    hf_base_verdict *verdict)
{
    const hf_import_options closing = {.tolerance = HF_IMPERCEPTIBLE, .must_close = true};
    hf_sheet sheet = {0};
    *verdict = (hf_base_verdict){.state = HF_BASE_UNCLOSED, .conflict = {NAN, NAN}};
    hf_status status = hf_fold_drawing(base, &closing, &sheet, NULL, &verdict->why);
    if (!status) {
        status = order_layers(&sheet, unit, patience, budget, verdict);
        verdict->state = !status           ? HF_BASE_LAYERED
                         : status == HF_NO ? HF_BASE_CONFLICTING
                                           : HF_BASE_UNDECIDED;
    }
    status = status ? status : take_creases(base, &sheet, &verdict->why);
    hf_sheet_free(&sheet);
    return !hf_unless_no_memory(status, &verdict->why);
}
