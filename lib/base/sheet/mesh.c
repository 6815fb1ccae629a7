#include "base/sheet/private.h"

static void list_sides(hf_mesh *mesh, const hf_sheet *sheet)
{
    for (int region = 0; region < hf_region_count(sheet); region++) {
        const hf_ring ring = hf_region_ring(sheet, region);
        for (int i = 0; i < ring.n; i++)
            mesh->sides[mesh->n++] = (hf_side){ring.at[i], hf_ring_next(ring, i), region, -1};
    }
}

/* One stable pass of a counting sort, by either end. A NULL `order` is 0, 1, 2, ... */
static void sort_sides(hf_mesh *mesh, int points, bool by_from, const int *order, int *sorted)
{
    for (int p = 0; p <= points; p++)
        mesh->first[p] = 0;
    for (int s = 0; s < mesh->n; s++)
        mesh->first[by_from ? mesh->sides[s].from : mesh->sides[s].to]++;
    for (int p = 0; p < points; p++)
        mesh->first[p + 1] += mesh->first[p];
    for (int i = mesh->n - 1; i >= 0; i--) {
        const int s = order ? order[i] : i;
        sorted[--mesh->first[by_from ? mesh->sides[s].from : mesh->sides[s].to]] = s;
    }
}

bool hf_mesh_build(hf_mesh *mesh, const hf_sheet *sheet)
{
    const int count = sheet->faces.corners.n + sheet->opens.corners.n;
    *mesh =
        (hf_mesh){0, HF_NEW(hf_side, count), HF_NEW(int, sheet->paper.n + 1), HF_NEW(int, count)};
    int *by_end = HF_NEW(int, count);
    const bool ok = mesh->sides && mesh->first && mesh->leaving && by_end;
    if (ok) {
        list_sides(mesh, sheet);
        sort_sides(mesh, sheet->paper.n, false, NULL, by_end);
        sort_sides(mesh, sheet->paper.n, true, by_end, mesh->leaving);
        for (int s = 0; s < mesh->n; s++)
            mesh->sides[s].twin = hf_mesh_find(mesh, mesh->sides[s].to, mesh->sides[s].from);
    }
    free(by_end);
    return ok;
}

void hf_mesh_free(hf_mesh *mesh)
{
    free(mesh->sides);
    free(mesh->first);
    free(mesh->leaving);
    *mesh = (hf_mesh){0};
}

int hf_mesh_find(const hf_mesh *mesh, int from, int to)
{
    const int end = mesh->first[from + 1];
    int low = mesh->first[from];
    HF_BISECT(low, end, middle, mesh->sides[mesh->leaving[middle]].to < to);
    return low < end && mesh->sides[mesh->leaving[low]].to == to ? mesh->leaving[low] : -1;
}
