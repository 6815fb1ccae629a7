#include "import/fold/private.h"

/* Where points are off by up to e, nine in ten closures have a shift below 0.3 e, and none above e.
 */
#define TYPICAL_RANK 0.9
#define NOISE_PER_SHIFT 4

/* Steps for the fits of each method: a few seconds, and more for a large pattern. */
enum { FIT_STEPS = 800000000, FIT_STEPS_PER_SIDE = 2000 };

/* The part of a closure's shift that the rounding of angles does not explain. */
static double unexplained(hf_closure c, const hf_imprecision *imprecision)
{
    const double explained = c.folds * imprecision->rounding / 2;
    return c.degrees > explained ? c.shift * (1 - explained / c.degrees) : 0;
}

static bool is_plain_fault(hf_closure c, double usual, const hf_imprecision *imprecision)
{
    return (c.degrees >= HF_PLAIN_FAULT && (c.shift > usual / 2 || c.folds % 2)) ||
           unexplained(c, imprecision) > imprecision->limit;
}

/* A point that misses by much more than most is taken for a slip of the hand only if nothing else
 * is wrong. In a draft, or with letters that cannot fold, it more likely lacks two creases. */
bool hf_imprecision_find(hf_pattern *pattern, double gap, hf_imprecision *found)
{
    const double floor = HF_IMPERCEPTIBLE * pattern->size;
    *found = (hf_imprecision){.limit = hf_max(HF_SNAP_REACH * pattern->size, pattern->tolerance),
                              .rounding = pattern->rounding};
    hf_reals shifts = {0};
    bool ok = true, draft = false;
    for (int i = 0; i < pattern->loose.n; i++)
        draft = draft || pattern->loose.at[i].line.role == HF_FOLD;
    for (int p = 0; ok && p < pattern->sheet.paper.n; p++) {
        const hf_closure c = pattern->closures[p];
        ok = !c.folds || is_plain_fault(c, gap, found) || HF_PUSH(shifts, unexplained(c, found));
    }
    HF_SORT(shifts, hf_compare_reals);
    const double typical = shifts.n ? shifts.at[(int)(TYPICAL_RANK * (shifts.n - 1))] : 0;
    const double usual = hf_max(hf_max(NOISE_PER_SHIFT * typical, gap), floor);
    for (int p = 0; p < pattern->sheet.paper.n; p++) {
        pattern->closures[p].defect = is_plain_fault(pattern->closures[p], usual, found);
        draft = draft || pattern->closures[p].defect;
    }
    for (int p = 0; p < pattern->sheet.paper.n; p++) {
        hf_closure *c = &pattern->closures[p];
        c->defect = c->defect || (unexplained(*c, found) > usual && (draft || !c->maekawa));
        if (!c->defect && c->shift > floor)
            found->noise =
                hf_max(found->noise, hf_max(NOISE_PER_SHIFT * unexplained(*c, found), floor));
    }
    found->draft = draft || hf_worst_defect(pattern) >= 0;
    found->closed = found->noise == 0;
    /* Gaps in a pattern that is otherwise exact were slips, and say nothing of its other points. */
    found->noise = found->closed ? 0 : hf_max(found->noise, gap);
    if (pattern->flat)
        found->noise = hf_max(found->noise, hf_rounding_unit(pattern->sheet.paper.at,
                                                             pattern->sheet.paper.n, found->limit));
    free(shifts.at);
    return ok;
}

/* What a fit may change, and what it keeps. They are tried in this order. */
typedef struct {
    bool points, angles, directions;
    bool slips; /* only the points move that are not exact already */
} method;
static const method methods[] = {{.points = true, .directions = true, .slips = true},
                                 {.points = true, .directions = true},
                                 {.angles = true},
                                 {.points = true, .angles = true}};

typedef struct {
    hf_xys paper;
    hf_lines lines;
} snapshot;

typedef struct {
    hf_pattern *pattern;
    const hf_imprecision *imprecision;
    double noise;
    hf_constraints constraints;
    bool *corners, *exact, *lips; /* for each point */
    snapshot given, best;
    double moved, turned; /* by the best */
    bool aligned;         /* its incidences are exact too */
} snapper;

