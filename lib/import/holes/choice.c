#include "import/holes.h"

/* The ring 0, 1, ..., n - 1; the caller frees it. NULL if memory runs out. */
static int *count_up(int n)
{
    int *ring = HF_NEW(int, n);
    for (int i = 0; ring && i < n; i++)
        ring[i] = i;
    return ring;
}

hf_status hf_selection_check(const hf_xys *selection, hf_error *error)
{
    int *ring = count_up(selection->n), clash[2];
    const hf_status status =
        !ring              ? HF_NO_MEMORY
        : selection->n < 3 ? HF_NO
                           : hf_polygon_simple(selection->at, (hf_ring){ring, selection->n}, clash);
    free(ring);
    if (status == HF_NO)
        return HF_FAIL(
            error, HF_BAD, 0,
            "--cut and --only need a polygon of three or more corners that does not touch itself");
    return status ? hf_no_memory(error) : HF_OK;
}

static void choose(hf_pattern *pattern, int face)
{
    pattern->group[face] = HF_OPEN;
    pattern->chosen[face] = true;
}

hf_status hf_choose_selection(hf_pattern *pattern, const hf_xys *selection, double reach,
                              hf_error *error)
{
    const hf_sheet *sheet = &pattern->sheet;
    int *corners = count_up(selection->n), chosen = 0;
    const hf_ring frame = {corners, selection->n};
    bool ok = corners;
    for (int f = 0; ok && f < sheet->faces.spans.n; f++) {
        const hf_ring face = hf_ring_at(&sheet->faces, f);
        bool within = true;
        for (int i = 0; within && i < face.n; i++)
            within = hf_ring_near(selection->at, frame, sheet->paper.at[face.at[i]], 2 * reach);
        hf_xy middle;
        ok = !within || hf_place_inside(sheet->paper.at, face, &middle) != HF_NO_MEMORY;
        if (ok && within && hf_polygon_contains(selection->at, frame, middle)) {
            choose(pattern, f);
            chosen++;
        }
    }
    free(corners);
    if (!ok)
        return hf_no_memory(error);
    return chosen ? HF_OK
                  : HF_FAIL(error, HF_BAD, 0,
                            "the polygon lies off the paper, or inside one face, which can only be "
                            "opened whole");
}

hf_status hf_choose_place(hf_pattern *pattern, hf_xy place, hf_error *error)
{
    const hf_sheet *sheet = &pattern->sheet;
    bool found = false;
    for (int f = 0; f < sheet->faces.spans.n; f++)
        if (hf_polygon_contains(sheet->paper.at, hf_ring_at(&sheet->faces, f), place)) {
            choose(pattern, f);
            found = true;
        }
    return found ? HF_OK
                 : HF_FAIL(error, HF_BAD, 0, "the hole at (%g, %g) is off the paper", place.x,
                           place.y);
}
