#include "fill/search/private.h"

/* Follows the blame for a fault from one fill to the next, whose faces are numbered anew. */

/* Faces are the same if they agree to this share of the size. A mistake costs only time. */
#define RESOLUTION 1e-7

/* A hash of the face's bounding boxes, on the paper and in the image, which points in the middle of
 * its sides do not change. */
static uint64_t face_key(const hf_sheet *sheet, int face, double unit)
{
    const hf_ring ring = hf_ring_at(&sheet->faces, face);
    hf_xy low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY}, image_low = low,
          image_high = high;
    for (int i = 0; i < ring.n; i++) {
        const hf_xyz image = hf_sub3(hf_image_xyz(sheet, ring.at[i]), hf_image_xyz(sheet, 0));
        hf_enclose(&low, &high, hf_sub(sheet->paper.at[ring.at[i]], sheet->paper.at[0]));
        hf_enclose(&image_low, &image_high, (hf_xy){image.x + image.z, image.y});
    }
    const double values[] = {low.x,       low.y,       high.x,       high.y,
                             image_low.x, image_low.y, image_high.x, image_high.y};
    uint64_t key = 0;
    for (int k = 0; k < 8; k++)
        key = hf_scramble(key + 1 + (uint64_t)(int64_t)floor(values[k] / unit + 0.5));
    return key;
}

/* Replaces `suspects` by the faces of `after`, in rising order, that `before` does not have or has
 * among the `blamed`. Returns how many it does not have, or -1 if memory runs out. */
static int list_suspects(const hf_sheet *before, const hf_ints *blamed, const hf_sheet *after,
                         hf_ints *suspects)
{
    enum { NEW = -1, BLAMELESS, BLAMED };
    const double unit = RESOLUTION * hf_sheet_size(before);
    hf_table known = {0};
    bool ok = true;
    for (int f = 0; ok && f < before->faces.spans.n; f++)
        ok = hf_table_put(&known, face_key(before, f, unit), BLAMELESS);
    for (int i = 0; ok && i < blamed->n; i++)
        ok = hf_table_put(&known, face_key(before, blamed->at[i], unit), BLAMED);
    int fresh = 0;
    suspects->n = 0;
    for (int f = 0; ok && f < after->faces.spans.n; f++) {
        const int state = hf_table_get(&known, face_key(after, f, unit));
        fresh += state == NEW;
        ok = state == BLAMELESS || HF_PUSH(*suspects, f);
    }
    free(known.slots);
    return ok ? fresh : -1;
}

/* The faces in a patch: mostly few, and up to more for each refill that has gained nothing. */
#define SMALLEST_PATCH 4
#define USUAL_PATCH 30
#define PATCH_GROWTH 0.5
#define LARGEST_PATCH 200
/* The chance in the choice of bends (see hf_style), from nearly the best to nearly any. */
#define LEAST_JITTER 1
#define MOST_JITTER 7
/* The share of refills that bend anywhere in the cone. The rest can find ties that fold flat. */
#define WHOLE_CONE_SHARE 0.8
/* Perturbing costs creases, so it starts only after this many refills have gained nothing. */
#define CALM_REFILLS 100
#define MOST_PERTURBATIONS 3
/* Faults that a repair may add, at the most and seldom: just over one. */
#define USUAL_SETBACK 1.1
/* The share of repairs that may be kept though they gain nothing, which lets the faults drift. */
#define DRIFT_SHARE 0.2
/* About, by Euler's formula, since most vertices have four creases. */
#define CREASES_PER_FACE 2.0
/* The faults that each further face, or its worth in slivers, must take away; more in 3D while
 * there is a plan, since that search can be given up for a plainer one. */
#define FACE_PRICE 0.02
#define PLANNED_FACE_PRICE 0.1
/* A gain brings the faults below this share of the least so far. */
#define GAIN 0.9
/* After this many refills without one a repair is stuck. The next few may make the faults so many
 * times worse, and it goes on from there. */
#define STUCK_REFILLS 1000
#define ESCAPE_REFILLS 10
#define ESCAPE_FACTOR 3
/* One improvement in this many is tried anywhere, and not at a sliver, which may be forced. */
#define UNAIMED_ODDS 4
/* Threshold accepting: a refill may cost this many creases' worth more at first, none at last. */
#define FIRST_SLACK 2
/* What reopening and scoring cost for each face of the sheet, in steps. */
#define STEPS_PER_FACE 200L
/* An on-angle refill has a beam of up to this width, and this share of the usual chance. */
#define MOST_WIDTH 4
#define ON_ANGLE_JITTER 0.3

/* Where one run of the search stands. */
typedef struct {
    bool repairing;
    long length;  /* of the run: refills in all, or when repairing, refills since the last gain */
    long done;    /* likewise */
    long stale;   /* refills since the last gain or escape; 0 unless repairing */
    double least; /* the faults at that time */
} schedule;