static bool save(snapshot *to, const hf_pattern *pattern)
{
    to->paper.n = to->lines.n = 0;
    return HF_APPEND(to->paper, pattern->sheet.paper.at, pattern->sheet.paper.n) &&
           HF_APPEND(to->lines, pattern->lines, pattern->mesh.n);
}

static void restore(hf_pattern *pattern, const snapshot *from)
{
    hf_copy_items(pattern->sheet.paper.at, 0, from->paper.at, from->paper.n, sizeof(hf_xy));
    hf_copy_items(pattern->lines, 0, from->lines.at, from->lines.n, sizeof(hf_line));
}

/* True if the pattern is still near the given one, with no face turned over or side shrunk away:
 * each side keeps a quarter of its length, and so each face a sixteenth of its area. */
static bool accept(snapper *s, double limit)
{
    const hf_pattern *pattern = s->pattern;
    const hf_xy *paper = pattern->sheet.paper.at, *given = s->given.paper.at;
    double moved = 0, turned = 0;
    bool sound = true;
    for (int side = 0; side < pattern->mesh.n; side++) {
        const int p = pattern->mesh.sides[side].from, q = pattern->mesh.sides[side].to;
        const double angle = pattern->lines[side].angle, was = s->given.lines.at[side].angle;
        const hf_xy along = hf_sub(given[q], given[p]);
        moved = hf_max(moved, hf_distance(paper[p], given[p]));
        turned = hf_max(turned, fabs(angle - was));
        sound = sound && fabs(angle) <= 180 && angle * was >= 0 &&
                hf_dot(hf_sub(paper[q], paper[p]), along) > hf_dot(along, along) / 4;
    }
    for (int f = 0; sound && f < hf_pattern_faces(pattern); f++) {
        const hf_ring face = hf_ring_at(&pattern->sheet.faces, f);
        sound = hf_ring_area2(paper, face) > hf_ring_area2(given, face) / 16;
    }
    if (!sound || moved > limit || turned > s->imprecision->rounding)
        return false;
    s->moved = moved;
    s->turned = turned;
    return true;
}

/* Within what is left of a search's budget, if there is one; but a search that is out of steps must
 * still make its last result exact. */
static hf_budget fit_budget(const hf_pattern *pattern, const hf_budget *search)
{
    const long most = FIT_STEPS + (long)FIT_STEPS_PER_SIDE * pattern->mesh.n;
    const long left = search ? hf_budget_part(search, most).limit : most;
    return (hf_budget){.limit = left > most / 4 ? left : most / 4};
}

/* Fits the pattern, and keeps the result as the best if it is acceptable and drops at most so many
 * guesses. */
static bool fit(snapper *s, method m, int most_dropped, hf_budget *budget, hf_fit_result *result)
{
    const hf_freedom freedom = {s->noise, m.points, m.slips ? s->exact : s->lips, s->corners,
                                m.angles ? s->imprecision->rounding / s->noise : 0};
    const double limit = hf_min(s->imprecision->limit, m.directions ? 2 * s->noise : INFINITY);
    if (!hf_fit(s->pattern, s->given.paper.at, &s->constraints, freedom, budget, result))
        return false;
    result->met = result->met && result->dropped <= most_dropped && accept(s, limit);
    if (!result->met)
        restore(s->pattern, &s->best);
    return save(&s->best, s->pattern);
}

/* Each fit leaves the points nearer to their true places, and so allows more guesses: first the
 * directions that lines missed by the errors of both ends, then a grid, and then incidences. */
static bool refine(snapper *s, method m, hf_budget *budget)
{
    enum { COORDINATES_PER_MISS = 8 }; /* with more misses, the grid is not the designer's */
    hf_pattern *pattern = s->pattern;
    hf_constraints *c = &s->constraints;
    hf_fit_result result = {0};
    bool ok = !m.directions ||
              (hf_keep_directions(pattern, s->noise, c) && fit(s, m, INT_MAX, budget, &result) &&
               hf_keep_directions(pattern, HF_IMPERCEPTIBLE * pattern->size, c) &&
               hf_keep_grid(pattern, s->noise / 2, c));
    ok = ok &&
         (!c->coordinates.n || fit(s, m, c->coordinates.n / COORDINATES_PER_MISS, budget, &result));
    c->coordinates.n *= result.met;
    result.met = pattern->flat;
    for (int round = 1; ok && result.met && round <= 2 && !hf_budget_spent(budget); round++) {
        const int known = c->incidences.n;
        result.dropped = 0;
        ok = hf_keep_incidences(pattern, round * s->noise, budget, c) &&
             (c->incidences.n == known || fit(s, m, INT_MAX, budget, &result));
        s->aligned = s->aligned || (result.met && !result.dropped);
    }
    return ok;
}

