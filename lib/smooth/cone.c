#include "smooth/cone.h"

#include <assert.h>

/* Unknowns once 1/t is eliminated. Jacobi's method converges quadratically, in some five sweeps. */
enum { COLUMNS = 5, MOST_SWEEPS = 20 };

/* A column of the matrix, and the combination of unknowns that it stands for. */
typedef struct {
    double rows[HF_CONE_MOST_POINTS], unknowns[COLUMNS];
} column;

static void subtract_mean(double *values, int n)
{
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += values[i];
    for (int i = 0; i < n; i++)
        values[i] -= sum / n;
}

/* Means are taken off so that the start's own error weighs no more than another point's. */
static void set_columns(hf_mapped start, const hf_mapped *points, int n, column *columns)
{
    double squares[HF_CONE_MOST_POINTS];
    for (int i = 0; i < n; i++) {
        const hf_mapped arm = hf_mapped_sub(points[i], start);
        const double row[COLUMNS] = {arm.paper.x, arm.paper.y, -arm.image.x, -arm.image.y,
                                     -arm.image.z};
        for (int k = 0; k < COLUMNS; k++)
            columns[k].rows[i] = row[k];
        squares[i] = hf_mapped_dot(arm, arm);
    }
    subtract_mean(squares, n);
    const double norm = hf_image_dot(squares, squares, n);
    for (int k = 0; k < COLUMNS; k++) {
        columns[k].unknowns[k] = 1;
        subtract_mean(columns[k].rows, n);
        const double share = norm > 0 ? hf_image_dot(squares, columns[k].rows, n) / norm : 0;
        for (int i = 0; i < n; i++)
            columns[k].rows[i] -= share * squares[i];
    }
}

static void rotate(double *a, double *b, int n, hf_xy turn)
{
    for (int i = 0; i < n; i++) {
        const double first = a[i];
        a[i] = turn.x * first - turn.y * b[i];
        b[i] = turn.y * first + turn.x * b[i];
    }
}

/* Turns two columns until they are orthogonal. False if they were. */
static bool orthogonalise(column *a, column *b, int n, double rounding)
{
    const double aa = hf_image_dot(a->rows, a->rows, n), bb = hf_image_dot(b->rows, b->rows, n);
    const double ab = hf_image_dot(a->rows, b->rows, n);
    if (fabs(ab) <= rounding * sqrt(hf_max(aa, bb)))
        return false;
    const double zeta = (bb - aa) / (2 * ab);
    const double tangent = (zeta < 0 ? -1 : 1) / (fabs(zeta) + sqrt(1 + zeta * zeta));
    const double cosine = 1 / sqrt(1 + tangent * tangent);
    rotate(a->rows, b->rows, n, (hf_xy){cosine, cosine * tangent});
    rotate(a->unknowns, b->unknowns, COLUMNS, (hf_xy){cosine, cosine * tangent});
    return true;
}

/* Singular value decomposition by one-sided Jacobi rotations. Sorts the values upward. */
static void decompose(column *columns, int n, double rounding, double *values, int *order)
{
    bool turned = true;
    for (int sweep = 0; turned && sweep < MOST_SWEEPS; sweep++) {
        turned = false;
        for (int a = 0; a < COLUMNS; a++)
            for (int b = a + 1; b < COLUMNS; b++)
                turned |= orthogonalise(&columns[a], &columns[b], n, rounding);
    }
    for (int k = 0; k < COLUMNS; k++) {
        const double value = sqrt(hf_image_dot(columns[k].rows, columns[k].rows, n));
        int i = k;
        for (; i > 0 && values[i - 1] > value; i--) {
            values[i] = values[i - 1];
            order[i] = order[i - 1];
        }
        values[i] = value;
        order[i] = k;
    }
}

static hf_mapped vector_of(const column *c)
{
    return (hf_mapped){{c->unknowns[0], c->unknowns[1]},
                       {c->unknowns[2], c->unknowns[3], c->unknowns[4]}};
}

/* The two directions in the span of u and v that keep their length. False if there are none. */
static bool isometric_ways(hf_mapped u, hf_mapped v, hf_mapped ways[2])
{
    const double uu = hf_mapped_dot(u, u), uv = hf_mapped_dot(u, v), vv = hf_mapped_dot(v, v);
    const double root = sqrt(hf_max(0, uv * uv - uu * vv)), far = uv < 0 ? root - uv : -root - uv;
    const hf_mapped zero = {{0, 0}, {0, 0, 0}};
    ways[0] = hf_mapped_along(hf_mapped_along(zero, u, far), v, uu);
    ways[1] = hf_mapped_along(hf_mapped_along(zero, v, far), u, vv);
    for (int i = 0; i < 2; i++) {
        const double paper = hf_length(ways[i].paper), image = hf_length3(ways[i].image);
        if (paper == 0 || image == 0)
            return false;
        ways[i] =
            (hf_mapped){hf_scale(ways[i].paper, 1 / paper), hf_scale3(ways[i].image, 1 / image)};
    }
    return true;
}

hf_cone_fit hf_fit_cone(hf_mapped start, const hf_mapped *points, int n, double rounding)
{
    assert(n >= HF_CONE_FEWEST_POINTS && n <= HF_CONE_MOST_POINTS);
    column columns[COLUMNS] = {0};
    double values[COLUMNS];
    int order[COLUMNS];
    set_columns(start, points, n, columns);
    decompose(columns, n, rounding, values, order);
    hf_cone_fit fit = {.uncertainty = INFINITY};
    if (values[2] > 0 &&
        isometric_ways(vector_of(&columns[order[0]]), vector_of(&columns[order[1]]), fit.ways))
        fit.uncertainty =
            (values[1] / sqrt(n - HF_CONE_FEWEST_POINTS + 1) + n * rounding) / values[2];
    return fit;
}
