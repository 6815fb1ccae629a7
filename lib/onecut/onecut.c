#include "onecut/onecut.h"

#include <string.h>

#include "layer/layer.h"
#include "onecut/align.h"
#include "onecut/bevels.h"
#include "onecut/candidates.h"
#include "onecut/flaps.h"
#include "onecut/halving.h"
#include "valid/validate.h"

/* Creases for each corner beyond which a pattern is worth a search for a simpler one. With short
 * perpendiculars there are about 5. */
#define MOST_CREASES_PER_CORNER 12
/* Steps for the first search of bevels, for each corner: a fifth of a second for 20 corners. Each
 * later search may take as many more, but none more than half of what is left. */
#define BEVEL_STEPS 3000000L
/* Of tracing the faces, folding and checking them. */
#define STEPS_PER_CREASE 3000L
/* Steps for one layer order, times the square of the number of faces, or of a few at least. Where
 * there is an order, propagation nearly always finds it in a tenth of these. */
#define ORDER_STEPS 500L
#define FEW_FACES 100
/* The molecules of several outlines seldom have a layer order, so those get discs only in one round
 * of this many. */
#define ROUNDS_PER_PACKING 3
/* A coarser snap must save a crease, not just differ in the fraction that breaks ties. */
#define LEAST_SAVING 0.5

/* Rounded coordinates part the events that tie in the shape that was meant, and leave tiny arcs
 * whose perpendiculars spiral. So the skeleton is also made with snaps of these shares of the
 * tolerance: a fine one, which strains the paper least, and the coarsest that it can bear. */
static const double TOLERANT_SNAPS[] = {1.0 / 64, 1.0 / 4};

typedef struct {
    const hf_shape *shape;
    double tolerance;
    hf_budget *budget;
    hf_random random;
    hf_cut_candidates candidates;
    int rounds;         /* of looking for fallbacks */
    bool circular_fail; /* a rooted pattern has had no layer order */
    hf_error *error;
} search;

static hf_status offer_plain(search *s)
{
    const hf_shape *shape = s->shape;
    hf_status status = hf_offer_skeleton(&s->candidates, shape, NULL, shape->rounding, HUGE_VAL,
                                         s->budget, s->error);
    for (size_t i = 0; !status && i < sizeof TOLERANT_SNAPS / sizeof *TOLERANT_SNAPS; i++) {
        const double snap = TOLERANT_SNAPS[i] * s->tolerance * shape->size;
        if (snap > shape->rounding)
            status = hf_offer_skeleton(&s->candidates, shape, NULL, snap,
                                       hf_cheapest_cost(&s->candidates) - LEAST_SAVING, s->budget,
                                       s->error);
    }
    return status;
}

static hf_status offer_fallbacks(search *s)
{
    const hf_shape *shape = s->shape;
    const long wanted = BEVEL_STEPS * shape->points.n * ++s->rounds;
    const long spare = (s->budget->limit - s->budget->steps) / 2 + 1;
    hf_budget part = hf_budget_part(s->budget, wanted < spare ? wanted : spare);
    double *bevels = HF_NEW(double, shape->points.n);
    hf_status status =
        bevels ? hf_bevels_improve(bevels, shape, s->circular_fail, &s->random, &part, s->error)
               : hf_no_memory(s->error);
    bool bevelled = false;
    s->budget->steps += part.steps;
    for (int i = 0; !status && i < shape->points.n; i++)
        bevelled |= bevels[i] > 0;
    if (bevelled)
        status = hf_offer_skeleton(&s->candidates, shape, bevels, shape->rounding, HUGE_VAL,
                                   s->budget, s->error);
    free(bevels);
    if (!status && (shape->outlines.spans.n == 1 || s->rounds % ROUNDS_PER_PACKING == 0))
        status = hf_offer_discs(&s->candidates, shape, &s->random, s->budget, s->error);
    return status;
}

static hf_status order_layers(const search *s, double snap, hf_sheet *sheet)
{
    const long faces = sheet->faces.spans.n > FEW_FACES ? sheet->faces.spans.n : FEW_FACES;
    hf_budget part = hf_budget_part(s->budget, ORDER_STEPS * faces * faces);
    hf_ties ties = {0};
    const hf_layer_options options = {.budget = &part, .ties = &ties, .terse = true};
    const hf_status status = hf_halving_ties(sheet, HF_SNAPS_PER_GAP * snap, &ties)
                                 ? hf_layers_find(sheet, NULL, &options, s->error)
                                 : hf_no_memory(s->error);
    s->budget->steps += part.steps;
    free(ties.at);
    return status;
}

static hf_status try_candidate(search *s, hf_cut_candidate *candidate, hf_sheet *sheet)
{
    const char *method = candidate->discs.n    ? "# Fold and cut by disc packing.\n"
                         : candidate->bevelled ? "# Fold and cut by a bevelled straight skeleton.\n"
                                               : "# Fold and cut by the straight skeleton.\n";
    hf_status status = HF_OK;
    if (candidate->discs.n)
        status =
            hf_flaps_draw(&candidate->creases, s->shape, &candidate->discs, s->budget, s->error);
    s->budget->steps += STEPS_PER_CREASE * candidate->creases.lines.n;
    if (!status)
        status = hf_fold_onto_cut(sheet, s->shape, &candidate->creases, candidate->snap, s->error);
    if (status)
        return status;
    sheet->has_tolerance = s->tolerance != HF_DEFAULT_TOLERANCE;
    sheet->tolerance = s->tolerance;
    if (!HF_APPEND(sheet->comments, method, (int)strlen(method)))
        return hf_no_memory(s->error);
    if ((status = hf_validate(sheet, NULL, NULL, s->error)))
        return status;
    status = order_layers(s, candidate->snap, sheet);
    s->circular_fail |= status == HF_NO && candidate->rooted;
    return status;
}

static hf_status find(search *s, hf_sheet *sheet)
{
    hf_status status = offer_plain(s);
    while (!status && !hf_budget_spent(s->budget)) {
        if (!s->candidates.n || (!s->rounds && hf_cheapest_cost(&s->candidates) >
                                                   MOST_CREASES_PER_CORNER * s->shape->points.n)) {
            status = offer_fallbacks(s);
            continue;
        }
        hf_cut_candidate candidate = hf_take_cheapest(&s->candidates);
        hf_report(s->budget->progress, "trying patterns", s->budget->steps, s->budget->limit);
        status = try_candidate(s, &candidate, sheet);
        hf_cut_candidate_free(&candidate);
        if (!status)
            return HF_OK;
        status = hf_unless_no_memory(status, s->error);
    }
    if (status)
        return status;
    return HF_FAIL_FOR(
        s->error, HF_GAVE_UP, HF_MORE_STEPS, 0,
        "gave up: no pattern that paper can fold turned up in %ld steps, which proves "
        "nothing; other paper, or shapes farther apart, may do",
        s->budget->limit);
}

hf_status hf_onecut(const hf_shape *shape, double tolerance, hf_budget *budget, hf_sheet *sheet,
                    hf_error *error)
{
    search s = {.shape = shape, .tolerance = tolerance, .budget = budget, .error = error};
    const hf_status status = find(&s, sheet);
    hf_cut_candidates_free(&s.candidates);
    return status;
}
