#include "arrange/nearby.h"

#include "base/random.h"

enum { LEAF = 8 };

static hf_xy unit_across(hf_xy a, hf_xy b)
{
    const double length = hf_distance(a, b);
    return length > 0 ? (hf_xy){(a.y - b.y) / length, (b.x - a.x) / length} : (hf_xy){0, 0};
}

static hf_nearby_node bound(const hf_stroke *strokes, int n)
{
    const hf_stroke *longest = strokes;
    for (int i = 1; i < n; i++) {
        const hf_xy own = hf_sub(strokes[i].a, strokes[i].b), best = hf_sub(longest->a, longest->b);
        longest = hf_dot(own, own) > hf_dot(best, best) ? &strokes[i] : longest;
    }
    hf_nearby_node node = {strokes->a, strokes->a, unit_across(longest->a, longest->b), INFINITY,
                           -INFINITY};
    for (int i = 0; i < 2 * n; i++) {
        const hf_xy p = i % 2 ? strokes[i / 2].a : strokes[i / 2].b;
        hf_enclose(&node.low, &node.high, p);
        node.from = hf_min(node.from, hf_dot(node.across, p));
        node.to = hf_max(node.to, hf_dot(node.across, p));
    }
    return node;
}

/* Twice the place of the stroke's middle along an axis. */
static double middle(const hf_stroke *stroke, bool by_x)
{
    return by_x ? stroke->a.x + stroke->b.x : stroke->a.y + stroke->b.y;
}

static double spread(const hf_stroke *strokes, int n, bool by_x)
{
    double low = INFINITY, high = -INFINITY;
    for (int i = 0; i < n; i++) {
        low = hf_min(low, middle(&strokes[i], by_x));
        high = hf_max(high, middle(&strokes[i], by_x));
    }
    return high - low;
}

/* Puts the lower half of the strokes first (Hoare's selection). */
static void halve(hf_stroke *strokes, int n)
{
    const bool by_x = spread(strokes, n, true) > spread(strokes, n, false);
    hf_random random = {(uint64_t)n};
    for (int low = 0, high = n - 1; low < high;) {
        const double pivot = middle(&strokes[low + hf_random_below(&random, high - low)], by_x);
        int i = low, j = high;
        while (i <= j) {
            while (middle(&strokes[i], by_x) < pivot)
                i++;
            while (middle(&strokes[j], by_x) > pivot)
                j--;
            if (i <= j) {
                const hf_stroke swapped = strokes[i];
                strokes[i++] = strokes[j];
                strokes[j--] = swapped;
            }
        }
        low = j < n / 2 ? i : low;
        high = i > n / 2 ? j : high;
    }
}

/* Node k has the children 2k and 2k + 1. */
// NOLINTNEXTLINE(misc-no-recursion): halves its strokes, so is log n deep
static void build(hf_nearby_node *nodes, int k, hf_stroke *strokes, int n)
{
    nodes[k] = bound(strokes, n);
    if (n <= LEAF)
        return;
    halve(strokes, n);
    build(nodes, 2 * k, strokes, n / 2);
    build(nodes, 2 * k + 1, strokes + n / 2, n - n / 2);
}

bool hf_nearby_build(hf_nearby *nearby)
{
    nearby->nodes = HF_NEW(hf_nearby_node, 4L * (nearby->strokes.n / LEAF + 1));
    if (nearby->nodes && nearby->strokes.n)
        build(nearby->nodes, 1, nearby->strokes.at, nearby->strokes.n);
    return nearby->nodes;
}

/* True if the box of `other` lies wholly to one side of the strip. */
static bool off_strip(const hf_nearby_node *strip, const hf_nearby_node *other)
{
    const hf_xy u = strip->across, low = other->low, high = other->high;
    return hf_min(u.x * low.x, u.x * high.x) + hf_min(u.y * low.y, u.y * high.y) > strip->to ||
           hf_max(u.x * low.x, u.x * high.x) + hf_max(u.y * low.y, u.y * high.y) < strip->from;
}

typedef struct {
    hf_xy a, b;
    double reach;
    hf_nearby_node bounds; /* widened by the reach */
} query;

static bool apart(const query *q, const hf_nearby_node *node)
{
    const double a = hf_dot(node->across, q->a), b = hf_dot(node->across, q->b);
    return node->low.x > q->bounds.high.x || node->high.x < q->bounds.low.x ||
           node->low.y > q->bounds.high.y || node->high.y < q->bounds.low.y ||
           hf_min(a, b) > node->to + q->reach || hf_max(a, b) < node->from - q->reach ||
           off_strip(&q->bounds, node);
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the tree
static bool collect(hf_nearby *nearby, const query *q, int k, const hf_stroke *strokes, int n)
{
    if (apart(q, &nearby->nodes[k]))
        return true;
    if (n > LEAF)
        return collect(nearby, q, 2 * k, strokes, n / 2) &&
               collect(nearby, q, 2 * k + 1, strokes + n / 2, n - n / 2);
    for (int i = 0; i < n; i++)
        if (!HF_PUSH(nearby->found, strokes[i].id))
            return false;
    return true;
}

bool hf_nearby_find(hf_nearby *nearby, hf_xy a, hf_xy b, double reach)
{
    /* The products in the strip tests round in proportion to the coordinates. */
    reach += 0x1p-48 * (hf_length(a) + hf_length(b));
    query q = {a, b, reach, bound(&(hf_stroke){a, b, 0}, 1)};
    q.bounds.low = hf_sub(q.bounds.low, (hf_xy){reach, reach});
    q.bounds.high = hf_sub(q.bounds.high, (hf_xy){-reach, -reach});
    q.bounds.from -= reach;
    q.bounds.to += reach;
    nearby->found.n = 0;
    return !nearby->strokes.n || collect(nearby, &q, 1, nearby->strokes.at, nearby->strokes.n);
}

void hf_nearby_free(hf_nearby *nearby)
{
    free(nearby->strokes.at);
    free(nearby->nodes);
    free(nearby->found.at);
    *nearby = (hf_nearby){0};
}
