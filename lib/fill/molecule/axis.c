#include "fill/molecule/private.h"

static bool start(hf_region_axis *axis, const hf_sheet *sheet, hf_ring region)
{
    axis->sheet = sheet;
    axis->region = region;
    axis->root = axis->corners.n = axis->loop.n = axis->depths.n = 0;
    axis->sides.n = axis->branches.n = axis->starts.n = 0;
    for (int i = 0; i < region.n; i++)
        if (!HF_PUSH(axis->corners, sheet->paper.at[region.at[i]]) || !HF_PUSH(axis->loop, i))
            return false;
    return HF_RESERVE(axis->sides, region.n);
}

void hf_axis_free(hf_region_axis *axis)
{
    free(axis->corners.at);
    free(axis->loop.at);
    free(axis->depths.at);
    free(axis->sides.at);
    free(axis->branches.at);
    free(axis->starts.at);
}

static void image_offset(const hf_sheet *sheet, int from, int to, double *offset)
{
    for (int k = 0; k < sheet->dimension; k++)
        offset[k] = hf_image(sheet, to)[k] - hf_image(sheet, from)[k];
}

static double images_apart(const hf_sheet *sheet, int a, int b)
{
    return hf_image_distance(hf_image(sheet, a), hf_image(sheet, b), sheet->dimension);
}

static void reject_all(double *vector, const hf_reals *basis, int dimension)
{
    for (int k = 0; k < basis->n; k += dimension)
        hf_reject(vector, basis->at + k, dimension);
}

/* Sets `offset` to the longest part, outside the span of the basis, of an offset between the
 * images of the region's first point and another; returns that other. */
static int farthest_from_span(const hf_region_axis *axis, int first, const hf_reals *basis,
                              double *offset)
{
    const int d = axis->sheet->dimension;
    int farthest = first;
    double most = 0;
    for (int i = 0; i < axis->region.n; i++) {
        image_offset(axis->sheet, first, axis->region.at[i], offset);
        reject_all(offset, basis, d);
        if (hf_image_dot(offset, offset, d) > most) {
            most = hf_image_dot(offset, offset, d);
            farthest = axis->region.at[i];
        }
    }
    image_offset(axis->sheet, first, farthest, offset);
    reject_all(offset, basis, d);
    return farthest;
}

/* Gram-Schmidt on the boundary's images. Up is the last coordinate axis that leans well out of
 * their span. HF_NO, with no message, if the span has more than `most` dimensions. */
static hf_status find_up(hf_region_axis *axis, int first, int most, double noise, hf_error *error)
{
    const int d = axis->sheet->dimension;
    hf_reals basis = {0};
    hf_status status = HF_OK;
    while (!status) {
        farthest_from_span(axis, first, &basis, axis->up);
        if (hf_normalise(axis->up, d) <= noise)
            break;
        if (basis.n == most * d)
            status = HF_NO;
        else if (!HF_APPEND(basis, axis->up, d))
            status = hf_no_memory(error);
    }
    /* The squares of the axes' parts outside the span sum to at least 1. */
    for (int last = d - 1; !status && last >= 0; last--) {
        for (int k = 0; k < d; k++)
            axis->up[k] = k == last;
        reject_all(axis->up, &basis, d);
        if (hf_normalise(axis->up, d) * sqrt(d) > 0.5)
            break;
    }
    free(basis.at);
    return status;
}

hf_status hf_axis_of_line(hf_region_axis *axis, const hf_sheet *sheet, hf_ring region,
                          const hf_margins *margins, hf_error *error)
{
    const hf_reals no_basis = {0};
    double along[HF_MAX_DIMENSION], offset[HF_MAX_DIMENSION];
    if (!start(axis, sheet, region))
        return hf_no_memory(error);
    const int from = farthest_from_span(axis, region.at[0], &no_basis, along),
              to = farthest_from_span(axis, from, &no_basis, along);
    const double length = hf_normalise(along, sheet->dimension);
    const hf_status status = length > 0 ? find_up(axis, from, 1, margins->critical, error) : HF_NO;
    if (status)
        return status;
    if (!HF_PUSH(axis->branches, (hf_axis_branch){from, to, length}))
        return hf_no_memory(error);
    axis->sides.n = region.n;
    for (int i = 0; i < region.n; i++) {
        image_offset(sheet, from, region.at[i], offset);
        axis->sides.at[i].branch = 0;
        axis->sides.at[i].from = axis->sides.at[(i + region.n - 1) % region.n].to =
            hf_image_dot(offset, along, sheet->dimension);
    }
    return HF_OK;
}

/* The tree node of a point, or -1. */
static int node_of(const hf_sheet *sheet, int point)
{
    for (int i = 0; i < sheet->tree_points.n; i++)
        if (sheet->tree_points.at[i].point == point)
            return sheet->tree_points.at[i].node;
    return -1;
}

