#include "valid/region.h"

#include "geom/near.h"
#include "geom/sight.h"

typedef struct {
    const hf_sheet *sheet;
    hf_ring ring;
    double floor;
    hf_progress *progress;
    hf_strain *worst;
    hf_loop loop;
    hf_sight sight;
    hf_ints points;
} survey;

/* The slack below which a pair would be the worst so far. */
static double notable(const survey *s)
{
    return -hf_max(s->floor, fabs(s->worst->stretch));
}

/* Most regions pull no two vertices apart at all, and then sight does not matter. */
static bool has_suspect(const survey *s)
{
    for (int slot = 0; slot < s->ring.n - 2; slot++) {
        hf_near near;
        hf_near_start(&near, &s->loop, slot, hf_loop_place(&s->loop, slot), notable(s));
        near.from = slot + 2;
        if (hf_near_next(&near) >= 0)
            return true;
        if (slot % 256 == 255)
            hf_report(s->progress, "checking", slot, s->ring.n);
    }
    return false;
}

static void note(survey *s, int a, int b)
{
    const int first = s->ring.at[a < b ? a : b], second = s->ring.at[a < b ? b : a];
    if (hf_stretch(s->sheet, first, second) > s->floor)
        hf_strain_note(s->worst, s->sheet, first, second);
}

/* The longer list of viewers is indexed, as a loop whose sides mean nothing. */
static bool check_cut(survey *s, int done)
{
    const hf_sight *sight = &s->sight;
    const int longer = sight->viewers[1].n > sight->viewers[0].n;
    const hf_ints *eyes = &sight->viewers[!longer], *others = &sight->viewers[longer];
    note(s, sight->ends[0], sight->ends[1]);
    for (int i = 0; i < others->n; i++)
        s->points.at[i] = s->ring.at[others->at[i]];
    if (!hf_loop_load(&s->loop, s->sheet, (hf_ring){s->points.at, others->n}))
        return false;
    for (int i = 0; i < eyes->n; i++) {
        hf_near near;
        hf_near_start(&near, &s->loop, -1, hf_point_place(s->sheet, s->ring.at[eyes->at[i]]),
                      notable(s));
        for (int slot; (slot = hf_near_next(&near)) >= 0; near.most = notable(s))
            if (hf_sight_mutual(sight, eyes->at[i], others->at[slot]))
                note(s, eyes->at[i], others->at[slot]);
        if (i % 256 == 255)
            hf_report(s->progress, "checking", done, s->ring.n);
    }
    return true;
}

bool hf_region_strain(const hf_sheet *sheet, hf_ring ring, double floor, hf_progress *progress,
                      hf_strain *worst)
{
    survey s = {.sheet = sheet, .ring = ring, .floor = floor, .progress = progress, .worst = worst};
    *worst = hf_side_strain(sheet, ring);
    bool ok = hf_loop_load(&s.loop, sheet, ring);
    if (ok && has_suspect(&s)) {
        ok = HF_RESERVE(s.points, ring.n) && !hf_sight_start(&s.sight, sheet->paper.at, ring);
        for (int done = 0; ok && hf_sight_cut(&s.sight); done++)
            ok = check_cut(&s, done);
    }
    hf_sight_end(&s.sight);
    hf_loop_free(&s.loop);
    free(s.points.at);
    return ok;
}
