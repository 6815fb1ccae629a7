#include "design/onecut/private.h"

#include "geom/valid.h"
#include "layer/order.h"

/* A pattern with a mirror line is easiest to make by folding the paper in half first, and then
 * both layers as one. Each other crease is then a mountain on one half and a valley on the other.
 */

typedef struct {
    const hf_sheet *sheet;
    double snap;
    int *twins;    /* for each point, its mirror image */
    bool *on_axis; /* for each crease: it lies on a mirror line, so it is one fold with its twin */
} halver;

/* Sets the twins for a mirror. False if some point has none. */
static bool find_twins(const halver *h, const hf_motion *mirror)
{
    const hf_sheet *sheet = h->sheet;
    const hf_xy *paper = sheet->paper.at;
    for (int p = 0; p < sheet->paper.n; p++) {
        const hf_xy mirrored = hf_motion_place(mirror, paper[p]);
        int q = 0;
        while (q < sheet->paper.n && hf_distance(paper[q], mirrored) > h->snap)
            q++;
        if (q == sheet->paper.n ||
            hf_image_distance(hf_image(sheet, p), hf_image(sheet, q), 2) > h->snap)
            return false;
        h->twins[p] = q;
    }
    return true;
}

static bool tie_twins(const halver *h, hf_ties *ties)
{
    const hf_creases *creases = &h->sheet->creases;
    for (int i = 0; i < creases->n; i++) {
        const int a = h->twins[creases->at[i].a], b = h->twins[creases->at[i].b];
        h->on_axis[i] |= a == creases->at[i].a && b == creases->at[i].b;
        for (int k = 0; k < i && !h->on_axis[i] && creases->at[i].kind != HF_FLAT; k++)
            if (hf_same_ends(creases->at[k].a, creases->at[k].b, a, b) &&
                !HF_PUSH(*ties, (hf_tie){k, i, true}))
                return false;
    }
    return true;
}

/* Appends the ties that ask for this, for each mirror line along which a flat sheet folds onto
 * itself to within `snap`. False if memory runs out. */
static bool halving_ties(const hf_sheet *sheet, double snap, hf_ties *ties)
{
    const halver h = {sheet, snap, HF_NEW(int, sheet->paper.n), HF_NEW(bool, sheet->creases.n)};
    hf_motions mirrors = {0};
    bool ok = h.twins && h.on_axis &&
              hf_outline_symmetries(&(hf_xys){sheet->paper.at, sheet->boundary, 0}, snap, &mirrors);
    for (int i = 0; ok && i < mirrors.n; i++)
        if (mirrors.at[i].ez.z < 0 && find_twins(&h, &mirrors.at[i]))
            ok = tie_twins(&h, ties);
    free(mirrors.at);
    free(h.twins);
    free(h.on_axis);
    return ok;
}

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
 * tolerance: a fine one, which strains the paper least, and the coarsest that it can bear. If the
 * digits show more rounding, that gives a snap too, and the sheet a wider tolerance. */
#define FINE_SNAP (1.0 / 64)
#define COARSE_SNAP (1.0 / 4)
#define SNAP_PER_UNIT 6

typedef struct {
    const hf_shape *shape;
    double tolerance;
    hf_budget *budget;
    hf_random random;
    hf_cut_candidates candidates;
    int unordered;      /* the faces of the pattern whose layers took the last steps, if any did */
    int rounds;         /* of looking for fallbacks */
    bool circular_fail; /* a rooted pattern has had no layer order */
    hf_error *error;
} search;

