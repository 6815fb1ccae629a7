#include "solve/seen.h"

#include <string.h>

#include "base/random.h"
#include "sheet/mesh.h"

/* A smooth value, of about 1, that depends on every coordinate of a point. */
static double blend(const hf_sheet *sheet, int point, double size, int coordinates, uint64_t salt)
{
    hf_random weights = {salt};
    const hf_xy offset = hf_sub(sheet->paper.at[point], sheet->paper.at[0]);
    double sum = offset.x * (1 + hf_random_real(&weights));
    sum += offset.y * (1 + hf_random_real(&weights));
    for (int k = 0; k < coordinates; k++)
        sum += (hf_image(sheet, point)[k] - hf_image(sheet, 0)[k]) * (1 + hf_random_real(&weights));
    return sum / size + hf_random_real(&weights);
}

static double signature(const hf_sheet *sheet, double size, int coordinates, uint64_t salt)
{
    double sum = 0;
    for (int region = 0; region < hf_region_count(sheet); region++) {
        const hf_ring ring = hf_region_ring(sheet, region);
        double a = blend(sheet, ring.at[ring.n - 1], size, coordinates, salt);
        for (int i = 0; i < ring.n; i++) {
            const double b = blend(sheet, ring.at[i], size, coordinates, salt);
            sum += (hf_is_face(sheet, region) ? 1 : 0.3) / (1 + a * a + a * b + 2 * b * b);
            a = b;
        }
    }
    return sum;
}

bool hf_seen_add(hf_seen *seen, const hf_sheet *sheet, const hf_margins *margins, bool by_image,
                 bool *fresh)
{
    const int coordinates = by_image ? sheet->dimension : 0;
    const hf_xy mark = {signature(sheet, margins->size, coordinates, 1),
                        signature(sheet, margins->size, coordinates, 2)};
    const double same = 10 * margins->accuracy / margins->size;
    int low = 0, high = seen->n;
    while (low < high) {
        const int middle = low + (high - low) / 2;
        if (seen->at[middle].x < mark.x - same)
            low = middle + 1;
        else
            high = middle;
    }
    *fresh = true;
    for (int i = low; *fresh && i < seen->n && seen->at[i].x <= mark.x + same; i++) {
        *fresh = fabs(seen->at[i].y - mark.y) > same;
        low += seen->at[i].x < mark.x;
    }
    if (!*fresh)
        return true;
    if (!HF_PUSH(*seen, mark))
        return false;
    memmove(seen->at + low + 1, seen->at + low, (size_t)(seen->n - 1 - low) * sizeof mark);
    seen->at[low] = mark;
    return true;
}

void hf_seen_free(hf_seen *seen)
{
    free(seen->at);
    *seen = (hf_seen){0};
}
