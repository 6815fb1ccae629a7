#include "draw/changes.h"

#include "draw/strokes.h"
#include "geom/boxtree.h"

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

bool hf_draw_changes(hf_figure *figure, const hf_edge_graph *graph)
{
    static const unsigned entries[] = {[HF_ADDED] = HF_SHOWS_ADDED,
                                       [HF_FLIPPED] = HF_SHOWS_FLIPPED,
                                       [HF_DROPPED] = HF_SHOWS_DROPPED};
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
    hf_put(figure->canvas, "<g class=\"changes\" stroke-width=\"%f\">\n",
           HF_BOLD * hf_max(figure->pen, HF_THINNEST_BORDER));
    for (int i = 0; ok && i < figure->sheet->changes.n; i++) {
        const hf_change change = figure->sheet->changes.at[i];
        figure->shows |= entries[change.kind];
        if (change.kind != HF_DROPPED)
            embolden(figure, graph, &folds, change);
    }
    hf_put(figure->canvas, "</g>\n");
    hf_box_tree_free(&folds);
    return ok;
}
