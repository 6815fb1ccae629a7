#include "import/fold/private.h"

/* Mean residuals, as shares of the size: at which to stop, and below which constraints are met. */
#define FINAL_ERROR (HF_ROUNDOFF / 1000)
#define MET_ERROR (100 * HF_ROUNDOFF)
/* What it takes to linearise one entry of the system. */
#define STEPS_PER_ENTRY 10L

/* The weights of rows: of a fact against a guess, of the guesses that an earlier fit has tested,
 * and of a grid against incidences. */
#define FACT_WEIGHT 3.0
#define TESTED_WEIGHT 300.0

#define GRID_WEIGHT 10.0

/* Each step narrows the width by one of these factors: slowly down to a share of the noise, by when
 * the false guesses have dropped out, unless none is in doubt. */
#define SLOW_NARROWING 0.35
#define FAST_NARROWING 0.1
#define ANCHORED_SHARE 3e-3
#define LEAST_DOUBT 0.1

/* The damping where the width equals the noise, and the least that rounding leaves sound. */
#define DAMPING 0.3
#define LEAST_DAMPING 1e-8

/* Point p has the columns 2p and 2p + 1. The angles follow, each under the lower of its sides. A
 * residual is about the move that would cancel it; an incidence's is its gap. */
typedef struct {
    hf_pattern *pattern;
    hf_freedom freedom;
    const hf_xy *given;
    hf_sparse system;
    double width;      /* the residual at which a guess begins to be doubted */
    int rows, entries; /* that have been weighed */
    int dropped;
    double doubt; /* the largest square of a guess's residual, in widths */
} fitter;

static const hf_xyz axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

static bool add_point(fitter *f, int point, hf_xy gradient)
{
    if (!f->freedom.points || (f->freedom.held && f->freedom.held[point]))
        return true;
    return hf_sparse_add(&f->system, 2 * point, gradient.x) &&
           hf_sparse_add(&f->system, 2 * point + 1, gradient.y);
}

static int angle_column(const hf_pattern *pattern, int side)
{
    const int twin = pattern->mesh.sides[side].twin;
    return 2 * pattern->sheet.paper.n + (side < twin ? side : twin);
}

/* One component of what a path's motion does: of its turn, or of the place where it takes a point.
 */
typedef struct {
    hf_xyz axis;
    bool of_place;
    hf_xyz place;
} component;

/* The change in a component from a small turn about a pivot. */
static double response(component c, hf_xyz turn, hf_xyz pivot)
{
    return hf_dot3(c.axis, c.of_place ? hf_cross3(turn, hf_sub3(c.place, pivot)) : turn);
}

/* Turning a crease on the paper about one end turns all that lies beyond it about the image of that
 * end, by the difference between the normals of its two faces. */
static bool add_path(fitter *f, hf_ring path, component c)
{
    const hf_pattern *pattern = f->pattern;
    hf_motion before = HF_IDENTITY;
    bool ok = true;
    for (int i = 0; ok && i < path.n; i++) {
        const int s = path.at[i];
        const hf_xy a = hf_side_start(pattern, s), b = hf_side_end(pattern, s),
                    along = hf_sub(b, a);
        const hf_xy left = hf_scale(hf_quarter_turn(along), 1 / hf_dot(along, along));
        const hf_motion after = hf_fold_across(pattern, &before, s);
        const hf_xyz from = hf_motion_move(&before, hf_lift(a)),
                     to = hf_motion_move(&before, hf_lift(b));
        const hf_xyz turn = hf_sub3(before.ez, after.ez);
        const double angle = fabs(pattern->lines[s].angle);
        const double radians = angle > 0 && angle < 180 ? f->freedom.degrees * HF_DEGREE : 0;
        ok = add_point(f, pattern->mesh.sides[s].to, hf_scale(left, response(c, turn, from))) &&
             add_point(f, pattern->mesh.sides[s].from, hf_scale(left, -response(c, turn, to))) &&
             hf_sparse_add(
                 &f->system, angle_column(pattern, s),
                 response(c, hf_scale3(hf_sub3(from, to), radians / hf_length(along)), from));
        before = after;
    }
    return ok;
}

