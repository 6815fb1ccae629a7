#include "foldable/mend.h"

#include <limits.h>

#include "foldable/stir.h"
#include "geom/crease.h"
#include "solve/reopen.h"

/* The faces in a patch: mostly few, and up to more for each refill that has gained nothing. */
#define SMALLEST_PATCH 4
#define USUAL_PATCH 30
#define PATCH_GROWTH 0.5
#define LARGEST_PATCH 200
/* The chance in the choice of bends (see hf_style), from nearly the best to nearly any. */
#define LEAST_NOISE 1
#define MOST_NOISE 7
/* The share of refills that bend anywhere in the cone. The rest can find the ties that fold flat.
 */
#define WHOLE_CONE_SHARE 0.8
/* Stirring costs creases, so it starts only after this many refills have gained nothing. */
#define CALM_REFILLS 100
#define MOST_STIRS 3
/* Harm that a refill may add, at the most and seldom: just over one conflict. */
#define USUAL_SETBACK 1.1
/* The harm that each further face must take away. */
#define FACE_PRICE 0.02
/* A gain brings the harm below this share of the least so far. */
#define GAIN 0.9
/* After this many refills without one the search is stuck. The next few may make the harm so many
 * times worse, and it goes on from there. */
#define STUCK_REFILLS 1000
#define ESCAPE_REFILLS 10
#define ESCAPE_FACTOR 3
/* Refills without a gain after which the rim records still changed are let go. */
#define RIM_PATIENCE 1000
/* For each try of --tries. */
#define REFILLS_PER_TRY 4
/* What filling costs for each corner of the patch, and copying for each face, in steps. */
#define STEPS_PER_CORNER 2000L
#define STEPS_PER_FACE 200L

void hf_mender_free(hf_mender *mender)
{
    hf_sheet_free(&mender->current.draft);
    hf_sheet_free(&mender->trial.draft);
    hf_sheet_free(&mender->creased);
    free(mender->current.faults.blamed.at);
    free(mender->trial.faults.blamed.at);
}

static bool may_go_on(const hf_mender *m)
{
    hf_report(m->filler.progress, "searching for a foldable fill", m->judge.steps, m->limit);
    return m->judge.steps < m->limit && m->current.draft.faces.spans.n > m->filler.given.faces;
}

static void keep_trial(hf_mender *m)
{
    const hf_candidate spare = m->current;
    m->current = m->trial;
    m->trial = spare;
}

/* A new face that is blamed, or else any new face. */
static int pick_face(const hf_mender *m)
{
    const hf_ints *blamed = &m->current.faults.blamed;
    const int first = m->filler.given.faces;
    for (int tried = 0; tried < 4 * blamed->n; tried++) {
        const int face = blamed->at[hf_random_below(m->filler.style.random, blamed->n)];
        if (face >= first)
            return face;
    }
    return first + hf_random_below(m->filler.style.random, m->current.draft.faces.spans.n - first);
}

/* Makes the trial the current draft with one patch filled anew, after `stale` refills in vain. */
static hf_status refill(hf_mender *m, long stale, bool *filled)
{
    hf_sheet *draft = &m->trial.draft;
    hf_filler filler = m->filler;
    hf_random *random = filler.style.random;
    const double most = hf_min(USUAL_PATCH + PATCH_GROWTH * (double)stale, LARGEST_PATCH);
    const double share = hf_random_real(random);
    filler.progress = NULL;
    filler.style.noise = LEAST_NOISE + (MOST_NOISE - LEAST_NOISE) * hf_random_real(random);
    filler.style.whole_cone = hf_random_real(random) < WHOLE_CONE_SHARE;
    if (!hf_sheet_copy(draft, &m->current.draft) ||
        !hf_reopen(draft, &filler, pick_face(m), (int)(SMALLEST_PATCH + share * share * most)))
        return hf_no_memory(m->judge.error);
    m->judge.steps +=
        STEPS_PER_CORNER * draft->opens.corners.n + STEPS_PER_FACE * draft->faces.spans.n;
    *filled = true;
    if (stale > CALM_REFILLS && hf_random_below(random, 2) &&
        !hf_stir(draft, &filler, 1 + hf_random_below(random, MOST_STIRS), filled))
        return hf_no_memory(m->judge.error);
    return *filled ? hf_try_fill(draft, &filler, filled, m->judge.error) : HF_OK;
}

