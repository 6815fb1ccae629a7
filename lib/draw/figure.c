#include "draw/figure.h"

/* Lines get thinner as they get denser, so that they cover no more than this share of a panel. */
#define MOST_INK 0.09
#define THINNEST_PEN 0.15
/* Millimetres: a large print needs no broader creases than a small one. */
#define THICKEST_PRINTED_PEN 0.35

static void note_kinds(hf_figure *figure, const hf_creases *records)
{
    for (int i = 0; i < records->n; i++) {
        const hf_crease record = records->at[i];
        const int sides[2] = {hf_mesh_find(&figure->mesh, record.a, record.b),
                              hf_mesh_find(&figure->mesh, record.b, record.a)};
        for (int k = 0; k < 2; k++)
            if (sides[k] >= 0)
                figure->kinds[sides[k]] = (char)record.kind;
    }
}

double hf_pen_for(const hf_draw_options *options, double length)
{
    double pen = hf_min(HF_THICKEST_PEN, MOST_INK * HF_PANEL * HF_PANEL / (length + 1));
    if (options->millimetres > 0)
        pen = hf_min(pen, THICKEST_PRINTED_PEN * HF_PANEL / options->millimetres);
    return hf_max(pen, THINNEST_PEN);
}

static double pattern_length(const hf_figure *figure)
{
    double length = 0;
    for (int s = 0; s < figure->mesh.n; s++)
        if (hf_is_first_twin(figure, s))
            length += hf_distance(hf_view_xy(&figure->pattern, figure->mesh.sides[s].from),
                                  hf_view_xy(&figure->pattern, figure->mesh.sides[s].to));
    for (int i = 0; i < figure->sheet->drawn.n; i++)
        length += figure->pattern.scale *
                  hf_distance(figure->sheet->drawn.at[i].a, figure->sheet->drawn.at[i].b);
    return length;
}

bool hf_figure_start(hf_figure *figure)
{
    if (!hf_mesh_build(&figure->mesh, figure->sheet) ||
        !hf_camera_place(figure->sheet, &figure->mesh, figure->options, &figure->pattern,
                         &figure->folded))
        return false;
    figure->kinds = HF_NEW(char, figure->mesh.n);
    if (!figure->kinds)
        return false;
    note_kinds(figure, &figure->sheet->rims);
    note_kinds(figure, &figure->sheet->creases);
    figure->pen = hf_pen_for(figure->options, pattern_length(figure));
    return true;
}

void hf_figure_end(hf_figure *figure)
{
    hf_mesh_free(&figure->mesh);
    free(figure->kinds);
    free(figure->pattern.points);
    free(figure->folded.points);
    free(figure->folded.hidden);
}

hf_xy hf_pattern_xy(const hf_figure *figure, hf_xy at)
{
    const hf_xy arm = hf_sub(at, figure->sheet->paper.at[0]);
    const hf_xy signs = hf_paper_signs(figure->sheet, figure->options);
    return hf_along(hf_view_xy(&figure->pattern, 0), (hf_xy){signs.x * arm.x, -signs.y * arm.y},
                    figure->pattern.scale);
}

double hf_view_area2(const hf_view *view, hf_ring ring)
{
    const hf_xy origin = hf_view_xy(view, ring.at[0]);
    double sum = 0;
    for (int i = 2; i < ring.n; i++)
        sum += hf_cross(hf_sub(hf_view_xy(view, ring.at[i]), origin),
                        hf_sub(hf_view_xy(view, ring.at[i - 1]), origin));
    return sum;
}

bool hf_shows_front(const hf_figure *figure, int face)
{
    const hf_ring ring = hf_ring_at(&figure->sheet->faces, face);
    const bool as_in_pattern =
        (hf_view_area2(&figure->folded, ring) > 0) == (hf_view_area2(&figure->pattern, ring) > 0);
    return as_in_pattern != figure->options->back;
}

hf_edge_style hf_side_style(const hf_figure *figure, int side)
{
    const hf_side *sides = figure->mesh.sides;
    if (sides[side].twin < 0)
        return HF_EDGE_BORDER;
    const bool between_faces = hf_is_face(figure->sheet, sides[side].region) &&
                               hf_is_face(figure->sheet, sides[sides[side].twin].region);
    return between_faces && figure->kinds[side] == HF_FLAT ? HF_EDGE_NONE : HF_EDGE_FOLD;
}

void hf_put_ring(hf_canvas *canvas, const hf_view *view, hf_ring ring)
{
    for (int i = 0; i < ring.n; i++)
        hf_put_corner(canvas, i, hf_view_xy(view, ring.at[i]));
    hf_put(canvas, "Z");
}

void hf_start_lines(hf_canvas *canvas, hf_edge_style line, double pen)
{
    const bool border = line == HF_EDGE_BORDER;
    hf_put(canvas, "<g class=\"%s\" stroke=\"%x\" stroke-width=\"%f\">\n",
           border ? "border" : "folds", border ? 0 : HF_RGB_FOLD,
           border ? hf_max(pen, HF_THINNEST_BORDER) : 0.65 * pen);
}

void hf_draw_tint(hf_figure *figure, const hf_view *view)
{
    const hf_rings *opens = &figure->sheet->opens;
    if (opens->spans.n == 0)
        return;
    figure->shows |= HF_SHOWS_OPEN;
    hf_put(figure->canvas, "<g class=\"open\" fill=\"%x\" fill-opacity=\"0.7\">\n", HF_RGB_OPEN);
    for (int i = 0; i < opens->spans.n; i++) {
        hf_put(figure->canvas, "<path d=\"");
        hf_put_ring(figure->canvas, view, hf_ring_at(opens, i));
        hf_put(figure->canvas, "\"/>\n");
    }
    hf_put(figure->canvas, "</g>\n");
}