static hf_status check_side(const hf_sheet *sheet, int a, int b, double limit, hf_error *error)
{
    const int from = node_of(sheet, a), to = node_of(sheet, b);
    if (from < 0 || to < 0)
        return HF_FAIL(error, HF_NO, 0, "point %d is on no node", (from < 0 ? a : b) + 1);
    for (int i = 0; i < sheet->tree_edges.n; i++) {
        const hf_tree_edge edge = sheet->tree_edges.at[i];
        if (hf_same_ends(edge.a, edge.b, from, to) &&
            fabs(edge.length - images_apart(sheet, a, b)) <= 2 * limit)
            return HF_OK;
    }
    return HF_FAIL(error, HF_NO, 0, "no branch of length %g joins the nodes of points %d and %d",
                   images_apart(sheet, a, b), a + 1, b + 1);
}

/* Follows one side, from the far end of the branch `at`, or from the root for -1: down to a
 * branch, which may be new, or back up. `ends` has the node at the far end of each branch. */
static hf_status follow_side(hf_region_axis *axis, int side, int *at, hf_ints *ends,
                             hf_error *error)
{
    const hf_sheet *sheet = axis->sheet;
    const int a = axis->region.at[side], b = hf_ring_next(axis->region, side);
    const int node = node_of(sheet, b);
    const double reached = *at < 0 ? 0 : axis->branches.at[*at].length;
    if (*at >= 0 && node == node_of(sheet, axis->branches.at[*at].from)) {
        axis->sides.at[side] = (hf_side_fold){*at, reached, 0};
        *at = axis->starts.at[*at].offset > 0 ? axis->starts.at[*at].branch : -1;
        return HF_OK;
    }
    int next = 0;
    while (next < ends->n && ends->at[next] != node)
        next++;
    if (next == ends->n &&
        !(HF_PUSH(*ends, node) &&
          HF_PUSH(axis->starts, (hf_tree_place){*at < 0 ? 0 : *at, reached}) &&
          HF_PUSH(axis->branches, (hf_axis_branch){a, b, images_apart(sheet, a, b)})))
        return hf_no_memory(error);
    if (node == node_of(sheet, axis->region.at[0]) ||
        node_of(sheet, axis->branches.at[next].from) != node_of(sheet, a))
        return HF_FAIL(error, HF_NO, 0, "the branches form a cycle at point %d", b + 1);
    axis->sides.at[side] = (hf_side_fold){next, 0, axis->branches.at[next].length};
    *at = next;
    return HF_OK;
}

hf_status hf_axis_of_tree(hf_region_axis *axis, const hf_sheet *sheet, hf_ring region,
                          const hf_margins *margins, hf_error *error)
{
    hf_ints ends = {0};
    hf_status status = start(axis, sheet, region) ? HF_OK : hf_no_memory(error);
    for (int i = 0, at = -1; !status && i < region.n; i++, axis->sides.n++) {
        status = check_side(sheet, region.at[i], hf_ring_next(region, i), margins->limit, error);
        if (!status)
            status = follow_side(axis, i, &at, &ends, error);
    }
    free(ends.at);
    if (status)
        return status;
    status = find_up(axis, region.at[0], sheet->dimension - 1, margins->critical, error);
    if (status == HF_NO)
        return HF_FAIL(error, HF_NO, 0, "the image has no direction at right angles to the tree");
    return status;
}

void hf_axis_image(const hf_region_axis *axis, hf_tree_place place, double height, double snap,
                   double *image)
{
    if (axis->root) {
        const double depth = axis->depths.at[place.branch] + place.offset;
        place = (hf_tree_place){0, axis->root_offset - axis->root * depth};
    }
    const hf_axis_branch branch = axis->branches.at[place.branch];
    const double end = place.offset < branch.length / 2 ? 0 : branch.length;
    if (fabs(place.offset - end) <= snap)
        place.offset = end;
    const double *from = hf_image(axis->sheet, branch.from), *to = hf_image(axis->sheet, branch.to);
    for (int k = 0; k < axis->sheet->dimension; k++) {
        const double on_axis = place.offset == branch.length
                                   ? to[k]
                                   : from[k] + (to[k] - from[k]) / branch.length * place.offset;
        image[k] = on_axis + height * axis->up[k];
    }
}

bool hf_axis_face(hf_region_axis *axis, int point, bool away, const hf_margins *margins)
{
    const int d = axis->sheet->dimension;
    double along[HF_MAX_DIMENSION], offset[HF_MAX_DIMENSION];
    image_offset(axis->sheet, axis->branches.at[0].from, axis->branches.at[0].to, along);
    image_offset(axis->sheet, axis->branches.at[0].from, point, offset);
    hf_normalise(along, d);
    hf_reject(offset, along, d);
    if (hf_normalise(offset, d) <= margins->limit)
        return false;
    for (int k = 0; k < d; k++)
        axis->up[k] = away ? -offset[k] : offset[k];
    return true;
}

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
