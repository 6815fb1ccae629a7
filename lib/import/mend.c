#include "import/mend.h"

#include "import/cover.h"
#include "import/shrink.h"

/* A site that has failed this often grows all round, so that a hopeless one ends quickly. */
enum { PATIENCE = 200 };

typedef struct {
    hf_site *site;
    const hf_pattern *pattern;
    const hf_defects *defects;
    hf_state *state;
    bool *settled; /* for each point: it was in a sound site */
    int *came;     /* for each face, 1 + the one from which a search came; 0 between searches */
    hf_ints faces; /* scratch */
    bool thorough;
} mender;

static int closed_at(const mender *m, int point)
{
    int count = 0;
    HF_EACH_FACE_AT (face, m->pattern, point)
        count += !m->state[face];
    return count;
}

static void swallow(mender *m, int point)
{
    HF_EACH_FACE_AT (face, m->pattern, point)
        m->state[face] = m->state[face] ? m->state[face] : HF_OPENED;
}

static void swallow_rim(mender *m)
{
    for (int i = 0; i < m->site->points.n; i++)
        swallow(m, m->site->points.at[i]);
}

/* Two points stay pulled apart while both have a closed face, so one of them must go. A point of
 * the free border has none, and the blame passes along the border to the next that has. */
static void swallow_either(mender *m, int a, int b)
{
    const hf_pattern *pattern = m->pattern;
    for (int k = 0; !closed_at(m, b) && pattern->border[b] && k < pattern->outline.n; k++)
        b = pattern->mesh.sides[pattern->border[b] - 1].to;
    const int at_a = closed_at(m, a), at_b = closed_at(m, b);
    if (!at_a && !at_b)
        swallow_rim(m);
    else
        swallow(m, at_a && (!at_b || at_a <= at_b) ? a : b);
}

/* True if a face touches something that can take up the turn which the site has left over. */
static bool relieves(const mender *m, int face)
{
    HF_EACH_SIDE (side, m->pattern, face) {
        const int p = m->pattern->mesh.sides[side].from;
        if (!m->site->touched[p] &&
            (m->pattern->border[p] || (m->defects->degrees[p] > 0 && !m->settled[p])))
            return true;
    }
    return false;
}

/* Opens the shortest chain of faces from the site to another defect or to the border. */
static bool reach_out(mender *m)
{
    hf_ints *queue = &m->faces;
    int goal = -1;
    bool ok = HF_APPEND(*queue, m->site->faces.at, m->site->faces.n);
    for (int i = 0; i < queue->n; i++)
        m->came[queue->at[i]] = queue->at[i] + 1;
    for (int i = 0; ok && goal < 0 && i < queue->n; i++)
        HF_EACH_SIDE (side, m->pattern, queue->at[i]) {
            const int other = hf_face_across(m->pattern, side);
            if (!ok || goal >= 0 || other < 0 || m->came[other])
                continue;
            ok = HF_PUSH(*queue, other);
            m->came[other] = queue->at[i] + 1;
            goal = relieves(m, other) ? other : -1;
        }
    if (goal < 0)
        swallow_rim(m);
    for (; goal >= 0 && m->came[goal] != goal + 1; goal = m->came[goal] - 1)
        m->state[goal] = m->state[goal] ? m->state[goal] : HF_OPENED;
    for (int i = 0; i < queue->n; i++)
        m->came[queue->at[i]] = 0;
    m->site->steps += queue->n;
    return ok;
}

static bool grow(mender *m, hf_verdict verdict, int failures)
{
    m->faces.n = 0;
    if (verdict.finding == HF_ISLANDS)
        return hf_holes_flood(m->site->holes, &m->faces);
    if (failures >= PATIENCE)
        swallow_rim(m);
    else if (verdict.finding == HF_AJAR)
        return reach_out(m);
    else
        swallow_either(m, verdict.a, verdict.b);
    return true;
}

/* Grows the site at a point until it is sound, then shrinks it. */
static hf_status settle(mender *m, int point, hf_error *error)
{
    hf_site *site = m->site;
    for (int failures = 0;; failures++) {
        hf_verdict verdict;
        if (!hf_site_judge(site, point, &verdict))
            return hf_no_memory(error);
        if (verdict.finding == HF_SOUND || verdict.finding == HF_BARE)
            break;
        site->stuck = site->steps > site->limit;
        if (site->stuck)
            return HF_FAIL(error, HF_GAVE_UP, 0,
                           "gave up looking for a hole near %s after %ld steps; raise --limit, or "
                           "choose one with --hole or --cut",
                           hf_spot_at(m->pattern->sheet.paper.at[point], m->pattern->size).text,
                           site->limit);
        if (!grow(m, verdict, failures))
            return hf_no_memory(error);
    }
    for (int i = 0; i < site->points.n; i++)
        m->settled[site->points.at[i]] = true;
    bool thorough = false;
    if (site->steps <= site->limit && !hf_shrink(site, m->defects, &thorough))
        return hf_no_memory(error);
    m->thorough = m->thorough && thorough;
    return HF_OK;
}

/* Any pattern can be mended by opening so much that no fold is left, which helps nobody. */
static hf_status check_worth(const mender *m, hf_error *error)
{
    const hf_pattern *pattern = m->pattern;
    bool opened = false, chosen = false, closed = false;
    for (int s = 0; s < pattern->mesh.n; s++) {
        const hf_state state = m->state[pattern->mesh.sides[s].region];
        if (!state && pattern->lines[s].angle != 0 && !m->state[hf_face_across(pattern, s)])
            return HF_OK;
        opened = opened || state == HF_OPENED;
        chosen = chosen || state == HF_CHOSEN;
        closed = closed || !state;
    }
    if (closed && (chosen || !opened))
        return HF_OK;
    if (!m->defects->n)
        return HF_FAIL(error, HF_NO, 0, "no face is left to say how the border folds");
    m->site->stuck = !m->thorough;
    return HF_FAIL(error, m->thorough ? HF_NO : HF_GAVE_UP, 0,
                   "%s, and %s would swallow every fold; correct the creases, or mark the "
                   "unfinished part with --cut",
                   hf_defect_describe(pattern, m->defects->worst).text,
                   m->thorough ? "any hole that mends that" : "the smallest hole found");
}

hf_status hf_mend(hf_site *site, const hf_defects *defects, hf_progress *progress, hf_error *error)
{
    const int points = site->pattern->sheet.paper.n;
    mender m = {.site = site,
                .pattern = site->pattern,
                .defects = defects,
                .state = site->holes->state,
                .settled = HF_NEW(bool, points),
                .came = HF_NEW(int, hf_pattern_faces(site->pattern)),
                .thorough = true};
    hf_status status =
        m.settled && m.came && hf_cover(site->holes, defects) ? HF_OK : hf_no_memory(error);
    for (int p = 0; !status && p < points; p++)
        if (!m.settled[p] && hf_covered(site->holes, p)) {
            hf_report(progress, "finding holes", p, points);
            status = settle(&m, p, error);
        }
    status = status ? status : check_worth(&m, error);
    free(m.settled);
    free(m.came);
    free(m.faces.at);
    return status;
}
