#include "output/draw/private.h"

/* Lines get thinner as they get denser, so that they cover no more than this share of a panel. */
#define MOST_INK 0.09
#define THINNEST_PEN 0.15
/* Millimetres: a large print needs no broader creases than a small one. */
#define THICKEST_PRINTED_PEN 0.35

/* Degrees. A crease that folds by less is a ruling of a curved surface rather than an edge of it.
 */
#define SHALLOW_ANGLE 20

static bool shows_front(const hf_figure *figure, int face)
{
    const hf_ring ring = hf_ring_at(&figure->sheet->faces, face);
    const bool as_in_pattern =
        (hf_view_area2(&figure->folded, ring) > 0) == (hf_view_area2(&figure->pattern, ring) > 0);
    return as_in_pattern != figure->options->back;
}

static void choose_styles(hf_figure *figure)
{
    const hf_sheet *sheet = figure->sheet;
    const hf_side *sides = figure->mesh.sides;
    const bool *front = figure->front;
    for (int s = 0; s < figure->mesh.n; s++)
        figure->styles[s] = sides[s].twin < 0 ? HF_EDGE_BORDER : HF_EDGE_FOLD;
    for (int i = 0; i < sheet->creases.n; i++) {
        const hf_crease crease = sheet->creases.at[i];
        const int s = hf_mesh_find(&figure->mesh, crease.a, crease.b);
        if (s < 0 || sides[s].twin < 0 || !hf_is_face(sheet, sides[s].region) ||
            !hf_is_face(sheet, sides[sides[s].twin].region) || fabs(crease.angle) >= SHALLOW_ANGLE)
            continue;
        const bool silhouette =
            crease.kind != HF_FLAT && front[sides[s].region] != front[sides[sides[s].twin].region];
        if (!silhouette)
            figure->styles[s] = figure->styles[sides[s].twin] =
                crease.kind == HF_FLAT ? HF_EDGE_NONE : HF_EDGE_SHALLOW;
    }
}

double hf_pen_for(const hf_draw_options *options, double length)
{
    double pen = hf_min(HF_THICKEST_PEN, MOST_INK * HF_PANEL * HF_PANEL / (length + 1));
    if (options->size > 0)
        pen = hf_min(pen, THICKEST_PRINTED_PEN * HF_PANEL / options->size);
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
    if (!hf_mesh_build(&figure->mesh, figure->sheet) || !hf_camera_place(figure))
        return false;
    figure->styles = HF_NEW(hf_edge_style, figure->mesh.n);
    figure->front = HF_NEW(bool, figure->sheet->faces.spans.n);
    if (!figure->styles || !figure->front || !hf_flaps_start(&figure->flaps, figure->sheet))
        return false;
    for (int f = 0; f < figure->sheet->faces.spans.n; f++)
        figure->front[f] = shows_front(figure, f);
    choose_styles(figure);
    /* A long paper fills only part of its panel, so its lines are denser; a strip is spared. */
    const hf_xy size = figure->pattern.size;
    const double filled = hf_max(size.x * size.y / (HF_PANEL * HF_PANEL), 0.25);
    figure->pen = hf_pen_for(figure->options, pattern_length(figure) / filled);
    return true;
}

void hf_figure_end(hf_figure *figure)
{
    hf_mesh_free(&figure->mesh);
    free(figure->flaps.at);
    free(figure->flaps.order);
    free(figure->faults.at);
    free(figure->styles);
    free(figure->front);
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

void hf_put_between(hf_canvas *canvas, const hf_view *view, int a, int b)
{
    hf_put_line(canvas, hf_view_xy(view, a), hf_view_xy(view, b));
}

void hf_draw_band(hf_figure *figure, const hf_view *view, const hf_point_pairs *pairs, hf_band band,
                  double pen)
{
    if (pairs->n == 0)
        return;
    hf_start_band(figure->canvas, band, pen);
    for (int i = 0; i < pairs->n; i++)
        hf_put_between(figure->canvas, view, pairs->at[i].a, pairs->at[i].b);
    hf_end_lines(figure->canvas);
}

void hf_put_ring(hf_canvas *canvas, const hf_view *view, hf_ring ring)
{
    for (int i = 0; i < ring.n; i++)
        hf_put_corner(canvas, i, hf_view_xy(view, ring.at[i]));
    hf_put(canvas, "Z");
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
