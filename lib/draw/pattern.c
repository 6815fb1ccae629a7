#include "draw/pattern.h"

/* Beside the folded form, where no machine reads it, even a slight crease must show. */
#define LEAST_OPACITY 0.3

void hf_put_crease_style(hf_canvas *canvas, hf_kind kind, double pen, bool dashed)
{
    const char *colour = kind == HF_MOUNTAIN ? "#ff0000"
                         : kind == HF_VALLEY ? "#0000ff"
                                             : "#ff00ff";
    hf_put(canvas, " stroke=\"%s\"", dashed ? "#000000" : colour);
    if (dashed && kind == HF_MOUNTAIN)
        hf_put(canvas, " stroke-dasharray=\"%f %f %f %f\"", 7 * pen, 2.5 * pen, pen / 4, 2.5 * pen);
    else if (dashed)
        hf_put(canvas, " stroke-dasharray=\"%f %f\"", kind == HF_VALLEY ? 3.5 * pen : pen / 4,
               kind == HF_VALLEY ? 3.5 * pen : 2.5 * pen);
}

static void start_line(hf_figure *figure, int from, int to)
{
    const hf_xy a = hf_view_xy(&figure->pattern, from), b = hf_view_xy(&figure->pattern, to);
    hf_put(figure->canvas, "<line x1=\"%f\" y1=\"%f\" x2=\"%f\" y2=\"%f\"", a.x, a.y, b.x, b.y);
}

static void draw_creases(hf_figure *figure, const hf_creases *records)
{
    const bool bare = figure->options->views == HF_VIEW_PATTERN;
    for (int i = 0; i < records->n; i++) {
        const hf_crease crease = records->at[i];
        if (crease.kind == HF_FLAT)
            continue;
        figure->shows |= crease.kind == HF_MOUNTAIN     ? HF_SHOWS_MOUNTAIN
                         : crease.kind == HF_VALLEY     ? HF_SHOWS_VALLEY
                         : figure->sheet->dimension > 3 ? HF_SHOWS_UNASSIGNED
                                                        : HF_SHOWS_ASSIGNABLE;
        const double share = figure->options->dashed ? 1 : hf_min(fabs(crease.angle) / 180, 1);
        start_line(figure, crease.a, crease.b);
        hf_put_crease_style(figure->canvas, crease.kind, figure->pen, figure->options->dashed);
        if (bare)
            hf_put(figure->canvas, " opacity=\"%g\"", share);
        else if (share < 1)
            hf_put(figure->canvas, " stroke-opacity=\"%g\"", share + LEAST_OPACITY * (1 - share));
        hf_put(figure->canvas, "/>\n");
    }
}

/* Inner sides with no record, as round an open region. The bare pattern keeps to its four
 * colours, and there they count as unassigned. */
static void draw_other_sides(hf_figure *figure)
{
    for (int s = 0; s < figure->mesh.n; s++) {
        const hf_side side = figure->mesh.sides[s];
        if (figure->kinds[s] || !hf_is_first_twin(figure, s) ||
            hf_on_outline(figure->sheet, side.from, side.to))
            continue;
        start_line(figure, side.from, side.to);
        if (figure->options->views == HF_VIEW_PATTERN)
            hf_put_crease_style(figure->canvas, HF_UNASSIGNED, figure->pen,
                                figure->options->dashed);
        else
            hf_put(figure->canvas, " stroke=\"" HF_INK_FAINT "\"");
        hf_put(figure->canvas, "/>\n");
    }
}

void hf_draw_pattern(hf_figure *figure)
{
    const hf_sheet *sheet = figure->sheet;
    hf_draw_tint(figure, &figure->pattern);
    hf_put(figure->canvas, "<g class=\"creases\" stroke-width=\"%f\">\n", figure->pen);
    draw_other_sides(figure);
    draw_creases(figure, &sheet->rims);
    draw_creases(figure, &sheet->creases);
    hf_put(figure->canvas, "</g>\n<g class=\"border\" stroke-width=\"%f\">\n",
           hf_max(1.3 * figure->pen, HF_THINNEST_BORDER));
    for (int v = 0; v < sheet->boundary; v++) {
        start_line(figure, v, (v + 1) % sheet->boundary);
        hf_put(figure->canvas, " stroke=\"#000000\"/>\n");
    }
    hf_put(figure->canvas, "</g>\n");
}
