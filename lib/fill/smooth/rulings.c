#include "fill/smooth/private.h"

/* Fits a cone or a cylinder to points of a developable surface, to find its ruling at one of them.
 *
 * A ruling is a pair of unit directions, e on the paper and e' in the image. The apex of a cone is
 * critical with every point, which for the arms a and a' from the ruling's start to a point says
 *     e . a - e' . a' = (|a|^2 - |a'|^2) / 2t,
 * t being the distance to the apex. That is linear in e, e' and 1/t. Least squares leaves a plane
 * of solutions, two of which have |e| = |e'|: a curve bounds two developable surfaces, as the two
 * sides of a curved fold do. The fit is exact on cones and cylinders, however they are sampled, and
 * of second order on other surfaces. */

/* The equation has four unknowns more than its solutions have freedom, and one point is the start.
 */
enum { FEWEST_POINTS = 5, MOST_POINTS = 32 };

typedef struct {
    hf_mapped ways[2];  /* each up to its sign */
    double uncertainty; /* about their error, in radians; infinite if the points fix no ruling */
} cone_fit;

/* Unknowns once 1/t is eliminated. Jacobi's method converges quadratically, in some five sweeps. */
enum { COLUMNS = 5, MOST_SWEEPS = 20 };

/* A column of the matrix, and the combination of unknowns that it stands for. */
typedef struct {
    double rows[MOST_POINTS], unknowns[COLUMNS];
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
    double squares[MOST_POINTS];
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

/* Singular value decomposition by one-sided Jacobi rotations. Sets the values, each with its
 * column, in rising order. */
static void decompose(column *columns, int n, double rounding, hf_keyed *values)
{
    bool turned = true;
    for (int sweep = 0; turned && sweep < MOST_SWEEPS; sweep++) {
        turned = false;
        for (int a = 0; a < COLUMNS; a++)
            for (int b = a + 1; b < COLUMNS; b++)
                turned |= orthogonalise(&columns[a], &columns[b], n, rounding);
    }
    for (int k = 0; k < COLUMNS; k++)
        values[k] = (hf_keyed){sqrt(hf_image_dot(columns[k].rows, columns[k].rows, n)), k};
    qsort(values, COLUMNS, sizeof *values, hf_compare_keyed);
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

/* `rounding` is what the coordinates cannot resolve. */
static cone_fit fit_cone(hf_mapped start, const hf_mapped *points, int n, double rounding)
{
    assert(n >= FEWEST_POINTS && n <= MOST_POINTS);
    column columns[COLUMNS] = {0};
    hf_keyed values[COLUMNS];
    set_columns(start, points, n, columns);
    decompose(columns, n, rounding, values);
    cone_fit fit = {.uncertainty = INFINITY};
    if (values[2].key > 0 && isometric_ways(vector_of(&columns[values[0].item]),
                                            vector_of(&columns[values[1].item]), fit.ways))
        fit.uncertainty =
            (values[1].key / sqrt(n - FEWEST_POINTS + 1) + n * rounding) / values[2].key;
    return fit;
}

/* A boundary that turns by more than about 35 degrees at one corner is no sampled curve. */
#define SHARP_COSINE 0.82
/* Nor is one whose squared curvature is this many times that at both neighbours. */
#define SHARP_RATIO 6
/* A corner is folded if the cosines of its angle on the paper and in the image differ by this. */
#define KINK_COSINE 0.02
/* A fit that may be off by more radians than this is no evidence of a ruling. */
#define MOST_UNCERTAINTY 0.2
/* An outlier is worse than this, and also this many times worse than the best. */
#define FAIR_UNCERTAINTY 0.005
#define OUTLIER_RATIO 30
/* An arc is bent if two of its corners have a slack of this many times the noise. */
#define BENT_PER_NOISE 8
/* Corners on each side in the smallest fit: three give two equations to spare, which show the
 * error. */
enum { LEAST_RADIUS = 3 };
/* Corners of an arc at which radii are compared, and the factor by which another must win. */
enum { PROBES = 7, FAR_BETTER = 10 };
/* A ruling that runs this near to the boundary, as a sine, is the boundary itself. */
#define LEAST_SINE 0.01
/* Corners on each side of the one that ends a ruling, which may have a better claim to. */
enum { NEIGHBOURS = 8 };
enum { STEPS_PER_FITTED_POINT = 150, STEPS_PER_CORNER = 5 };

/* A smooth part of the boundary: the corners from `first` to `last`, which may lie past the ring's
 * end. */
typedef struct {
    int first, last;
    int radius; /* of the windows that fit it best */
} arc;

typedef struct {
    const hf_smoothing *job;
    hf_ring ring;
    hf_loop loop;
    hf_rulings *rulings;
} finder;

static hf_mapped corner_at(const finder *f, int corner)
{
    return hf_mapped_corner(f->job->sheet, f->ring, corner);
}

/* The square of the normal curvature at a corner, from the slack between its neighbours. `extra` is
 * added to that slack. A turn by t between sides a and b shortens the chord by a b t^2 / 2 (a + b),
 * and the curvature is 2 t / (a + b). */
static double curvature_squared(const finder *f, int corner, double extra)
{
    const hf_mapped a = corner_at(f, corner - 1), v = corner_at(f, corner),
                    b = corner_at(f, corner + 1);
    const double before = hf_distance(a.paper, v.paper), after = hf_distance(v.paper, b.paper);
    const double slack = hf_mapped_slack(a, b) - hf_mapped_slack(a, v) - hf_mapped_slack(v, b);
    return 8 * (hf_max(0, slack) + extra) / (before * after * (before + after));
}

static bool is_sharp(const finder *f, int corner)
{
    const hf_mapped in = hf_mapped_sub(corner_at(f, corner), corner_at(f, corner - 1));
    const hf_mapped out = hf_mapped_sub(corner_at(f, corner + 1), corner_at(f, corner));
    const double least = SHARP_COSINE * hf_length(in.paper) * hf_length(out.paper);
    if (hf_dot(in.paper, out.paper) < least || hf_dot3(in.image, out.image) < least)
        return true;
    return curvature_squared(f, corner, 0) >
           SHARP_RATIO * hf_max(curvature_squared(f, corner - 1, f->job->noise),
                                curvature_squared(f, corner + 1, f->job->noise));
}

static bool is_kink(const finder *f, int corner)
{
    const hf_mapped a = hf_mapped_sub(corner_at(f, corner - 1), corner_at(f, corner));
    const hf_mapped b = hf_mapped_sub(corner_at(f, corner + 1), corner_at(f, corner));
    return -hf_mapped_dot(a, b) > KINK_COSINE * hf_length(a.paper) * hf_length(b.paper);
}

/* The fit at a corner over a window of the arc, as central as that allows. */
static cone_fit fit_window(const finder *f, arc s, int corner, int radius)
{
    const int width = 2 * radius < s.last - s.first ? 2 * radius : s.last - s.first;
    int low = corner - radius < s.first ? s.first : corner - radius;
    low = low + width > s.last ? s.last - width : low;
    const int n = width < MOST_POINTS ? width + 1 : MOST_POINTS;
    hf_mapped points[MOST_POINTS];
    for (int i = 0; i < n; i++)
        points[i] = corner_at(f, low + (int)((long)i * width / (n - 1)));
    f->job->budget->steps += (long)STEPS_PER_FITTED_POINT * n;
    return fit_cone(corner_at(f, corner), points, n, f->job->rounding);
}

/* A wide window averages noise out and a narrow one follows the surface. Of radii that double until
 * the arc is used up, this is the one whose fits have the least median uncertainty. */
static int usual_radius(const finder *f, arc s)
{
    int best = LEAST_RADIUS;
    double least = INFINITY;
    for (int radius = LEAST_RADIUS; radius < s.last - s.first; radius *= 2) {
        double uncertainties[PROBES];
        for (int i = 0; i < PROBES; i++) {
            const int corner = s.first + (s.last - s.first) * (2 * i + 1) / (2 * PROBES);
            uncertainties[i] = fit_window(f, s, corner, radius).uncertainty;
        }
        qsort(uncertainties, PROBES, sizeof *uncertainties, hf_compare_reals);
        if (uncertainties[PROBES / 2] < least) {
            least = uncertainties[PROBES / 2];
            best = radius;
        }
    }
    return best;
}

/* Fits of one radius err alike, which keeps a crease smooth; so a narrower one must be far better,
 * as it is where the surface changes its kind. */
static cone_fit best_fit(const finder *f, arc s, int corner)
{
    cone_fit best = fit_window(f, s, corner, s.radius);
    for (int radius = s.radius / 2; radius >= LEAST_RADIUS; radius /= 2) {
        const cone_fit fit = fit_window(f, s, corner, radius);
        if (FAR_BETTER * fit.uncertainty < best.uncertainty)
            best = fit;
    }
    return best;
}

/* How far a ruling runs on the paper before it meets the boundary. */
static double length_inside(const finder *f, const hf_ruling *r)
{
    double nearest = INFINITY;
    for (int i = 1; i + 1 < f->ring.n; i++) {
        const hf_xy a = hf_sub(corner_at(f, r->corner + i).paper, r->start.paper);
        const hf_xy b = hf_sub(corner_at(f, r->corner + i + 1).paper, r->start.paper);
        const double left_a = hf_cross(r->way.paper, a), left_b = hf_cross(r->way.paper, b);
        if ((left_a > 0) == (left_b > 0))
            continue;
        const double t =
            hf_dot(r->way.paper, hf_along(a, hf_sub(b, a), left_a / (left_a - left_b)));
        nearest = t > 0 ? hf_min(nearest, t) : nearest;
    }
    return nearest;
}

/* Sets the reach. False if the ruling runs from boundary to boundary. Corners near the ruling are
 * almost critical all along it, so one counts only once it is stretched beyond any allowance. */
static bool find_split_point(const finder *f, hf_ruling *r)
{
    const double inside = length_inside(f, r), allowance = f->job->most;
    int blocker = -1;
    double least = inside;
    for (int i = 0; inside < INFINITY && i < f->ring.n; i++) {
        const hf_mapped corner = corner_at(f, i), end = hf_mapped_along(r->start, r->way, least);
        const double t = hf_mapped_reach(r->start, r->way, corner);
        if (t == INFINITY || hf_mapped_slack(end, corner) >= -allowance)
            continue;
        /* Where the stretch is the allowance: it grows about linearly from the critical place. */
        const double over = t + (least - t) * allowance / -hf_mapped_slack(end, corner);
        const hf_segment sight = {hf_along(r->start.paper, r->way.paper, over), corner.paper, -1,
                                  i};
        if (over <= 0 || hf_loop_blocker(&f->loop, &sight, 0) >= 0)
            continue;
        blocker = i;
        least = over;
        r->reach = t;
    }
    /* The allowance may have hidden a neighbour that turns critical a little sooner. */
    for (int step = -1; blocker >= 0 && step <= 1; step += 2)
        for (int k = 1; k <= NEIGHBOURS; k++) {
            const hf_mapped corner = corner_at(f, blocker + k * step);
            const double t = hf_mapped_reach(r->start, r->way, corner);
            if (t >= r->reach || t < r->reach - (least - r->reach))
                break;
            r->reach = t;
        }
    f->job->budget->steps += 2L * STEPS_PER_CORNER * f->ring.n;
    return blocker >= 0 && r->reach > allowance;
}

/* The sine of the angle from the side that leaves a corner to a direction. */
static double sine_from_side(const finder *f, int corner, hf_xy way)
{
    const hf_xy side = hf_sub(corner_at(f, corner + 1).paper, corner_at(f, corner).paper);
    return hf_cross(side, way) / hf_length(side);
}

static bool add_rulings(finder *f, arc s, int corner)
{
    const cone_fit fit = best_fit(f, s, corner);
    for (int i = 0; fit.uncertainty <= MOST_UNCERTAINTY && i < 2; i++) {
        hf_ruling r = {
            corner % f->ring.n, corner_at(f, corner), fit.ways[i], 0, fit.uncertainty, INFINITY};
        if (sine_from_side(f, corner < s.last ? corner : corner - 1, r.way.paper) < 0)
            r.way = hf_mapped_along(r.way, r.way, -2);
        if (sine_from_side(f, corner - 1, r.way.paper) > LEAST_SINE &&
            sine_from_side(f, corner, r.way.paper) > LEAST_SINE && find_split_point(f, &r) &&
            !HF_PUSH(f->rulings->list, r))
            return false;
    }
    return true;
}

static void measure_spacing(const hf_rulings *rulings, int corners)
{
    const int n = rulings->list.n;
    for (int i = 0; i < n; i++)
        for (int k = 1; k < n && k <= 4; k++) { /* a corner has four rulings at most */
            hf_ruling *a = &rulings->list.at[i], *b = &rulings->list.at[(i + k) % n];
            if (b->corner != (a->corner + 1) % corners)
                continue;
            const double gap = hf_mapped_gap(hf_ruling_end(a), hf_ruling_end(b));
            a->spacing = hf_min(a->spacing, gap);
            b->spacing = hf_min(b->spacing, gap);
        }
}

static double outlier_uncertainty(const hf_rulings *rulings)
{
    double best = INFINITY, worst = 0;
    for (int i = 0; i < rulings->list.n; i++) {
        best = hf_min(best, rulings->list.at[i].uncertainty);
        worst = hf_max(worst, rulings->list.at[i].uncertainty);
    }
    const double uncertainty = hf_max(FAIR_UNCERTAINTY, OUTLIER_RATIO * best);
    return worst > uncertainty ? uncertainty : INFINITY;
}

/* True if a third of the way along an arc, or the whole way, the image has fallen short. */
static bool is_bent(const finder *f, int first, int last)
{
    const hf_mapped start = corner_at(f, first);
    const int length = last - first;
    return length + 1 >= FEWEST_POINTS &&
           hf_max(hf_mapped_slack(start, corner_at(f, first + length / 3)),
                  hf_mapped_slack(start, corner_at(f, last))) > BENT_PER_NOISE * f->job->noise;
}

bool hf_has_smooth_arc(const hf_smoothing *job, hf_ring ring)
{
    const finder f = {.job = job, .ring = ring};
    int first = -1, previous = -1;
    for (int i = 0; i < ring.n; i++) {
        if (!is_sharp(&f, i))
            continue;
        if (previous >= 0 && is_bent(&f, previous, i))
            return true;
        first = first < 0 ? i : first;
        previous = i;
    }
    return is_bent(&f, previous, first + ring.n);
}

bool hf_rulings_find(hf_rulings *rulings, const hf_smoothing *job, hf_ring ring)
{
    *rulings = (hf_rulings){0};
    finder f = {.job = job, .ring = ring, .rulings = rulings};
    bool ok = hf_loop_load(&f.loop, job->sheet, ring);
    for (int i = 0; ok && i < ring.n; i++)
        ok = !is_sharp(&f, i) ||
             (HF_PUSH(rulings->sharp, i) && (!is_kink(&f, i) || HF_PUSH(rulings->kinks, i)));
    const hf_ints sharp = rulings->sharp;
    for (int i = 0; ok && i < sharp.n; i++) {
        arc s = {sharp.at[i], i + 1 < sharp.n ? sharp.at[i + 1] : sharp.at[0] + ring.n, 0};
        if (s.last - s.first + 1 < FEWEST_POINTS)
            continue;
        s.radius = usual_radius(&f, s);
        for (int corner = s.first; ok && corner <= s.last && !hf_budget_spent(job->budget);
             corner++)
            ok = add_rulings(&f, s, corner);
    }
    rulings->outlier_uncertainty = outlier_uncertainty(rulings);
    measure_spacing(rulings, ring.n);
    hf_loop_free(&f.loop);
    return ok;
}

void hf_rulings_free(hf_rulings *rulings)
{
    free(rulings->list.at);
    free(rulings->sharp.at);
    free(rulings->kinks.at);
}
