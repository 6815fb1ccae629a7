#include "draw/flaps.h"

typedef struct {
    int degree;
    double length; /* of its last edge */
} node;

static void start_clipped_group(hf_figure *figure)
{
    hf_put(figure->canvas, "<clipPath id=\"paper-%d\"><path d=\"", figure->number);
    for (int v = 0; v < figure->sheet->boundary; v++)
        hf_put_corner(figure->canvas, v, hf_view_xy(&figure->pattern, v));
    hf_put(figure->canvas,
           "Z\"/></clipPath>\n<g class=\"flaps\" clip-path=\"url(#paper-%d)\" fill=\"%x\">\n",
           figure->number, HF_RGB_FLAP);
}

bool hf_draw_flaps(hf_figure *figure)
{
    const hf_sheet *sheet = figure->sheet;
    if (sheet->tree_edges.n == 0)
        return true;
    /* A tree has one node more than it has edges; higher numbers are those of an invalid sheet. */
    const int count = sheet->tree_edges.n + 1;
    node *nodes = HF_NEW(node, count);
    if (!nodes)
        return false;
    for (int i = 0; i < 2 * sheet->tree_edges.n; i++) {
        const hf_tree_edge edge = sheet->tree_edges.at[i / 2];
        const int end = i % 2 ? edge.b : edge.a;
        if (end < count)
            nodes[end] = (node){nodes[end].degree + 1, edge.length};
    }
    figure->shows |= HF_SHOWS_FLAPS;
    start_clipped_group(figure);
    for (int i = 0; i < sheet->tree_points.n; i++) {
        const hf_tree_point tip = sheet->tree_points.at[i];
        const hf_xy at = hf_view_xy(&figure->pattern, tip.point);
        if (tip.node < count && nodes[tip.node].degree == 1)
            hf_put(figure->canvas, "<circle cx=\"%f\" cy=\"%f\" r=\"%f\"/>\n", at.x, at.y,
                   fabs(nodes[tip.node].length) * figure->pattern.scale);
    }
    hf_put(figure->canvas, "</g>\n");
    free(nodes);
    return true;
}
