#include "solve/cost.h"

#include "geom/crease.h"

#define SAME_COST 1e-9

/* Merging has left no unfolded side between new faces, so only the rim needs measuring. */
static bool measure_creases(const hf_sheet *sheet, hf_given given, double *count, double *length)
{
    hf_protractor protractor = {0};
    const bool ok = given.faces ? hf_protractor_start(&protractor, sheet)
                                : hf_mesh_build(&protractor.mesh, sheet);
    const hf_side *sides = protractor.mesh.sides;
    for (int s = 0; ok && s < sheet->faces.corners.n; s++) {
        const int twin = sides[s].twin;
        if (sides[s].region < given.faces || twin < 0 || twin > s ||
            (sides[twin].region < given.faces && hf_crease_measure(&protractor, s).kind == HF_FLAT))
            continue;
        *count += 1;
        *length += hf_distance(sheet->paper.at[sides[s].from], sheet->paper.at[sides[s].to]);
    }
    hf_protractor_end(&protractor);
    return ok;
}

static hf_cost measure_narrowness(const hf_sheet *sheet, hf_given given)
{
    hf_cost cost = {0, 0};
    for (int f = given.faces; f < sheet->faces.spans.n; f++) {
        const hf_ring face = hf_ring_at(&sheet->faces, f);
        double perimeter = 0;
        for (int i = 0; i < face.n; i++)
            perimeter +=
                hf_distance(sheet->paper.at[face.at[i]], sheet->paper.at[hf_ring_next(face, i)]);
        const double narrowness = perimeter / fabs(hf_ring_area2(sheet->paper.at, face));
        cost = (hf_cost){hf_max(cost.first, narrowness), cost.second + narrowness * narrowness};
    }
    return cost;
}

bool hf_cost_measure(const hf_sheet *sheet, hf_given given, hf_preference preference, hf_cost *cost)
{
    if (preference == HF_MOST_CLEARANCE) {
        *cost = measure_narrowness(sheet, given);
        return true;
    }
    double count = 0, length = 0;
    if (!measure_creases(sheet, given, &count, &length))
        return false;
    *cost = preference == HF_FEWEST_CREASES ? (hf_cost){count, length} : (hf_cost){length, count};
    return true;
}

bool hf_cost_better(hf_cost a, hf_cost b)
{
    if (fabs(a.first - b.first) > SAME_COST * hf_min(a.first, b.first))
        return a.first < b.first;
    return a.second < b.second * (1 - SAME_COST);
}
