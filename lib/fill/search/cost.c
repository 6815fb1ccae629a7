#include "fill/search/private.h"

/* Costs that differ by less than this share differ only by rounding. */
#define SAME_COST 1e-9

/* A crease is too short below 4 mm on a 20 cm region, unless the boundary itself has detail that
 * fine; and a corner is too narrow below 5 degrees, of which this is the sine. */
#define SHORTEST_SHARE 0.02
#define SHORTEST_PER_SIDE (1.0 / 3)
#define NARROWEST_SINE 0.0872

/* The terms of HF_NEATEST, in creases. A sliver costs about what it takes to fold round it. One
 * that misses being a sliver by less than a factor of two costs up to one crease. */
#define SLIVER_COST 6
/* In 3D: for a fold of 180 degrees as long as the region, and for an inner point that lies the
 * region's size away from the surface that the boundary spans. */
#define SHARPNESS_COST 4
#define DEVIATION_COST 20
/* On the cost of a fill that breaks a limit: for that, and for misses as large as the sheet. */
#define MISS_FACTOR 10
#define MISS_FACTOR_PER_SIZE 1000
/* That surface is drawn through about this many given points at most, to keep the time linear. */
#define MOST_SAMPLES 48

typedef struct {
    double count, length;
    double turning; /* the total of length times angle, in half turns */
} totals;

hf_objective hf_objective_for(const hf_sheet *problem, hf_preference prefer,
                              const hf_limits *limits)
{
    const hf_xy *paper = problem->paper.at;
    double size = 0, side = INFINITY;
    for (int r = 0; r < problem->opens.spans.n; r++) {
        const hf_ring ring = hf_ring_at(&problem->opens, r);
        hf_xy low = paper[ring.at[0]], high = low;
        for (int i = 0; i < ring.n; i++) {
            hf_enclose(&low, &high, paper[ring.at[i]]);
            side = hf_min(side, hf_distance(paper[ring.at[i]], paper[hf_ring_next(ring, i)]));
        }
        size = hf_max(size, hf_distance(low, high));
    }
    return (hf_objective){prefer, hf_given_of(problem), size,
                          hf_min(SHORTEST_SHARE * size, SHORTEST_PER_SIDE * side), limits};
}

/* `share` is a length or an angle over the least that is easy to fold. */
static double tightness_cost(double share)
{
    return share < 1 ? SLIVER_COST + 2 - share : hf_max(0, 2 - share);
}

/* The cost of a face's short creases and narrow corners; a crease is shared between two faces. */
static double face_tightness(const hf_sheet *sheet, const hf_mesh *mesh, int face, double shortest,
                             bool *sliver)
{
    const hf_span span = sheet->faces.spans.at[face];
    const hf_xy *paper = sheet->paper.at;
    hf_side before = mesh->sides[span.start + span.n - 1];
    double cost = 0, least = INFINITY;
    for (int s = span.start; s < span.start + span.n; before = mesh->sides[s++]) {
        const hf_side side = mesh->sides[s];
        const hf_xy out = hf_sub(paper[side.to], paper[side.from]);
        const hf_xy back = hf_sub(paper[before.from], paper[side.from]);
        const double length = side.twin < 0 ? INFINITY : hf_length(out) / shortest;
        double angle = INFINITY;
        if ((side.twin >= 0 || before.twin >= 0) && hf_dot(out, back) > 0)
            angle = fabs(hf_cross(out, back)) / (hf_length(out) * hf_length(back) * NARROWEST_SINE);
        cost += tightness_cost(length) / 2 + tightness_cost(angle);
        least = hf_min(least, hf_min(length, angle));
    }
    *sliver = least < 1;
    return cost;
}

/* The mean distance of the new points from the surface that the given ones span, which is taken to
 * be their interpolation with inverse-distance weights (Shepard's). */
static double surface_deviation(const hf_sheet *sheet, int given)
{
    const int stride = 1 + given / MOST_SAMPLES;
    double sum = 0;
    for (int p = given; given && p < sheet->paper.n; p++) {
        hf_xyz offset = {0, 0, 0};
        double weights = 0;
        for (int q = 0; q < given; q += stride) {
            const hf_xy gap = hf_sub(sheet->paper.at[p], sheet->paper.at[q]);
            const double weight = 1 / hf_dot(gap, gap);
            offset =
                hf_along3(offset, hf_sub3(hf_image_xyz(sheet, q), hf_image_xyz(sheet, p)), weight);
            weights += weight;
        }
        sum += hf_length3(offset) / weights / (sheet->paper.n - given);
    }
    return sum;
}

/* Merging has left no unfolded side between new faces, so unless `angles` are wanted only the rim
 * needs measuring. */
