#include "geom/plane.h"

/* Twice the centre's coordinate. */
static double centre(const hf_box_item *item, int axis)
{
    const hf_box *box = &item->box;
    return axis == 0   ? box->low.x + box->high.x
           : axis == 1 ? box->low.y + box->high.y
                       : box->low.z + box->high.z;
}

static int widest_axis(const hf_box_item *items, int n)
{
    hf_box centres = HF_EMPTY_BOX;
    for (int i = 0; i < n; i++)
        centres = hf_box_with(centres, hf_along3(items[i].box.low, items[i].box.high, 1));
    const hf_xyz spread = hf_sub3(centres.high, centres.low);
    return spread.z > hf_max(spread.x, spread.y) ? 2 : spread.x > spread.y ? 0 : 1;
}

/* Puts the lower half of the items first (quickselect). */
static void partition_at_median(hf_box_item *items, int n)
{
    const int axis = widest_axis(items, n);
    hf_random random = {(uint64_t)n};
    for (int low = 0, high = n - 1; low < high;) {
        const double pivot = centre(&items[low + hf_random_below(&random, high - low)], axis);
        int i = low, j = high;
        while (i <= j) {
            while (centre(&items[i], axis) < pivot)
                i++;
            while (centre(&items[j], axis) > pivot)
                j--;
            if (i <= j) {
                const hf_box_item swapped = items[i];
                items[i++] = items[j];
                items[j--] = swapped;
            }
        }
        low = j < n / 2 ? i : low;
        high = i > n / 2 ? j : high;
    }
}

// NOLINTNEXTLINE(misc-no-recursion): halves its items, so is log n deep
static hf_box build(hf_box_tree *tree, hf_box_node node)
{
    hf_box box = HF_EMPTY_BOX;
    if (hf_box_is_leaf(node)) {
        for (int i = 0; i < node.count; i++)
            box = hf_box_join(box, tree->items.at[node.first + i].box);
    } else {
        partition_at_median(tree->items.at + node.first, node.count);
        box = hf_box_join(build(tree, hf_box_child(node, false)),
                          build(tree, hf_box_child(node, true)));
    }
    tree->bounds.at[node.index] = box;
    return box;
}

bool hf_box_tree_build(hf_box_tree *tree)
{
    hf_box_node last = hf_box_root(tree);
    while (!hf_box_is_leaf(last))
        last = hf_box_child(last, true);
    if (!HF_RESERVE(tree->bounds, last.index + 1L))
        return false;
    tree->bounds.n = last.index + 1;
    build(tree, hf_box_root(tree));
    return true;
}

void hf_box_tree_free(hf_box_tree *tree)
{
    free(tree->items.at);
    free(tree->bounds.at);
    *tree = (hf_box_tree){0};
}

void hf_box_search_start(hf_box_search *search, const hf_box_tree *tree)
{
    search->tree = tree;
    search->pending[0] = hf_box_root(tree);
    search->depth = 1;
    search->next = search->end = 0;
    search->tests = 0;
}

static void descend(hf_box_search *search, hf_box_node node)
{
    if (hf_box_is_leaf(node)) {
        search->next = node.first;
        search->end = node.first + node.count;
        return;
    }
    assert(search->depth + 2 <= (int)(sizeof search->pending / sizeof *search->pending));
    const hf_box *children = search->tree->bounds.at + 2 * node.index;
    const bool upper_first = children[1].high.z > children[0].high.z;
    search->pending[search->depth++] = hf_box_child(node, !upper_first);
    search->pending[search->depth++] = hf_box_child(node, upper_first);
}

int hf_box_search_next(hf_box_search *search, const hf_box *target)
{
    const hf_box_tree *tree = search->tree;
    while (search->next < search->end || search->depth > 0) {
        search->tests++;
        if (search->next < search->end) {
            const hf_box_item *item = &tree->items.at[search->next++];
            if (hf_boxes_meet(&item->box, target))
                return item->id;
        } else {
            const hf_box_node node = search->pending[--search->depth];
            if (hf_boxes_meet(&tree->bounds.at[node.index], target))
                descend(search, node);
        }
    }
    return -1;
}
