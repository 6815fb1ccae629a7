#include "output/draw/private.h"

/* The folded form as paper looks: front and back in two colours, and only what the eye can see. */

/* The two colours where no light falls. */
#define RGB_FRONT_SHADE 0x8a7350U
#define RGB_BACK_SHADE 0x1c5468U
/* How dark the edge of a face is when all are painted: so many full lines would be a blot. */
#define PAINTED_EDGE 0.3
/* Pixels. Renderers leave a pale seam where two fills meet, unless each has an edge of its own. */
#define SEAM 0.5

typedef struct {
    hf_xy from, to;
    hf_edge_style line;
} stroke;
typedef HF_LIST(stroke) strokes;

/* Lit from the viewer's left, and from low down, which tells the slopes of a relief apart.
 * A flat form is not shaded. */
static unsigned face_colour(const hf_figure *figure, int face)
{
    const bool front = figure->front[face];
    const hf_xyz light = {-0.48, -0.14, 0.866};
    const double shade = (1 - hf_dot3(hf_seen_normal(figure, face), light)) / 1.5;
    const hf_flap *flap = hf_flap_of_face(figure, face);
    if (figure->flaps.n)
        return hf_blend(flap ? flap->colour : HF_RGB_RIVER, 0, front ? 0 : 0.12);
    return hf_blend(front ? HF_RGB_FRONT : HF_RGB_BACK, front ? RGB_FRONT_SHADE : RGB_BACK_SHADE,
                    figure->folded.flat ? 0 : hf_min(shade, 1));
}

static void start_face(hf_canvas *canvas, unsigned fill, unsigned edge)
{
    hf_put(canvas, "<path fill=\"%x\" stroke=\"%x\" d=\"", fill, edge);
}

/* Notes the lines and points of a facet's visible part, and puts its outlines if it has area.
 * False if the hider stops. */
static bool draw_facet(hf_figure *figure, hf_hider *hider, int index, strokes *lines)
{
    const bool filled = index < hider->facets.triangles;
    if (!hf_visible_part(hider, index))
        return false;
    for (int i = 0; i < hider->fragments.n; i++) {
        const hf_fragment fragment = hider->fragments.at[i];
        const hf_clip_corner *corners = hider->corners.at + fragment.start;
        for (int k = 0; k < fragment.n; k++) {
            const stroke side = {hf_drop_z(corners[k].at),
                                 hf_drop_z(corners[(k + 1) % fragment.n].at),
                                 (hf_edge_style)corners[k].side_tag};
            hider->failed |= side.line != HF_EDGE_NONE && !HF_PUSH(*lines, side);
            if (corners[k].corner_tag >= 0)
                figure->folded.hidden[corners[k].corner_tag] = false;
            if (filled)
                hf_put_corner(figure->canvas, k, side.from);
        }
        if (filled)
            hf_put(figure->canvas, "Z");
    }
    return true;
}

/* Draws the face whose triangles start at *index, and moves past them. False if the hider stops. */
static bool draw_face(hf_figure *figure, hf_hider *hider, int *index, strokes *lines)
{
    const hf_facet *facets = hider->facets.list.at;
    const int face = facets[*index].face;
    const unsigned colour = face_colour(figure, face);
    hf_canvas *canvas = figure->canvas;
    const int before = canvas->text.n;
    start_face(canvas, colour, colour);
    const int data = canvas->text.n;
    bool whole = true;
    for (; *index < hider->facets.triangles && facets[*index].face == face; ++*index) {
        if (!draw_facet(figure, hider, *index, lines))
            return false;
        whole &= hider->whole;
    }
    if (whole) {
        canvas->text.n = data;
        hf_put_ring(canvas, &figure->folded, hf_ring_at(&figure->sheet->faces, face));
    }
    hf_close_unless_empty(canvas, before, data, "\"/>\n");
    return true;
}

/* Opens the group for a run of hf_put_line. */
static void start_lines(hf_canvas *canvas, hf_edge_style style, double pen)
{
    if (style == HF_EDGE_BORDER)
        hf_put(canvas, "<g class=\"border\" stroke=\"#000000\" stroke-width=\"%f\">\n",
               hf_max(pen, HF_THINNEST_BORDER));
    else
        hf_put(canvas, "<g class=\"folds\" stroke=\"%x\" stroke-width=\"%f\"%s>\n", HF_RGB_FOLD,
               0.65 * pen, style == HF_EDGE_SHALLOW ? " opacity=\"0.25\"" : "");
}

