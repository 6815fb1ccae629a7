/* usage: sight SEED COUNT
 * Holds simplicity, triangulation and the validity of a region against tests of every pair, done
 * in whole numbers, on lattice polygons that are full of collinear corners. */
#include <stdio.h>
#include <string.h>

#include "geom/plane.h"
#include "geom/valid.h"

#define MOST_CORNERS 60

typedef struct {
    hf_xy at[MOST_CORNERS];
    int n;
} polygon;

/* Exact, since the coordinates are small halves. */
static double area(hf_xy a, hf_xy b, hf_xy c)
{
    return hf_cross(hf_sub(b, a), hf_sub(c, a));
}

static bool lies_on(hf_xy p, hf_xy a, hf_xy b)
{
    return area(a, b, p) == 0 && hf_dot(hf_sub(a, p), hf_sub(b, p)) <= 0;
}

/* True if the segment between two corners meets a third corner, or crosses a side. */
static bool is_obstructed(const polygon *p, int i, int j)
{
    const hf_xy a = p->at[i], b = p->at[j];
    for (int k = 0; k < p->n; k++) {
        const hf_xy c = p->at[k], d = p->at[(k + 1) % p->n];
        if ((k != i && k != j && lies_on(c, a, b)) ||
            (area(a, b, c) * area(a, b, d) < 0 && area(c, d, a) * area(c, d, b) < 0))
            return true;
    }
    return false;
}

static bool is_simple(const polygon *p)
{
    for (int i = 0; i < p->n; i++)
        if (is_obstructed(p, i, (i + 1) % p->n))
            return false;
    return true;
}

static bool see_each_other(const polygon *p, int i, int j)
{
    const hf_xy m = hf_scale(hf_along(p->at[i], p->at[j], 1), 0.5);
    bool inside = false;
    for (int k = 0; k < p->n; k++) {
        const hf_xy c = p->at[k], d = p->at[(k + 1) % p->n];
        inside ^= (c.y > m.y) != (d.y > m.y) && (area(c, d, m) > 0) == (d.y > c.y);
    }
    return inside && !is_obstructed(p, i, j);
}

/* Grows a counterclockwise polygon by trial and error; false if the library judges one wrongly. */
static bool grow(polygon *p, const int *order, hf_random *random)
{
    const int span = 3 + hf_random_below(random, 12);
    *p = (polygon){{{0, 0}, {span, 0}, {0, span}}, 3};
    for (int tries = 0; tries < 400 && p->n < MOST_CORNERS; tries++) {
        polygon trial = *p;
        const int gap = hf_random_below(random, trial.n++);
        memmove(trial.at + gap + 1, trial.at + gap, (size_t)(p->n - gap) * sizeof *p->at);
        trial.at[gap].x = hf_random_below(random, span);
        trial.at[gap].y = hf_random_below(random, span);
        const hf_ring ring = {order, trial.n};
        int clash[2];
        const bool simple = is_simple(&trial);
        if (simple != !hf_polygon_simple(trial.at, ring, clash))
            return false;
        if (simple && hf_ring_area2(trial.at, ring) > 0)
            *p = trial;
    }
    return true;
}

static bool is_tiled(const polygon *p, hf_ring ring)
{
    hf_ints corners = {0};
    bool ok = !hf_polygon_triangulate(p->at, ring, &corners) && corners.n == 3 * (p->n - 2);
    double sum = 0;
    for (int i = 0; ok && i < corners.n; i += 3) {
        const int *t = corners.at + i;
        sum += area(p->at[t[0]], p->at[t[1]], p->at[t[2]]);
        ok = area(p->at[t[0]], p->at[t[1]], p->at[t[2]]) > 0;
        for (int k = 0; ok && k < 3; k++)
            ok = (t[k] + 1) % p->n == t[(k + 1) % 3] || see_each_other(p, t[k], t[(k + 1) % 3]);
    }
    free(corners.at);
    return ok && sum == hf_ring_area2(p->at, ring);
}

/* The image is a random walk that keeps the sides' lengths, but for the last. A pair that the
 * library overlooks shows when it is the worst one. */
static bool worst_pair_agrees(const polygon *p, hf_ring ring, hf_random *random, long *inner)
{
    hf_sheet sheet = {.dimension = 2};
    double image[2] = {0, 0};
    bool ok = true;
    for (int i = 0; ok && i < p->n; i++) {
        ok = hf_sheet_add_point(&sheet, p->at[i], image, 0);
        const int axis = hf_random_below(random, 2);
        const bool back = i > p->n * 2 / 3 ? image[axis] > 0 : hf_random_below(random, 3) == 0;
        image[axis] += (back ? -1 : 1) * hf_distance(p->at[i], p->at[(i + 1) % p->n]);
    }
    hf_strain found;
    ok = ok && hf_region_strain(&sheet, ring, 0, NULL, &found);
    const double side = ok ? fabs(hf_side_strain(&sheet, ring).stretch) : 0;
    double worst = side;
    for (int i = 0; ok && i < p->n; i++)
        for (int j = i + 2; j < p->n; j++)
            if (see_each_other(p, i, j))
                worst = hf_max(worst, hf_stretch(&sheet, i, j));
    *inner += worst > side;
    hf_sheet_free(&sheet);
    return ok && fabs(found.stretch) == worst;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    hf_random random = {strtoull(argv[1], NULL, 10)};
    int order[MOST_CORNERS];
    for (int i = 0; i < MOST_CORNERS; i++)
        order[i] = i;
    long inner = 0;
    for (long left = strtol(argv[2], NULL, 10); left > 0; left--) {
        polygon p;
        const char *fault = grow(&p, order, &random) ? NULL : "simplicity";
        const hf_ring ring = {order, p.n};
        if (!fault && !is_tiled(&p, ring))
            fault = "triangulation";
        for (int i = 0; !fault && i < 8; i++)
            fault = worst_pair_agrees(&p, ring, &random, &inner) ? NULL : "sight";
        if (fault) {
            printf("%s is wrong, with %ld polygons to go\n", fault, left);
            return 1;
        }
    }
    printf("%ld worst pairs were diagonals\n", inner);
    return !inner;
}
