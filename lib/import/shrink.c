#include "import/shrink.h"

#include "import/cover.h"

/* The choices grow exponentially, so only holes of a few faces are found by trying them all. The
 * budget is in the site's steps, for each point of the site and for either stage. */
enum { MOST_FACES = 8, BUDGET = 20000, MOST_BUDGET = 4000000 };

typedef struct {
    hf_site *site;
    const hf_defects *defects;
    hf_state *state;
    hf_ints points, faces; /* of the site as it was; the faces are those that may be closed */
    hf_ints options;       /* a stack of the faces that each level of the search will try */
    hf_chars judged;       /* for each of the points */
    long deadline;
    bool found;
} shrinker;

/* Judges whatever has become of the site. A defect that lies bare counts as strained. */
static bool judge(shrinker *s, hf_verdict *verdict)
{
    *verdict = (hf_verdict){HF_SOUND, 0, 0};
    s->site->steps += s->points.n / 8 + 1;
    for (int i = 0; i < s->points.n && !verdict->finding; i++) {
        const int p = s->points.at[i];
        s->judged.at[i] = false;
        if (s->defects->degrees[p] > 0 && !hf_covered(s->site->holes, p))
            *verdict = (hf_verdict){HF_STRAINED, p, p};
    }
    for (int i = 0; i < s->points.n && !verdict->finding; i++) {
        if (s->judged.at[i] || !hf_covered(s->site->holes, s->points.at[i]))
            continue;
        if (!hf_site_judge(s->site, s->points.at[i], verdict))
            return false;
        for (int k = i; k < s->points.n; k++)
            s->judged.at[k] = (char)(s->judged.at[k] || s->site->touched[s->points.at[k]]);
    }
    return true;
}

static bool prune(shrinker *s)
{
    for (int before = 0; before != s->faces.n;) {
        before = s->faces.n;
        for (int i = s->faces.n - 1; i >= 0 && s->site->steps < s->deadline; i--) {
            hf_verdict verdict;
            s->state[s->faces.at[i]] = HF_CLOSED;
            if (!judge(s, &verdict))
                return false;
            if (verdict.finding)
                s->state[s->faces.at[i]] = HF_OPENED;
            else
                s->faces.at[i] = s->faces.at[--s->faces.n];
        }
    }
    return true;
}

static bool offer_faces_at(shrinker *s, int point, int first)
{
    HF_EACH_FACE_AT (face, s->site->pattern, point) {
        bool offered = s->state[face];
        for (int i = first; i < s->options.n; i++)
            offered = offered || s->options.at[i] == face;
        if (!offered && !HF_PUSH(s->options, face))
            return false;
    }
    return true;
}

/* Opens up to `spare` more faces, each at a point that the verdict blames. */
// NOLINTNEXTLINE(misc-no-recursion): at most MOST_FACES deep
static bool search(shrinker *s, int spare)
{
    const int first = s->options.n;
    hf_verdict verdict;
    bool ok = judge(s, &verdict);
    s->found = ok && !verdict.finding;
    if (!ok || s->found || !spare)
        return ok;
    if (verdict.finding == HF_STRAINED)
        ok = offer_faces_at(s, verdict.a, first) && offer_faces_at(s, verdict.b, first);
    for (int i = 0; ok && verdict.finding != HF_STRAINED && i < s->site->points.n; i++)
        ok = offer_faces_at(s, s->site->points.at[i], first);
    for (int i = first; ok && !s->found && i < s->options.n && s->site->steps < s->deadline; i++) {
        const int face = s->options.at[i];
        s->state[face] = HF_OPENED;
        ok = search(s, spare - 1);
        s->state[face] = s->found ? HF_OPENED : HF_CLOSED;
    }
    s->options.n = first;
    return ok;
}

static void set_faces(shrinker *s, hf_state state)
{
    for (int i = 0; i < s->faces.n; i++)
        s->state[s->faces.at[i]] = state;
}

bool hf_shrink(hf_site *site, const hf_defects *defects, bool *thorough)
{
    shrinker s = {.site = site, .defects = defects, .state = site->holes->state};
    const long budget = (long)hf_min((double)BUDGET * site->points.n, MOST_BUDGET);
    bool ok = HF_APPEND(s.points, site->points.at, site->points.n) &&
              HF_RESERVE(s.judged, site->points.n);
    for (int i = 0; ok && i < site->faces.n; i++)
        ok = s.state[site->faces.at[i]] != HF_OPENED || HF_PUSH(s.faces, site->faces.at[i]);
    s.deadline = site->steps + budget;
    ok = ok && prune(&s);
    s.deadline = site->steps + budget;
    set_faces(&s, HF_CLOSED);
    int size = 1;
    for (; ok && !s.found && size < s.faces.n && size <= MOST_FACES; size++)
        ok = search(&s, size);
    *thorough = (s.found || size >= s.faces.n) && site->steps < s.deadline;
    if (!s.found)
        set_faces(&s, HF_OPENED);
    free(s.points.at);
    free(s.faces.at);
    free(s.options.at);
    free(s.judged.at);
    return ok;
}
