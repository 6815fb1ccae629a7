#include "output/draw/private.h"

#include "geom/valid.h"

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
    hf_draw_band(figure, &figure->pattern, cuts, HF_BAND_CUT, figure->pen);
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

typedef struct {
    hf_xy a, b;
} segment;

static segment in_pattern(const hf_figure *figure, hf_xy a, hf_xy b)
{
    return (segment){hf_pattern_xy(figure, a), hf_pattern_xy(figure, b)};
}

/* Trims a crease to the stretch that it shares with a change. False if there is none. */
static bool trim(segment *crease, segment change)
{
    const hf_xy start = crease->a, way = hf_sub(crease->b, start);
    const double length = hf_length(way);
    if (length <= HF_SAME_PLACE)
        return false;
    const double a = hf_dot(hf_sub(change.a, start), way) / length;
    const double b = hf_dot(hf_sub(change.b, start), way) / length;
    const double from = hf_max(hf_min(a, b), 0), to = hf_min(hf_max(a, b), length);
    *crease = (segment){hf_along(start, way, from / length), hf_along(start, way, to / length)};
    return to - from > 10 * HF_SAME_PLACE &&
           hf_segment_distance(crease->a, change.a, change.b) < HF_SAME_PLACE &&
           hf_segment_distance(crease->b, change.a, change.b) < HF_SAME_PLACE;
}

/* A record has no colour, and may span creases of both, so the creases under it are looked up. */
static void embolden(hf_figure *figure, const hf_edge_graph *graph, const hf_box_tree *folds,
                     hf_change change)
{
    const segment changed = in_pattern(figure, change.a, change.b);
    const hf_box target = hf_segment_box(changed.a, changed.b, HF_SAME_PLACE);
    hf_box_search search;
    hf_box_search_start(&search, folds);
    for (int e; (e = hf_box_search_next(&search, &target)) >= 0;) {
        const hf_edge edge = graph->edges.at[e];
        segment s = in_pattern(figure, graph->points.at[edge.a], graph->points.at[edge.b]);
        if (!trim(&s, changed))
            continue;
        hf_put(figure->canvas, "<path class=\"%s\" d=\"M%f %fL%f %f\"", hf_change_word(change.kind),
               s.a.x, s.a.y, s.b.x, s.b.y);
        hf_put_stroke(figure->canvas, edge.letter, 1.5 * figure->pen, figure->options->dashed);
        hf_put(figure->canvas, "/>\n");
    }
}

static void draw_bands(hf_figure *figure, hf_change_kind kind, hf_band band)
{
    hf_start_band(figure->canvas, band, figure->pen);
    for (int i = 0; i < figure->sheet->changes.n; i++) {
        const hf_change change = figure->sheet->changes.at[i];
        const segment s = in_pattern(figure, change.a, change.b);
        if (change.kind == kind)
            hf_put_line(figure->canvas, s.a, s.b);
    }
    hf_end_lines(figure->canvas);
}

void hf_draw_troubles(hf_figure *figure)
{
    if (!figure->sheet->faults.n)
        return;
    figure->shows |= HF_SHOWS_TROUBLE;
    hf_start_band(figure->canvas, HF_BAND_TROUBLE, figure->pen);
    for (int i = 0; i < figure->sheet->faults.n; i++) {
        const hf_xy at = hf_pattern_xy(figure, figure->sheet->faults.at[i]);
        hf_put_line(figure->canvas, at, (hf_xy){at.x + HF_SAME_PLACE, at.y});
    }
    hf_end_lines(figure->canvas);
}

