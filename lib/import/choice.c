#include "import/choice.h"

#include "geom/inside.h"
#include "geom/polygon.h"

/* The ring 0, 1, ..., n - 1; the caller frees it. NULL if memory runs out. */
static int *count_up(int n)
{
    int *ring = HF_NEW(int, n);
    for (int i = 0; ring && i < n; i++)
        ring[i] = i;
    return ring;
}

hf_status hf_window_check(const hf_xys *window, hf_error *error)
{
    int *ring = count_up(window->n), clash[2];
    const hf_status status = !ring ? HF_GAVE_UP
                             : window->n < 3
                                 ? HF_NO
                                 : hf_polygon_simple(window->at, (hf_ring){ring, window->n}, clash);
    free(ring);
    if (status == HF_NO)
        return HF_FAIL(error, HF_BAD, 0,
                       "--cut needs a polygon of three or more corners that does not touch itself");
    return status ? hf_no_memory(error) : HF_OK;
}

bool hf_window_draw(hf_drawing *drawing, const hf_xys *window)
{
    const int first = drawing->points.n;
    bool ok = HF_APPEND(drawing->points, window->at, window->n);
    for (int i = 0; ok && i < window->n; i++)
        ok = HF_PUSH(drawing->lines,
                     (hf_line){first + i, first + (i + 1) % window->n, HF_SEAM, HF_FLAT, 0});
    return ok;
}

hf_status hf_choose_window(hf_holes *holes, const hf_xys *window, double reach, hf_error *error)
{
    const hf_sheet *sheet = &holes->pattern->sheet;
    int *corners = count_up(window->n), chosen = 0;
    const hf_ring frame = {corners, window->n};
    bool ok = corners;
    for (int f = 0; ok && f < sheet->faces.spans.n; f++) {
        const hf_ring face = hf_ring_at(&sheet->faces, f);
        bool within = true;
        for (int i = 0; within && i < face.n; i++)
            within = hf_ring_near(window->at, frame, sheet->paper.at[face.at[i]], 2 * reach);
        hf_xy middle;
        ok = !within || hf_place_inside(sheet->paper.at, face, &middle) != HF_GAVE_UP;
        if (ok && within && hf_polygon_contains(window->at, frame, middle)) {
            holes->state[f] = HF_CHOSEN;
            chosen++;
        }
    }
    free(corners);
    if (!ok)
        return hf_no_memory(error);
    return chosen ? HF_OK
                  : HF_FAIL(error, HF_BAD, 0,
                            "the --cut window lies off the paper, or inside one face, which --hole "
                            "would open");
}

hf_status hf_choose_place(hf_holes *holes, hf_xy place, hf_error *error)
{
    const hf_sheet *sheet = &holes->pattern->sheet;
    bool found = false;
    for (int f = 0; f < sheet->faces.spans.n; f++)
        if (hf_polygon_contains(sheet->paper.at, hf_ring_at(&sheet->faces, f), place)) {
            holes->state[f] = HF_CHOSEN;
            found = true;
        }
    return found ? HF_OK
                 : HF_FAIL(error, HF_BAD, 0, "--hole %g,%g is off the paper", place.x, place.y);
}
