/* Dynamic programming over the triangulations of a loop (after Barequet and Sharir, and Liepa).
 * A fold depends on the triangles on both its sides, so each diagonal keeps its best few triangles;
 * with all of them the result is the least there is. */
#include "design/blank.h"

#include "fill/step.h"
#include "layer/order.h"

/* The pairs of triangles that may be looked at, which sets how many a diagonal keeps. */
#define PAIRS 4e7
#define MOST_KEPT 40
/* A triangle whose height is below this share of its longest side is none. */
#define THINNEST 1e-6
#define STEPS_PER_PAIR 3

/* What each diagonal costs for its length alone, in squared radians. More of this gives blanks that
 * bend more but are rounder, for when the one before overlaps or crosses itself. */
static const double LENGTH_WEIGHTS[] = {1e-4, 0.02, 0.2, 2};

/* A triangle on the diagonal from i to j, with the cost of all that lies beyond that. */
typedef struct {
    double cost;
    hf_xyz normal;
    int apex;
    int beyond[2]; /* the triangles on its other sides, in those diagonals' lists */
} triangle;

typedef struct {
    hf_xyzs loop;
    int second; /* of a tube: no triangle has its corners all before this, or all from it on */
    int kept;
    double weight;
    triangle *table;
    int *counts;
    hf_budget *budget;
} triangulator;

static long diagonal(int i, int j)
{
    return (long)j * (j - 1) / 2 + i;
}

static triangle *triangles_on(const triangulator *t, int i, int j)
{
    return t->table + diagonal(i, j) * t->kept;
}

/* The least cost of a side of a triangle with this normal, and which triangle beyond gives it. */
static double side_cost(const triangulator *t, int i, int j, hf_xyz normal, int *which)
{
    const triangle *list = triangles_on(t, i, j);
    const double length = j == i + 1 ? 0 : hf_distance3(t->loop.at[i], t->loop.at[j]);
    double least = j == i + 1 ? 0 : INFINITY;
    for (int k = 0; j > i + 1 && k < t->counts[diagonal(i, j)] && list[k].cost < least; k++) {
        const double angle = hf_normals_angle(normal, list[k].normal);
        const double cost = list[k].cost + length * (angle * angle + t->weight);
        *which = cost < least ? k : *which;
        least = hf_min(least, cost);
        t->budget->steps += STEPS_PER_PAIR;
    }
    return least;
}

static double least_cost(const triangulator *t, int i, int j)
{
    return j == i + 1 ? 0 : t->counts[diagonal(i, j)] ? triangles_on(t, i, j)->cost : INFINITY;
}

static void fill_diagonal(triangulator *t, int i, int j)
{
    triangle *list = triangles_on(t, i, j);
    int *count = &t->counts[diagonal(i, j)];
    const hf_xyz *at = t->loop.at, base = hf_sub3(at[j], at[i]);
    *count = 0;
    if (t->second && (j < t->second || i >= t->second))
        return;
    t->budget->steps += j - i;
    for (int k = i + 1; k < j; k++) {
        const double most = *count < t->kept ? INFINITY : list[*count - 1].cost;
        if (!(least_cost(t, i, k) + least_cost(t, k, j) < most))
            continue;
        const hf_xyz arm = hf_sub3(at[k], at[i]), normal = hf_cross3(arm, base);
        const double area = hf_length3(normal);
        if (area <= THINNEST * (hf_dot3(arm, arm) + hf_dot3(base, base)))
            continue;
        triangle made = {0, hf_scale3(normal, 1 / area), k, {0, 0}};
        made.cost = side_cost(t, i, k, made.normal, &made.beyond[0]) +
                    side_cost(t, k, j, made.normal, &made.beyond[1]);
        if (!(made.cost < most))
            continue;
        int place = *count < t->kept ? (*count)++ : *count - 1;
        for (; place > 0 && list[place - 1].cost > made.cost; place--)
            list[place] = list[place - 1];
        list[place] = made;
    }
}

