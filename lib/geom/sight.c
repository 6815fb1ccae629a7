#include "geom/sight.h"

#include "geom/polygon.h"
#include "geom/turn.h"

static void add_triangle(hf_sight *sight, const int corner[3])
{
    int k = 0;
    while (corner[k] > corner[(k + 1) % 3] || corner[k] > corner[(k + 2) % 3])
        k++;
    hf_sight_triangle *t = &sight->triangles[corner[(k + 1) % 3]];
    t->low = corner[k];
    t->high = corner[(k + 2) % 3];
}

/* A triangle's parent has one of its ends as middle, and the other as its own end. Corner 0 is
 * no triangle's middle; its entry holds the root as its second child. */
static void link_triangles(hf_sight *sight)
{
    hf_sight_triangle *all = sight->triangles;
    all[0].high = sight->n - 1;
    for (int middle = 1; middle < sight->n - 1; middle++) {
        hf_sight_triangle *t = &all[middle];
        const int second = all[t->low].high == t->high;
        t->parent = second ? t->low : t->high;
        all[t->parent].child[second] = middle;
    }
}

hf_status hf_sight_start(hf_sight *sight, const hf_xy *paper, hf_ring ring)
{
    *sight = (hf_sight){ring.n, HF_NEW(hf_sight_triangle, ring.n), HF_NEW(hf_wedge, ring.n), {0}};
    hf_ints corners = {0};
    hf_status status = HF_GAVE_UP;
    if (sight->triangles && sight->stack && HF_RESERVE(sight->seen, ring.n))
        status = hf_polygon_triangulate(paper, ring, &corners);
    if (!status) {
        for (int i = 0; i < ring.n; i++)
            sight->triangles[i].at = paper[ring.at[i]];
        for (int i = 0; i < corners.n; i += 3)
            add_triangle(sight, corners.at + i);
        link_triangles(sight);
    }
    free(corners.at);
    return status;
}

void hf_sight_end(hf_sight *sight)
{
    free(sight->triangles);
    free(sight->stack);
    free(sight->seen.at);
}

static void look_down(hf_sight *sight, hf_xy eye, hf_wedge wedge)
{
    for (int depth = 0;; wedge = sight->stack[--depth]) {
        while (wedge.triangle) {
            const hf_sight_triangle *t = &sight->triangles[wedge.triangle];
            if (hf_turn(eye, wedge.right, t->at) <= 0) {
                wedge.triangle = t->child[1];
            } else if (hf_turn(eye, t->at, wedge.left) <= 0) {
                wedge.triangle = t->child[0];
            } else {
                sight->seen.at[sight->seen.n++] = wedge.triangle;
                if (t->child[1])
                    sight->stack[depth++] = (hf_wedge){t->child[1], t->at, wedge.left};
                wedge = (hf_wedge){t->child[0], wedge.right, t->at};
            }
        }
        if (!depth)
            return;
    }
}

/* Out of the eye's own triangle toward the root. Whatever branches off on the left is below the
 * eye, and only narrows the wedge. */
static void look_up(hf_sight *sight, int eye)
{
    const hf_sight_triangle *all = sight->triangles;
    const hf_xy from = all[eye].at;
    hf_xy right = all[all[eye].high].at, left = all[all[eye].low].at;
    for (int below = eye, t; (t = all[below].parent) != 0; below = t) {
        const bool above = all[t].child[0] == below;
        const hf_xy apex = all[above ? all[t].high : all[t].low].at;
        const bool past_right = hf_turn(from, right, apex) > 0;
        const bool short_of_left = hf_turn(from, apex, left) > 0;
        if (above && past_right) {
            look_down(sight, from, (hf_wedge){all[t].child[1], right, short_of_left ? apex : left});
            if (!short_of_left)
                return;
            sight->seen.at[sight->seen.n++] = all[t].high;
            right = apex;
        } else if (!above && short_of_left) {
            if (!past_right)
                return;
            left = apex;
        }
    }
}

void hf_sight_look(hf_sight *sight, int eye)
{
    const hf_sight_triangle *all = sight->triangles;
    sight->seen.n = 0;
    if (eye == sight->n - 1)
        return;
    sight->seen.at[sight->seen.n++] = all[eye].high;
    for (int t = all[eye].child[1]; t; t = all[t].child[0]) {
        sight->seen.at[sight->seen.n++] = t;
        look_down(sight, all[eye].at, (hf_wedge){all[t].child[1], all[t].at, all[all[t].high].at});
    }
    if (eye)
        look_up(sight, eye);
}