/* The most harm with which the trial takes the current draft's place. */
static double bearable_harm(const hf_mender *m, long stale)
{
    const double harm = m->current.faults.harm, luck = hf_random_real(m->filler.style.random);
    const int grown = m->trial.draft.faces.spans.n - m->current.draft.faces.spans.n;
    if (stale > STUCK_REFILLS)
        return ESCAPE_FACTOR * (harm + 1);
    return hf_max(0, harm + USUAL_SETBACK * luck * luck * luck - FACE_PRICE * grown);
}

hf_status hf_mend_harm(hf_mender *m)
{
    hf_status status = hf_find_harm(&m->judge, &m->current.draft, INFINITY, &m->current.faults);
    double least = m->current.faults.harm;
    for (long stale = 0; !status && m->current.faults.harm > 0 && may_go_on(m); stale++) {
        bool filled = false;
        status = refill(m, stale, &filled);
        if (status || !filled)
            continue;
        const double enough = bearable_harm(m, stale);
        status = hf_find_harm(&m->judge, &m->trial.draft, enough, &m->trial.faults);
        if (status || m->trial.faults.harm > enough)
            continue;
        keep_trial(m);
        if (m->current.faults.harm < GAIN * least || stale > STUCK_REFILLS + ESCAPE_REFILLS) {
            least = m->current.faults.harm;
            stale = 0;
        }
    }
    return status;
}

static hf_status count_changes(hf_mender *m, hf_candidate *candidate, int enough)
{
    const hf_sheet *draft = &candidate->draft;
    candidate->faults.changed = candidate->faults.blamed.n = 0;
    if (draft->rims.n == 0)
        return HF_OK;
    if (!hf_sheet_copy(&m->creased, draft) || !hf_creases_complete(&m->creased))
        return hf_no_memory(m->judge.error);
    return hf_loosen_rims(&m->judge, &m->creased, &draft->rims, enough, &candidate->faults);
}

/* Keeps the trial if it has no harm and changes no more rim records than the current draft. */
static hf_status keep_if_sound(hf_mender *m, bool *kept)
{
    const int changed = m->current.faults.changed;
    hf_faults harm = {0};
    hf_status status = count_changes(m, &m->trial, changed);
    *kept = !status && m->trial.faults.changed <= changed;
    if (*kept)
        status = hf_find_harm(&m->judge, &m->trial.draft, 0, &harm);
    *kept = *kept && !status && harm.harm == 0;
    if (*kept)
        keep_trial(m);
    free(harm.blamed.at);
    return status;
}

hf_status hf_mend_rims(hf_mender *m)
{
    hf_status status = count_changes(m, &m->current, INT_MAX);
    for (long stale = 0;
         !status && m->current.faults.changed > 0 && stale < RIM_PATIENCE && may_go_on(m);
         stale++) {
        const int changed = m->current.faults.changed;
        bool filled = false, kept = false;
        status = refill(m, stale, &filled);
        if (!status && filled)
            status = keep_if_sound(m, &kept);
        if (m->current.faults.changed < changed)
            stale = 0;
    }
    return status;
}

hf_status hf_mend_cost(hf_mender *m, const hf_solve_options *options)
{
    const hf_given given = m->filler.given;
    hf_cost least, cost;
    if (!hf_cost_measure(&m->current.draft, given, options->prefer, &least))
        return hf_no_memory(m->judge.error);
    hf_status status = HF_OK;
    for (long i = REFILLS_PER_TRY; !status && i < REFILLS_PER_TRY * options->tries && may_go_on(m);
         i++) {
        bool filled = false, kept = false;
        m->current.faults.blamed.n = 0;
        status = refill(m, 0, &filled);
        if (status || !filled)
            continue;
        if (!hf_cost_measure(&m->trial.draft, given, options->prefer, &cost))
            return hf_no_memory(m->judge.error);
        if (!hf_cost_better(least, cost))
            status = keep_if_sound(m, &kept);
        if (kept)
            least = cost;
    }
    return status;
}