static void draw_strokes(hf_figure *figure, const strokes *lines)
{
    double length = 0;
    for (int i = 0; i < lines->n; i++)
        length += hf_distance(lines->at[i].from, lines->at[i].to);
    for (hf_edge_style line = HF_EDGE_SHALLOW; line <= HF_EDGE_BORDER; line++) {
        start_lines(figure->canvas, line, hf_pen_for(figure->options, length));
        for (int i = 0; i < lines->n; i++)
            if (lines->at[i].line == line)
                hf_put_line(figure->canvas, lines->at[i].from, lines->at[i].to);
        hf_end_lines(figure->canvas);
    }
}

static bool draw_exactly(hf_figure *figure, hf_hider *hider, strokes *lines)
{
    int index = 0;
    while (index < hider->facets.triangles)
        if (!draw_face(figure, hider, &index, lines))
            return false;
    for (; index < hider->facets.list.n; index++)
        if (!draw_facet(figure, hider, index, lines))
            return false;
    return true;
}

/* The painter's algorithm: whole faces from far to near, by their mean depth or else their rank;
 * and then the sides of open regions. */
static bool draw_far_to_near(hf_figure *figure, const hf_hider *hider, strokes *lines)
{
    const hf_rings *faces = &figure->sheet->faces;
    hf_keyed *depths = HF_NEW(hf_keyed, faces->spans.n);
    if (!depths)
        return false;
    for (int f = 0; f < faces->spans.n; f++) {
        const hf_ring ring = hf_ring_at(faces, f);
        depths[f] = (hf_keyed){hider->order.rank[f] * HF_LEAST_WIDTH / faces->spans.n, f};
        for (int i = 0; i < ring.n; i++)
            depths[f].key += figure->folded.points[ring.at[i]].z / ring.n;
    }
    qsort(depths, (size_t)faces->spans.n, sizeof *depths, hf_compare_keyed);
    for (int i = 0; i < faces->spans.n; i++) {
        const unsigned colour = face_colour(figure, depths[i].item);
        start_face(figure->canvas, colour, hf_blend(colour, HF_RGB_FOLD, PAINTED_EDGE));
        hf_put_ring(figure->canvas, &figure->folded, hf_ring_at(faces, depths[i].item));
        hf_put(figure->canvas, "\"/>\n");
    }
    free(depths);
    for (int s = faces->corners.n; s < figure->mesh.n; s++) {
        const hf_side side = figure->mesh.sides[s];
        if (!HF_PUSH(*lines, (stroke){hf_view_xy(&figure->folded, side.from),
                                      hf_view_xy(&figure->folded, side.to), figure->styles[s]}))
            return false;
    }
    return true;
}

/* Draws faces and lines, and notes the hidden points in the view. False if memory runs out. */
static bool draw_opaque(hf_figure *figure)
{
    hf_hider hider;
    strokes lines = {0};
    hf_view *view = &figure->folded;
    hf_put(figure->canvas, "<g class=\"faces\" stroke-width=\"%f\">\n",
           hf_min(SEAM, figure->pen / 2));
    const int start = figure->canvas->text.n;
    view->hidden = HF_NEW(bool, figure->sheet->paper.n);
    bool ok = hf_hider_start(&hider, figure) && view->hidden;
    for (int p = 0; ok && p < figure->sheet->paper.n; p++)
        view->hidden[p] = true;
    if (ok && !draw_exactly(figure, &hider, &lines) && !hider.failed) {
        figure->shows |= HF_SHOWS_PAINTERS;
        figure->canvas->text.n = start;
        lines.n = 0;
        free(view->hidden);
        view->hidden = NULL;
        ok = draw_far_to_near(figure, &hider, &lines);
    }
    hf_put(figure->canvas, "</g>\n");
    draw_strokes(figure, &lines);
    figure->shows |= figure->sheet->faces.spans.n ? HF_SHOWS_SIDES : 0;
    free(lines.at);
    hf_hider_end(&hider);
    return ok && !hider.failed;
}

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
    start_lines(canvas, HF_EDGE_FOLD, 0.6 * figure->pen);
    for (int s = 0; s < figure->mesh.n; s++)
        if (hf_is_first_twin(figure, s) && figure->styles[s] == HF_EDGE_FOLD)
            hf_put_between(canvas, view, figure->mesh.sides[s].from, figure->mesh.sides[s].to);
    hf_end_lines(canvas);
    start_lines(canvas, HF_EDGE_BORDER, figure->pen);
    for (int v = 0; v < sheet->boundary; v++)
        hf_put_between(canvas, view, v, (v + 1) % sheet->boundary);
    for (int w = 0; w < sheet->windows.spans.n; w++) {
        const hf_ring ring = hf_ring_at(&sheet->windows, w);
        for (int i = 0; i < ring.n; i++)
            hf_put_between(canvas, view, ring.at[i], hf_ring_next(ring, i));
    }
    hf_end_lines(canvas);
}

