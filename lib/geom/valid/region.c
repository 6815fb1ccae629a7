#include "geom/valid.h"

#include "geom/plane.h"

typedef struct {
    const hf_sheet *sheet;
    hf_ring ring;
    double floor;
    hf_budget *setup;
    hf_strain *worst;
    int clusters, *cluster; /* for each corner; see geom/isometry/rigid.c */
    /* The corners being searched, by cluster, as a loop whose sides mean nothing. Those of
     * cluster c end at slot ends[c]. */
    hf_loop loop;
    int *corners, *points, *ends;
    hf_sight sight;
} survey;

/* Loads some corners, or all of them for NULL. */
static bool load(survey *s, const int *corners, int n)
{
    for (int c = 0; c <= s->clusters + 1; c++)
        s->ends[c] = 0;
    for (int i = 0; i < n; i++)
        s->ends[s->cluster[corners ? corners[i] : i] + 1]++;
    for (int c = 0; c < s->clusters; c++)
        s->ends[c + 1] += s->ends[c];
    for (int i = 0; i < n; i++) {
        const int corner = corners ? corners[i] : i, slot = s->ends[s->cluster[corner]]++;
        s->corners[slot] = corner;
        s->points[slot] = s->ring.at[corner];
    }
    return hf_loop_load(&s->loop, s->sheet, (hf_ring){s->points, n});
}

/* The slack below which a pair would be the worst so far. */
static double notable(const survey *s)
{
    return -hf_max(s->floor, fabs(s->worst->stretch));
}

/* Starts a search for the loaded corners that are pulled notably far from one corner. */
static void start_search(const survey *s, int corner, hf_near *near)
{
    const int c = s->cluster[corner];
    hf_near_start(near, &s->loop, -1, hf_point_place(s->sheet, s->ring.at[corner]), notable(s));
    if (c)
        near->skipped = (hf_slots){s->ends[c - 1], s->ends[c]};
}

/* Takes a search's steps, and now and then reports progress. False once the steps have run out. */
static bool go_on(const survey *s, const hf_near *near, int searches, int done)
{
    if (searches % 256 == 255)
        hf_report(s->setup, "checking", done, s->ring.n);
    return !s->setup || hf_budget_take(s->setup, near->steps);
}

/* Most regions pull no two vertices apart at all, and then sight does not matter. */
static bool has_suspect(const survey *s)
{
    for (int slot = 0; slot < s->ring.n; slot++) {
        hf_near near;
        start_search(s, s->corners[slot], &near);
        near.skipped = (hf_slots){0, near.skipped.end ? near.skipped.end : slot + 1};
        for (int other; (other = hf_near_next(&near)) >= 0;) {
            const int apart = abs(s->corners[other] - s->corners[slot]);
            if (apart > 1 && apart < s->ring.n - 1)
                return true;
        }
        if (!go_on(s, &near, slot, slot))
            break;
    }
    return false;
}

static void note(survey *s, int a, int b)
{
    const int first = s->ring.at[a < b ? a : b], second = s->ring.at[a < b ? b : a];
    if (hf_stretch(s->sheet, first, second) > s->floor)
        hf_strain_note(s->worst, s->sheet, first, second);
}

/* The longer list of viewers is the one indexed. */
static bool check_cut(survey *s, int done)
{
    const hf_sight *sight = &s->sight;
    const int longer = sight->viewers[1].n > sight->viewers[0].n;
    const hf_ints *eyes = &sight->viewers[!longer], *others = &sight->viewers[longer];
    note(s, sight->ends[0], sight->ends[1]);
    if (eyes->n && !load(s, others->at, others->n))
        return false;
    for (int i = 0; i < eyes->n; i++) {
        hf_near near;
        start_search(s, eyes->at[i], &near);
        for (int slot; (slot = hf_near_next(&near)) >= 0;) {
            if (hf_sight_mutual(sight, eyes->at[i], s->corners[slot]))
                note(s, eyes->at[i], s->corners[slot]);
            near.most = notable(s);
        }
        if (!go_on(s, &near, i, done))
            break;
    }
    return true;
}

static bool search(survey *s)
{
    s->clusters = hf_find_clusters(s->sheet, s->ring, s->floor, s->cluster);
    if (s->clusters < 0 || !load(s, NULL, s->ring.n))
        return false;
    if (!has_suspect(s))
        return true;
    bool ok = !hf_sight_start(&s->sight, s->sheet->paper.at, s->ring);
    for (int done = 0; ok && !(s->setup && hf_budget_spent(s->setup)) && hf_sight_cut(&s->sight);
         done++)
        ok = check_cut(s, done);
    hf_sight_end(&s->sight);
    return ok;
}

bool hf_region_strain(const hf_sheet *sheet, hf_ring ring, double floor, hf_budget *setup,
                      hf_strain *worst)
{
    survey s = {.sheet = sheet,
                .ring = ring,
                .floor = floor,
                .setup = setup,
                .worst = worst,
                .cluster = HF_NEW(int, ring.n),
                .corners = HF_NEW(int, ring.n),
                .points = HF_NEW(int, ring.n),
                .ends = HF_NEW(int, ring.n + 2L)};
    *worst = hf_side_strain(sheet, ring);
    const bool ok = s.cluster && s.corners && s.points && s.ends && search(&s);
    hf_loop_free(&s.loop);
    free(s.cluster);
    free(s.corners);
    free(s.points);
    free(s.ends);
    return ok;
}
