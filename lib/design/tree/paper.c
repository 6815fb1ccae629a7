#include "design/tree/private.h"

/* Of the tolerance. It lets six-digit numbers through, and leaves the rest to the molecules. */
#define NOISE_SHARE 0.1
/* Of the size: what doubles can promise. */
#define LEAST_NOISE 1e-11

static hf_xy corner(const hf_packing *packing, int i)
{
    return packing->paper.at[i % packing->paper.n];
}

double hf_paper_area(const hf_packing *packing)
{
    return hf_outline_area2(packing->paper.at, packing->paper.n) / 2;
}

double hf_paper_border(const hf_packing *packing, hf_xy place)
{
    for (int i = 0; i < packing->paper.n; i++)
        if (hf_distance(place, corner(packing, i)) <= packing->noise)
            return i;
    return fabs(hf_outline_depth(&packing->paper, place)) <= packing->noise
               ? hf_outline_position(&packing->paper, place)
               : -1;
}

bool hf_paper_holds(const hf_packing *packing, hf_xy place)
{
    return hf_outline_depth(&packing->paper, place) >= -packing->noise;
}

/* True if p and q lie on opposite sides of the line ab, each clear of it. */
static bool straddles(hf_xy a, hf_xy b, hf_xy p, hf_xy q, double clearance)
{
    const hf_xy line = hf_sub(b, a);
    const double left = hf_cross(line, hf_sub(p, a)), right = hf_cross(line, hf_sub(q, a));
    return left * right < 0 && hf_min(fabs(left), fabs(right)) > clearance * hf_length(line);
}

bool hf_paper_sees(const hf_packing *packing, hf_xy a, hf_xy b)
{
    if (packing->convex)
        return true;
    const hf_xy line = hf_sub(b, a);
    const double noise = packing->noise, near = noise * hf_length(line);
    bool a_on_border = false, b_on_border = false;
    hf_xy q = packing->paper.at[packing->paper.n - 1];
    for (int i = 0; i < packing->paper.n; i++) {
        const hf_xy p = q;
        q = packing->paper.at[i];
        const double p_side = hf_cross(line, hf_sub(p, a)), q_side = hf_cross(line, hf_sub(q, a));
        if (hf_min(p_side, q_side) > near || hf_max(p_side, q_side) < -near)
            continue;
        if (straddles(p, q, a, b, noise) && straddles(a, b, p, q, noise))
            return false;
        if (fabs(p_side) <= near && hf_segment_distance(p, a, b) <= noise &&
            hf_min(hf_distance(p, a), hf_distance(p, b)) > noise)
            return false;
        a_on_border |= hf_segment_distance(a, p, q) <= noise;
        b_on_border |= hf_segment_distance(b, p, q) <= noise;
    }
    return !a_on_border || !b_on_border || hf_paper_holds(packing, hf_along(a, line, 0.5));
}

static double sight_distance(const hf_packing *packing, hf_xy a, hf_xy b)
{
    return hf_paper_sees(packing, a, b) ? hf_distance(a, b) : HUGE_VAL;
}

double hf_paper_distance(const hf_packing *packing, hf_xy a, hf_xy b)
{
    if (hf_paper_sees(packing, a, b))
        return hf_distance(a, b);
    const int n = packing->paper.n;
    double to_b[HF_MAX_TREE_NODES], least = HUGE_VAL;
    for (int j = 0; j < n; j++)
        to_b[j] = sight_distance(packing, corner(packing, j), b);
    for (int i = 0; i < n; i++) {
        const double from_a = sight_distance(packing, a, corner(packing, i));
        for (int j = 0; j < n; j++)
            least = hf_min(least, from_a + packing->geodesics.at[i * n + j] + to_b[j]);
    }
    return least;
}

