#include "geom/isometry.h"
#include "geom/plane.h"

/* The most faces on which the depth of the layers is sampled. */
#define MOST_SAMPLES 400

static bool is_fold(const hf_protractor *protractor, int side)
{
    return protractor->mesh.sides[side].twin > side && hf_is_crease(protractor, side) &&
           hf_crease_measure(protractor, side).angle != 0;
}

/* A point with two creases and no more lies on a straight one, which counts once. */
static bool count_creases(const hf_protractor *protractor, hf_effort *effort)
{
    const hf_sheet *sheet = protractor->sheet;
    const hf_mesh *mesh = &protractor->mesh;
    int *degrees = HF_NEW(int, 2L * sheet->paper.n + mesh->n);
    double *lengths = HF_NEW(double, mesh->n);
    const bool ok = degrees && lengths;
    int *last = ok ? degrees + sheet->paper.n : NULL, *sets = ok ? last + sheet->paper.n : NULL;
    for (int s = 0; ok && s < mesh->n; s++) {
        const hf_side side = mesh->sides[s];
        sets[s] = is_fold(protractor, s) ? s : -1;
        degrees[side.from] += side.twin < 0 ? 3 : sets[s] >= 0;
        degrees[side.to] += sets[s] >= 0;
    }
    for (int i = 0; ok && i < 2 * mesh->n; i++) {
        const int s = i / 2, p = i % 2 ? mesh->sides[s].to : mesh->sides[s].from;
        if (sets[s] >= 0 && degrees[p] == 2 && last[p])
            sets[hf_set_of(sets, s)] = hf_set_of(sets, last[p] - 1);
        last[p] = sets[s] >= 0 ? s + 1 : last[p];
    }
    for (int s = 0; ok && s < mesh->n; s++)
        if (sets[s] >= 0)
            lengths[hf_set_of(sets, s)] += hf_distance(sheet->paper.at[mesh->sides[s].from],
                                                       sheet->paper.at[mesh->sides[s].to]);
    for (int s = 0; ok && s < mesh->n; s++) {
        effort->creases += sets[s] == s;
        effort->shortest = sets[s] == s ? hf_min(effort->shortest, lengths[s]) : effort->shortest;
    }
    free(degrees);
    free(lengths);
    return ok;
}

static bool covers(const hf_sheet *sheet, int face, hf_xy place)
{
    const hf_ring ring = hf_ring_at(&sheet->faces, face);
    bool inside = false;
    for (int i = 0; i < ring.n; i++)
        inside ^= hf_crosses_ray(place, hf_image_xy(sheet, ring.at[i]),
                                 hf_image_xy(sheet, hf_ring_next(ring, i)));
    return inside;
}

/* Beside the middle of the sides on a cut, or else of any sides. */
static int count_layers(const hf_sheet *sheet, const hf_mesh *mesh, double aside)
{
    int most = 0;
    for (int s = 0; s < mesh->n; s += sheet->cuts.n ? 1 : 1 + mesh->n / MOST_SAMPLES) {
        const hf_xy a = hf_image_xy(sheet, mesh->sides[s].from),
                    b = hf_image_xy(sheet, mesh->sides[s].to);
        if (sheet->cuts.n && (a.y != 0 || b.y != 0))
            continue;
        const hf_xy place =
            hf_along(hf_along(a, hf_sub(b, a), 1 / HF_PI), hf_quarter_turn(hf_sub(b, a)), aside);
        int depth = 0;
        for (int f = 0; f < sheet->faces.spans.n; f++)
            depth += covers(sheet, f, place);
        most = depth > most ? depth : most;
    }
    return most;
}

bool hf_effort_measure(const hf_sheet *sheet, hf_effort *effort)
{
    hf_protractor protractor;
    *effort = (hf_effort){.shortest = INFINITY, .side = hf_longer_side(sheet)};
    const bool ok = hf_protractor_start(&protractor, sheet) && count_creases(&protractor, effort);
    if (ok && sheet->dimension == 2)
        effort->layers = count_layers(sheet, &protractor.mesh, 1e-3);
    hf_protractor_end(&protractor);
    return ok;
}
