#include "valid/tiling.h"

#include "geom/polygon.h"
#include "valid/label.h"

#define CUT_SHORT "if the stream was not cut short, "

static hf_status refuse_clash(const hf_sheet *sheet, hf_ring ring, const int clash[2],
                              const char *what, long line, hf_error *error)
{
    const int a = ring.at[clash[0]], b = ring.at[clash[1]];
    return HF_FAIL(error, HF_NO, line ? line : sheet->lines.at[b],
                   "%s is not a simple polygon: the edge from %s to %s meets the edge from %s to "
                   "%s; list the corners in order round it, each once",
                   what, hf_point_label(sheet, a).text,
                   hf_point_label(sheet, hf_ring_next(ring, clash[0])).text,
                   hf_point_label(sheet, b).text,
                   hf_point_label(sheet, hf_ring_next(ring, clash[1])).text);
}

/* Sets `forward` if the vertices run counterclockwise. */
static hf_status check_outline(const hf_sheet *sheet, bool *forward, hf_error *error)
{
    int *order = HF_NEW(int, sheet->boundary);
    if (!order)
        return hf_no_memory(error);
    for (int i = 0; i < sheet->boundary; i++)
        order[i] = i;
    const hf_ring outline = {order, sheet->boundary};
    int clash[2];
    hf_status status = hf_polygon_simple(sheet->paper.at, outline, clash);
    if (status == HF_NO)
        status = refuse_clash(sheet, outline, clash, "the outline", 0, error);
    else if (status)
        status = hf_no_memory(error);
    *forward = hf_polygon_counterclockwise(sheet->paper.at, outline);
    free(order);
    return status;
}

static hf_status check_region(const hf_sheet *sheet, int region, hf_error *error)
{
    const hf_ring ring = hf_region_ring(sheet, region);
    const long line = hf_region_line(sheet, region);
    if (ring.n < 3)
        return HF_FAIL(error, HF_NO, line, "%s has fewer than three corners",
                       hf_region_label(sheet, region).text);
    int clash[2];
    const hf_status status = hf_polygon_simple(sheet->paper.at, ring, clash);
    if (status == HF_NO)
        return refuse_clash(sheet, ring, clash, hf_region_label(sheet, region).text, line, error);
    if (status)
        return hf_no_memory(error);
    if (!hf_polygon_counterclockwise(sheet->paper.at, ring))
        return HF_FAIL(error, HF_NO, line,
                       "%s runs clockwise; list its corners the other way round",
                       hf_region_label(sheet, region).text);
    return HF_OK;
}

static int outline_next(const hf_sheet *sheet, bool forward, int vertex)
{
    return (vertex + (forward ? 1 : sheet->boundary - 1)) % sheet->boundary;
}

static hf_status check_side(const hf_sheet *sheet, const hf_mesh *mesh, bool forward, int index,
                            hf_error *error)
{
    const hf_side side = mesh->sides[index];
    const int first = hf_mesh_find(mesh, side.from, side.to);
    const bool outer =
        side.from < sheet->boundary && side.to == outline_next(sheet, forward, side.from);
    if (first == index && outer == (side.twin < 0))
        return HF_OK;
    const long line = hf_region_line(sheet, side.region);
    const hf_label region = hf_region_label(sheet, side.region);
    const hf_label from = hf_point_label(sheet, side.from), to = hf_point_label(sheet, side.to);
    if (first != index)
        return HF_FAIL(error, HF_NO, line,
                       "%s overlaps %s: both lie left of the side from %s to %s", region.text,
                       hf_region_label(sheet, mesh->sides[first].region).text, from.text, to.text);
    if (outer)
        return HF_FAIL(error, HF_NO, line, "%s lies outside the outline's edge from %s to %s",
                       hf_region_label(sheet, mesh->sides[side.twin].region).text, from.text,
                       to.text);
    return HF_FAIL(error, HF_NO, line,
                   "nothing lies across the side of %s from %s to %s; " CUT_SHORT
                   "add the face or open region there, and list every vertex on its sides",
                   region.text, from.text, to.text);
}

static hf_status check_point(const hf_sheet *sheet, const hf_mesh *mesh, bool forward, int point,
                             hf_error *error)
{
    if (point >= sheet->boundary) {
        if (mesh->first[point] < mesh->first[point + 1])
            return HF_OK;
        return HF_FAIL(error, HF_NO, sheet->lines.at[point],
                       "point %d is a corner of no face or open region; " CUT_SHORT "remove it",
                       point + 1);
    }
    const int next = outline_next(sheet, forward, point);
    if (hf_mesh_find(mesh, point, next) >= 0)
        return HF_OK;
    return HF_FAIL(error, HF_NO, sheet->lines.at[point],
                   "no face or open region has the edge from %s to %s; " CUT_SHORT "add one",
                   hf_point_label(sheet, point).text, hf_point_label(sheet, next).text);
}

hf_status hf_tiling_check(const hf_sheet *sheet, const hf_mesh *mesh, hf_error *error)
{
    bool forward = true;
    hf_status status = check_outline(sheet, &forward, error);
    for (int region = 0; !status && region < hf_region_count(sheet); region++)
        status = check_region(sheet, region, error);
    for (int side = 0; !status && side < mesh->n; side++)
        status = check_side(sheet, mesh, forward, side, error);
    for (int point = 0; !status && point < sheet->paper.n; point++)
        status = check_point(sheet, mesh, forward, point, error);
    return status;
}
