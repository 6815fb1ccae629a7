#include "draw/cover.h"

#include <stdint.h>

/* Bits of each coordinate in a place along the Z curve. */
#define CURVE_BITS 16

hf_extent hf_extent_join(hf_extent a, hf_extent b)
{
    return (hf_extent){
        {hf_min(a.low.x, b.low.x), hf_min(a.low.y, b.low.y), hf_min(a.low.z, b.low.z)},
        {hf_max(a.high.x, b.high.x), hf_max(a.high.y, b.high.y), hf_max(a.high.z, b.high.z)}};
}

hf_extent hf_extent_with(hf_extent box, const hf_corner *corners, int n)
{
    for (int i = 0; i < n; i++)
        box = hf_extent_join(box, (hf_extent){corners[i].at, corners[i].at});
    return box;
}

static hf_extent facet_box(const hf_facets *facets, int index)
{
    return hf_extent_with(HF_NO_EXTENT, facets->list.at[index].corners, 3);
}

static uint64_t curve_place(hf_extent box)
{
    const double cells = (1 << CURVE_BITS) / (4.0 * HF_PANEL);
    const uint64_t x = (uint64_t)((box.low.x + box.high.x) * cells);
    const uint64_t y = (uint64_t)((box.low.y + box.high.y) * cells);
    uint64_t place = 0;
    for (int bit = 0; bit < CURVE_BITS; bit++)
        place |= (x >> bit & 1) << 2 * bit | (y >> bit & 1) << (2 * bit + 1);
    return place;
}

static int compare_keys(const void *left, const void *right)
{
    const uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

bool hf_cover_build(hf_cover_tree *tree, const hf_facets *facets)
{
    const int n = facets->triangles;
    *tree = (hf_cover_tree){.leaves = 1};
    while (tree->leaves < n)
        tree->leaves *= 2;
    tree->boxes = HF_NEW(hf_extent, 2L * tree->leaves);
    tree->order = HF_NEW(int, n);
    uint64_t *keys = tree->boxes && tree->order ? HF_NEW(uint64_t, n) : NULL;
    if (!keys)
        return false;
    for (int i = 0; i < n; i++)
        keys[i] = curve_place(facet_box(facets, i)) << 32 | (uint64_t)i;
    qsort(keys, (size_t)n, sizeof *keys, compare_keys);
    for (int i = 0; i < n; i++)
        tree->order[i] = (int)(keys[i] & UINT32_MAX);
    free(keys);
    for (int i = 0; i < tree->leaves; i++)
        tree->boxes[tree->leaves + i] = i < n ? facet_box(facets, tree->order[i]) : HF_NO_EXTENT;
    for (long node = tree->leaves - 1; node > 0; node--)
        tree->boxes[node] = hf_extent_join(tree->boxes[2 * node], tree->boxes[2 * node + 1]);
    return true;
}

void hf_cover_free(hf_cover_tree *tree)
{
    free(tree->boxes);
    free(tree->order);
}

void hf_cover_start(hf_cover_tree *tree)
{
    tree->stack[0] = 1;
    tree->depth = 1;
}

int hf_cover_next(hf_cover_tree *tree, const hf_extent *target)
{
    while (tree->depth > 0) {
        const int node = tree->stack[--tree->depth];
        tree->work++;
        if (!hf_may_cover(&tree->boxes[node], target))
            continue;
        if (node >= tree->leaves)
            return tree->order[node - tree->leaves];
        const int left = 2 * node;
        const int nearer = left + (tree->boxes[left + 1].high.z > tree->boxes[left].high.z);
        tree->stack[tree->depth++] = nearer ^ 1;
        tree->stack[tree->depth++] = nearer;
    }
    return -1;
}
