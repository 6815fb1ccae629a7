#include "draw/cut.h"

#include "draw/strokes.h"
#include "export/paths.h"

/* Pixels by which the line runs on at each end; within HF_MARGIN. */
#define OVERHANG 22.0
/* Pixels across the white under that line. */
#define CASING 6.0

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
        hf_put_between(figure->canvas, &figure->pattern, cuts->at[i].a, cuts->at[i].b);
    hf_end_lines(figure->canvas);
    return ok;
}

/* The unit direction of the cut in the folded view, or zero. A cut record may be folded between its
 * ends, even onto itself, so all the points along the first one are asked. */
static hf_xy cut_direction(const hf_figure *figure)
{
    const hf_point_pair first = figure->sheet->cuts.at[0];
    const hf_xy a = hf_view_xy(&figure->pattern, first.a),
                b = hf_view_xy(&figure->pattern, first.b);
    hf_xy longest = {0, 0};
    for (int p = 0; p < figure->sheet->paper.n; p++) {
        const hf_xy way =
            hf_sub(hf_view_xy(&figure->folded, p), hf_view_xy(&figure->folded, first.a));
        if (hf_length(way) > hf_length(longest) &&
            hf_segment_distance(hf_view_xy(&figure->pattern, p), a, b) < HF_SAME_PLACE)
            longest = way;
    }
    return hf_scale(longest, 1 / hf_max(hf_length(longest), HF_SAME_PLACE));
}

void hf_draw_cut_line(hf_figure *figure)
{
    if (figure->sheet->cuts.n == 0)
        return;
    figure->shows |= HF_SHOWS_CUT;
    const hf_xy start = hf_view_xy(&figure->folded, figure->sheet->cuts.at[0].a);
    const hf_xy way = cut_direction(figure);
    double from = 0, to = 0;
    for (int p = 0; p < figure->sheet->paper.n; p++) {
        const hf_xy arm = hf_sub(hf_view_xy(&figure->folded, p), start);
        if (fabs(hf_cross(way, arm)) < HF_SAME_PLACE) {
            from = hf_min(from, hf_dot(way, arm));
            to = hf_max(to, hf_dot(way, arm));
        }
    }
    const hf_xy a = hf_along(start, way, from - OVERHANG), b = hf_along(start, way, to + OVERHANG);
    /* On white, since green alone is lost on the paper's back. */
    hf_put(figure->canvas, "<path stroke=\"#ffffff\" stroke-width=\"%f\" d=\"M%f %fL%f %f\"/>\n",
           CASING, a.x, a.y, b.x, b.y);
    hf_start_band(figure->canvas, HF_BAND_CUT, HF_THICKEST_PEN);
    hf_put_line(figure->canvas, a, b);
    hf_end_lines(figure->canvas);
}
