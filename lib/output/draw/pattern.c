#include "output/draw/private.h"

/* Flat-Folder knows a letter by this. It wants F grey, and obeys the first declaration; CSS obeys
 * the last. */
static void put_style(hf_canvas *canvas, char letter)
{
    hf_put(canvas, " style=\"%sstroke:%s\"", letter == HF_FLAT ? "stroke:gray;" : "",
           hf_letter_colour(letter));
}

/* The pattern for a cutting plotter or a laser: a group of long, solid paths for each tool. */

/* One angle if all the segments have it, or else one for each. */
static void put_angles(hf_canvas *canvas, const double *angles, int n)
{
    bool same = true;
    for (int i = 1; i < n; i++)
        same &= angles[i] == angles[0];
    for (int i = 0; i < (same ? 1 : n); i++)
        hf_put(canvas, "%s%s", i ? " " : " data-fold-angle=\"", hf_number_text(angles[i]).text);
    hf_put(canvas, "\"");
}

/* The path data is spaced as Flat-Folder needs it. Only the border ends in Z, since Origami
 * Simulator gives that segment no angle. */
static void draw_path(hf_figure *figure, const hf_edge_graph *graph, char letter, hf_ring path,
                      const double *angles)
{
    hf_canvas *canvas = figure->canvas;
    const bool border = letter == HF_BORDER_LETTER, closed = border && hf_path_closed(path);
    hf_put(canvas, "<path d=\"");
    for (int i = 0; i < path.n - closed; i++) {
        const hf_xy at = hf_pattern_xy(figure, graph->points.at[path.at[i]]);
        hf_put(canvas, "%s %e,%e", i ? " L" : "M", at.x, at.y);
    }
    hf_put(canvas, "%s\" fill=\"none\"", closed ? " Z" : "");
    hf_put_stroke(canvas, letter, figure->pen, false);
    put_style(canvas, letter);
    hf_put(canvas, " data-assignment=\"%s\"", (const char[]){letter, 0});
    if (!border && letter != HF_CUT_LETTER)
        put_angles(canvas, angles + 1, path.n - 1);
    hf_put(canvas, "/>\n");
}

static bool draw_layer(hf_figure *figure, const hf_edge_graph *graph, hf_plot_layer layer)
{
    hf_canvas *canvas = figure->canvas;
    hf_paths paths = {0};
    const bool ok = hf_paths_join(&paths, graph, layer.letter);
    const int before = canvas->text.n;
    hf_put(canvas, "<g class=\"%s\" id=\"%s", layer.name, layer.name);
    if (figure->number > 1)
        hf_put(canvas, "-%d", figure->number);
    hf_put(canvas, "\" stroke-width=\"%f\">\n", figure->pen);
    const int inside = canvas->text.n;
    for (int i = 0; ok && i < paths.rings.spans.n; i++)
        draw_path(figure, graph, layer.letter, hf_ring_at(&paths.rings, i),
                  paths.angles.at + paths.rings.spans.at[i].start);
    hf_close_unless_empty(canvas, before, inside, "</g>\n");
    hf_paths_free(&paths);
    return ok;
}

/* The faintest that a crease may look, however shallow: an office printer still shows this. */
#define LEAST_VISIBLE 0.3
/* Origami Simulator takes an opacity of 0 for no angle at all. This is the least that is written.
 */
#define LEAST_OPACITY 1e-5
/* The opacity of what has not changed. */
#define FAINT 0.3
/* In black and white, a crease's width grows with its angle from this share of the pen. */
#define THINNEST_DASH 0.35

/* From 0 for a flat crease to 1 for one folded shut. */
static double sharpness(hf_edge edge)
{
    return hf_max(hf_min(fabs(edge.angle) / 180, 1), LEAST_OPACITY);
}

static bool is_fold(hf_edge edge)
{
    return edge.letter != HF_FLAT &&
           (edge.source == HF_FROM_RECORD || edge.source == HF_FROM_DRAWN);
}