/* A flat pattern can only turn about z, and move along x and y. */
static bool add_circuit(fitter *f, hf_ring circuit, bool round_hole)
{
    const hf_motion m = hf_circuit_motion(f->pattern, circuit);
    const hf_xyz turn = {(m.ey.z - m.ez.y) / 2, (m.ez.x - m.ex.z) / 2, (m.ex.y - m.ey.x) / 2};
    const int turns = f->pattern->flat ? 1 : 3, moves = !round_hole ? 0 : f->pattern->flat ? 2 : 3;
    bool ok = true;
    for (int k = 3 - turns; ok && k < 3; k++)
        ok = add_path(f, circuit, (component){.axis = axes[k]}) &&
             HF_PUSH(f->system.residuals, hf_dot3(axes[k], turn));
    if (ok)
        hf_sparse_normalise(&f->system, turns);
    const hf_xyz start = hf_lift(hf_side_start(f->pattern, circuit.at[0])),
                 end = hf_motion_move(&m, start);
    for (int k = 0; ok && k < moves; k++)
        ok = add_path(f, circuit, (component){axes[k], true, end}) &&
             HF_PUSH(f->system.residuals, hf_dot3(axes[k], hf_sub3(end, start)));
    if (ok)
        hf_sparse_normalise(&f->system, moves);
    return ok;
}

static bool add_direction(fitter *f, hf_fit_direction d)
{
    const hf_xy *paper = f->pattern->sheet.paper.at, normal = hf_quarter_turn(d.direction);
    return add_point(f, d.b, normal) && add_point(f, d.a, hf_scale(normal, -1)) &&
           HF_PUSH(f->system.residuals, hf_dot(normal, hf_sub(paper[d.b], paper[d.a])));
}

static bool add_incidence(fitter *f, hf_fit_incidence c, hf_ring path)
{
    const hf_xy *paper = f->pattern->sheet.paper.at, along = hf_sub(paper[c.b], paper[c.a]);
    const hf_motion m = hf_circuit_motion(f->pattern, path);
    const hf_xyz place = hf_motion_move(&m, hf_lift(paper[c.point]));
    const hf_xy gap = hf_sub(hf_drop_z(place), paper[c.a]);
    const bool on_line = c.a != c.b;
    const double share = on_line ? hf_dot(gap, along) / hf_dot(along, along) : 0;
    bool ok = true;
    /* The gap must vanish across a line, or along both axes. */
    const hf_xy normals[] = {on_line ? hf_unit(hf_quarter_turn(along)) : (hf_xy){0, 1}, {1, 0}};
    for (int k = 0; ok && k < (on_line ? 1 : 2); k++) {
        const hf_xy n = normals[k];
        ok = add_path(f, path, (component){hf_lift(n), true, place}) &&
             add_point(f, c.point, (hf_xy){hf_dot3(hf_lift(n), m.ex), hf_dot3(hf_lift(n), m.ey)}) &&
             add_point(f, c.a, hf_scale(n, share - 1)) && add_point(f, c.b, hf_scale(n, -share)) &&
             HF_PUSH(f->system.residuals, hf_dot(n, gap));
    }
    return ok;
}

static bool add_coordinate(fitter *f, hf_fit_coordinate k)
{
    return add_point(f, k.point, k.axis) &&
           HF_PUSH(f->system.residuals,
                   hf_dot(k.axis, f->pattern->sheet.paper.at[k.point]) - k.value);
}

/* Scales the rows that were added since the last call. A guess counts for less, the farther it
 * misses beyond the width (Geman and McClure). */
static void weigh(fitter *f, double weight, bool guess)
{
    hf_sparse *system = &f->system;
    const int rows = system->residuals.n - f->rows;
    double *r = system->residuals.at + f->rows;
    const double square = guess ? hf_image_dot(r, r, rows) / (f->width * f->width) : 0;
    f->dropped += square > 1;
    f->doubt = hf_max(f->doubt, square);
    weight /= 1 + square;
    for (int i = 0; i < rows; i++)
        r[i] *= weight;
    for (; f->entries < system->entries.n; f->entries++)
        system->entries.at[f->entries].value *= weight;
    f->rows += rows;
}

static bool add_facts(fitter *f, const hf_constraints *c, double weight)
{
    bool ok = HF_RESERVE(f->system.residuals, 1L);
    for (int i = 0; ok && i < c->point_circuits.spans.n; i++)
        ok = add_circuit(f, hf_ring_at(&c->point_circuits, i), false);
    for (int i = 0; ok && i < c->hole_circuits.spans.n; i++)
        ok = add_circuit(f, hf_ring_at(&c->hole_circuits, i), true);
    for (int i = 0; ok && i < c->border.n; i++)
        ok = add_incidence(f, c->border.at[i], (hf_ring){0});
    if (ok)
        weigh(f, weight, false);
    return ok;
}

/* Earlier guesses have been tested by then, so each kind yields to those before it. That also
 * leaves few iterations to the conjugate gradients, for which only the incidences are not factored.
 */