void hf_scored_free(hf_scored_fill *fill)
{
    hf_sheet_free(&fill->sheet);
    free(fill->slivers.at);
    free(fill->faults.blamed.at);
}

void hf_refill_free(hf_refill_search *search)
{
    hf_scored_free(&search->current);
    hf_scored_free(&search->trial);
    hf_scored_free(&search->best);
    free(search->suspects.at);
    free(search->orbit.moves.at);
    free(search->orbit.stabiliser.at);
}

void hf_scored_swap(hf_scored_fill *a, hf_scored_fill *b)
{
    const hf_scored_fill spare = *a;
    *a = *b;
    *b = spare;
}

static int new_faces(const hf_refill_search *s)
{
    return s->current.sheet.faces.spans.n - s->filler.given.faces;
}

static hf_status find_cost(const hf_refill_search *s, hf_scored_fill *fill)
{
    return hf_objective_measure(&fill->sheet, &s->objective, &fill->cost, &fill->slivers)
               ? HF_OK
               : hf_no_memory(s->error);
}

static hf_status find_faults(const hf_refill_search *s, hf_scored_fill *fill, double enough)
{
    fill->faults.amount = 0;
    fill->faults.blamed.n = 0;
    return s->finder ? s->finder->find(s->finder, &fill->sheet, NULL, enough, &fill->faults)
                     : HF_OK;
}

hf_status hf_refill_score(hf_refill_search *search)
{
    const hf_status status = find_cost(search, &search->current);
    return status ? status : find_faults(search, &search->current, INFINITY);
}

/* A new face among the suspects, or else any new face. */
static int pick_face(const hf_refill_search *s, const hf_ints *suspects)
{
    const int first = s->filler.given.faces;
    for (int tried = 0; tried < 4 * suspects->n; tried++) {
        const int face = suspects->at[hf_random_below(s->filler.style.random, suspects->n)];
        if (face >= first)
            return face;
    }
    return first + hf_random_below(s->filler.style.random, new_faces(s));
}

/* Sets the orbit's moves, and the system of angles, for a patch round a face. */
static bool consult_plan(hf_refill_search *s, int face, int *parts)
{
    s->orbit.moves.n = 0;
    if (!s->plan)
        return true;
    const int region = hf_plan_region_of(s->plan, &s->current.sheet, face);
    *parts = s->plan->regions.at[s->plan->regions.at[region].original].parts;
    return hf_plan_moves(s->plan, region, &s->orbit.moves);
}

/* Makes the trial the current fill with one patch filled anew. */
static hf_front_result refill(hf_refill_search *s, const schedule *state)
{
    hf_sheet *sheet = &s->trial.sheet;
    hf_filler filler = s->filler;
    hf_random *random = filler.style.random;
    const double most = hf_min(USUAL_PATCH + PATCH_GROWTH * (double)state->stale, LARGEST_PATCH);
    const double share = hf_random_real(random);
    const bool aimed = state->repairing || hf_random_below(random, UNAIMED_ODDS);
    const int face = pick_face(s, state->repairing ? &s->current.faults.blamed
                                  : aimed          ? &s->current.slivers
                                                   : &(hf_ints){0});
    filler.setup = NULL;
    filler.style.jitter = LEAST_JITTER + (MOST_JITTER - LEAST_JITTER) * hf_random_real(random);
    filler.style.whole_cone = (s->objective.prefer != HF_FEWEST_CREASES || state->repairing) &&
                              hf_random_real(random) < WHOLE_CONE_SHARE;
    hf_beam how = {0, 1, filler.style.jitter, s->objective.shortest};
    if (!consult_plan(s, face, &how.parts) || !hf_sheet_copy(sheet, &s->current.sheet) ||
        !hf_reopen(sheet, &filler, face, (int)(SMALLEST_PATCH + share * share * most), &s->orbit))
        return HF_FRONT_NO_MEMORY;
    hf_budget_take(s->budget, STEPS_PER_FACE * s->current.sheet.faces.spans.n);
    const bool stalled = state->repairing ? state->stale > CALM_REFILLS
                                          : state->done > CALM_REFILLS && s->current.slivers.n;
    bool sound = sheet->opens.spans.n > 0;
    if (how.parts) {
        how.width += hf_random_below(random, MOST_WIDTH);
        how.jitter *= ON_ANGLE_JITTER;
    } else if (sound && s->orbit.stabiliser.n == 1 && stalled && hf_random_below(random, 2) &&
               !hf_perturb(sheet, &filler, 1 + hf_random_below(random, MOST_PERTURBATIONS),
                           &sound)) {
        return HF_FRONT_NO_MEMORY;
    }
    return sound ? hf_fill_orbit(sheet, &filler, &s->orbit, how, s->budget) : HF_FRONT_MISSED;
}

static bool costs_little_more(const hf_refill_search *s, const schedule *state)
{
    const hf_cost now = s->current.cost, then = s->trial.cost;
    const double slack = FIRST_SLACK * (1 - (double)state->done / (double)state->length);
    const double allowed =
        1 + slack * hf_random_real(s->filler.style.random) / (CREASES_PER_FACE * new_faces(s));
    if (s->objective.prefer == HF_MOST_CLEARANCE)
        return then.second <= now.second * allowed || then.first < now.first;
    return then.first <= now.first * allowed;
}

