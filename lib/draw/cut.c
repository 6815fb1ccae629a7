#include "draw/cut.h"

#include "draw/strokes.h"
#include "export/paths.h"

/* Pixels by which the line runs on at each end; within HF_MARGIN. */
#define OVERHANG 22.0

/* By the even-odd rule, so that a shape may have holes. */
static void tint_shapes(hf_figure *figure, const hf_rings *paths)
{
    for (int i = 0; i < paths->spans.n; i++)
        if (!hf_path_closed(hf_ring_at(paths, i)))
            return;
    hf_put(figure->canvas, "<path class=\"shape\" fill=\"" HF_INK_CUT
                           "\" fill-opacity=\"0.12\" fill-rule=\"evenodd\" d=\"");
    for (int i = 0; i < paths->spans.n; i++)
        hf_put_ring(figure->canvas, &figure->pattern, hf_ring_at(paths, i));
    hf_put(figure->canvas, "\"/>\n");
}

bool hf_draw_cut_shape(hf_figure *figure)
{
    const hf_point_pairs *cuts = &figure->sheet->cuts;
    if (cuts->n == 0)
        return true;
    figure->shows |= HF_SHOWS_CUT;
    hf_edge_graph outline = {.points = figure->sheet->paper};
    hf_paths paths = {0};
    bool ok = true;
    for (int i = 0; ok && i < cuts->n; i++)
        ok = HF_PUSH(outline.edges,
                     (hf_edge){cuts->at[i].a, cuts->at[i].b, HF_BORDER_LETTER, 0, HF_FROM_OUTLINE});
    ok = ok && hf_paths_join(&paths, &outline, HF_BORDER_LETTER);
    if (ok)
        tint_shapes(figure, &paths.rings);
    hf_paths_free(&paths);
    free(outline.edges.at);
    hf_start_band(figure->canvas, HF_BAND_CUT, figure->pen);
    for (int i = 0; i < cuts->n; i++)
        hf_put_line(figure->canvas, hf_view_xy(&figure->pattern, cuts->at[i].a),
                    hf_view_xy(&figure->pattern, cuts->at[i].b));
    hf_end_lines(figure->canvas);
    return ok;
}

static hf_xy farthest_cut_end(const hf_figure *figure, hf_xy from)
{
    const hf_point_pairs *cuts = &figure->sheet->cuts;
    hf_xy best = from;
    for (int i = 0; i < 2 * cuts->n; i++) {
        const hf_xy at = hf_view_xy(&figure->folded, i % 2 ? cuts->at[i / 2].b : cuts->at[i / 2].a);
        if (hf_distance(from, at) > hf_distance(from, best))
            best = at;
    }
    return best;
}

void hf_draw_cut_line(hf_figure *figure)
{
    const hf_point_pairs *cuts = &figure->sheet->cuts;
    if (cuts->n == 0)
        return;
    figure->shows |= HF_SHOWS_CUT;
    const hf_xy a = farthest_cut_end(figure, hf_view_xy(&figure->folded, cuts->at[0].a));
    const hf_xy b = farthest_cut_end(figure, a);
    const hf_xy on = hf_scale(hf_sub(b, a), OVERHANG / hf_max(hf_distance(a, b), 1));
    hf_start_band(figure->canvas, HF_BAND_CUT, HF_THICKEST_PEN);
    hf_put_line(figure->canvas, hf_along(a, on, -1), hf_along(b, on, 1));
    /* Each segment too: one that is off the line, as before the sheet is right, then shows. */
    for (int i = 0; i < cuts->n; i++)
        hf_put_line(figure->canvas, hf_view_xy(&figure->folded, cuts->at[i].a),
                    hf_view_xy(&figure->folded, cuts->at[i].b));
    hf_end_lines(figure->canvas);
}