/* Lays the triangles on the paper, starting from the edge that closes the loop. */
static bool unfold(const triangulator *t, int n, hf_sheet *sheet)
{
    hf_ints stack = {0}; /* in threes: the ends of a diagonal, and which of its triangles */
    hf_xy *paper = sheet->paper.at;
    bool ok = HF_APPEND(stack, ((const int[]){0, n - 1, 0}), 3);
    while (ok && stack.n) {
        stack.n -= 3;
        const int i = stack.at[stack.n], j = stack.at[stack.n + 1];
        if (j == i + 1)
            continue;
        const triangle own = triangles_on(t, i, j)[stack.at[stack.n + 2]];
        const hf_xyz base = hf_unit3(hf_sub3(t->loop.at[j], t->loop.at[i])),
                     arm = hf_sub3(t->loop.at[own.apex], t->loop.at[i]);
        const hf_xy way = hf_unit(hf_sub(paper[j], paper[i]));
        paper[own.apex] = hf_along(hf_along(paper[i], way, hf_dot3(arm, base)),
                                   hf_quarter_turn(way), -hf_length3(hf_cross3(arm, base)));
        const int beyond[] = {own.apex, j, own.beyond[1], i, own.apex, own.beyond[0]};
        ok = hf_rings_add(&sheet->faces, (hf_ring){(const int[]){i, own.apex, j}, 3}, 0) &&
             HF_APPEND(stack, beyond, 6);
    }
    free(stack.at);
    return ok;
}

/* Turns the paper so that its box is smallest, among the turns that level a side of its hull. */
static bool lay_straight(hf_xys *paper)
{
    hf_xys places = {0}, hull = {0};
    const bool ok = HF_APPEND(places, paper->at, paper->n) && hf_convex_hull(&places, &hull);
    hf_xy best = {1, 0}, corner = {0, 0};
    double least = INFINITY;
    for (int i = 0; ok && i < hull.n; i++) {
        const hf_xy way = hf_unit(hf_sub(hull.at[(i + 1) % hull.n], hull.at[i]));
        hf_xy low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
        for (int k = 0; k < hull.n; k++)
            hf_enclose(&low, &high, (hf_xy){hf_dot(way, hull.at[k]), hf_cross(way, hull.at[k])});
        const double area = (high.x - low.x) * (high.y - low.y);
        best = area < least ? way : best;
        corner = area < least ? low : corner;
        least = hf_min(least, area);
    }
    for (int i = 0; i < paper->n; i++)
        paper->at[i] =
            hf_sub((hf_xy){hf_dot(best, paper->at[i]), hf_cross(best, paper->at[i])}, corner);
    free(places.at);
    free(hull.at);
    return ok;
}

/* HF_NO if the blank overlaps itself, or crosses when folded. */
static hf_status make_sheet(const triangulator *t, hf_sheet *sheet, hf_error *error)
{
    const int n = t->loop.n;
    hf_margins margins;
    bool ok = true;
    hf_sheet_clear(sheet);
    sheet->dimension = 3;
    sheet->boundary = n;
    for (int i = 0; ok && i < n; i++)
        ok = hf_sheet_add_mapped(
            sheet,
            (hf_mapped){{i ? hf_distance3(t->loop.at[0], t->loop.at[i]) : 0, 0}, t->loop.at[i]});
    if (!ok || !unfold(t, n, sheet) || !lay_straight(&sheet->paper) || !hf_creases_complete(sheet))
        return hf_no_memory(error);
    hf_status status = hf_margins_measure(&margins, sheet, t->budget->setup, error);
    sheet->creases.n = 0;
    if (!status && !hf_merge_faces(sheet, (hf_given){n, 0}, &margins))
        return hf_no_memory(error);
    status = status ? status : hf_verify_fill(sheet, t->budget->setup, error);
    return status ? status
                  : hf_layers_find(sheet, NULL, &(hf_layer_options){.budget = t->budget}, error);
}

