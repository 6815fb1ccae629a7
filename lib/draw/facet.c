#include "draw/facet.h"

#include "geom/construct.h"
#include "geom/polygon.h"

/* The cosine between a face's normal and the eye below which the face is a line. */
#define EDGE_ON 1e-4

hf_xyz hf_seen_normal(const hf_figure *figure, int face)
{
    const hf_ring ring = hf_ring_at(&figure->sheet->faces, face);
    const hf_xyz *points = figure->folded.points, origin = points[ring.at[0]];
    hf_xyz sum = {0, 0, 0};
    for (int i = 2; i < ring.n; i++) {
        const hf_xyz a = hf_sub3(points[ring.at[i - 1]], origin);
        sum = hf_along3(sum, hf_cross3(a, hf_sub3(points[ring.at[i]], origin)), 1);
    }
    const double length = hf_length3(sum);
    return length > 0 ? hf_scale3(sum, (sum.z < 0 ? -1 : 1) / length) : sum;
}

static bool add_wire(hf_facets *facets, const hf_view *view, int from, int to, hf_edge_style line)
{
    const hf_facet wire = {
        {{view->points[from], from, (int)line}, {view->points[to], to, HF_EDGE_NONE}},
        2,
        .face = -1};
    return line == HF_EDGE_NONE || HF_PUSH(facets->list, wire);
}

/* `at` holds three positions in the face's ring. */
static bool add_triangle(hf_facets *facets, const hf_figure *figure, int face, const int *at)
{
    const hf_ring ring = hf_ring_at(&figure->sheet->faces, face);
    const hf_xyz *points = figure->folded.points, a = points[ring.at[at[0]]];
    const hf_xyz b = hf_sub3(points[ring.at[at[1]]], a), c = hf_sub3(points[ring.at[at[2]]], a);
    const hf_xyz normal = hf_cross3(b, c);
    if (fabs(normal.z) <= HF_LEAST_WIDTH * (hf_length(hf_drop_z(b)) + hf_length(hf_drop_z(c))))
        return true;
    hf_facet facet = {.n = 3, .face = face};
    facet.behind.normal = hf_scale3(normal, (normal.z > 0 ? -1 : 1) / hf_length3(normal));
    facet.behind.offset = hf_dot3(facet.behind.normal, a);
    const int order[] = {at[0], at[normal.z > 0 ? 1 : 2], at[normal.z > 0 ? 2 : 1]};
    for (int i = 0; i < 3; i++) {
        const int here = order[i], next = order[(i + 1) % 3];
        const int side = (here + 1) % ring.n == next   ? here
                         : (next + 1) % ring.n == here ? next
                                                       : -1;
        const int first = figure->sheet->faces.spans.at[face].start;
        facet.corners[i] =
            (hf_clip_corner){points[ring.at[here]], ring.at[here],
                             side < 0 ? HF_EDGE_NONE : (int)figure->styles[first + side]};
    }
    return HF_PUSH(facets->list, facet);
}

/* Triangulates a face whichever way it runs; one that is not simple gets a fan. */
static bool triangulate(const hf_xy *paper, hf_ring ring, hf_ints *triangles)
{
    triangles->n = 0;
    hf_status status = ring.n > 3 ? hf_polygon_triangulate(paper, ring, triangles) : HF_NO;
    if (status == HF_NO && ring.n > 3) {
        int *reversed = HF_NEW(int, ring.n);
        for (int i = 0; reversed && i < ring.n; i++)
            reversed[i] = ring.at[ring.n - 1 - i];
        status = reversed ? hf_polygon_triangulate(paper, (hf_ring){reversed, ring.n}, triangles)
                          : HF_GAVE_UP;
        for (int i = 0; i < triangles->n; i++)
            triangles->at[i] = ring.n - 1 - triangles->at[i];
        free(reversed);
    }
    for (int i = 2; status == HF_NO && i < ring.n; i++)
        if (!HF_PUSH(*triangles, 0) || !HF_PUSH(*triangles, i - 1) || !HF_PUSH(*triangles, i))
            return false;
    return status != HF_GAVE_UP;
}

/* `shown` tells, for each region, whether triangles show its sides. */
static bool add_wires(hf_facets *facets, const hf_figure *figure, const bool *shown)
{
    const hf_mesh *mesh = &figure->mesh;
    bool ok = true;
    for (int s = 0; ok && s < mesh->n; s++) {
        const hf_side side = mesh->sides[s];
        const bool twin_drawn =
            side.twin >= 0 && (shown[mesh->sides[side.twin].region] || side.twin > s);
        if (!shown[side.region] && !twin_drawn)
            ok = add_wire(facets, &figure->folded, side.from, side.to, figure->styles[s]);
    }
    for (int v = 0, before = figure->sheet->boundary - 1; v < figure->sheet->boundary; before = v++)
        if (ok && hf_mesh_find(mesh, before, v) < 0 && hf_mesh_find(mesh, v, before) < 0)
            ok = add_wire(facets, &figure->folded, before, v, HF_EDGE_BORDER);
    return ok;
}

bool hf_facets_build(hf_facets *facets, const hf_figure *figure)
{
    const hf_sheet *sheet = figure->sheet;
    hf_ints triangles = {0};
    bool *shown = HF_NEW(bool, hf_region_count(sheet)), ok = shown;
    for (int f = 0; ok && f < sheet->faces.spans.n; f++) {
        if (hf_seen_normal(figure, f).z < EDGE_ON)
            continue;
        const int before = facets->list.n;
        ok = triangulate(sheet->paper.at, hf_ring_at(&sheet->faces, f), &triangles);
        for (int i = 0; ok && i < triangles.n; i += 3)
            ok = add_triangle(facets, figure, f, triangles.at + i);
        shown[f] = facets->list.n > before;
    }
    facets->triangles = facets->list.n;
    ok = ok && add_wires(facets, figure, shown);
    free(triangles.at);
    free(shown);
    return ok;
}
