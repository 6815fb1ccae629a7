#include "draw/faults.h"

#include "draw/strokes.h"
#include "geom/polygon.h"
#include "valid/region.h"

/* Comparing the pairs of a region can take quadratic time, so larger ones are not searched. */
#define MOST_CORNERS 500

static bool add_pair(hf_ints *pairs, int a, int b)
{
    return HF_PUSH(*pairs, a) && HF_PUSH(*pairs, b);
}

static bool check_region(const hf_sheet *sheet, int region, double limit, hf_ints *pairs)
{
    const hf_ring ring = hf_region_ring(sheet, region);
    const int before = pairs->n;
    for (int i = 0; i < ring.n; i++)
        if (fabs(hf_stretch(sheet, ring.at[i], hf_ring_next(ring, i))) > limit &&
            !add_pair(pairs, ring.at[i], hf_ring_next(ring, i)))
            return false;
    if (ring.n == 3 || ring.n > MOST_CORNERS)
        return true;
    int clash[2];
    const hf_status simple = hf_polygon_simple(sheet->paper.at, ring, clash);
    if (simple != HF_OK)
        return simple == HF_NO &&
               add_pair(pairs, ring.at[clash[0]], hf_ring_next(ring, clash[0])) &&
               add_pair(pairs, ring.at[clash[1]], hf_ring_next(ring, clash[1]));
    if (pairs->n > before || !hf_polygon_counterclockwise(sheet->paper.at, ring))
        return true;
    hf_strain worst = {0};
    if (hf_is_face(sheet, region))
        worst = hf_face_strain(sheet, ring, limit, limit);
    else if (!hf_region_strain(sheet, ring, limit, NULL, &worst))
        return false;
    return fabs(worst.stretch) <= limit || add_pair(pairs, worst.a, worst.b);
}

bool hf_faults_find(const hf_figure *figure, hf_ints *pairs)
{
    const double limit = hf_sheet_tolerance(figure->sheet) * hf_sheet_size(figure->sheet);
    for (int region = 0; region < hf_region_count(figure->sheet); region++)
        if (!check_region(figure->sheet, region, limit, pairs))
            return false;
    return true;
}

void hf_draw_faults(hf_figure *figure, const hf_view *view, const hf_ints *pairs)
{
    if (pairs->n == 0)
        return;
    figure->shows |= HF_SHOWS_FAULT;
    hf_start_band(figure->canvas, HF_BAND_FAULT, HF_THICKEST_PEN);
    for (int i = 0; i < pairs->n; i += 2)
        hf_put_between(figure->canvas, view, pairs->at[i], pairs->at[i + 1]);
    hf_end_lines(figure->canvas);
}
