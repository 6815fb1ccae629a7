/* Simulated annealing on the corners of the outlines, restarted several times. Each run first drops
 * what corners it can, and then moves the rest to lower the cost of their pattern. */
#include "design/onecut/private.h"

/* The shortest crease that is easy to fold, as a share of the paper's longer side. */
#define ROOMY_CUT 0.01
/* Nudges, for each corner that is left, before another is given up on being dropped. */
#define NUDGES 60
/* Moves on the pattern in a run, for each corner; and the steps for all runs, which may be passed
 * until the least number of runs is made. */
#define MOVES 120
#define SEARCH_STEPS 130000000L
#define LEAST_RUNS 3
#define MOST_RUNS 16
/* In creases: the temperature at the start of a run, and the cost of two vertices that are nearer
 * than is roomy, at that distance and at none. */
#define TEMPERATURE 2.0
#define COST_NARROW 5.0
#define COST_CRAMPED 15.0
/* The share of the moves that try to make two near vertices one, and the secant steps for that. */
#define MERGING_SHARE 0.25
#define SECANT_STEPS 6
/* The share of a run that goes by the estimate alone. After it, outlines are folded if they cost at
 * most so many times the best. */
#define ROUGH_SHARE 0.5
#define NEARLY_BEST 1.15
#define STEPS_PER_CORNER 3000L

typedef HF_LIST(hf_model_corner) corner_list;

/* How good the outlines' pattern is. */
typedef struct {
    double cost;
    hf_xy place; /* of the nearest two vertices, which are ... */
    double gap;  /* ... so far apart */
} rating;

typedef struct {
    hf_outline_model model;
    hf_shape shape;
    corner_list saved;
    hf_sheet *sheet;   /* the best so far, ... */
    double least;      /* ... its cost, ... */
    double best_rated; /* ... and the least rating of any that has folded */
    double tolerance;
    hf_perpendiculars traced;
    bool rough; /* the estimate alone is the rating */
    hf_xys vertices;
    double roomy;
    hf_random random;
    hf_budget *budget;
    hf_status status;
    hf_error *error;
} annealer;

static void save(annealer *a, corner_list *to)
{
    to->n = 0;
    if (!HF_APPEND(*to, a->model.corners.at, a->model.corners.n))
        a->status = hf_no_memory(a->error);
}

static void restore(annealer *a, const corner_list *from)
{
    a->model.corners.n = from->n;
    hf_copy_items(a->model.corners.at, 0, from->at, from->n, sizeof *from->at);
}

static hf_xy random_step(annealer *a, double most)
{
    const double length = most * hf_random_real(&a->random);
    return hf_scale(hf_heading(360 * hf_random_real(&a->random)),
                    length * hf_random_real(&a->random));
}

static void drop_corners(annealer *a, double nudge)
{
    hf_outline_model *m = &a->model;
    for (int idle = 0; !a->status && idle < NUDGES * m->corners.n; idle++) {
        const int corner = hf_random_below(&a->random, m->corners.n);
        const hf_model_corner before = m->corners.at[corner];
        if (!hf_model_move(m, corner, hf_along(before.at, random_step(a, nudge), 1)))
            m->corners.at[corner] = before;
        save(a, &a->saved);
        if (hf_model_drop(m, hf_random_below(&a->random, m->corners.n)))
            idle = 0;
        else if (!a->status)
            restore(a, &a->saved);
        a->budget->steps += 100;
    }
}

/* Adds the cost of the vertices that crowd each other. The nearest two are looked for all over, or
 * near a place. */
static void measure_room(annealer *a, const hf_drawing *creases, const hf_xy *near, rating *r)
{
    a->vertices.n = 0;
    for (int i = 0; i < creases->points.n; i++) {
        const hf_xy p = creases->points.at[i];
        double least = INFINITY;
        for (int k = 0; k < a->vertices.n; k++)
            least = hf_min(least, hf_distance(p, a->vertices.at[k]));
        if (least <= HF_SNAPS_PER_GAP * a->shape.rounding)
            continue;
        r->cost +=
            least < a->roomy ? COST_CRAMPED - (COST_CRAMPED - COST_NARROW) * least / a->roomy : 0;
        if (least < r->gap && (!near || hf_distance(p, *near) < 4 * a->roomy)) {
            r->gap = least;
            r->place = p;
        }
        if (!HF_PUSH(a->vertices, p))
            a->status = hf_no_memory(a->error);
    }
    a->budget->steps += (long)creases->points.n * a->vertices.n;
}

