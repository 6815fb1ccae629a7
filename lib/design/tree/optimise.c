#include "design/tree/private.h"

/* The weight of the penalty, for lengths near 1. */
#define STIFFNESS 20.0
/* A step must beat the worst of this many before it (Grippo's nonmonotone line search). */
#define MEMORY 8
#define ITERATIONS 60
/* Pairs whose slack is below this share of the paper are taken to touch, and made to. */
#define TOUCHING 3e-6
#define STEPS_PER_PAIR 2L

typedef struct {
    hf_tip_problem *problem;
    double pull; /* on the scale; 0 holds it */
    double push; /* on the tips, away from the middle */
    hf_budget *budget;
} solver;

static void project(const hf_tip_problem *p, hf_tip_places *x)
{
    for (int i = 0; i < p->n; i++)
        x->at[i] = p->placed[i] ? p->given.at[i]
                                : (hf_xy){hf_max(0, hf_min(x->at[i].x, p->paper.x)),
                                          hf_max(0, hf_min(x->at[i].y, p->paper.y))};
    for (int i = 0; p->mirror && i < p->n; i++) {
        const int twin = p->twins[i];
        if (twin < i)
            continue;
        if (!p->placed[i])
            x->at[i] = p->placed[twin]
                           ? hf_motion_place(p->mirror, x->at[twin])
                           : hf_midpoint(x->at[i], hf_motion_place(p->mirror, x->at[twin]));
        if (!p->placed[twin] && twin != i)
            x->at[twin] = hf_motion_place(p->mirror, x->at[i]);
    }
}

/* The augmented Lagrangian, and its gradient. With `update`, moves the multipliers on. */
static double evaluate(solver *s, const hf_tip_places *x, hf_tip_places *gradient, bool update)
{
    hf_tip_problem *p = s->problem;
    double value = -s->pull * x->scale;
    gradient->scale = -s->pull;
    for (int i = 0; i < p->n; i++) {
        const hf_xy out = hf_along(x->at[i], p->paper, -0.5);
        value -= s->push * hf_dot(out, out) / 2;
        gradient->at[i] = hf_scale(out, -s->push);
    }
    for (int i = 1, k = 0; i < p->n; i++)
        for (int j = 0; j < i; j++, k++) {
            const hf_xy gap = hf_sub(x->at[i], x->at[j]);
            const double wanted = p->weights[k] / STIFFNESS + x->scale * p->distances[k];
            const double square = hf_dot(gap, gap) + 1e-30;
            const double length = square < wanted * wanted ? sqrt(square) : wanted;
            const double force = STIFFNESS * hf_max(0, wanted - length);
            p->weights[k] = update ? force : p->weights[k];
            if (force == 0)
                continue;
            value += force * force / (2 * STIFFNESS);
            gradient->scale += force * p->distances[k];
            gradient->at[i] = hf_along(gradient->at[i], gap, -force / length);
            gradient->at[j] = hf_along(gradient->at[j], gap, force / length);
        }
    gradient->scale = s->pull > 0 ? gradient->scale : 0;
    s->budget->steps += STEPS_PER_PAIR * p->n * (p->n + 8) / 2;
    return value;
}

static void copy_places(hf_tip_places *to, const hf_tip_places *from, int n)
{
    to->scale = from->scale;
    memcpy(to->at, from->at, (size_t)n * sizeof *to->at);
}

/* Spectral projected gradient (Birgin, Martinez and Raydan). Returns how far it moved last. */
static double minimise(solver *s, hf_tip_places *x, double enough)
{
    const int n = s->problem->n;
    hf_tip_places gradient, next, turned;
    double values[MEMORY], rate = 1 / STIFFNESS, moved = INFINITY;
    values[0] = evaluate(s, x, &gradient, false);
    for (int k = 1; k < MEMORY; k++)
        values[k] = values[0];
    for (int k = 0; k < ITERATIONS && moved > enough * enough; k++) {
        next.scale = x->scale - rate * gradient.scale;
        for (int i = 0; i < n; i++)
            next.at[i] = hf_along(x->at[i], gradient.at[i], -rate);
        project(s->problem, &next);
        const double value = evaluate(s, &next, &turned, false);
        double worst = values[0];
        for (int i = 1; i < MEMORY; i++)
            worst = hf_max(worst, values[i]);
        if (value > worst) {
            rate /= 4;
            continue;
        }
        moved = (next.scale - x->scale) * (next.scale - x->scale);
        double curve = (next.scale - x->scale) * (turned.scale - gradient.scale);
        for (int i = 0; i < n; i++) {
            const hf_xy step = hf_sub(next.at[i], x->at[i]);
            moved += hf_dot(step, step);
            curve += hf_dot(step, hf_sub(turned.at[i], gradient.at[i]));
        }
        rate = curve > 0 ? hf_min(moved / curve, 10) : 2 * hf_min(rate, 5);
        values[k % MEMORY] = value;
        copy_places(x, &next, n);
        copy_places(&gradient, &turned, n);
    }
    evaluate(s, x, &gradient, true);
    return sqrt(moved);
}

