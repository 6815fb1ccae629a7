#include "geom/isometry.h"

#include "geom/plane.h"

#define MOST_CORNERS_BY_PAIRS 100

/* An isometry from the paper into the image: `along` goes to the unit vector `x`, and its left
 * normal to `y`. */
typedef struct {
    hf_xy along;
    double x[HF_MAX_DIMENSION], y[HF_MAX_DIMENSION];
} isometry;

static int farthest_corner(const hf_xy *paper, hf_ring face, int from)
{
    int best = from;
    double most = 0;
    for (int i = 0; i < face.n; i++) {
        const hf_xy gap = hf_sub(paper[face.at[i]], paper[from]);
        if (hf_dot(gap, gap) > most) {
            most = hf_dot(gap, gap);
            best = face.at[i];
        }
    }
    return best;
}

hf_anchors hf_face_anchors(const hf_xy *paper, hf_ring face)
{
    const int a = farthest_corner(paper, face, face.at[0]), b = farthest_corner(paper, face, a);
    const hf_xy base = hf_sub(paper[b], paper[a]);
    hf_anchors anchors = {a, b, a, 0};
    for (int i = 0; i < face.n; i++) {
        const double height = fabs(hf_cross(base, hf_sub(paper[face.at[i]], paper[a])));
        if (height > anchors.width)
            anchors = (hf_anchors){a, b, face.at[i], height};
    }
    if (anchors.width > 0)
        anchors.width /= hf_length(base);
    return anchors;
}

static void fit_isometry(isometry *map, const hf_sheet *sheet, hf_anchors anchors)
{
    const hf_xy origin = sheet->paper.at[anchors.a];
    const hf_xy base = hf_sub(sheet->paper.at[anchors.b], origin);
    const double side = hf_cross(base, hf_sub(sheet->paper.at[anchors.c], origin)) < 0 ? -1 : 1;
    const double *a = hf_image(sheet, anchors.a), *b = hf_image(sheet, anchors.b);
    const double *c = hf_image(sheet, anchors.c);
    map->along = hf_unit(base);
    for (int k = 0; k < sheet->dimension; k++) {
        map->x[k] = b[k] - a[k];
        map->y[k] = side * (c[k] - a[k]);
    }
    hf_normalise(map->x, sheet->dimension);
    /* Twice, since once leaves rounding along x that a sliver's short y would magnify. */
    hf_reject(map->y, map->x, sheet->dimension);
    hf_reject(map->y, map->x, sheet->dimension);
    hf_normalise(map->y, sheet->dimension);
}

static void apply_isometry(const isometry *map, hf_xy vector, int dimension, double *image)
{
    const double x = hf_dot(map->along, vector), y = hf_cross(map->along, vector);
    for (int k = 0; k < dimension; k++)
        image[k] = x * map->x[k] + y * map->y[k];
}

void hf_map_vector(const hf_sheet *sheet, hf_anchors anchors, hf_xy vector, double *image)
{
    isometry map;
    fit_isometry(&map, sheet, anchors);
    apply_isometry(&map, vector, sheet->dimension, image);
}

hf_strain hf_side_strain(const hf_sheet *sheet, hf_ring ring)
{
    hf_strain worst = {ring.at[0], ring.at[1], 0};
    for (int i = 0; i < ring.n; i++)
        hf_strain_note(&worst, sheet, ring.at[i], hf_ring_next(ring, i));
    return worst;
}

/* An upper bound, in linear time, on how much any two of some points change their distance.
 * No distance changes by more than twice the farthest that a corner lies from an isometry. */
static double strain_bound(const hf_sheet *sheet, hf_ring face)
{
    const hf_anchors anchors = hf_face_anchors(sheet->paper.at, face);
    const int d = sheet->dimension;
    isometry map;
    fit_isometry(&map, sheet, anchors);
    if (!(hf_image_dot(map.x, map.x, d) > 0))
        return INFINITY;
    hf_square_up(map.y, map.x, d);
    double most = 0, miss[HF_MAX_DIMENSION];
    for (int i = 0; i < face.n; i++) {
        const int p = face.at[i];
        apply_isometry(&map, hf_sub(sheet->paper.at[p], sheet->paper.at[anchors.a]), d, miss);
        for (int k = 0; k < d; k++)
            miss[k] -= hf_image(sheet, p)[k] - hf_image(sheet, anchors.a)[k];
        most = hf_max(most, hf_image_dot(miss, miss, d));
    }
    return 2 * sqrt(most);
}

hf_strain hf_face_strain(const hf_sheet *sheet, hf_ring face, double limit, double enough)
{
    hf_strain worst = {face.at[0], face.at[0], 0};
    if (face.n > MOST_CORNERS_BY_PAIRS) {
        worst.stretch = strain_bound(sheet, face);
        if (worst.stretch <= limit)
            return worst;
        worst.stretch = 0;
    }
    for (int i = 0; i < face.n && fabs(worst.stretch) <= enough; i++)
        for (int j = i + 1; j < face.n; j++)
            hf_strain_note(&worst, sheet, face.at[i], face.at[j]);
    return worst;
}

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
            strain_bound(sheet, piece) <= most) {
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
    if (strain_bound(sheet, (hf_ring){points, n}) > most)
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
