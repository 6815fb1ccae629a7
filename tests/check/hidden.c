/* usage: hidden < SHEETS
 * Holds hidden-surface removal against a plain scan: at random places of the folded view, the one
 * face whose fragments cover the place must be the one that no other lies in front of. Prints how
 * many places had a face. Flat sheets need a layer record for each overlapping pair. */
#include <stdio.h>

#include "output/draw/private.h"

enum { PLACES = 300, NOBODY = -1, TOO_CLOSE = -2 };
/* Pixels by which a place must clear every side, and a face in space the next behind it. */
#define CLEAR 0.1

typedef struct {
    hf_xy at;
    int expected, found, times;
} probe;

/* By the even-odd rule. Sets `close` if the place is near a side. */
static bool face_holds(const hf_figure *figure, int face, hf_xy at, bool *close)
{
    const hf_ring ring = hf_ring_at(&figure->sheet->faces, face);
    bool inside = false;
    for (int i = 0; i < ring.n; i++) {
        const hf_xy a = hf_view_xy(&figure->folded, ring.at[i]);
        const hf_xy b = hf_view_xy(&figure->folded, hf_ring_next(ring, i));
        *close |= hf_segment_distance(at, a, b) < CLEAR;
        inside ^=
            (a.y > at.y) != (b.y > at.y) && at.x < a.x + (at.y - a.y) / (b.y - a.y) * (b.x - a.x);
    }
    return inside;
}

/* In space the depth; in a flat form, less the more records put the face under one in `held`. */
static double nearness(const hf_figure *figure, int face, hf_xy at, const bool *held)
{
    const hf_sheet *sheet = figure->sheet;
    const hf_xyz normal = hf_seen_normal(figure, face);
    const hf_xyz on = figure->folded.points[hf_ring_at(&sheet->faces, face).at[0]];
    double z = on.z - (normal.x * (at.x - on.x) + normal.y * (at.y - on.y)) / normal.z;
    for (int i = 0; figure->folded.flat && i < sheet->layers.n; i++) {
        const hf_layer layer = sheet->layers.at[i];
        if (held[layer.f] && held[layer.g])
            z -= face == ((layer.side > 0) == figure->front[layer.g] ? layer.g : layer.f);
    }
    return z;
}

static int scan(const hf_figure *figure, hf_xy at, bool *held)
{
    const int faces = figure->sheet->faces.spans.n;
    bool close = false;
    for (int f = 0; f < faces; f++)
        held[f] = face_holds(figure, f, at, &close);
    int best = NOBODY;
    double first = -INFINITY, second = -INFINITY;
    for (int f = 0; f < faces; f++) {
        const double z = held[f] ? nearness(figure, f, at, held) : -INFINITY;
        second = hf_max(second, hf_min(first, z));
        best = z > first ? f : best;
        first = hf_max(first, z);
    }
    return close || (best >= 0 && first - second < 5 * CLEAR) ? TOO_CLOSE : best;
}

static bool fragment_holds(const hf_hider *hider, hf_fragment fragment, hf_xy at)
{
    for (int i = 0; i < fragment.n; i++) {
        const hf_xyz a = hider->corners.at[fragment.start + i].at;
        const hf_xyz b = hider->corners.at[fragment.start + (i + 1) % fragment.n].at;
        if ((b.x - a.x) * (at.y - a.y) - (b.y - a.y) * (at.x - a.x) < -1e-9)
            return false;
    }
    return true;
}

static bool find_visible(const hf_figure *figure, probe *probes)
{
    hf_hider hider;
    bool ok = hf_hider_start(&hider, figure);
    for (int t = 0; ok && t < hider.facets.triangles; t++) {
        ok = hf_visible_part(&hider, t);
        for (int s = 0; s < hider.fragments.n; s++)
            for (probe *p = probes; p < probes + PLACES; p++)
                if (fragment_holds(&hider, hider.fragments.at[s], p->at)) {
                    p->times += p->found != hider.facets.list.at[t].face;
                    p->found = hider.facets.list.at[t].face;
                }
    }
    hf_hider_end(&hider);
    return ok;
}

/* Returns the number of places with a face, or -1 at a disagreement. */
static int check(const hf_sheet *sheet, hf_random *random)
{
    const hf_draw_options options = {.back = hf_random_below(random, 2),
                                     .has_azimuth = true,
                                     .has_elevation = true,
                                     .azimuth = 360 * hf_random_real(random),
                                     .elevation = 180 * hf_random_real(random) - 90};
    hf_figure figure = {.sheet = sheet, .options = &options};
    probe probes[PLACES] = {0};
    bool *held = HF_NEW(bool, sheet->faces.spans.n), ok = hf_figure_start(&figure) && held;
    for (probe *p = probes; ok && p < probes + PLACES; p++) {
        p->at.x = figure.folded.size.x * hf_random_real(random);
        p->at.y = figure.folded.size.y * hf_random_real(random);
        *p = (probe){p->at, scan(&figure, p->at, held), NOBODY, 0};
    }
    ok = ok && find_visible(&figure, probes);
    int count = 0;
    for (probe *p = probes; ok && p < probes + PLACES; p++) {
        count += p->expected >= 0;
        ok = p->expected == TOO_CLOSE || (p->found == p->expected && p->times <= 1);
        if (!ok)
            printf("%s: at %g %g face %d shows, not %d\n", hf_sheet_name(sheet), p->at.x, p->at.y,
                   p->found + 1, p->expected + 1);
    }
    free(held);
    hf_figure_end(&figure);
    return ok ? count : -1;
}

int main(void)
{
    hf_reader *reader = hf_reader_open(stdin);
    hf_sheet sheet = {0};
    hf_error error;
    hf_random random = {1};
    long total = 0;
    bool ok = reader;
    while (reader && !hf_reader_done(reader)) {
        const int count = hf_reader_next(reader, &sheet, &error) ? -1 : check(&sheet, &random);
        ok &= count >= 0;
        total += count;
    }
    printf("%ld\n", total);
    hf_sheet_free(&sheet);
    hf_reader_close(reader);
    return !ok;
}
