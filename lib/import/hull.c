#include "import/hull.h"

#include "geom/turn.h"

static int left_to_right(const void *first, const void *second)
{
    const hf_xy *a = first, *b = second;
    return a->x != b->x ? (a->x < b->x ? -1 : 1) : (a->y > b->y) - (a->y < b->y);
}

bool hf_hull(hf_xys *places, hf_xys *hull)
{
    HF_SORT(*places, left_to_right);
    for (int back = 0; back < 2 && places->n; back++) {
        const int start = hull->n;
        for (int i = 0; i < places->n; i++) {
            const hf_xy next = places->at[back ? places->n - 1 - i : i];
            while (hull->n >= start + 2 &&
                   hf_turn(hull->at[hull->n - 2], hull->at[hull->n - 1], next) <= 0)
                hull->n--;
            if (!HF_PUSH(*hull, next))
                return false;
        }
        hull->n--;
    }
    return true;
}

bool hf_hole_reaches_border(const hf_sheet *sheet)
{
    for (int r = 0; r < sheet->opens.spans.n; r++) {
        const hf_ring ring = hf_ring_at(&sheet->opens, r);
        for (int i = 0; i < ring.n; i++)
            if (hf_on_outline(sheet, ring.at[i], hf_ring_next(ring, i)))
                return true;
    }
    return false;
}

static double length_of(const hf_sheet *sheet, const hf_creases *records)
{
    double sum = 0;
    for (int i = 0; i < records->n; i++)
        if (records->at[i].kind != HF_FLAT)
            sum +=
                hf_distance(sheet->paper.at[records->at[i].a], sheet->paper.at[records->at[i].b]);
    return sum;
}

double hf_folded_length(const hf_sheet *sheet)
{
    return length_of(sheet, &sheet->creases) + length_of(sheet, &sheet->rims);
}
