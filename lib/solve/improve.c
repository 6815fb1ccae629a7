#include "solve/improve.h"

#include "solve/reopen.h"

/* The faces in a patch. */
#define SMALLEST_PATCH 6
#define LARGEST_PATCH 40
/* A try refills one patch for every so many new faces; but each costs a pass over the sheet, so
 * there is a most. */
#define FACES_PER_REFILL 10
#define MOST_REFILLS 32
/* Enough chance to pass over the bend that looks best for one that looks nearly as good. */
#define NOISE 3
/* A refill may be worse by up to this many creases' worth at first, and none at the end. */
#define FIRST_SLACK 2

typedef struct {
    hf_filler filler;
    hf_preference preference;
    hf_sheet current, trial;
    hf_cost cost; /* of the current one */
} search;

static int new_faces(const hf_sheet *sheet, hf_given given)
{
    return sheet->faces.spans.n - given.faces;
}

/* Refills one patch, and keeps the result if it is not worse by more than `slack` creases. */
static hf_status refill(search *s, double slack, hf_error *error)
{
    const hf_given given = s->filler.given;
    hf_random *random = s->filler.style.random;
    const int faces = new_faces(&s->current, given);
    const int face = given.faces + hf_random_below(random, faces);
    const int size = SMALLEST_PATCH + hf_random_below(random, LARGEST_PATCH - SMALLEST_PATCH);
    if (!hf_sheet_copy(&s->trial, &s->current) || !hf_reopen(&s->trial, &s->filler, face, size))
        return hf_no_memory(error);
    bool filled = false;
    const hf_status status = hf_try_fill(&s->trial, &s->filler, &filled, error);
    if (status || !filled)
        return status;
    hf_cost cost;
    if (!hf_cost_measure(&s->trial, given, s->preference, &cost))
        return hf_no_memory(error);
    /* A fill has about two creases for each face. */
    const double allowed = 1 + slack * hf_random_real(random) / (2.0 * faces);
    const bool keep = s->preference == HF_MOST_CLEARANCE
                          ? cost.second <= s->cost.second * allowed || cost.first < s->cost.first
                          : cost.first <= s->cost.first * allowed;
    if (keep) {
        const hf_sheet spare = s->current;
        s->current = s->trial;
        s->trial = spare;
        s->cost = cost;
    }
    return HF_OK;
}

static hf_status run(search *s, hf_sheet *best, long tries, hf_progress *progress, hf_error *error)
{
    const hf_given given = s->filler.given;
    if (!hf_sheet_copy(&s->current, best) || !hf_cost_measure(best, given, s->preference, &s->cost))
        return hf_no_memory(error);
    const int wanted = 1 + new_faces(best, given) / FACES_PER_REFILL;
    const long refills = (tries - 1) * (wanted < MOST_REFILLS ? wanted : MOST_REFILLS);
    hf_cost least = s->cost;
    for (long i = 0; i < refills; i++) {
        const hf_status status = refill(s, FIRST_SLACK * (1 - (double)i / (double)refills), error);
        if (status)
            return status;
        if (hf_cost_better(s->cost, least)) {
            least = s->cost;
            if (!hf_sheet_copy(best, &s->current))
                return hf_no_memory(error);
        }
        hf_report(progress, "improving", i, refills);
    }
    return HF_OK;
}

hf_status hf_improve(hf_sheet *draft, const hf_filler *filler, long tries, hf_preference preference,
                     hf_error *error)
{
    if (tries <= 1 || !new_faces(draft, filler->given))
        return HF_OK;
    search s = {.filler = *filler, .preference = preference};
    s.filler.style.noise = NOISE;
    s.filler.style.whole_cone = false;
    s.filler.progress = NULL;
    const hf_status status = run(&s, draft, tries, filler->progress, error);
    hf_sheet_free(&s.current);
    hf_sheet_free(&s.trial);
    return status;
}
