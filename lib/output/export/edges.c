#include "output/export/private.h"

/* Marks the vertices that lie strictly within a free edge. */
static void mark_guessed(const hf_sheet *sheet, bool *guessed)
{
    const int n = sheet->boundary;
    const double reach = hf_sheet_tolerance(sheet) * hf_sheet_size(sheet);
    const hf_xy *paper = sheet->paper.at;
    for (int i = 0; i < sheet->free_edges.n; i++) {
        const hf_point_pair ends = sheet->free_edges.at[i];
        if (ends.a >= n || ends.b >= n)
            continue;
        for (int v = (ends.a + 1) % n;
             v != ends.b && !guessed[v] &&
             hf_segment_distance(paper[v], paper[ends.a], paper[ends.b]) <= reach;
             v = (v + 1) % n)
            guessed[v] = true;
    }
}

static bool add_outline(hf_edge_graph *graph, const hf_sheet *sheet, bool every_vertex)
{
    const int n = sheet->boundary;
    bool *guessed = HF_NEW(bool, n), ok = guessed;
    if (ok && !every_vertex)
        mark_guessed(sheet, guessed);
    for (int v = 0; ok && v < n; v++) {
        if (guessed[v])
            continue;
        int next = (v + 1) % n;
        while (guessed[next])
            next = (next + 1) % n;
        ok = HF_PUSH(graph->edges, (hf_edge){v, next, HF_BORDER_LETTER, 0, HF_FROM_OUTLINE});
    }
    free(guessed);
    return ok;
}

static bool add_windows(hf_edge_graph *graph, const hf_sheet *sheet)
{
    for (int w = 0; w < sheet->windows.spans.n; w++) {
        const hf_ring ring = hf_ring_at(&sheet->windows, w);
        for (int i = 0; i < ring.n; i++)
            if (!HF_PUSH(graph->edges, (hf_edge){ring.at[i], hf_ring_next(ring, i),
                                                 HF_BORDER_LETTER, 0, HF_FROM_OUTLINE}))
                return false;
    }
    return true;
}

/* Of two edges of the border that lie within a few kerfs of each other, one becomes a cut. */
static bool join_lips(hf_edge_graph *graph, double reach)
{
    hf_segment_index middles = {0};
    const hf_xy *points = graph->points.at;
    hf_edge *edges = graph->edges.at;
    bool ok = true;
    for (int i = 0; ok && i < graph->edges.n; i++) {
        const hf_xy middle = hf_midpoint(points[edges[i].a], points[edges[i].b]);
        ok = HF_PUSH(middles.segments, (hf_indexed_segment){middle, middle, i});
    }
    ok = ok && hf_segments_index(&middles);
    int kept = 0;
    for (int i = 0; ok && i < graph->edges.n; i++) {
        const hf_xy middle = hf_midpoint(points[edges[i].a], points[edges[i].b]);
        ok = hf_segments_near(&middles, middle, middle, reach);
        for (int k = 0; ok && edges[i].letter && k < middles.found.n; k++) {
            hf_edge *other = &edges[middles.found.at[k]];
            if (middles.found.at[k] > i &&
                hf_distance(points[edges[i].a], points[edges[i].b]) > 2 * reach &&
                hf_distance(middle, hf_midpoint(points[other->a], points[other->b])) <= reach) {
                edges[i].letter = HF_CUT_LETTER;
                other->letter = 0;
            }
        }
        if (edges[i].letter)
            edges[kept++] = edges[i];
    }
    graph->edges.n = ok ? kept : graph->edges.n;
    hf_segments_free(&middles);
    return ok;
}

static bool add_fold(hf_edge_graph *graph, hf_edge edge, const hf_edge_options *options)
{
    if (edge.letter != HF_FLAT && fabs(edge.angle) < options->least_angle)
        return true;
    if (options->back && (edge.letter == HF_MOUNTAIN || edge.letter == HF_VALLEY)) {
        edge.letter = edge.letter == HF_MOUNTAIN ? HF_VALLEY : HF_MOUNTAIN;
        edge.angle = -edge.angle;
    }
    return HF_PUSH(graph->edges, edge);
}

