#include "design/draft/private.h"

#include "import/stages.h"

/* The work of arranging, folding and validating, for each line. */
#define STEPS_PER_LINE 2500L

static uint64_t place_key(hf_xy place)
{
    const double coordinates[] = {place.x + 0.0, place.y + 0.0}; /* -0 becomes 0 */
    uint64_t bits[2];
    memcpy(bits, coordinates, sizeof bits);
    return hf_scramble(hf_scramble(bits[0]) + bits[1]);
}

/* Sets `same` to the number in the sheet of each given point, or -1. */
static bool match_points(const hf_sheet *given, const hf_sheet *sheet, int *same)
{
    hf_table points = {0};
    bool ok = true;
    for (int i = 0; ok && i < sheet->paper.n; i++)
        ok = hf_table_put(&points, place_key(sheet->paper.at[i]), i);
    for (int i = 0; ok && i < given->paper.n; i++)
        same[i] = hf_table_get(&points, place_key(given->paper.at[i]));
    free(points.slots);
    return ok;
}

/* The anchors of the largest given face that is still rigid; a width of 0 if there is none. */
static hf_anchors common_anchors(const hf_sheet *given, const hf_sheet *sheet, const int *same,
                                 double near)
{
    hf_anchors best = {0};
    double largest = 0;
    for (int f = 0; f < given->faces.spans.n; f++) {
        const hf_ring face = hf_ring_at(&given->faces, f);
        const double area = hf_ring_area2(given->paper.at, face);
        const hf_anchors anchors = hf_face_anchors(given->paper.at, face);
        const int a = same[anchors.a], b = same[anchors.b], c = same[anchors.c];
        if (area > largest && a >= 0 && b >= 0 && c >= 0 &&
            hf_stretch(sheet, a, b) + hf_stretch(sheet, b, c) + hf_stretch(sheet, c, a) >= -near) {
            best = anchors;
            largest = area;
        }
    }
    return best;
}

/* Moves the folded sheet to where the given one lies. Images that then agree keep their digits. */
static void align(const hf_sheet *given, hf_sheet *sheet, const int *same, double near)
{
    const hf_anchors from = common_anchors(given, sheet, same, near);
    if (from.width == 0)
        return;
    const int corners[] = {from.a, from.b, from.c};
    const int own[] = {same[from.a], same[from.b], same[from.c]};
    const hf_motion wanted = hf_motion_fit(given, (hf_ring){corners, 3}, from);
    const hf_motion present =
        hf_motion_fit(sheet, (hf_ring){own, 3}, (hf_anchors){own[0], own[1], own[2], from.width});
    for (int i = 0; i < sheet->paper.n; i++) {
        const hf_xyz image =
            hf_motion_move(&wanted, hf_motion_unmove(&present, hf_image_xyz(sheet, i)));
        hf_image(sheet, i)[0] = image.x;
        hf_image(sheet, i)[1] = image.y;
    }
    const double rounding = 1e-12 * hf_sheet_size(sheet);
    for (int i = 0; i < given->paper.n; i++)
        if (same[i] >= 0 &&
            hf_image_distance(hf_image(sheet, same[i]), hf_image(given, i), 2) <= rounding)
            memcpy(hf_image(sheet, same[i]), hf_image(given, i), 2 * sizeof(double));
}

static bool take_after(const hf_draft *draft, hf_sheet *sheet)
{
    const hf_sheet *given = draft->sheet;
    sheet->line = given->line;
    sheet->has_tolerance = given->has_tolerance;
    sheet->tolerance = given->tolerance;
    sheet->comments.n = 0;
    int *same = HF_NEW(int, given->paper.n);
    const bool ok = same && match_points(given, sheet, same) &&
                    hf_sheet_set_name(sheet, hf_sheet_name(given)) &&
                    HF_APPEND(sheet->comments, given->comments.at, given->comments.n);
    if (ok)
        align(given, sheet, same, draft->near);
    free(same);
    return ok;
}

hf_status hf_plan_assemble(const hf_plan *plan, hf_draft *draft, bool holes, hf_sheet *sheet,
                           hf_error *error)
{
    hf_drawing *lines = &draft->lines;
    const int given_points = lines->points.n, given_lines = lines->lines.n;
    const hf_folding_options options = {.tolerance = hf_sheet_tolerance(draft->sheet),
                                        .must_close = !holes};
    hf_status status = HF_OK;
    for (int f = 0; f < plan->faults.n; f++) {
        int count;
        const hf_stroke *strokes = hf_plan_strokes(plan, f, &count);
        for (int i = 0; !status && i < count; i++)
            status = hf_drawing_add_line(lines, strokes[i].a, strokes[i].b, 'U', error);
    }
    hf_budget_take(plan->budget, STEPS_PER_LINE * lines->lines.n);
    status = status ? status : hf_fold_drawing(lines, &options, sheet, NULL, error);
    lines->points.n = given_points;
    lines->lines.n = given_lines;
    return status || take_after(draft, sheet) ? status : hf_no_memory(error);
}

/* The first crease through a place, or -1. */
static int crease_at(const hf_sheet *sheet, hf_xy place, double near)
{
    for (int i = 0; i < sheet->creases.n; i++) {
        const hf_crease c = sheet->creases.at[i];
        if (hf_segment_distance(place, sheet->paper.at[c.a], sheet->paper.at[c.b]) <= near)
            return c.kind == HF_FLAT ? -1 : i;
    }
    return -1;
}

bool hf_plan_ties(const hf_plan *plan, const hf_sheet *sheet, hf_ties *ties)
{
    const double near = 4 * plan->graph.near;
    for (int i = 0; i < sheet->creases.n; i++) {
        if (sheet->creases.at[i].kind != HF_UNASSIGNED)
            continue;
        const hf_xy middle = hf_midpoint(sheet->paper.at[sheet->creases.at[i].a],
                                         sheet->paper.at[sheet->creases.at[i].b]);
        double distance;
        const int fault = hf_plan_nearest(plan, middle, &distance);
        if (distance > near || plan->faults.at[fault].analogy.fit == 0)
            continue;
        const int other =
            crease_at(sheet, hf_analogy_place(&plan->faults.at[fault].analogy, middle), near);
        if (other < 0 || other == i)
            continue;
        const hf_kind kind = sheet->creases.at[other].kind;
        const hf_tie tie = {i, kind == HF_UNASSIGNED ? other : HF_A_VALLEY, kind == HF_MOUNTAIN};
        if (!HF_PUSH(*ties, tie))
            return false;
    }
    return true;
}