/* The outline as it falls on level ground, with a post up to each vertex. */
static void draw_shadow(hf_figure *figure)
{
    const hf_view *view = &figure->folded;
    const int n = figure->sheet->boundary;
    hf_put(figure->canvas, "<g class=\"shadow\" stroke=\"#b4b4b4\" stroke-width=\"0.6\">\n");
    for (int v = 0; v < n; v++) {
        const hf_xy foot = hf_view_xy(view, view->shadow + v);
        hf_put_line(figure->canvas, foot, hf_view_xy(view, v));
        hf_put_line(figure->canvas, foot, hf_view_xy(view, view->shadow + (v + 1) % n));
    }
    hf_end_lines(figure->canvas);
}

/* As in a diagram: each point is shifted by the mean height of its faces in the stack, which are
 * painted whole from the bottom up. Where layers form a cycle that cannot be right. */
static bool draw_spread(hf_figure *figure)
{
    const hf_xyz widest = {14, -44, 0}; /* pixels from the bottom of the stack to its top */
    const hf_mesh *mesh = &figure->mesh;
    const int faces = figure->sheet->faces.spans.n;
    hf_depth_order depths;
    hf_keyed_list order = {0};
    bool ok = hf_depth_order_build(&depths, figure);
    for (int f = 0; ok && f < faces; f++)
        ok = HF_PUSH(order, (hf_keyed){depths.rank[f], f});
    HF_SORT(order, hf_compare_keyed);
    for (int p = 0; ok && order.n && p < figure->sheet->paper.n; p++) {
        double height = 0;
        for (int i = mesh->first[p]; i < mesh->first[p + 1]; i++)
            if (mesh->sides[mesh->leaving[i]].region < faces)
                height += depths.rank[mesh->sides[mesh->leaving[i]].region] /
                          (order.at[faces - 1].key + 1) / (mesh->first[p + 1] - mesh->first[p]);
        figure->folded.points[p] = hf_along3(figure->folded.points[p], widest, height - 0.5);
    }
    hf_put(figure->canvas, "<g class=\"faces\" stroke-width=\"%f\">\n", 0.6 * figure->pen);
    for (int i = 0; ok && i < faces; i++) {
        start_face(figure->canvas, face_colour(figure, order.at[i].item), HF_RGB_FOLD);
        hf_put_ring(figure->canvas, &figure->folded,
                    hf_ring_at(&figure->sheet->faces, order.at[i].item));
        hf_put(figure->canvas, "\"/>\n");
    }
    hf_put(figure->canvas, "</g>\n");
    figure->shows |= figure->flaps.n ? 0U : HF_SHOWS_SIDES;
    hf_depth_order_free(&depths);
    free(order.at);
    return ok;
}

bool hf_draw_folded(hf_figure *figure)
{
    const bool spread =
        figure->folded.flat &&
        (figure->options->spread || (figure->flaps.n && figure->options->view == HF_VIEW_BOTH));
    hf_draw_tint(figure, &figure->folded);
    if (figure->folded.shadow)
        draw_shadow(figure);
    if (figure->folded.flat && figure->sheet->layers.n == 0)
        draw_translucent(figure);
    else if (!(spread ? draw_spread(figure) : draw_opaque(figure)))
        return false;
    hf_draw_cut_line(figure);
    return true;
}