static void put_angle(hf_figure *figure, hf_edge edge)
{
    const double share = sharpness(edge);
    if (figure->options->dashed && share < 1)
        hf_put(figure->canvas, " stroke-width=\"%f\"",
               figure->pen * (share + THINNEST_DASH * (1 - share)));
    if (hf_is_bare(figure->options))
        hf_put(figure->canvas, " opacity=\"%g\"", figure->options->dashed ? 1 : share);
    else if (!figure->options->dashed && share < 1)
        hf_put(figure->canvas, " stroke-opacity=\"%g\"", share + LEAST_VISIBLE * (1 - share));
}

static unsigned legend_entry(const hf_figure *figure, hf_edge edge)
{
    if (!is_fold(edge))
        return edge.letter == HF_FLAT ? HF_SHOWS_FLAT : 0;
    if (edge.letter == HF_UNASSIGNED)
        return figure->sheet->dimension > 3 ? HF_SHOWS_UNASSIGNED : HF_SHOWS_ASSIGNABLE;
    return edge.letter == HF_MOUNTAIN ? HF_SHOWS_MOUNTAIN : HF_SHOWS_VALLEY;
}

static void draw_edge(hf_figure *figure, const hf_edge_graph *graph, hf_edge edge)
{
    hf_canvas *canvas = figure->canvas;
    const bool bare = hf_is_bare(figure->options), dashed = figure->options->dashed;
    const hf_xy a = hf_pattern_xy(figure, graph->points.at[edge.a]);
    const hf_xy b = hf_pattern_xy(figure, graph->points.at[edge.b]);
    figure->shows |= legend_entry(figure, edge);
    hf_put(canvas, "<line x1=\"%e\" y1=\"%e\" x2=\"%e\" y2=\"%e\"", a.x, a.y, b.x, b.y);
    if (!bare && (edge.source == HF_FROM_BARE_SIDE || edge.letter == HF_FLAT))
        hf_put(canvas, " stroke=\"" HF_INK_FAINT "\"");
    else
        hf_put_stroke(canvas, edge.letter, figure->pen, dashed);
    if (is_fold(edge))
        put_angle(figure, edge);
    if (bare && !dashed)
        put_style(canvas, edge.letter);
    if (edge.source != HF_FROM_BARE_SIDE && edge.source != HF_FROM_DIAGONAL)
        hf_put(canvas, " data-assignment=\"%s\"", (const char[]){edge.letter, 0});
    if (is_fold(edge))
        hf_put(canvas, " data-fold-angle=\"%s\"", hf_number_text(edge.angle).text);
    hf_put(canvas, "/>\n");
}

/* The groups, from the bottom up. */
typedef enum { DIAGONALS, SIDES, FLAT, CREASES, DRAWN, BORDER, NOT_SHOWN } group;

static group group_of(const hf_figure *figure, hf_edge edge)
{
    static const group groups[] = {[HF_FROM_OUTLINE] = BORDER,
                                   [HF_FROM_RECORD] = CREASES,
                                   [HF_FROM_BARE_SIDE] = SIDES,
                                   [HF_FROM_DRAWN] = DRAWN,
                                   [HF_FROM_DIAGONAL] = DIAGONALS};
    if (edge.letter != HF_FLAT || edge.source == HF_FROM_DIAGONAL)
        return groups[edge.source];
    const bool guide = edge.source == HF_FROM_DRAWN && !hf_is_bare(figure->options);
    return figure->options->facets || guide ? FLAT : NOT_SHOWN;
}

static void draw_group(hf_figure *figure, const hf_edge_graph *graph, group which)
{
    static const char *const names[] = {"diagonals", "sides", "flat", "creases", "drawn", "border"};
    const double pen = which == BORDER ? hf_max(1.3 * figure->pen, HF_THINNEST_BORDER)
                       : which == FLAT || which == DIAGONALS ? figure->pen / 2
                                                             : figure->pen;
    hf_canvas *canvas = figure->canvas;
    const int before = canvas->text.n;
    hf_put(canvas, "<g class=\"%s\" stroke-width=\"%f\"", names[which], pen);
    if (figure->options->changes && which != BORDER)
        hf_put(canvas, " opacity=\"%g\"", FAINT);
    hf_put(canvas, ">\n");
    const int inside = canvas->text.n;
    for (int i = 0; i < graph->edges.n; i++)
        if (group_of(figure, graph->edges.at[i]) == which)
            draw_edge(figure, graph, graph->edges.at[i]);
    hf_close_unless_empty(canvas, before, inside, "</g>\n");
}

