/* usage: boxes
 * Holds the box tree against a plain scan, and the clipper against areas known by formula.
 * Prints how many boxes the searches found. */
#include <stdio.h>

#include "geom/plane.h"

enum { MOST_BOXES = 200 };

/* On a coarse grid, so that many boxes tie or only touch. */
static hf_box random_box(hf_random *random)
{
    double at[6];
    for (int k = 0; k < 6; k++)
        at[k] = k < 3 ? hf_random_below(random, 12) : at[k - 3] + hf_random_below(random, 4);
    return (hf_box){{at[0], at[1], at[2]}, {at[3], at[4], at[5]}};
}

/* The number of boxes found, or -1 at a disagreement. */
static int search_agrees(int n, hf_random *random)
{
    hf_box boxes[MOST_BOXES];
    int times[MOST_BOXES] = {0}, found = 0;
    hf_box_tree tree = {0};
    bool ok = true;
    for (int i = 0; i < n; i++) {
        boxes[i] = random_box(random);
        ok = ok && HF_PUSH(tree.items, (hf_box_item){boxes[i], i});
    }
    ok = ok && hf_box_tree_build(&tree);
    const hf_box target = random_box(random);
    hf_box_search search;
    hf_box_search_start(&search, &tree);
    for (int id; ok && (id = hf_box_search_next(&search, &target)) >= 0; found++)
        times[id]++;
    for (int i = 0; i < n; i++)
        ok &= times[i] == hf_boxes_meet(&boxes[i], &target);
    hf_box_tree_free(&tree);
    return ok ? found : -1;
}

/* The part of the unit square with x + y >= reach, for a reach from 0 to 2. */
static bool clip_agrees(double reach)
{
    static const hf_xy square[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    hf_clipper clipper = {0};
    const bool ok =
        hf_clipper_load(&clipper, square, 4) && hf_clipper_cut(&clipper, (hf_xy){1, 1}, reach);
    const int n = clipper.corners.n;
    double area2 = 0;
    for (int i = 0; i < n; i++)
        area2 += hf_cross3(clipper.corners.at[i].at, clipper.corners.at[(i + 1) % n].at).z;
    hf_clipper_free(&clipper);
    return ok && area2 == (reach < 1 ? 2 - reach * reach : (2 - reach) * (2 - reach)) &&
           n == (reach == 0  ? 4
                 : reach < 1 ? 5
                 : reach < 2 ? 3
                             : 0);
}

int main(void)
{
    hf_random random = {1};
    int total = 0;
    for (int n = 0; n <= MOST_BOXES; n++) {
        const int found = search_agrees(n, &random);
        if (found < 0 || !clip_agrees(n % 9 / 4.0))
            return 1;
        total += found;
    }
    printf("%d\n", total);
    return 0;
}
