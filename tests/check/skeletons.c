/* Holds straight skeletons of random polygons against their definition. Corners on a small grid
 * make many events tie. */
#include <stdio.h>

#include "geom/plane.h"
#include "geom/skeleton.h"

#define MOST_CORNERS 20
#define FRAME 40

/* A polygon untangled by reversing runs of it. False if it still touches itself. */
static bool random_polygon(hf_random *random, bool on_grid, hf_xy *points, int *ring, int n)
{
    for (int i = 0; i < n; i++) {
        const hf_xy p = {8 * hf_random_real(random), 8 * hf_random_real(random)};
        points[i] = on_grid ? (hf_xy){floor(p.x), floor(p.y)} : p;
        ring[i] = i;
    }
    for (int tries = 0, clash[2]; tries < 200; tries++) {
        const bool simple = !hf_polygon_simple(points, (hf_ring){ring, n}, clash);
        if (simple && hf_polygon_counterclockwise(points, (hf_ring){ring, n}))
            return true;
        int a = simple ? 0 : 1 + (clash[0] < clash[1] ? clash[0] : clash[1]);
        for (int b = simple ? n - 1 : clash[0] + clash[1] + 1 - a; a < b; a++, b--) {
            const int kept = ring[a];
            ring[a] = ring[b];
            ring[b] = kept;
        }
    }
    return false;
}

/* Each face is simple, starts with its side and rises from it at unit slope; together they have
 * the area of the region. */
static bool skeleton_agrees(const hf_xys *points, const hf_rings *loops)
{
    hf_skeleton s;
    hf_error error;
    const hf_skeleton_options options = {HUGE_VAL, 1e-8, 1000000};
    bool ok = !hf_straight_skeleton(points, loops, options, &s, &error) &&
              s.faces.spans.n == loops->corners.n;
    double area = 0;
    for (int i = 0; i < loops->spans.n; i++)
        area += hf_ring_area2(points->at, hf_ring_at(loops, i));
    for (int f = 0, clash[2]; ok && f < s.faces.spans.n; f++) {
        const hf_ring face = hf_ring_at(&s.faces, f);
        ok = face.n > 2 && face.at[0] == loops->corners.at[f] && face.at[1] < points->n &&
             !hf_polygon_simple(s.nodes.at, face, clash);
        for (int k = 2; ok && k < face.n; k++) {
            const hf_xy a = s.nodes.at[face.at[0]], side = hf_sub(s.nodes.at[face.at[1]], a);
            const double height = hf_cross(side, hf_sub(s.nodes.at[face.at[k]], a));
            ok = height > 0 && fabs(height / hf_length(side) - s.heights.at[face.at[k]]) < 1e-7;
        }
        area -= fabs(hf_ring_area2(s.nodes.at, face));
    }
    hf_skeleton_free(&s);
    return ok && fabs(area) < 1e-6;
}

/* Tries a polygon as a shape, and as a hole in a square. */
static bool polygon_agrees(hf_xy *corners, const int *ring, int n)
{
    int hole[MOST_CORNERS];
    const int frame[4] = {n, n + 1, n + 2, n + 3};
    for (int i = 0; i < n; i++)
        hole[i] = ring[n - 1 - i];
    for (int i = 0; i < 4; i++)
        corners[n + i] = hf_scale(hf_heading(45 + 90 * i), FRAME);
    const hf_xys points = {corners, n + 4, 0};
    hf_rings loops = {0};
    bool ok = hf_rings_add(&loops, (hf_ring){ring, n}, 0) && skeleton_agrees(&points, &loops);
    hf_rings_clear(&loops);
    ok = ok && hf_rings_add(&loops, (hf_ring){hole, n}, 0) &&
         hf_rings_add(&loops, (hf_ring){frame, 4}, 0) && skeleton_agrees(&points, &loops);
    hf_rings_free(&loops);
    return ok;
}

int main(int argc, char **argv)
{
    hf_random random = {1};
    const long cases = argc > 1 ? strtol(argv[1], NULL, 10) : 1000;
    int wrong = 0;
    for (int done = 0; done < cases;) {
        hf_xy corners[MOST_CORNERS + 4];
        int ring[MOST_CORNERS];
        const int n = 3 + hf_random_below(&random, MOST_CORNERS - 2);
        if (!random_polygon(&random, done % 4, corners, ring, n))
            continue;
        if (!polygon_agrees(corners, ring, n)) {
            printf("case %d is wrong:", done);
            for (int i = 0; i < n; i++)
                printf("  %.17g %.17g", corners[ring[i]].x, corners[ring[i]].y);
            wrong += printf("\n");
        }
        done++;
    }
    return wrong > 0;
}
