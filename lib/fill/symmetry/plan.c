#include "fill/symmetry.h"

#include "geom/plane.h"

static int compare_regions(const void *left, const void *right)
{
    return ((const hf_grouped *)left)->item - ((const hf_grouped *)right)->item;
}

/* What congruent regions have in common, so that sorting brings them together: their corners, and
 * the length of their sides on the paper and of the spans of two sides in the image. */
static hf_grouped invariant_of(const hf_sheet *sheet, int region)
{
    const hf_ring ring = hf_ring_at(&sheet->opens, region);
    hf_grouped sum = {ring.n, region, 0};
    for (int i = 0; i < ring.n; i++)
        sum.key +=
            hf_distance(sheet->paper.at[ring.at[i]], sheet->paper.at[hf_ring_next(ring, i)]) +
            hf_distance3(hf_image_xyz(sheet, ring.at[i]),
                         hf_image_xyz(sheet, ring.at[(i + 2) % ring.n]));
    return sum;
}

/* Compares each of these regions with the originals among those before it, which it moves to the
 * front. */
static void match_alike(hf_fill_plan *plan, hf_grouped *alike, int n, double tolerance)
{
    const hf_rings *opens = &plan->problem->opens;
    qsort(alike, (size_t)n, sizeof *alike, compare_regions);
    for (int i = 0, originals = 0; i < n; i++) {
        hf_region_plan *copy = &plan->regions.at[alike[i].item];
        hf_congruence move;
        int k = 0;
        while (k < originals &&
               !hf_congruence_find(plan->problem, hf_ring_at(opens, alike[k].item),
                                   hf_ring_at(opens, alike[i].item), tolerance, &move))
            k++;
        if (k < originals)
            *copy = (hf_region_plan){alike[k].item, move, copy->group, 0};
        else
            alike[originals++] = alike[i];
    }
}

bool hf_fill_plan_start(hf_fill_plan *plan, const hf_sheet *problem, double tolerance)
{
    const int n = problem->opens.spans.n;
    plan->problem = problem;
    plan->regions.n = 0;
    for (int r = 0; r < n; r++)
        if (!HF_PUSH(plan->regions, (hf_region_plan){r, HF_NO_MOVE, {1, -1}, 0}))
            return false;
    if (tolerance < 0 || n < 2)
        return true;
    hf_grouped *sorted = HF_NEW(hf_grouped, n);
    if (!sorted)
        return false;
    for (int r = 0; r < n; r++)
        sorted[r] = invariant_of(problem, r);
    qsort(sorted, (size_t)n, sizeof *sorted, hf_compare_grouped);
    for (int first = 0, end = 1; first < n; first = end++) {
        while (end < n && sorted[end].group == sorted[first].group &&
               sorted[end].key - sorted[end - 1].key <= 4 * sorted[end].group * tolerance)
            end++;
        match_alike(plan, sorted + first, end - first, tolerance);
    }
    free(sorted);
    return true;
}

bool hf_fill_plan_repeats(const hf_fill_plan *plan)
{
    for (int r = 0; r < plan->regions.n; r++) {
        const hf_region_plan *region = &plan->regions.at[r];
        if (region->original != r || region->group.turns > 1 || region->group.mirror >= 0)
            return true;
    }
    return false;
}

bool hf_fill_plan_has_angles(const hf_fill_plan *plan)
{
    for (int r = 0; r < plan->regions.n; r++)
        if (plan->regions.at[r].parts)
            return true;
    return false;
}

int hf_plan_region_of(const hf_fill_plan *plan, const hf_sheet *fill, int face)
{
    /* A place just inside the face's first side. */
    const hf_ring ring = hf_ring_at(&fill->faces, face);
    const hf_xy a = fill->paper.at[ring.at[0]], side = hf_sub(fill->paper.at[ring.at[1]], a);
    const hf_xy place = hf_along(hf_along(a, side, 0.5), hf_quarter_turn(side), 1e-6);
    int r = plan->regions.n - 1;
    while (r > 0 && !hf_polygon_contains(plan->problem->paper.at,
                                         hf_ring_at(&plan->problem->opens, r), place))
        r--;
    return r;
}

bool hf_plan_moves(const hf_fill_plan *plan, int region, hf_congruences *moves)
{
    const hf_region_plan *regions = plan->regions.at;
    const int original = regions[region].original;
    const hf_congruence back = hf_congruence_inverse(&regions[region].move);
    hf_congruences group = {0};
    bool ok = hf_symmetry_members(plan->problem, hf_ring_at(&plan->problem->opens, original),
                                  regions[original].group, &group);
    moves->n = 0;
    for (int k = 0; ok && k < plan->regions.n; k++) {
        const hf_region_plan *copy = &regions[(region + k) % plan->regions.n];
        for (int g = 0; ok && copy->original == original && g < group.n; g++) {
            const hf_congruence turned = hf_congruence_compose(&group.at[g], &back);
            ok = HF_PUSH(*moves, hf_congruence_compose(&copy->move, &turned));
        }
    }
    free(group.at);
    return ok;
}