/* Creases close up exactly only if their vertex and its neighbours are all in place. True if that
 * is so at a third of the vertices: their noise is then a few slips of the hand. */
static bool find_exact(snapper *s)
{
    const hf_pattern *pattern = s->pattern;
    int exact = 0, rough = 0;
    for (int p = 0; p < pattern->sheet.paper.n; p++)
        s->exact[p] = s->corners[p];
    for (int p = 0; p < pattern->sheet.paper.n; p++) {
        const hf_closure c = pattern->closures[p];
        const bool closes = c.shift <= HF_IMPERCEPTIBLE / 100 * pattern->size;
        exact += c.folds >= 4 && closes;
        rough += c.folds >= 4 && !closes;
        for (int i = pattern->mesh.first[p];
             c.folds >= 4 && closes && i < pattern->mesh.first[p + 1]; i++)
            s->exact[p] = s->exact[pattern->mesh.sides[pattern->mesh.leaving[i]].to] = true;
    }
    return rough && 2 * exact >= rough;
}

static bool try_methods(snapper *s, bool *kept)
{
    const hf_imprecision *imprecision = s->imprecision;
    bool ok = true;
    for (size_t i = 0; ok && !*kept && i < sizeof methods / sizeof *methods; i++) {
        const method m = methods[i];
        hf_budget budget = fit_budget(s->pattern, imprecision->budget);
        hf_fit_result result = {0};
        if (s->pattern->flat && s->noise <= s->pattern->tolerance && !imprecision->budget)
            budget.limit /= 4; /* such a pattern may stay as it is */
        if ((!m.points && imprecision->rounding == 0) || (m.slips && !find_exact(s)))
            continue;
        s->constraints.directions.n = 0;
        ok = (!m.directions || hf_keep_directions(s->pattern, s->noise, &s->constraints)) &&
             fit(s, m, m.slips ? 0 : INT_MAX, &budget, &result) &&
             (!result.met || refine(s, m, &budget));
        *kept = result.met;
        if (imprecision->budget)
            imprecision->budget->steps += budget.steps;
    }
    return ok;
}

/* The circuits round the points that are no defects, and round the holes that nearly close. */
static bool list_circuits(const hf_pattern *pattern, const hf_imprecision *imprecision,
                          hf_constraints *constraints)
{
    hf_rings round_holes = {0};
    bool ok = hf_circuits_round_holes(pattern, &round_holes);
    for (int i = 0; ok && i < round_holes.spans.n; i++) {
        const hf_ring circuit = hf_ring_at(&round_holes, i);
        const double misfit = hf_circuit_misfit(pattern, circuit);
        const double per_side =
            4 * imprecision->noise + imprecision->rounding * HF_DEGREE * pattern->size;
        if (misfit <= hf_min(circuit.n * per_side, pattern->size / 20) &&
            (imprecision->noise > 0 || misfit > HF_IMPERCEPTIBLE * pattern->size))
            ok = hf_rings_add(&constraints->hole_circuits, circuit, 0);
    }
    for (int p = 0; ok && p < pattern->sheet.paper.n; p++)
        if (pattern->closures[p].folds && !pattern->closures[p].defect)
            ok = hf_circuit_round_point(pattern, p, &constraints->point_circuits);
    hf_rings_free(&round_holes);
    return ok;
}

/* Rounds off the last digits, so that a point that belongs at 200 is not at 199.99999999999997. */
static void round_digits(hf_pattern *pattern, const hf_xy *given)
{
    const double digits_kept = 1e13; /* of the 16 that a double has, the fit spoils the rest */
    double scale = 1;
    while (scale * pattern->size < digits_kept)
        scale *= 10;
    for (int p = 0; p < pattern->sheet.paper.n; p++) {
        hf_xy *at = &pattern->sheet.paper.at[p];
        const hf_xy rounded = {round(at->x * scale) / scale, round(at->y * scale) / scale};
        *at = hf_distance(*at, given[p]) * scale < 1 ? given[p] : rounded;
    }
}

