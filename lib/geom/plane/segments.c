#include "geom/plane.h"

/* An empty strip along a segment; for a point, one that holds everything once it is widened. */
static hf_segment_strip strip_along(hf_xy a, hf_xy b)
{
    const double length = hf_distance(a, b);
    const hf_xy across =
        length > 0 ? (hf_xy){(a.y - b.y) / length, (b.x - a.x) / length} : (hf_xy){0, 0};
    return (hf_segment_strip){across, INFINITY, -INFINITY};
}

static void widen(hf_segment_strip *strip, hf_xy a, hf_xy b, double margin)
{
    const double at_a = hf_dot(strip->across, a), at_b = hf_dot(strip->across, b);
    strip->from = hf_min(strip->from, hf_min(at_a, at_b) - margin);
    strip->to = hf_max(strip->to, hf_max(at_a, at_b) + margin);
}

static const hf_indexed_segment *segment_at(const hf_segment_index *index, int item)
{
    return &index->segments.at[index->tree.items.at[item].id];
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the tree
static void build_strips(hf_segment_index *index, hf_box_node node)
{
    const hf_indexed_segment *longest = segment_at(index, node.first);
    for (int i = node.first; i < node.first + node.count; i++) {
        const hf_indexed_segment *s = segment_at(index, i);
        const hf_xy own = hf_sub(s->a, s->b), best = hf_sub(longest->a, longest->b);
        longest = hf_dot(own, own) > hf_dot(best, best) ? s : longest;
    }
    hf_segment_strip strip = strip_along(longest->a, longest->b);
    for (int i = node.first; i < node.first + node.count; i++)
        widen(&strip, segment_at(index, i)->a, segment_at(index, i)->b, 0);
    index->strips[node.index] = strip;
    if (hf_box_is_leaf(node))
        return;
    build_strips(index, hf_box_child(node, false));
    build_strips(index, hf_box_child(node, true));
}

bool hf_segments_index(hf_segment_index *index)
{
    for (int i = 0; i < index->segments.n; i++) {
        const hf_indexed_segment s = index->segments.at[i];
        if (!HF_PUSH(index->tree.items, (hf_box_item){hf_segment_box(s.a, s.b, 0), i}))
            return false;
    }
    if (!hf_box_tree_build(&index->tree))
        return false;
    index->strips = HF_NEW(hf_segment_strip, index->tree.bounds.n);
    if (index->strips && index->segments.n)
        build_strips(index, hf_box_root(&index->tree));
    return index->strips;
}

typedef struct {
    hf_xy a, b;
    double reach;
    hf_box box; /* widened by the reach, like the strip */
    hf_segment_strip strip;
} query;

/* True if the box lies wholly to one side of the strip. */
static bool off_strip(const hf_segment_strip *strip, const hf_box *box)
{
    const hf_xy u = strip->across;
    const hf_xyz low = box->low, high = box->high;
    return hf_min(u.x * low.x, u.x * high.x) + hf_min(u.y * low.y, u.y * high.y) > strip->to ||
           hf_max(u.x * low.x, u.x * high.x) + hf_max(u.y * low.y, u.y * high.y) < strip->from;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the tree
static bool collect(hf_segment_index *index, const query *q, hf_box_node node)
{
    const hf_box *box = &index->tree.bounds.at[node.index];
    const hf_segment_strip *strip = &index->strips[node.index];
    const double a = hf_dot(strip->across, q->a), b = hf_dot(strip->across, q->b);
    if (!hf_boxes_meet(box, &q->box) || hf_min(a, b) > strip->to + q->reach ||
        hf_max(a, b) < strip->from - q->reach || off_strip(&q->strip, box))
        return true;
    if (!hf_box_is_leaf(node))
        return collect(index, q, hf_box_child(node, false)) &&
               collect(index, q, hf_box_child(node, true));
    for (int i = node.first; i < node.first + node.count; i++)
        if (hf_boxes_meet(&index->tree.items.at[i].box, &q->box) &&
            !HF_PUSH(index->found, segment_at(index, i)->id))
            return false;
    return true;
}

bool hf_segments_near(hf_segment_index *index, hf_xy a, hf_xy b, double reach)
{
    /* The products in the strip tests round in proportion to the coordinates. */
    reach += 0x1p-48 * (hf_length(a) + hf_length(b));
    query q = {a, b, reach, hf_segment_box(a, b, reach), strip_along(a, b)};
    widen(&q.strip, a, b, reach);
    index->found.n = 0;
    return !index->segments.n || collect(index, &q, hf_box_root(&index->tree));
}

void hf_segments_free(hf_segment_index *index)
{
    free(index->segments.at);
    hf_box_tree_free(&index->tree);
    free(index->strips);
    free(index->found.at);
    *index = (hf_segment_index){0};
}