static totals sum_creases(const hf_protractor *protractor, const hf_sheet *sheet, int given,
                          bool angles)
{
    const hf_side *sides = protractor->mesh.sides;
    totals sum = {0, 0, 0};
    for (int s = 0; s < sheet->faces.corners.n; s++) {
        const int twin = sides[s].twin;
        if (sides[s].region < given || twin < 0 || twin > s)
            continue;
        const double angle =
            angles || sides[twin].region < given ? hf_crease_measure(protractor, s).angle : 180;
        const double length =
            hf_distance(sheet->paper.at[sides[s].from], sheet->paper.at[sides[s].to]);
        if (angle != 0)
            sum = (totals){sum.count + 1, sum.length + length,
                           sum.turning + length * fabs(angle) / 180};
    }
    return sum;
}

static bool measure_neatness(const hf_sheet *sheet, const hf_mesh *mesh,
                             const hf_objective *objective, totals sum, hf_cost *cost,
                             hf_ints *slivers)
{
    *cost = (hf_cost){sum.count, sum.length};
    if (sheet->dimension == 3)
        cost->first += (SHARPNESS_COST * sum.turning +
                        DEVIATION_COST * surface_deviation(sheet, objective->given.points)) /
                       objective->size;
    for (int f = objective->given.faces; f < sheet->faces.spans.n; f++) {
        bool sliver = false;
        cost->first += face_tightness(sheet, mesh, f, objective->shortest, &sliver);
        if (sliver && !HF_PUSH(*slivers, f))
            return false;
    }
    return true;
}

static hf_cost measure_narrowness(const hf_sheet *sheet, hf_given given)
{
    hf_cost cost = {0, 0};
    for (int f = given.faces; f < sheet->faces.spans.n; f++) {
        const hf_ring face = hf_ring_at(&sheet->faces, f);
        const double perimeter = hf_ring_perimeter(sheet->paper.at, face);
        const double narrowness = perimeter / fabs(hf_ring_area2(sheet->paper.at, face));
        cost = (hf_cost){hf_max(cost.first, narrowness), cost.second + narrowness * narrowness};
    }
    return cost;
}

static bool measure(const hf_sheet *sheet, const hf_objective *objective, hf_cost *cost,
                    hf_ints *slivers)
{
    const hf_preference prefer = objective->prefer;
    slivers->n = 0;
    if (prefer == HF_MOST_CLEARANCE) {
        *cost = measure_narrowness(sheet, objective->given);
        return true;
    }
    const bool angles = prefer == HF_SMOOTHEST || (prefer == HF_NEATEST && sheet->dimension == 3);
    hf_protractor protractor = {0};
    bool ok = angles || objective->given.faces ? hf_protractor_start(&protractor, sheet)
                                               : hf_mesh_build(&protractor.mesh, sheet);
    if (ok) {
        const totals sum = sum_creases(&protractor, sheet, objective->given.faces, angles);
        if (prefer == HF_NEATEST)
            ok = measure_neatness(sheet, &protractor.mesh, objective, sum, cost, slivers);
        else if (prefer == HF_FEWEST_CREASES)
            *cost = (hf_cost){sum.count, sum.length};
        else
            *cost = (hf_cost){prefer == HF_SMOOTHEST ? sum.turning : sum.length, sum.count};
    }
    hf_protractor_end(&protractor);
    return ok;
}

bool hf_objective_measure(const hf_sheet *sheet, const hf_objective *objective, hf_cost *cost,
                          hf_ints *slivers)
{
    hf_misses misses = {0};
    if (!measure(sheet, objective, cost, slivers) ||
        (objective->limits && !hf_misses_find(sheet, objective->limits, &misses, slivers)))
        return false;
    cost->first *= 1 + (misses.count ? MISS_FACTOR + MISS_FACTOR_PER_SIZE * misses.amount : 0);
    int kept = 0;
    for (int i = 0; i < slivers->n; i++)
        if (slivers->at[i] >= objective->given.faces)
            slivers->at[kept++] = slivers->at[i];
    slivers->n = kept;
    return true;
}

bool hf_cost_measure(const hf_sheet *sheet, hf_given given, hf_preference prefer, hf_cost *cost)
{
    const double size = hf_sheet_size(sheet);
    hf_ints slivers = {0};
    const bool ok = hf_objective_measure(
        sheet, &(hf_objective){prefer, given, size, SHORTEST_SHARE * size, NULL}, cost, &slivers);
    free(slivers.at);
    return ok;
}

bool hf_cost_better(hf_cost a, hf_cost b)
{
    if (fabs(a.first - b.first) > SAME_COST * hf_min(a.first, b.first))
        return a.first < b.first;
    return a.second < b.second * (1 - SAME_COST);
}
