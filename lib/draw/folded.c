#include "draw/folded.h"

#include "draw/cut.h"
#include "draw/opaque.h"

/* Each layer is so faint that an average stack has about this much ink in all. */
#define STACK_INK 0.7
#define MOST_OPACITY 0.25
/* Renderers keep eight bits of opacity. */
#define LEAST_OPACITY 0.012

static double layer_opacity(const hf_figure *figure)
{
    const hf_view *view = &figure->folded;
    double area = 1;
    for (int f = 0; f < figure->sheet->faces.spans.n; f++)
        area += fabs(hf_view_area2(view, hf_ring_at(&figure->sheet->faces, f))) / 2;
    /* A folded form covers about half of its box. */
    const double opacity = STACK_INK * view->size.x * view->size.y / 2 / area;
    return hf_max(hf_min(opacity, MOST_OPACITY), LEAST_OPACITY);
}

static void draw_translucent(hf_figure *figure)
{
    const hf_sheet *sheet = figure->sheet;
    const hf_view *view = &figure->folded;
    hf_canvas *canvas = figure->canvas;
    hf_put(canvas, "<g class=\"faces\" fill=\"%x\" fill-opacity=\"%g\">\n", HF_RGB_BACK,
           layer_opacity(figure));
    for (int f = 0; f < sheet->faces.spans.n; f++) {
        hf_put(canvas, "<path d=\"");
        hf_put_ring(canvas, view, hf_ring_at(&sheet->faces, f));
        hf_put(canvas, "\"/>\n");
    }
    hf_put(canvas, "</g>\n");
    hf_start_lines(canvas, HF_EDGE_FOLD, 0.6 * figure->pen);
    for (int s = 0; s < figure->mesh.n; s++)
        if (hf_is_first_twin(figure, s) && figure->styles[s] == HF_EDGE_FOLD)
            hf_put_between(canvas, view, figure->mesh.sides[s].from, figure->mesh.sides[s].to);
    hf_end_lines(canvas);
    hf_start_lines(canvas, HF_EDGE_BORDER, figure->pen);
    for (int v = 0; v < sheet->boundary; v++)
        hf_put_between(canvas, view, v, (v + 1) % sheet->boundary);
    hf_end_lines(canvas);
}

/* The outline as it falls on level ground, with a post up to each vertex. */
static void draw_shadow(hf_figure *figure)
{
    const hf_view *view = &figure->folded;
    const int n = figure->sheet->boundary;
    hf_put(figure->canvas, "<g class=\"shadow\" stroke=\"#b4b4b4\" stroke-width=\"0.6\">\n");
    for (int v = 0; v < n; v++) {
        const hf_xy foot = hf_view_xy(view, figure->folded.shadow + v);
        hf_put_line(figure->canvas, foot, hf_view_xy(view, v));
        hf_put_line(figure->canvas, foot, hf_view_xy(view, figure->folded.shadow + (v + 1) % n));
    }
    hf_end_lines(figure->canvas);
}

bool hf_draw_folded(hf_figure *figure)
{
    hf_draw_tint(figure, &figure->folded);
    if (figure->folded.shadow)
        draw_shadow(figure);
    if (figure->folded.flat && figure->sheet->layers.n == 0)
        draw_translucent(figure);
    else if (!hf_draw_opaque(figure))
        return false;
    hf_draw_cut_line(figure);
    return true;
}