/* Infinite if the outlines cross, leave the paper or have no skeleton. */
static hf_crease_estimate estimate(annealer *a)
{
    hf_crease_estimate guess = {INFINITY, INFINITY};
    hf_status status = hf_model_shape(&a->model, &a->shape, a->error);
    if (!status)
        status = hf_perpendiculars_trace(&a->traced, &a->shape, NULL, a->shape.rounding, a->budget,
                                         a->error);
    if (!status && !hf_corridor_estimate(&a->traced, &a->shape, &guess))
        status = hf_no_memory(a->error);
    a->budget->steps += STEPS_PER_CORNER * a->shape.points.n;
    a->status = a->status ? a->status : hf_unless_no_memory(status);
    return guess;
}

/* By the cheapest pattern, which may yet prove to have no layer order; or early in a run, by the
 * estimate alone. Circular corridors cost more, since they seldom have a layer order. */
static rating rate(annealer *a, const hf_xy *near)
{
    const hf_crease_estimate guess = estimate(a);
    rating r = {guess.wary, {0, 0}, INFINITY};
    if (a->rough || r.cost == INFINITY)
        return r;
    hf_cut_candidates candidates = {0};
    const hf_status status = hf_offer_skeleton(&candidates, &a->shape, NULL, a->shape.rounding,
                                               HUGE_VAL, a->budget, a->error);
    r.cost = INFINITY;
    if (!status && candidates.n) {
        hf_cut_candidate cheapest = hf_take_cheapest(&candidates);
        r.cost = cheapest.cost + (guess.wary - guess.plain);
        measure_room(a, &cheapest.creases, near, &r);
        hf_cut_candidate_free(&cheapest);
    }
    hf_cut_candidates_free(&candidates);
    a->budget->steps += STEPS_PER_CORNER * a->shape.points.n;
    a->status = a->status ? a->status : status;
    return r;
}

/* Moves a corner along a line until the two nearest vertices meet, by the secant method. */
static bool merge_vertices(annealer *a, int corner, rating now)
{
    const hf_xy start = a->model.corners.at[corner].at,
                way = hf_heading(360 * hf_random_real(&a->random));
    double t = 0, next = now.gap / 100, gap = now.gap;
    for (int i = 0; i < SECANT_STEPS; i++) {
        if (!hf_model_move(&a->model, corner, hf_along(start, way, next)))
            return false;
        const rating r = rate(a, &now.place);
        if (i > 1 && r.gap > 2 * gap)
            return true;
        if (r.gap == INFINITY || fabs(r.gap - gap) <= fabs(next - t) / 100)
            return false;
        const double zero = next - r.gap * (next - t) / (r.gap - gap);
        t = next;
        gap = r.gap;
        next = t + (zero - t) * (gap > 1000 * a->shape.rounding ? 0.999 : 1);
    }
    return hf_model_move(&a->model, corner, hf_along(start, way, next));
}

/* Turns a side to a multiple of 45 degrees, or to run with or across another side. */
static bool align_side(annealer *a, int corner)
{
    hf_outline_model *m = &a->model;
    const int end = hf_model_next(m, corner, 2 * hf_random_below(&a->random, 2) - 1);
    const int other = hf_random_below(&a->random, m->corners.n), next = hf_model_next(m, other, 1);
    if (end < 0)
        return false;
    const hf_xy from = m->corners.at[end].at, run = hf_sub(m->corners.at[corner].at, from);
    const hf_xy guide = next < 0 || hf_random_below(&a->random, 2)
                            ? (hf_xy){1, 0}
                            : hf_sub(m->corners.at[next].at, m->corners.at[other].at);
    const double degrees = hf_angle(run.y, run.x);
    const hf_xy way = hf_heading(degrees - remainder(degrees - hf_angle(guide.y, guide.x), 45));
    return hf_model_move(m, corner, hf_along(from, way, hf_dot(run, way)));
}

static bool change(annealer *a, rating now)
{
    hf_outline_model *m = &a->model;
    const int corner = hf_random_below(&a->random, m->corners.n);
    const double choice = hf_random_real(&a->random);
    if (choice < MERGING_SHARE)
        return now.gap < 4 * a->roomy && merge_vertices(a, corner, now);
    if (choice < 2 * MERGING_SHARE)
        return align_side(a, corner);
    if (choice < 2.4 * MERGING_SHARE)
        return hf_model_drop(m, corner);
    return hf_model_move(m, corner,
                         hf_along(m->corners.at[corner].at, random_step(a, 3 * m->reach), 1));
}

/* Folds the outlines that were rated last, and keeps that if it beats the sheet so far. False if
 * paper cannot fold them. */