static hf_status offer_plain(search *s)
{
    const hf_shape *shape = s->shape;
    hf_status status = hf_offer_skeleton(&s->candidates, shape, NULL, shape->rounding, HUGE_VAL,
                                         s->budget, s->error);
    const double unit =
        hf_rounding_unit(shape->points.at, shape->points.n, HF_DEFAULT_TOLERANCE * shape->size);
    const double allowed = s->tolerance * shape->size;
    const double snaps[] = {allowed * FINE_SNAP, allowed * COARSE_SNAP,
                            SNAP_PER_UNIT * unit > allowed * COARSE_SNAP ? SNAP_PER_UNIT * unit
                                                                         : 0};
    for (size_t i = 0; !status && i < sizeof snaps / sizeof *snaps; i++) {
        const double snap = snaps[i];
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
    hf_ties ties = {0};
    const hf_layer_options options = {
        .budget = s->budget, .most = ORDER_STEPS * faces * faces, .ties = &ties, .terse = true};
    const hf_status status = halving_ties(sheet, HF_SNAPS_PER_GAP * snap, &ties)
                                 ? hf_layers_find(sheet, NULL, &options, s->error)
                                 : hf_no_memory(s->error);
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
            hf_discs_draw(&candidate->creases, s->shape, &candidate->discs, s->budget, s->error);
    s->budget->steps += STEPS_PER_CREASE * candidate->creases.lines.n;
    if (!status)
        status = hf_fold_onto_cut(sheet, s->shape, &candidate->creases, candidate->snap, s->error);
    if (status)
        return status;
    const double needed = candidate->snap / COARSE_SNAP / s->shape->size;
    sheet->tolerance = needed > s->tolerance * (1 + HF_ROUNDOFF) ? needed : s->tolerance;
    sheet->has_tolerance = sheet->tolerance != HF_DEFAULT_TOLERANCE;
    if (!HF_APPEND(sheet->comments, method, (int)strlen(method)))
        return hf_no_memory(s->error);
    if ((status = hf_check_geometry(sheet, NULL, NULL, s->error)))
        return status;
    status = order_layers(s, candidate->snap, sheet);
    s->unordered = hf_budget_spent(s->budget) ? sheet->faces.spans.n : 0;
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
        hf_report(s->budget->setup, "trying patterns", s->budget->steps, s->budget->limit);
        status = try_candidate(s, &candidate, sheet);
        hf_cut_candidate_free(&candidate);
        if (!status)
            return HF_OK;
        status = hf_unless_no_memory(status);
    }
    if (status)
        return status;
    if (s->unordered)
        return HF_FAIL(
            s->error, HF_GAVE_UP, 0,
            "gave up: %ld steps ran out while ordering the layers of a pattern of %d faces, which "
            "proves nothing; a shape with fewer corners is easier" HF_MORE_STEPS,
            s->budget->limit, s->unordered);
    return HF_FAIL(s->error, HF_GAVE_UP, 0,
                   "gave up: no pattern that paper can fold turned up in %ld steps, which proves "
                   "nothing; other paper, or shapes farther apart, may do" HF_MORE_STEPS,
                   s->budget->limit);
}

hf_status hf_fold_and_cut(const hf_shape *shape, double tolerance, hf_budget *budget,
                          hf_sheet *sheet, hf_error *error)
{
    search s = {.shape = shape, .tolerance = tolerance, .budget = budget, .error = error};
    const hf_status status = find(&s, sheet);
    hf_cut_candidates_free(&s.candidates);
    return status;
}

hf_status hf_fold_cheapest(const hf_shape *shape, double tolerance, hf_budget *budget,
                           hf_sheet *sheet, hf_error *error)
{
    search s = {.shape = shape, .tolerance = tolerance, .budget = budget, .error = error};
    hf_status status =
        hf_offer_skeleton(&s.candidates, shape, NULL, shape->rounding, HUGE_VAL, budget, error);
    status = status ? status : HF_NO;
    while (status && status != HF_NO_MEMORY && s.candidates.n && !hf_budget_spent(budget)) {
        hf_cut_candidate candidate = hf_take_cheapest(&s.candidates);
        status = try_candidate(&s, &candidate, sheet);
        hf_cut_candidate_free(&candidate);
    }
    hf_cut_candidates_free(&s.candidates);
    return status;
}