/* Sets `recorded` for the sides that the records are on. */
static bool add_records(hf_edge_graph *graph, const hf_creases *records, const hf_mesh *mesh,
                        const hf_edge_options *options, bool *recorded)
{
    for (int i = 0; i < records->n; i++) {
        const hf_crease c = records->at[i];
        const int sides[2] = {hf_mesh_find(mesh, c.a, c.b), hf_mesh_find(mesh, c.b, c.a)};
        for (int k = 0; k < 2; k++)
            if (sides[k] >= 0)
                recorded[sides[k]] = true;
        if (!add_fold(graph, (hf_edge){c.a, c.b, (char)c.kind, c.angle, HF_FROM_RECORD}, options))
            return false;
    }
    return true;
}

static bool add_inner_sides(hf_edge_graph *graph, const hf_sheet *sheet, const hf_mesh *mesh,
                            const hf_edge_options *options)
{
    bool *recorded = HF_NEW(bool, mesh->n);
    bool ok = recorded && add_records(graph, &sheet->creases, mesh, options, recorded) &&
              add_records(graph, &sheet->rims, mesh, options, recorded);
    for (int s = 0; ok && s < mesh->n; s++) {
        const hf_side side = mesh->sides[s];
        if (!recorded[s] && (side.twin > s || side.twin < 0) &&
            !hf_on_outline(sheet, side.from, side.to) &&
            (side.twin >= 0 || !hf_on_window(sheet, side.from, side.to)))
            ok = HF_PUSH(graph->edges,
                         (hf_edge){side.from, side.to, HF_UNASSIGNED, 0, HF_FROM_BARE_SIDE});
    }
    free(recorded);
    return ok;
}

typedef struct {
    hf_xy at;
    int index; /* a point of the sheet; past those, the ends of the drawn lines */
} line_end;

static int compare_ends(const void *left, const void *right)
{
    const line_end *a = left, *b = right;
    const int order = hf_compare_places(&a->at, &b->at);
    return order ? order : a->index - b->index;
}

/* Gives each end of a drawn line a point, shared by all that have the same coordinates. */
static bool number_ends(hf_edge_graph *graph, const hf_sheet *sheet, int *point_of_end)
{
    const int own = sheet->paper.n, all = own + 2 * sheet->drawn.n;
    line_end *ends = HF_NEW(line_end, all);
    if (!ends)
        return false;
    for (int i = 0; i < own; i++)
        ends[i] = (line_end){sheet->paper.at[i], i};
    for (int i = own; i < all; i++) {
        const hf_drawn *line = &sheet->drawn.at[(i - own) / 2];
        ends[i] = (line_end){(i - own) % 2 ? line->b : line->a, i};
    }
    qsort(ends, (size_t)all, sizeof *ends, compare_ends);
    bool ok = true;
    for (int i = 0, point = 0; ok && i < all; i++) {
        const line_end end = ends[i];
        if (i == 0 || hf_compare_places(&end.at, &ends[i - 1].at) != 0) {
            point = end.index < own ? end.index : graph->points.n;
            ok = end.index < own || HF_PUSH(graph->points, end.at);
        }
        if (end.index >= own)
            point_of_end[end.index - own] = point;
    }
    free(ends);
    return ok;
}

static bool add_drawn(hf_edge_graph *graph, const hf_sheet *sheet, const hf_edge_options *options)
{
    int *points = HF_NEW(int, 2L * sheet->drawn.n);
    bool ok = points && number_ends(graph, sheet, points);
    for (int i = 0; ok && i < sheet->drawn.n; i++) {
        const hf_drawn line = sheet->drawn.at[i];
        const hf_edge edge = {points[2 * i], points[2 * i + 1], (char)line.kind, line.angle,
                              HF_FROM_DRAWN};
        ok = add_fold(graph, edge, options);
    }
    free(points);
    return ok;
}

bool hf_edge_graph_build(hf_edge_graph *graph, const hf_sheet *sheet, const hf_mesh *mesh,
                         const hf_edge_options *options)
{
    return HF_APPEND(graph->points, sheet->paper.at, sheet->paper.n) &&
           add_outline(graph, sheet, options->every_vertex) && add_windows(graph, sheet) &&
           (!options->slits || join_lips(graph, 3 * HF_KERF * hf_sheet_size(sheet))) &&
           add_inner_sides(graph, sheet, mesh, options) &&
           (sheet->drawn.n == 0 || add_drawn(graph, sheet, options));
}

void hf_edge_graph_free(hf_edge_graph *graph)
{
    free(graph->points.at);
    free(graph->edges.at);
}
