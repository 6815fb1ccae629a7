#include "design/draft/private.h"

#include "import/fold.h"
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
    const size_t bytes = (size_t)sheet->dimension * sizeof(double);
    if (from.width == 0 || given->dimension != sheet->dimension)
        return;
    const int corners[] = {from.a, from.b, from.c};
    const int own[] = {same[from.a], same[from.b], same[from.c]};
    const hf_motion wanted = hf_motion_fit(given, (hf_ring){corners, 3}, from);
    const hf_motion present =
        hf_motion_fit(sheet, (hf_ring){own, 3}, (hf_anchors){own[0], own[1], own[2], from.width});
    for (int i = 0; i < sheet->paper.n; i++) {
        const hf_xyz image =
            hf_motion_move(&wanted, hf_motion_unmove(&present, hf_image_xyz(sheet, i)));
        memcpy(hf_image(sheet, i), (const double[]){image.x, image.y, image.z}, bytes);
    }
    const double rounding = 1e-12 * hf_sheet_size(sheet);
    for (int i = 0; i < given->paper.n; i++)
        if (same[i] >= 0 && hf_image_distance(hf_image(sheet, same[i]), hf_image(given, i),
                                              sheet->dimension) <= rounding)
            memcpy(hf_image(sheet, same[i]), hf_image(given, i), bytes);
}

static bool take_after(const hf_draft *draft, hf_sheet *sheet)
{
    const hf_sheet *given = draft->sheet;
    sheet->line = given->line;
    sheet->unit = given->unit;
    sheet->has_tolerance = given->has_tolerance;
    sheet->tolerance = given->tolerance;
    sheet->comments.n = 0;
    int *same = HF_NEW(int, given->paper.n);
    const bool ok = same && match_points(given, sheet, same) &&
                    hf_sheet_set_name(sheet, hf_sheet_name(given)) &&
                    HF_APPEND(sheet->comments, given->comments.at, given->comments.n);
    if (ok)
        align(given, sheet, same, hf_sheet_tolerance(given) * hf_sheet_size(given));
    free(same);
    return ok;
}

static hf_line line_of(const hf_graph *graph, int a, int b, hf_arm arm, bool open)
{
    const char letter = (char)(hf_arm_is_border(arm) ? 'B'
                               : open || !arm.sign   ? 'U'
                               : arm.sign > 0        ? 'V'
                                                     : 'M');
    hf_line line = hf_line_lettered(a, b, letter);
    if (arm.fold)
        line.angle = arm.sign * hf_fold_degrees(&graph->stars, arm.fold);
    return line;
}

/* Pieces of a new crease that run straight on make one line. */
static int run_on(const hf_graph *graph, int half)
{
    if (hf_half_end(graph, half) < graph->drawn_nodes || graph->edges.at[half / 2].edit == HF_DRAWN)
        return -1;
    const int next = hf_half_onward(graph, half);
    return next >= 0 && graph->edges.at[next / 2].edit != HF_DRAWN ? next : -1;
}

static bool draw(const hf_graph *graph, const hf_draft *draft, hf_drawing *drawing)
{
    bool ok = true;
    drawing->y_down = draft->lines.y_down;
    for (int i = 0; ok && i < graph->nodes.n; i++)
        ok = HF_PUSH(drawing->points, graph->nodes.at[i].at);
    for (int half = 0; ok && half < 2 * graph->edges.n; half++) {
        const hf_graph_edge e = graph->edges.at[half / 2];
        if (e.gone || run_on(graph, half ^ 1) >= 0)
            continue;
        int last = half;
        while (run_on(graph, last) >= 0)
            last = run_on(graph, last);
        if (half < (last ^ 1))
            ok = HF_PUSH(drawing->lines, line_of(graph, e.ends[half % 2], hf_half_end(graph, last),
                                                 e.arm, e.edit != HF_DRAWN && !e.arm.fold));
    }
    for (int i = 0; ok && i < draft->lines.lines.n; i++)
        ok = draft->lines.lines.at[i].role >= HF_FOLD ||
             hf_drawing_copy_line(drawing, &draft->lines, draft->lines.lines.at[i]);
    return ok;
}

