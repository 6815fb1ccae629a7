#include "geom/clusters.h"

#include "geom/rigid.h"

/* A shorter run has too few pairs to be worth the test. */
#define SHORTEST_RUN 64
/* Each run is compared with each cluster. */
#define MOST_RUNS 2048

/* Corners in a row that are rigid. */
typedef struct {
    int first, n;
    hf_anchors anchors;
    int leader; /* the first run of its cluster */
} run;
typedef HF_LIST(run) runs;

/* Halves the ring until the pieces are rigid, or short. */
static bool find_runs(const hf_sheet *sheet, hf_ring ring, double most, runs *found)
{
    const int shortest = ring.n / MOST_RUNS + SHORTEST_RUN;
    runs pieces = {0};
    bool ok = HF_PUSH(pieces, (run){.n = ring.n});
    for (int i = 0; ok && i < pieces.n; i++) {
        run r = pieces.at[i];
        const hf_ring piece = {ring.at + r.first, r.n};
        if (fabs(hf_stretch(sheet, piece.at[0], piece.at[r.n - 1])) <= most &&
            hf_strain_bound(sheet, piece) <= most) {
            r.anchors = hf_face_anchors(sheet->paper.at, piece);
            ok = HF_PUSH(*found, r);
        } else if (r.n >= 2 * shortest) {
            ok = HF_PUSH(pieces, (run){.first = r.first, .n = r.n / 2}) &&
                 HF_PUSH(pieces, (run){.first = r.first + r.n / 2, .n = r.n - r.n / 2});
        }
    }
    free(pieces.at);
    return ok;
}

static bool seem_joined(const hf_sheet *sheet, hf_anchors one, hf_anchors other, double most)
{
    const int a[3] = {one.a, one.b, one.c}, b[3] = {other.a, other.b, other.c};
    for (int i = 0; i < 9; i++)
        if (fabs(hf_stretch(sheet, a[i / 3], b[i % 3])) > most / 4)
            return false;
    return true;
}

/* Gathers the runs that seem to move with one of them; they stay apart unless all truly do. */
static void gather(const hf_sheet *sheet, hf_ring ring, double most, runs *all, int leader,
                   int *points)
{
    int n = 0;
    for (int i = leader; i < all->n; i++) {
        run *r = &all->at[i];
        if (r->leader != i ||
            (i > leader && !seem_joined(sheet, all->at[leader].anchors, r->anchors, most)))
            continue;
        r->leader = leader;
        for (int k = 0; k < r->n; k++)
            points[n++] = ring.at[r->first + k];
    }
    if (hf_strain_bound(sheet, (hf_ring){points, n}) > most)
        for (int i = leader; i < all->n; i++)
            if (all->at[i].leader == leader)
                all->at[i].leader = i;
}

int hf_find_clusters(const hf_sheet *sheet, hf_ring ring, double most, int *cluster)
{
    for (int i = 0; i < ring.n; i++)
        cluster[i] = 0;
    if (ring.n < 4 * SHORTEST_RUN)
        return 0;
    runs all = {0};
    int *points = HF_NEW(int, ring.n);
    const bool ok = points && find_runs(sheet, ring, most, &all);
    for (int i = 0; i < all.n; i++)
        all.at[i].leader = i;
    for (int i = 0; ok && i < all.n; i++) {
        if (all.at[i].leader == i)
            gather(sheet, ring, most, &all, i, points);
        for (int k = 0; k < all.at[i].n; k++)
            cluster[all.at[i].first + k] = all.at[i].leader + 1;
    }
    free(points);
    free(all.at);
    return ok ? all.n : -1;
}