static bool try_folding(annealer *a)
{
    hf_sheet folded = {0};
    hf_effort effort;
    hf_status status = hf_fold_cheapest(&a->shape, a->tolerance, a->budget, &folded, a->error);
    if (!status && !hf_effort_measure(&folded, &effort))
        status = hf_no_memory(a->error);
    const double room = status ? 0 : effort.shortest / a->roomy;
    const double cost =
        status ? INFINITY : (effort.creases + effort.layers) * (room < 1 ? 2.5 - room : 1);
    hf_sheet_free(cost < a->least ? a->sheet : &folded);
    if (cost < a->least)
        *a->sheet = folded;
    a->least = hf_min(a->least, cost);
    a->status = a->status ? a->status : hf_unless_no_memory(status);
    return !status;
}

/* Ordering layers is slow, so only outlines that come near the best so far are folded. */
static void anneal(annealer *a, long steps)
{
    const int moves = MOVES * a->model.corners.n;
    const long start = a->budget->steps;
    double least = INFINITY;
    a->rough = true;
    rating now = rate(a, NULL);
    for (int i = 0; !a->status && i < moves && a->budget->steps - start < steps; i++) {
        save(a, &a->saved);
        const rating next = change(a, now) ? rate(a, NULL) : (rating){.cost = INFINITY};
        const double done =
            hf_max((double)i / moves, (double)(a->budget->steps - start) / (double)steps);
        bool taken = next.cost < INFINITY && next.cost <= now.cost + 2 * TEMPERATURE * (1 - done) *
                                                                         hf_random_real(&a->random);
        if (taken && next.cost < least - 0.5 && next.cost < NEARLY_BEST * a->best_rated &&
            !a->rough) {
            const bool folds = try_folding(a);
            least = folds ? next.cost : least;
            a->best_rated = hf_min(a->best_rated, least);
            /* To leave outlines that do not fold, any that do will serve. */
            taken = folds;
            now.cost += folds || least < INFINITY ? 0 : TEMPERATURE;
        }
        if (taken)
            now = next;
        else if (!a->status)
            restore(a, &a->saved);
        if (a->rough && done > ROUGH_SHARE) {
            a->rough = false;
            now = rate(a, NULL);
        }
    }
}

hf_status hf_fold_and_cut_within(const hf_shape *shape, double within, double tolerance,
                                 hf_budget *budget, hf_sheet *sheet, hf_error *error)
{
    hf_xy low, high;
    annealer a = {.shape.y_down = shape->y_down,
                  .sheet = sheet,
                  .least = INFINITY,
                  .best_rated = INFINITY,
                  .tolerance = tolerance,
                  .budget = budget,
                  .error = error};
    corner_list drawn = {0};
    hf_bound(shape->paper.at, shape->paper.n, &low, &high);
    a.roomy = ROOMY_CUT * hf_max(high.x - low.x, high.y - low.y);
    hf_bound(shape->points.at, shape->points.n, &low, &high);
    if (!hf_model_start(&a.model, shape, within * hf_distance(low, high)) ||
        !HF_APPEND(a.shape.paper, shape->paper.at, shape->paper.n))
        a.status = hf_no_memory(error);
    save(&a, &drawn);
    for (int run = 0;
         !a.status && !hf_budget_spent(budget) &&
         (a.least == INFINITY || (run < LEAST_RUNS && budget->steps < 4 * SEARCH_STEPS) ||
          (run < MOST_RUNS && budget->steps < SEARCH_STEPS));
         run++) {
        hf_report(budget->setup, "simplifying the outline", budget->steps, budget->limit);
        restore(&a, &drawn);
        /* Nudges take a shape that is much thinner than the reach off its paper. So after the usual
         * runs have all failed, ever smaller ones are tried. */
        drop_corners(&a, ldexp(4 * a.model.reach, run < MOST_RUNS ? 0 : -(run % MOST_RUNS)));
        anneal(
            &a,
            hf_budget_part(budget, SEARCH_STEPS / LEAST_RUNS * (1 + a.model.corners.n / 4)).limit);
    }
    hf_model_free(&a.model);
    hf_shape_free(&a.shape);
    free(a.saved.at);
    free(a.vertices.at);
    hf_perpendiculars_free(&a.traced);
    free(drawn.at);
    if (a.status || a.least < INFINITY)
        return a.status;
    return HF_FAIL(error, HF_GAVE_UP, 0,
                   "gave up: no pattern that paper can fold turned up in %ld steps, which proves "
                   "nothing; a larger --within may do" HF_MORE_STEPS,
                   budget->limit);
}