/* Floyd and Warshall, on the corners that see each other. */
static bool measure_geodesics(hf_packing *packing)
{
    const int n = packing->paper.n;
    for (int k = 0; k < n * n; k++)
        if (!HF_PUSH(packing->geodesics,
                     sight_distance(packing, corner(packing, k / n), corner(packing, k % n))))
            return false;
    double *d = packing->geodesics.at;
    for (int via = 0; via < n; via++)
        for (int k = 0; k < n * n; k++)
            d[k] = hf_min(d[k], d[k - k % n + via] + d[via * n + k % n]);
    return true;
}

static hf_status check_simple(const hf_packing *packing, hf_error *error)
{
    int numbers[HF_MAX_TREE_NODES], clash[2];
    for (int i = 0; i < packing->paper.n; i++)
        numbers[i] = i;
    const hf_status status =
        hf_polygon_simple(packing->paper.at, (hf_ring){numbers, packing->paper.n}, clash);
    if (status != HF_NO)
        return status ? hf_no_memory(error) : HF_OK;
    const hf_xy a = corner(packing, clash[0]), b = corner(packing, clash[1]);
    if (packing->paper_line || packing->paper.n != packing->tips.n)
        return HF_FAIL(error, HF_NO, packing->paper_line,
                       "the paper is not a simple polygon: its sides from (%g, %g) and from "
                       "(%g, %g) meet",
                       a.x, a.y, b.x, b.y);
    const hf_tip *tips = packing->tips.at;
    return HF_FAIL(error, HF_NO, tips[clash[0]].line,
                   "the corners do not form a simple polygon: the sides from %.60s and from %.60s "
                   "meet; list them in order, or add a paper line",
                   hf_packing_name(packing, tips[clash[0]].node),
                   hf_packing_name(packing, tips[clash[1]].node));
}

/* Makes the paper counterclockwise, and drops its straight corners. */
static void normalise(hf_packing *packing)
{
    hf_xy *at = packing->paper.at;
    if (hf_paper_area(packing) < 0)
        hf_outline_reverse(at, packing->paper.n);
    for (int i = packing->paper.n - 1; i >= 0 && packing->paper.n >= 3; i--) {
        const hf_xy before = corner(packing, i + packing->paper.n - 1);
        if (hf_segment_distance(at[i], before, corner(packing, i + 1)) > packing->noise)
            continue;
        packing->paper.n--;
        for (int j = i; j < packing->paper.n; j++)
            at[j] = at[j + 1];
    }
}

hf_status hf_paper_prepare(hf_packing *packing, double tolerance, hf_error *error)
{
    for (int i = 0; !packing->paper_line && i < packing->tips.n; i++)
        if (!HF_PUSH(packing->paper, packing->tips.at[i].at))
            return hf_no_memory(error);
    if (packing->paper.n < 3)
        return HF_FAIL(error, HF_NO, 0, "without a paper line, it takes three corners or more");
    hf_xy low, high;
    hf_bound(packing->paper.at, packing->paper.n, &low, &high);
    packing->size = hf_distance(low, high);
    packing->noise = hf_max(NOISE_SHARE * tolerance, LEAST_NOISE) * packing->size;
    if (packing->size < HF_MIN_SIZE)
        return HF_FAIL(error, HF_NO, packing->paper_line, "the paper has no size");
    return hf_paper_settle(packing, error);
}

hf_status hf_paper_settle(hf_packing *packing, hf_error *error)
{
    const hf_status status = check_simple(packing, error);
    if (status)
        return status;
    normalise(packing);
    if (packing->paper.n < 3)
        return HF_FAIL(error, HF_NO, packing->paper_line, "the paper has no width");
    packing->convex = true;
    for (int i = 0; i < packing->paper.n; i++) {
        const hf_xy a = corner(packing, i), b = corner(packing, i + 1), c = corner(packing, i + 2);
        packing->convex &= hf_cross(hf_sub(b, a), hf_sub(c, b)) > 0;
    }
    return packing->convex || measure_geodesics(packing) ? HF_OK : hf_no_memory(error);
}