static hf_status report(const snapper *s, hf_notes *notes, hf_error *error)
{
    const double share = s->moved / s->pattern->size;
    hf_status status = HF_OK;
    if (share > HF_IMPERCEPTIBLE)
        status =
            hf_note(notes, error,
                    "moved points by up to %.2g (%.2g%% of the size) to make the pattern exact",
                    s->moved, 100 * share);
    if (!status && s->turned * HF_DEGREE > HF_IMPERCEPTIBLE)
        status = hf_note(notes, error,
                         "changed fold angles by up to %.2g degrees to make the pattern exact",
                         s->turned);
    return status;
}

/* The lips of a slit would cross if either moved. False if memory runs out. */
static bool hold_lips(snapper *s)
{
    const hf_pattern *pattern = s->pattern;
    const hf_xy *paper = pattern->sheet.paper.at;
    const double reach = 3 * HF_KERF * pattern->size;
    hf_keyed_list border = {0};
    bool ok = true;
    for (int p = 0; ok && p < pattern->sheet.paper.n; p++)
        ok = !pattern->border[p] || HF_PUSH(border, (hf_keyed){paper[p].x + paper[p].y / HF_PI, p});
    HF_SORT(border, hf_compare_keyed);
    for (int i = 1; i < border.n; i++) {
        const int p = border.at[i - 1].item, q = border.at[i].item;
        if (hf_distance(paper[p], paper[q]) <= reach)
            s->lips[p] = s->lips[q] = s->corners[p] = s->corners[q] = true;
    }
    free(border.at);
    return ok;
}

hf_status hf_snap(hf_pattern *pattern, const hf_imprecision *imprecision, hf_notes *notes,
                  hf_error *error)
{
    snapper s = {.pattern = pattern,
                 .imprecision = imprecision,
                 .noise = hf_max(imprecision->noise, HF_IMPERCEPTIBLE * pattern->size),
                 .corners = HF_NEW(bool, pattern->sheet.paper.n),
                 .exact = HF_NEW(bool, pattern->sheet.paper.n),
                 .lips = HF_NEW(bool, pattern->sheet.paper.n)};
    bool kept = false, ok = s.corners && s.exact && s.lips && hold_lips(&s) &&
                            list_circuits(pattern, imprecision, &s.constraints);
    if (ok && (imprecision->noise > 0 || s.constraints.hole_circuits.spans.n))
        ok = save(&s.given, pattern) && save(&s.best, pattern) &&
             hf_keep_border_straight(pattern, s.noise, s.corners, &s.constraints) &&
             try_methods(&s, &kept);
    if (ok && !kept && s.constraints.hole_circuits.spans.n) {
        hf_rings_clear(&s.constraints.hole_circuits);
        ok = try_methods(&s, &kept);
    }
    if (ok && kept && pattern->flat && !s.aligned &&
        (s.noise <= pattern->tolerance || imprecision->closed)) {
        restore(pattern, &s.given);
        s.moved = 0;
    } else if (ok && kept)
        round_digits(pattern, s.given.paper.at);
    hf_constraints_free(&s.constraints);
    free(s.corners);
    free(s.exact);
    free(s.lips);
    free(s.given.paper.at);
    free(s.given.lines.at);
    free(s.best.paper.at);
    free(s.best.lines.at);
    return ok ? report(&s, notes, error) : hf_no_memory(error);
}

bool hf_close_up(hf_pattern *pattern)
{
    hf_constraints constraints = {0};
    hf_budget budget = fit_budget(pattern, NULL);
    hf_fit_result result;
    hf_xys given = {0};
    const bool ok =
        HF_APPEND(given, pattern->sheet.paper.at, pattern->sheet.paper.n) &&
        list_circuits(pattern, &(hf_imprecision){.noise = pattern->tolerance}, &constraints) &&
        hf_fit(pattern, given.at, &constraints, (hf_freedom){pattern->tolerance, .points = true},
               &budget, &result);
    free(given.at);
    hf_constraints_free(&constraints);
    return ok;
}