/* One loop as it is; or two, cut open where they are nearest, the second one either way round. */
static bool join_loops(triangulator *t, const hf_loops *loops, int step)
{
    const hf_xyz *at = loops->points.at;
    const int n = loops->second, m = loops->points.n - n;
    int a = 0, b = 0;
    t->loop.n = 0;
    if (!n)
        return HF_APPEND(t->loop, at, m);
    for (int i = 0; i < n * m; i++)
        if (hf_distance3(at[i / m], at[n + i % m]) <
            hf_distance3(at[a], at[n + b]) * (1 - HF_ROUNDOFF)) {
            a = i / m;
            b = i % m;
        }
    bool ok = true;
    for (int i = 0; ok && i <= n + m + 1; i++)
        ok = HF_PUSH(t->loop, i <= n ? at[(a + i) % n] : at[n + (b + m + step * (i - n - 1)) % m]);
    t->second = n + 1;
    return ok;
}

/* The least cost; infinite if there is no triangulation, or the steps run out. */
static double triangulate(triangulator *t)
{
    const int n = t->loop.n;
    for (int gap = 2; gap < n; gap++) {
        for (int i = 0; i + gap < n; i++)
            fill_diagonal(t, i, i + gap);
        hf_report(t->budget->setup, "finding the blank", gap, n);
        if (hf_budget_spent(t->budget))
            return INFINITY;
    }
    return least_cost(t, 0, n - 1);
}

static hf_status try_weight(triangulator *t, const hf_loops *loops, hf_sheet *sheet,
                            hf_error *error)
{
    double cost = INFINITY, other = INFINITY;
    for (int k = 0; k < (loops->second ? 3 : 1) && (k < 2 || other < cost); k++) {
        if (!join_loops(t, loops, k == 1 ? -1 : 1))
            return hf_no_memory(error);
        other = cost;
        cost = triangulate(t);
    }
    if (cost < INFINITY)
        return make_sheet(t, sheet, error);
    if (hf_budget_spent(t->budget))
        return HF_FAIL(error, HF_GAVE_UP, 0,
                       "gave up: the loop has too many points for %ld steps" HF_MORE_STEPS,
                       t->budget->limit);
    if (t->second && hf_distance3(t->loop.at[0], t->loop.at[t->second]) == 0)
        return HF_FAIL(error, HF_BAD, 0, "the two loops share a point, so the tube has no seam");
    return HF_FAIL(error, HF_BAD, 0, "the loop spans no surface: its points lie in line");
}

hf_status hf_blank(const hf_loops *loops, hf_budget *budget, hf_sheet *sheet, hf_error *error)
{
    const int n = loops->points.n + 2;
    triangulator t = {
        .kept =
            loops->second ? 2 : (int)hf_max(1, hf_min(MOST_KEPT, 3 * PAIRS / ((double)n * n * n))),
        .budget = budget};
    t.table = HF_NEW(triangle, diagonal(0, n) * t.kept);
    t.counts = HF_NEW(int, diagonal(0, n));
    hf_status status = t.table && t.counts ? HF_NO : hf_no_memory(error);
    for (size_t i = 0; status == HF_NO && i < sizeof LENGTH_WEIGHTS / sizeof *LENGTH_WEIGHTS; i++) {
        t.weight = LENGTH_WEIGHTS[i];
        status = try_weight(&t, loops, sheet, error);
    }
    free(t.table);
    free(t.counts);
    free(t.loop.at);
    if (status != HF_NO)
        return status;
    const hf_error cause = *error;
    return HF_FAIL(error, HF_GAVE_UP, 0,
                   "gave up: each blank that turned up overlaps itself or crosses when folded; "
                   "part the loop in two. In the last, %.500s",
                   cause.text);
}