/* The bare pattern's opacity is the angle, which leaves a shallow crease too faint to print. Ink
 * under it makes up for that: LEAST_VISIBLE under a flat one, and none from a right angle on. */
static void underlay_shallow_creases(hf_figure *figure, const hf_edge_graph *graph)
{
    for (int i = 0; i < graph->edges.n; i++) {
        const hf_edge edge = graph->edges.at[i];
        const double share = sharpness(edge);
        if (!is_fold(edge) || 1 - 2 * share < LEAST_OPACITY)
            continue;
        const double ink = LEAST_VISIBLE * (1 - 2 * share) / (1 - share);
        const hf_xy a = hf_pattern_xy(figure, graph->points.at[edge.a]);
        const hf_xy b = hf_pattern_xy(figure, graph->points.at[edge.b]);
        hf_put(
            figure->canvas,
            "<path stroke=\"%s\" stroke-width=\"%f\" stroke-opacity=\"%g\" d=\"M%f %fL%f %f\"/>\n",
            hf_letter_colour(edge.letter), figure->pen, ink, a.x, a.y, b.x, b.y);
    }
}

/* What is meant for the eye alone. The bare pattern has it in defs, which Origami Simulator skips;
 * and its path data has no commas, so that Flat-Folder finds no lines in it. */
static bool draw_underlay(hf_figure *figure, const hf_edge_graph *graph)
{
    hf_canvas *canvas = figure->canvas;
    const hf_draw_options *options = figure->options;
    const int before = canvas->text.n;
    if (hf_is_bare(options))
        hf_put(canvas,
               "<use xmlns:xlink=\"http://www.w3.org/1999/xlink\" xlink:href=\"#underlay-%d\"/>\n"
               "<defs><g id=\"underlay-%d\">\n",
               figure->number, figure->number);
    const int inside = canvas->text.n;
    if (!hf_is_bare(options))
        hf_draw_flaps(figure);
    hf_draw_tint(figure, &figure->pattern);
    if (!hf_is_bare(options))
        hf_draw_troubles(figure);
    const bool ok =
        hf_draw_cut_shape(figure) && (!options->changes || hf_draw_changes(figure, graph));
    figure->shows |= figure->sheet->free_edges.n ? HF_SHOWS_FREE : 0;
    hf_draw_band(figure, &figure->pattern, &figure->sheet->free_edges, HF_BAND_FREE, figure->pen);
    if (hf_is_bare(options) && !options->dashed && !options->changes)
        underlay_shallow_creases(figure, graph);
    if (hf_is_bare(options))
        hf_close_unless_empty(canvas, before, inside, "</g></defs>\n");
    return ok;
}

bool hf_draw_pattern(hf_figure *figure)
{
    const hf_draw_options *options = figure->options;
    const hf_edge_options wanted = {options->back, options->min_angle, .slits = true};
    hf_edge_graph graph = {0};
    hf_convex_faces faces = {0};
    bool ok = hf_edge_graph_build(&graph, figure->sheet, &figure->mesh, &wanted) &&
              (!options->facets ||
               hf_convex_faces_split(&faces, figure->sheet, &figure->mesh, true, &graph));
    if (options->view == HF_VIEW_PLOTTER) {
        for (int i = 0; ok && i < HF_PLOT_LAYERS; i++)
            ok = draw_layer(figure, &graph, hf_plot_layers[i]);
    } else {
        ok = ok && draw_underlay(figure, &graph);
        for (group which = DIAGONALS; ok && which <= BORDER; which++)
            draw_group(figure, &graph, which);
    }
    hf_convex_faces_free(&faces);
    hf_edge_graph_free(&graph);
    return ok;
}