static double largest_scale(const hf_tip_problem *p, const hf_tip_places *x)
{
    double scale = INFINITY;
    for (int i = 1, k = 0; i < p->n; i++)
        for (int j = 0; j < i; j++, k++)
            scale = hf_min(scale, hf_distance(x->at[i], x->at[j]) / p->distances[k]);
    return scale;
}

static void solve(solver *s, hf_tip_places *x, int rounds, double enough)
{
    const int n = s->problem->n;
    memset(s->problem->weights, 0, (size_t)(n * (n - 1) / 2) * sizeof *s->problem->weights);
    project(s->problem, x);
    for (int round = 0; round < rounds; round++)
        if (minimise(s, x, enough) < enough &&
            x->scale - largest_scale(s->problem, x) < 10 * enough)
            break;
}

void hf_tips_spread(hf_tip_problem *problem, hf_tip_places *places, hf_budget *budget)
{
    solver s = {problem, 1, 0, budget};
    solve(&s, places, 10, 1e-6);
    places->scale = largest_scale(problem, places);
}

/* A coordinate on the paper's border stays there. */
static bool add_tip(const hf_tip_problem *p, hf_sparse *system, hf_xy at, int tip, hf_xy way)
{
    return p->placed[tip] ||
           (hf_sparse_add(system, 2 * tip, at.x > 0 && at.x < p->paper.x ? way.x : 0) &&
            hf_sparse_add(system, 2 * tip + 1, at.y > 0 && at.y < p->paper.y ? way.y : 0));
}

/* One step of Newton's method toward exact contacts. */
static bool tighten(const hf_tip_problem *p, hf_tip_places *x, double touching, hf_sparse *system,
                    hf_budget *budget)
{
    double change[2 * HF_MAX_LEAVES + 1] = {0};
    bool ok = true;
    system->entries.n = system->residuals.n = 0;
    for (int i = 1, k = 0; i < p->n; i++)
        for (int j = 0; ok && j < i; j++, k++) {
            const hf_xy gap = hf_sub(x->at[i], x->at[j]);
            const double slack = hf_length(gap) - x->scale * p->distances[k];
            ok = slack > touching || (add_tip(p, system, x->at[i], i, hf_unit(gap)) &&
                                      add_tip(p, system, x->at[j], j, hf_scale(hf_unit(gap), -1)) &&
                                      hf_sparse_add(system, 2 * p->n, -p->distances[k]) &&
                                      HF_PUSH(system->residuals, slack));
        }
    ok = ok && hf_sparse_solve(system, 1e-9, change, 2 * p->n + 1, &(hf_budget){.limit = LONG_MAX});
    for (int i = 0; ok && i < p->n; i++)
        x->at[i] = hf_along(x->at[i], (hf_xy){change[2L * i], change[2L * i + 1]}, 1);
    x->scale += ok ? change[2L * p->n] : 0;
    budget->steps += 100L * system->entries.n;
    project(p, x);
    return ok;
}

bool hf_tips_tighten(const hf_tip_problem *problem, hf_tip_places *places, double touching,
                     hf_budget *budget)
{
    enum { NEWTON_STEPS = 5 };
    hf_sparse system = {0};
    bool ok = true;
    places->scale = largest_scale(problem, places);
    for (int k = 0; ok && k < NEWTON_STEPS; k++)
        ok = tighten(problem, places, touching, &system, budget);
    places->scale = largest_scale(problem, places);
    hf_sparse_free(&system);
    return ok;
}

static double snap_to_border(double at, double extent)
{
    return at < TOUCHING ? 0 : at > extent - TOUCHING ? extent : at;
}

bool hf_tips_settle(hf_tip_problem *problem, hf_tip_places *places, double push, hf_budget *budget)
{
    enum { ROUNDS = 60 };
    solver s = {problem, 1, 0, budget};
    solve(&s, places, ROUNDS, 1e-9);
    places->scale = largest_scale(problem, places);
    s = (solver){problem, 0, push, budget};
    solve(&s, places, push == 0 ? 0 : ROUNDS, 1e-9);
    for (int i = 0; i < problem->n; i++)
        places->at[i] = (hf_xy){snap_to_border(places->at[i].x, problem->paper.x),
                                snap_to_border(places->at[i].y, problem->paper.y)};
    return hf_tips_tighten(problem, places, TOUCHING, budget);
}