static bool linearise(fitter *f, const hf_constraints *c)
{
    const double firm = c->incidences.n || c->coordinates.n ? TESTED_WEIGHT : 1;
    f->system.entries.n = f->system.residuals.n = f->entries = f->rows = f->dropped = 0;
    f->doubt = 0;
    bool ok = add_facts(f, c, FACT_WEIGHT * firm);
    for (int i = 0; ok && f->freedom.corners && i < 2 * f->pattern->sheet.paper.n; i++) {
        const hf_xy axis = hf_drop_z(axes[i % 2]);
        if (f->freedom.corners[i / 2] &&
            (ok = add_coordinate(f,
                                 (hf_fit_coordinate){i / 2, axis, hf_dot(axis, f->given[i / 2])})))
            weigh(f, 1, true);
    }
    for (int i = 0; i < c->directions.n && ok && (ok = add_direction(f, c->directions.at[i])); i++)
        weigh(f, firm, true);
    for (int i = 0; i < c->coordinates.n && ok && (ok = add_coordinate(f, c->coordinates.at[i]));
         i++)
        weigh(f, c->incidences.n ? GRID_WEIGHT : 1, true);
    f->system.local = f->rows;
    f->dropped *= !c->incidences.n;
    for (int i = 0; ok && i < c->incidences.n; i++) {
        const hf_fit_incidence incidence = c->incidences.at[i];
        ok = add_incidence(
            f, incidence,
            (hf_ring){incidence.n ? c->paths.at + incidence.start : NULL, incidence.n});
        weigh(f, 1, true);
    }
    return ok;
}

/* The damping pulls the points to their given places if they are `anchored`, and else keeps them
 * where they are. */
static bool take_step(fitter *f, double damping, bool anchored, hf_budget *budget)
{
    hf_pattern *pattern = f->pattern;
    hf_xy *paper = pattern->sheet.paper.at;
    const int columns = 2 * pattern->sheet.paper.n + (f->freedom.degrees > 0 ? pattern->mesh.n : 0);
    double *x = HF_NEW(double, columns);
    for (int p = 0; x && anchored && p < pattern->sheet.paper.n; p++) {
        x[2L * p] = paper[p].x - f->given[p].x;
        x[2L * p + 1] = paper[p].y - f->given[p].y;
        paper[p] = f->given[p];
    }
    const bool ok = x && hf_sparse_solve(&f->system, damping, x, columns, budget);
    for (int p = 0; ok && p < pattern->sheet.paper.n; p++)
        paper[p] = hf_along(paper[p], (hf_xy){x[2L * p], x[2L * p + 1]}, 1);
    for (int s = 0; ok && f->freedom.degrees > 0 && s < pattern->mesh.n; s++)
        if (pattern->mesh.sides[s].twin >= 0)
            pattern->lines[s].angle += x[angle_column(pattern, s)] * f->freedom.degrees;
    free(x);
    return ok;
}

bool hf_fit(hf_pattern *pattern, const hf_xy *given, const hf_constraints *constraints,
            hf_freedom freedom, hf_budget *budget, hf_fit_result *result)
{
    /* At the least width a step must cut the residual by this much, or the constraints conflict or
     * rounding is all that is left. */
    const double progress = 0.8, least = MET_ERROR * pattern->size;
    fitter f = {pattern, freedom, given,
                .width = constraints->incidences.n ? constraints->reach : freedom.noise / 2};
    double error = INFINITY;
    bool ok = true;
    while (ok && (ok = linearise(&f, constraints))) {
        const hf_reals *r = &f.system.residuals;
        const double last = error, share = f.width / freedom.noise;
        error = sqrt(hf_image_dot(r->at, r->at, r->n) / (r->n + 1)) / pattern->size;
        if ((f.width <= least && !(error < progress * last)) || !(error >= FINAL_ERROR) ||
            !hf_budget_take(budget, STEPS_PER_ENTRY * f.system.entries.n))
            break;
        const bool anchored = share > ANCHORED_SHARE;
        ok = take_step(&f, hf_max(DAMPING * share * share, LEAST_DAMPING), anchored, budget);
        f.width = hf_max(
            least, f.width * (anchored && f.doubt > LEAST_DOUBT ? SLOW_NARROWING : FAST_NARROWING));
    }
    *result = (hf_fit_result){error < MET_ERROR, f.dropped};
    hf_sparse_free(&f.system);
    return ok;
}

void hf_constraints_free(hf_constraints *constraints)
{
    hf_rings_free(&constraints->point_circuits);
    hf_rings_free(&constraints->hole_circuits);
    free(constraints->border.at);
    free(constraints->directions.at);
    free(constraints->coordinates.at);
    free(constraints->incidences.at);
    free(constraints->paths.at);
}