bool hf_draw_changes(hf_figure *figure, const hf_edge_graph *graph)
{
    static const unsigned entries[] = {[HF_ADDED] = HF_SHOWS_ADDED,
                                       [HF_FLIPPED] = HF_SHOWS_FLIPPED,
                                       [HF_DROPPED] = HF_SHOWS_DROPPED,
                                       [HF_MOVED] = HF_SHOWS_MOVED};
    hf_box_tree folds = {0};
    bool ok = true;
    for (int e = 0; ok && e < graph->edges.n; e++) {
        const hf_edge edge = graph->edges.at[e];
        const segment s = in_pattern(figure, graph->points.at[edge.a], graph->points.at[edge.b]);
        if (edge.angle != 0)
            ok = HF_PUSH(folds.items, (hf_box_item){hf_segment_box(s.a, s.b, HF_SAME_PLACE), e});
    }
    ok = ok && hf_box_tree_build(&folds);
    draw_bands(figure, HF_FLIPPED, HF_BAND_FLIPPED);
    draw_bands(figure, HF_DROPPED, HF_BAND_DROPPED);
    draw_bands(figure, HF_MOVED, HF_BAND_MOVED);
    hf_put(figure->canvas, "<g class=\"changes\" stroke-width=\"%f\">\n",
           HF_BOLD * hf_max(figure->pen, HF_THINNEST_BORDER));
    for (int i = 0; ok && i < figure->sheet->changes.n; i++) {
        const hf_change change = figure->sheet->changes.at[i];
        figure->shows |= entries[change.kind];
        if (change.kind == HF_ADDED || change.kind == HF_FLIPPED)
            embolden(figure, graph, &folds, change);
    }
    hf_put(figure->canvas, "</g>\n");
    hf_box_tree_free(&folds);
    return ok;
}

/* Comparing the pairs of a region can take quadratic time, so larger ones are not searched. */
#define MOST_CORNERS 500

static bool add_pair(hf_point_pairs *pairs, int a, int b)
{
    return HF_PUSH(*pairs, (hf_point_pair){a, b, 0});
}

static bool may_bend(const hf_sheet *sheet, int a, int b)
{
    for (int i = 0; i < sheet->free_edges.n; i++)
        if (hf_same_ends(sheet->free_edges.at[i].a, sheet->free_edges.at[i].b, a, b))
            return hf_stretch(sheet, a, b) < 0;
    return false;
}

static bool check_region(const hf_sheet *sheet, int region, double limit, hf_point_pairs *pairs)
{
    const hf_ring ring = hf_region_ring(sheet, region);
    const int before = pairs->n;
    for (int i = 0; i < ring.n; i++)
        if (fabs(hf_stretch(sheet, ring.at[i], hf_ring_next(ring, i))) > limit &&
            !may_bend(sheet, ring.at[i], hf_ring_next(ring, i)) &&
            !add_pair(pairs, ring.at[i], hf_ring_next(ring, i)))
            return false;
    if (ring.n == 3 || ring.n > MOST_CORNERS)
        return true;
    int clash[2];
    const hf_status simple = hf_polygon_simple(sheet->paper.at, ring, clash);
    if (simple != HF_OK)
        return simple == HF_NO &&
               add_pair(pairs, ring.at[clash[0]], hf_ring_next(ring, clash[0])) &&
               add_pair(pairs, ring.at[clash[1]], hf_ring_next(ring, clash[1]));
    if (pairs->n > before || !hf_polygon_counterclockwise(sheet->paper.at, ring))
        return true;
    hf_strain worst = {0};
    if (hf_is_face(sheet, region))
        worst = hf_face_strain(sheet, ring, limit, limit);
    else if (!hf_region_strain(sheet, ring, limit, NULL, &worst))
        return false;
    return fabs(worst.stretch) <= limit || may_bend(sheet, worst.a, worst.b) ||
           add_pair(pairs, worst.a, worst.b);
}

bool hf_faults_find(hf_figure *figure)
{
    const double limit = hf_sheet_tolerance(figure->sheet) * hf_sheet_size(figure->sheet);
    for (int region = 0; region < hf_region_count(figure->sheet); region++)
        if (!check_region(figure->sheet, region, limit, &figure->faults))
            return false;
    figure->shows |= figure->faults.n ? HF_SHOWS_FAULT : 0;
    return true;
}
