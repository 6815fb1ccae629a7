#include "fill/search/private.h"

/* Two orders of steps put one point up to this many times the accuracy apart. */
#define SAME_POINT 4

/* A point's place on the paper, shifted by a fixed mix of its image's first `coordinates`. */
static hf_mapped project(const hf_sheet *sheet, int point, int coordinates)
{
    hf_random weights = {0};
    hf_xy at = hf_sub(sheet->paper.at[point], sheet->paper.at[0]);
    for (int k = 0; k < coordinates; k++) {
        const double x = hf_random_real(&weights) - 0.5, y = hf_random_real(&weights) - 0.5;
        at = hf_along(at, (hf_xy){x, y}, hf_image(sheet, point)[k] - hf_image(sheet, 0)[k]);
    }
    return (hf_mapped){at, {0, 0, 0}};
}

static uint64_t hash_sides(const hf_sheet *sheet, const int *numbers)
{
    uint64_t sum = 0;
    for (int region = 0; region < hf_region_count(sheet); region++) {
        const hf_ring ring = hf_region_ring(sheet, region);
        for (int i = 0; i < ring.n; i++) {
            const uint64_t from = (uint64_t)numbers[ring.at[i]],
                           to = (uint64_t)numbers[hf_ring_next(ring, i)];
            sum += hf_scramble(from << 32 | to << 1 | hf_is_face(sheet, region));
        }
    }
    return sum;
}

bool hf_seen_add(hf_seen *seen, const hf_sheet *sheet, const hf_margins *margins, bool by_image,
                 bool *fresh)
{
    hf_margins coarse = *margins;
    coarse.critical = SAME_POINT * margins->accuracy / HF_WELD_MARGINS;
    seen->points.dimension = 2;
    hf_welder welder = {.sheet = &seen->points, .margins = &coarse, .cells = seen->cells};
    int *numbers = HF_NEW(int, sheet->paper.n);
    bool ok = numbers != NULL;
    for (int p = 0; ok && p < sheet->paper.n; p++) {
        numbers[p] = hf_weld_point(&welder, &seen->points,
                                   project(sheet, p, by_image ? sheet->dimension : 0));
        ok = numbers[p] >= 0;
    }
    seen->cells = welder.cells;
    const uint64_t key = ok ? hash_sides(sheet, numbers) : 0;
    free(numbers);
    *fresh = hf_table_get(&seen->sheets, key) < 0;
    return ok && hf_table_put(&seen->sheets, key, 0);
}

void hf_seen_free(hf_seen *seen)
{
    hf_sheet_free(&seen->points);
    free(seen->cells.slots);
    free(seen->sheets.slots);
    *seen = (hf_seen){0};
}
