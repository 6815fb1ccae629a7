#include "design/onecut/private.h"

/* A bevel keeps this share of the corner's turn away from either side, or its face is a sliver. */
#define LEAST_SHARE 0.25
/* Failures in a row, for each corner, after which the search stops. */
#define PATIENCE 4
/* What a try costs besides the steps that the skeleton and the perpendiculars count. */
#define STEPS_PER_CORNER 2000L

typedef struct {
    const hf_shape *shape;
    bool avoid_circular;
    hf_budget *budget;
    hf_perpendiculars traced;
    double best;  /* about the fewest creases so far */
    hf_xys bends; /* of the perpendiculars that gave them */
    hf_error *error;
} hill_climb;

/* Sets `better` if these bevels need fewer creases than any before. */
static hf_status rate(hill_climb *c, const double *bevels, bool *better)
{
    const hf_shape *shape = c->shape;
    hf_crease_estimate estimate = {0, 0};
    hf_status status =
        hf_perpendiculars_trace(&c->traced, shape, bevels, shape->rounding, c->budget, c->error);
    if (!status && !hf_corridor_estimate(&c->traced, shape, &estimate))
        status = hf_no_memory(c->error);
    c->budget->steps +=
        STEPS_PER_CORNER * shape->points.n + (long)c->traced.paths.n * c->traced.paths.n;
    const double cost = c->avoid_circular ? estimate.wary : estimate.plain;
    *better = !status && cost < c->best;
    if (!*better)
        return hf_unless_no_memory(status);
    c->best = cost;
    c->bends.n = 0;
    return HF_APPEND(c->bends, c->traced.bends.at, c->traced.bends.n) ? HF_OK
                                                                      : hf_no_memory(c->error);
}

/* Of some random corners, the nearest to a random bend: long perpendiculars draw most attention. */
static int pick_corner(const hf_shape *shape, const hf_xys *bends, hf_random *random)
{
    int corner = hf_random_below(random, shape->points.n);
    if (!bends->n)
        return corner;
    const hf_xy bend = bends->at[hf_random_below(random, bends->n)];
    for (int i = 0; i < shape->points.n / 3; i++) {
        const int other = hf_random_below(random, shape->points.n);
        if (hf_distance(shape->points.at[other], bend) <
            hf_distance(shape->points.at[corner], bend))
            corner = other;
    }
    return corner;
}

hf_status hf_bevels_improve(double *bevels, const hf_shape *shape, bool avoid_circular,
                            hf_random *random, hf_budget *budget, hf_error *error)
{
    hill_climb c = {.shape = shape,
                    .avoid_circular = avoid_circular,
                    .budget = budget,
                    .best = HUGE_VAL,
                    .error = error};
    bool better = false;
    hf_status status = rate(&c, bevels, &better);
    int failures = 0;
    while (!status && failures < PATIENCE * shape->points.n && !hf_budget_spent(budget)) {
        const int corner = pick_corner(shape, &c.bends, random);
        const double before = bevels[corner];
        const bool remove = before > 0 && hf_random_below(random, 2);
        bevels[corner] = remove ? 0 : LEAST_SHARE + (1 - 2 * LEAST_SHARE) * hf_random_real(random);
        status = rate(&c, bevels, &better);
        bevels[corner] = better ? bevels[corner] : before;
        failures = better ? 0 : failures + 1;
    }
    free(c.bends.at);
    hf_perpendiculars_free(&c.traced);
    return status;
}