/* The most faults with which the trial takes the current fill's place; negative if it does not. */
static double acceptable_faults(const hf_refill_search *s, const schedule *state)
{
    const double now = s->current.faults.amount;
    if (!state->repairing)
        return costs_little_more(s, state) ? now : -1;
    if (state->stale > STUCK_REFILLS)
        return ESCAPE_FACTOR * (now + 1);
    const double luck = hf_random_real(s->filler.style.random);
    const double grown = s->objective.prefer == HF_NEATEST
                             ? (s->trial.cost.first - s->current.cost.first) / CREASES_PER_FACE
                             : s->trial.sheet.faces.spans.n - s->current.sheet.faces.spans.n;
    return hf_max(
        0,
        now + USUAL_SETBACK * luck * luck * luck -
            (s->plan && s->current.sheet.dimension > 2 ? PLANNED_FACE_PRICE : FACE_PRICE) * grown);
}

static bool is_better(const hf_scored_fill *a, const hf_scored_fill *b)
{
    if (a->faults.amount != b->faults.amount)
        return a->faults.amount < b->faults.amount;
    return hf_cost_better(a->cost, b->cost);
}

/* A finder is slow on a whole fill, so this first rules out a trial that is the current fill over
 * again, and most of those whose faults are still where they were. */
static hf_status worth_judging(hf_refill_search *s, const schedule *state, bool *worth)
{
    const hf_faults *now = &s->current.faults;
    const int fresh = list_suspects(&s->current.sheet, &now->blamed, &s->trial.sheet, &s->suspects);
    if (fresh < 0)
        return hf_no_memory(s->error);
    *worth = fresh > 0;
    if (!fresh || 2 * s->suspects.n > s->trial.sheet.faces.spans.n ||
        s->trial.sheet.dimension > 2 || state->stale > STUCK_REFILLS ||
        (state->repairing && hf_random_real(s->filler.style.random) < DRIFT_SHARE))
        return HF_OK;
    const double enough = state->repairing ? now->amount - 1 : now->amount;
    const hf_status status =
        s->finder->find(s->finder, &s->trial.sheet, &s->suspects, enough, &s->trial.faults);
    *worth = s->trial.faults.amount <= enough;
    return status;
}

/* One refill. `at_best` says that the current fill is the best, which is then not in s->best. */
static hf_status try_patch(hf_refill_search *s, const schedule *state, bool *at_best)
{
    const hf_front_result result = refill(s, state);
    const hf_fill_filter *filter = s->filler.filter;
    if (result == HF_FRONT_NO_MEMORY)
        return hf_no_memory(s->error);
    if (result != HF_FRONT_FOUND || (filter && !filter->keeps(filter, &s->trial.sheet)))
        return HF_OK;
    hf_status status = find_cost(s, &s->trial);
    const double enough = status ? -1 : acceptable_faults(s, state);
    bool worth = enough >= 0;
    if (worth && s->finder)
        status = worth_judging(s, state, &worth);
    if (worth && !status)
        status = find_faults(s, &s->trial, enough);
    if (status || !worth || s->trial.faults.amount > enough)
        return status;
    if (*at_best)
        hf_scored_swap(&s->best, &s->current);
    hf_scored_swap(&s->current, &s->trial);
    *at_best = is_better(&s->current, &s->best);
    return HF_OK;
}

static void note_gain(const hf_refill_search *s, schedule *state)
{
    const double now = s->current.faults.amount;
    const bool gained = now < GAIN * state->least;
    if (gained || ++state->stale > STUCK_REFILLS + ESCAPE_REFILLS) {
        state->least = now;
        state->stale = 0;
    }
    if (gained)
        state->done = 0;
}

static hf_status run(hf_refill_search *s, schedule state)
{
    hf_status status = HF_OK;
    bool at_best = true;
    while (!status && state.done < state.length && new_faces(s) > 0 &&
           !hf_budget_spent(s->budget) && (!state.repairing || s->current.faults.amount > 0)) {
        status = try_patch(s, &state, &at_best);
        state.done++;
        if (state.repairing) {
            note_gain(s, &state);
            hf_report(s->filler.setup, "searching for a foldable fill", s->budget->steps,
                      s->budget->limit);
        } else {
            hf_report(s->filler.setup, "improving", state.done, state.length);
        }
    }
    if (!at_best)
        hf_scored_swap(&s->current, &s->best);
    return status;
}

hf_status hf_refill_repair(hf_refill_search *search, long patience)
{
    const double least = search->current.faults.amount;
    return run(search, (schedule){.repairing = true, .length = patience, .least = least});
}

hf_status hf_refill_improve(hf_refill_search *search, long refills)
{
    return run(search, (schedule){.length = refills});
}
