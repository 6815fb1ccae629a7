#include "step/prune.h"

#include <string.h>

#include "geom/polygon.h"

/* Two rigid faces fold only along a straight line, but a shallow fold leaves that line in doubt
 * by many critical margins. */
#define STRAIGHT_MARGINS 1000

/* What is known of each point: how many regions list it, less those in which it could go. */
typedef struct {
    int regions, spare;
} usage;

static void count_usage(const hf_sheet *sheet, const hf_rings *rings, int first,
                        const hf_margins *margins, usage *points)
{
    const double straight = hf_min(STRAIGHT_MARGINS * margins->critical, margins->limit);
    const hf_xy *paper = sheet->paper.at;
    for (int r = first; r < rings->spans.n; r++) {
        const hf_ring ring = hf_ring_at(rings, r);
        const bool is_face = rings == &sheet->faces;
        for (int i = 0, before = ring.at[ring.n - 1], left = ring.n; i < ring.n; i++) {
            const int p = ring.at[i];
            points[p].regions++;
            if (left > 3 &&
                hf_segment_distance(paper[p], paper[before], paper[hf_ring_next(ring, i)]) <=
                    straight &&
                (is_face ||
                 fabs(hf_stretch(sheet, before, hf_ring_next(ring, i))) <= margins->critical)) {
                points[p].spare++;
                left--;
            }
            before = p;
        }
    }
}

static bool is_needed(const usage *point)
{
    return point->regions > 2 || point->spare < point->regions;
}

/* A sliver may not be simple without its spare points; then it keeps them, and sets `changed`. */
static bool spare_slivers(const hf_sheet *sheet, const hf_rings *rings, int first, usage *points,
                          hf_ints *rest, bool *changed)
{
    for (int r = first; r < rings->spans.n; r++) {
        const hf_ring ring = hf_ring_at(rings, r);
        if (!HF_RESERVE(*rest, ring.n))
            return false;
        hf_ring pruned = {rest->at, 0};
        for (int i = 0; i < ring.n; i++)
            if (is_needed(&points[ring.at[i]]))
                rest->at[pruned.n++] = ring.at[i];
        if (pruned.n == ring.n)
            continue;
        int clash[2];
        const hf_status status = hf_polygon_simple(sheet->paper.at, pruned, clash);
        if (status == HF_GAVE_UP)
            return false;
        if (!status && hf_polygon_counterclockwise(sheet->paper.at, pruned))
            continue;
        for (int i = 0; i < ring.n; i++)
            points[ring.at[i]].spare = 0;
        *changed = true;
    }
    return true;
}

static bool find_spares(const hf_sheet *sheet, hf_given given, const hf_margins *margins,
                        usage *points)
{
    count_usage(sheet, &sheet->faces, given.faces, margins, points);
    count_usage(sheet, &sheet->opens, 0, margins, points);
    for (int p = 0; p < given.points; p++)
        points[p] = (usage){.regions = 1};
    hf_ints rest = {0};
    bool ok = true;
    for (bool changed = true; ok && changed;) {
        changed = false;
        ok = spare_slivers(sheet, &sheet->faces, given.faces, points, &rest, &changed) &&
             spare_slivers(sheet, &sheet->opens, 0, points, &rest, &changed);
    }
    free(rest.at);
    return ok;
}

static void renumber(hf_rings *rings, int first, const int *numbers)
{
    if (first == rings->spans.n)
        return;
    int n = rings->spans.at[first].start;
    for (int r = first; r < rings->spans.n; r++) {
        const hf_ring ring = hf_ring_at(rings, r);
        rings->spans.at[r].start = n;
        for (int i = 0; i < ring.n; i++)
            if (numbers[ring.at[i]] >= 0)
                rings->corners.at[n++] = numbers[ring.at[i]];
        rings->spans.at[r].n = n - rings->spans.at[r].start;
    }
    rings->corners.n = n;
}

bool hf_prune_points(hf_sheet *sheet, hf_given given, const hf_margins *margins)
{
    usage *points = HF_NEW(usage, sheet->paper.n);
    int *numbers = HF_NEW(int, sheet->paper.n);
    const bool ok = points && numbers && find_spares(sheet, given, margins, points);
    if (ok) {
        int kept = 0;
        for (int p = 0; p < sheet->paper.n; p++) {
            const bool needed = is_needed(&points[p]);
            numbers[p] = needed ? kept++ : -1;
            if (needed && numbers[p] < p) {
                sheet->paper.at[numbers[p]] = sheet->paper.at[p];
                memcpy(hf_image(sheet, numbers[p]), hf_image(sheet, p),
                       (size_t)sheet->dimension * sizeof(double));
            }
        }
        hf_sheet_keep_points(sheet, kept);
        renumber(&sheet->faces, given.faces, numbers);
        renumber(&sheet->opens, 0, numbers);
    }
    free(points);
    free(numbers);
    return ok;
}