hf_status hf_search_assemble(hf_draft_search *search, const hf_draft *draft, hf_holes_left holes,
                             hf_xys *gap, hf_sheet *sheet, hf_notes *notes, hf_error *error)
{
    const hf_editor *editor = &search->editor;
    hf_folding_options options = {
        .tolerance = hf_sheet_tolerance(draft->sheet),
        .snap = editor->graph.noisy || !editor->graph.stars.flat,
        .noise = editor->graph.noisy ? editor->graph.near : 0,
        .rounding = hf_angle_rounding(draft->lines.lines.at, draft->lines.lines.n),
        .arranged = true,
        .must_close = holes == HF_NO_HOLE,
        .selections = {gap, holes == HF_GAP_HOLE, 1},
        .confined = holes == HF_GAP_HOLE,
        .budget = search->budget};
    for (int i = 0; i < editor->edits.n; i++)
        options.snap = options.snap || editor->edits.at[i].kind == HF_AIM;

    hf_drawing drawing = {0};
    const hf_status status = draw(&editor->graph, draft, &drawing)
                                 ? hf_fold_drawing(&drawing, &options, sheet, notes, error)
                                 : hf_no_memory(error);
    hf_budget_take(search->budget, STEPS_PER_LINE * drawing.lines.n);
    hf_drawing_free(&drawing);
    return status || take_after(draft, sheet) ? status : hf_no_memory(error);
}

/* Gives a drawing a point for each node: where the final fit has put it in the sheet. */
static bool place_nodes(hf_graph *graph, const hf_sheet *sheet, hf_drawing *drawing)
{
    double *gaps = HF_NEW(double, graph->nodes.n); /* by how much each beats the reach */
    const double reach = HF_SNAP_REACH * graph->size;
    bool ok = gaps;
    for (int i = 0; ok && i < graph->nodes.n; i++)
        ok = HF_PUSH(drawing->points, graph->nodes.at[i].at);
    for (int p = 0; ok && p < sheet->paper.n; p++) {
        const int node = hf_graph_nearest(graph, sheet->paper.at[p], reach, HF_ANY_NODE);
        const double gap =
            node < 0 ? 0 : reach - hf_distance(sheet->paper.at[p], graph->nodes.at[node].at);
        if (node >= 0 && node < drawing->points.n && gap > gaps[node]) {
            gaps[node] = gap;
            drawing->points.at[node] = sheet->paper.at[p];
        }
    }
    free(gaps);
    return ok;
}

/* The sheet is compared with the given lines as they now lie, which finds what was added, and what
 * a fill or the ordering of layers has changed. The edits tell the rest. */
bool hf_search_changes(hf_draft_search *search, hf_sheet *sheet)
{
    hf_editor *editor = &search->editor;
    hf_graph *graph = &editor->graph;
    hf_drawing given = {0};
    bool ok = place_nodes(graph, sheet, &given);
    for (int i = 0; ok && i < graph->edges.n; i++) {
        const hf_graph_edge e = graph->edges.at[i];
        ok = e.gone || e.edit != HF_DRAWN ||
             HF_PUSH(given.lines, line_of(graph, e.ends[0], e.ends[1], e.arm, false));
    }
    ok = ok && hf_changes_find(sheet, &given, 2 * graph->near) &&
         HF_APPEND(sheet->changes, editor->changes.at, editor->changes.n);
    for (int i = 0; ok && i < graph->drawn_nodes && i < given.points.n; i++)
        if (hf_distance(graph->nodes.at[i].at, given.points.at[i]) > graph->near)
            ok = HF_PUSH(sheet->changes,
                         (hf_change){HF_MOVED, graph->nodes.at[i].at, given.points.at[i]});
    hf_drawing_free(&given);
    return ok;
}
