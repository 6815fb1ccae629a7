#include "molecule/merge_tree.h"

typedef struct {
    hf_region_axis *axis;
    double snap;
    hf_tree_place at; /* where the walk has come to */
    bool descending;
} walk;

static double depth_of(const walk *w, hf_tree_place place)
{
    return w->axis->depths.at[place.branch] + place.offset;
}

/* Walks on along the current branch, from a corner. */
static bool add_piece(walk *w, int corner, double offset)
{
    const hf_side_fold piece = {w->at.branch, w->at.offset, offset};
    w->at.offset = offset;
    return HF_PUSH(w->axis->loop, corner) && HF_PUSH(w->axis->sides, piece);
}

static bool descend(walk *w, int corner, double depth)
{
    hf_region_axis *axis = w->axis;
    if (!w->descending) {
        const double top = axis->starts.n ? depth_of(w, w->at) : 0;
        if (!HF_PUSH(axis->starts, w->at) || !HF_PUSH(axis->depths, top))
            return false;
        w->at = (hf_tree_place){axis->starts.n - 1, 0};
    }
    w->descending = true;
    return add_piece(w, corner, depth - axis->depths.at[w->at.branch]);
}

static bool ascend(walk *w, int corner, double depth)
{
    hf_region_axis *axis = w->axis;
    const hf_xy a = axis->corners.at[corner], b = axis->corners.at[(corner + 1) % axis->region.n];
    const double start = depth_of(w, w->at);
    w->descending = false;
    while (w->at.branch && axis->depths.at[w->at.branch] > depth + w->snap) {
        if (w->at.offset > w->snap) {
            const double share = (start - axis->depths.at[w->at.branch]) / (start - depth);
            if (!add_piece(w, corner, 0) ||
                !HF_PUSH(axis->corners, hf_along(a, hf_sub(b, a), share)))
                return false;
            corner = axis->corners.n - 1;
        }
        w->at = axis->starts.at[w->at.branch];
    }
    return add_piece(w, corner, depth - axis->depths.at[w->at.branch]);
}

bool hf_axis_use_merge_tree(hf_region_axis *axis, int root, double snap)
{
    const int n = axis->region.n;
    double *offsets = HF_NEW(double, n);
    if (!offsets)
        return false;
    int first = 0;
    for (int i = 0; i < n; i++) {
        offsets[i] = axis->sides.at[i].from;
        first = root * offsets[i] > root * offsets[first] ? i : first;
    }
    axis->root = root;
    axis->root_offset = offsets[first];
    axis->sides.n = axis->loop.n = 0;
    walk w = {.axis = axis, .snap = snap};
    bool ok = true;
    for (int k = 0; ok && k < n; k++) {
        const int corner = (first + k) % n;
        const double here = offsets[corner], next = offsets[(corner + 1) % n];
        const double depth = root * (axis->root_offset - next);
        ok =
            !k || root * (here - next) > 0 ? descend(&w, corner, depth) : ascend(&w, corner, depth);
    }
    free(offsets);
    return ok;
}
