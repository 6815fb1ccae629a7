#include "draw/plotter.h"

#include "draw/strokes.h"
#include "export/paths.h"
#include "text/number.h"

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
    hf_put_stroke_style(canvas, letter);
    hf_put(canvas, " data-assignment=\"%s\"", (const char[]){letter, 0});
    if (!border)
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

bool hf_draw_plotter(hf_figure *figure, const hf_edge_graph *graph)
{
    for (int i = 0; i < HF_PLOT_LAYERS; i++)
        if (!draw_layer(figure, graph, hf_plot_layers[i]))
            return false;
    return true;
}
