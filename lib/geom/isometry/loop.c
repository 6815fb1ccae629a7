#include "geom/isometry.h"

#include "geom/plane.h"

/* Up to here a plain scan is faster than keeping boxes. */
#define MOST_RUNS_WITHOUT_BOXES 8

/* A node's boxes, as ranges: of the sides that leave its vertices, of its vertices, and then of
 * each coordinate of their images. An empty node has low > high. */
enum { BOX_SIDES = 0, BOX_PAPER = 2, BOX_IMAGE = 4 };

static double *columns_of(const hf_loop *loop, int run)
{
    return loop->columns.at + (size_t)run * HF_RUN * (size_t)(loop->sheet->dimension + 2);
}

static hf_range *boxes_of(const hf_loop *loop, int node)
{
    return loop->boxes.at + (size_t)node * (size_t)(loop->sheet->dimension + BOX_IMAGE);
}

static void store(hf_loop *loop, int slot, int point)
{
    const hf_sheet *sheet = loop->sheet;
    const hf_xy at = point < 0 ? (hf_xy){NAN, NAN} : sheet->paper.at[point];
    double *column = columns_of(loop, slot / HF_RUN) + slot % HF_RUN;
    loop->slots.at[slot].point = point;
    loop->slots.at[slot].at = at;
    *column = at.x;
    *(column += HF_RUN) = at.y;
    for (int k = 0; k < sheet->dimension; k++)
        *(column += HF_RUN) = point < 0 ? NAN : hf_image(sheet, point)[k];
}

/* A NaN leaves the range as it is. */
static hf_range widen(hf_range range, double value)
{
    return (hf_range){hf_min(value, range.low), hf_max(value, range.high)};
}

static void fit_leaf(hf_loop *loop, int run)
{
    hf_range *box = boxes_of(loop, loop->leaves + run);
    const int count = run * HF_RUN < loop->slots.n ? HF_RUN : 0;
    const double *column = count ? columns_of(loop, run) : NULL;
    for (int k = 0; k < loop->sheet->dimension + 2; k++) {
        hf_range range = {INFINITY, -INFINITY};
        for (int i = 0; i < count; i++)
            range = widen(range, column[k * HF_RUN + i]);
        box[BOX_PAPER + k] = range;
    }
    box[BOX_SIDES] = box[BOX_PAPER];
    box[BOX_SIDES + 1] = box[BOX_PAPER + 1];
    for (int i = count - 1; i >= 0; i--) {
        const hf_slot *last = &loop->slots.at[run * HF_RUN + i];
        if (last->point >= 0) {
            box[BOX_SIDES] = widen(box[BOX_SIDES], loop->slots.at[last->next].at.x);
            box[BOX_SIDES + 1] = widen(box[BOX_SIDES + 1], loop->slots.at[last->next].at.y);
            break;
        }
    }
}

/* Refits the runs from `first` to `last` and the nodes above them. */
static void refit(hf_loop *loop, int first, int last)
{
    if (!loop->leaves)
        return;
    for (int run = first; run <= last; run++)
        fit_leaf(loop, run);
    const int width = loop->sheet->dimension + BOX_IMAGE;
    for (first += loop->leaves, last += loop->leaves; first /= 2, last /= 2;)
        for (int node = first; node <= last; node++) {
            hf_range *box = boxes_of(loop, node);
            const hf_range *left = boxes_of(loop, 2 * node), *right = left + width;
            for (int k = 0; k < width; k++)
                box[k] = (hf_range){hf_min(left[k].low, right[k].low),
                                    hf_max(left[k].high, right[k].high)};
        }
}

bool hf_loop_load(hf_loop *loop, const hf_sheet *sheet, hf_ring ring)
{
    const int runs = (ring.n + HF_RUN - 1) / HF_RUN, slots = runs * HF_RUN;
    int height = 0;
    while (1 << height < runs)
        height++;
    const int leaves = runs > MOST_RUNS_WITHOUT_BOXES ? 1 << height : 0;
    if (!HF_RESERVE(loop->slots, slots) ||
        !HF_RESERVE(loop->columns, (long)slots * (sheet->dimension + 2)) ||
        !HF_RESERVE(loop->boxes, 2L * leaves * (sheet->dimension + BOX_IMAGE)))
        return false;
    loop->sheet = sheet;
    loop->n = ring.n;
    loop->first = 0;
    loop->slots.n = slots;
    loop->leaves = leaves;
    loop->height = height;
    for (int i = 0; i < slots; i++) {
        store(loop, i, i < ring.n ? ring.at[i] : -1);
        loop->slots.at[i].previous = (i ? i : ring.n) - 1;
        loop->slots.at[i].next = i + 1 < ring.n ? i + 1 : 0;
    }
    refit(loop, 0, leaves - 1);
    return true;
}

void hf_loop_free(hf_loop *loop)
{
    free(loop->slots.at);
    free(loop->columns.at);
    free(loop->boxes.at);
    *loop = (hf_loop){0};
}

void hf_loop_cut(hf_loop *loop, int from, int to)
{
    hf_slot *slots = loop->slots.at;
    int slot = slots[from].next, first = from / HF_RUN, last = first;
    slots[from].next = to;
    slots[to].previous = from;
    loop->first = to;
    /* Runs that were empty already are passed over, or a wide gap would be paid for each time. */
    for (; slot != to; slot = slots[slot].next) {
        if (slot / HF_RUN < last || slot / HF_RUN > last + 1) {
            refit(loop, first, last);
            first = slot / HF_RUN;
        }
        last = slot / HF_RUN;
        store(loop, slot, -1);
        loop->n--;
    }
    refit(loop, first, last);
    if (first != from / HF_RUN)
        refit(loop, from / HF_RUN, from / HF_RUN);
}

void hf_loop_move(hf_loop *loop, int slot, int point)
{
    const int before = loop->slots.at[slot].previous / HF_RUN, run = slot / HF_RUN;
    store(loop, slot, point);
    refit(loop, run, run);
    if (before != run)
        refit(loop, before, before);
}

bool hf_loop_list(const hf_loop *loop, int from, int to, hf_ints *points)
{
    for (int slot = from;; slot = loop->slots.at[slot].next) {
        if (!HF_PUSH(*points, loop->slots.at[slot].point))
            return false;
        if (slot == to)
            return true;
    }
}

/* The quick tests keep this share in hand, so that rounding never rules out too much. */
#define ROUNDING 0x1p-48

/* Stacks the nodes that cover the whole tree, the ones nearest to a slot on top. */
static int stack_around(const hf_loop *loop, int slot, int *stack)
{
    const int depth = slot < 0 ? 0 : loop->height;
    int node = stack[depth] = slot < 0 ? 1 : loop->leaves + slot / HF_RUN;
    for (int i = depth - 1; i >= 0; i--, node /= 2)
        stack[i] = node ^ 1;
    return depth + 1;
}

static double nearest_square(const hf_range *box, const double *p, int dimension)
{
    double sum = 0;
    for (int k = 0; k < dimension; k++) {
        const double gap = hf_max(hf_max(box[k].low - p[k], p[k] - box[k].high), 0);
        sum += gap * gap;
    }
    return sum;
}

static double farthest_square(const hf_range *box, const double *p, int dimension)
{
    double sum = 0;
    for (int k = 0; k < dimension; k++) {
        const double gap = hf_max(p[k] - box[k].low, box[k].high - p[k]);
        sum += gap * gap;
    }
    return sum;
}

static bool ruled_out(const hf_near *near, int node)
{
    const hf_range *box = boxes_of(near->loop, node);
    const hf_range *paper = box + BOX_PAPER, *image = box + BOX_IMAGE;
    const int d = near->loop->sheet->dimension;
    if (paper->low > paper->high)
        return true;
    const double probe[2] = {near->probe.at.x, near->probe.at.y};
    if (sqrt(nearest_square(paper, probe, 2)) * (1 - ROUNDING) >
        sqrt(farthest_square(image, near->probe.image, d)) + near->most)
        return true;
    const double anchor[2] = {near->anchor.at.x, near->anchor.at.y};
    return near->anchor.image &&
           sqrt(farthest_square(paper, anchor, 2)) * (1 + ROUNDING) <
               sqrt(nearest_square(image, near->anchor.image, d)) + near->least;
}

/* The hot loop, in columns and without roots so that it vectorises. With distances P and I,
 * P - I <= most implies P^2 - I^2 <= most (P + I); and |dx| + |dy| is within a factor 2 of P. */
static unsigned scan_run(const hf_near *near, int run)
{
    const double *column = columns_of(near->loop, run);
    const double margin = near->most > 0 ? 2 * near->most : near->most;
    double excess[HF_RUN];
    for (int i = 0; i < HF_RUN; i++) {
        const double x = column[i] - near->probe.at.x, y = column[HF_RUN + i] - near->probe.at.y;
        excess[i] = (x * x + y * y) * (1 - ROUNDING) - margin * (fabs(x) + fabs(y));
    }
    column += HF_RUN;
    for (int k = 0; k < near->loop->sheet->dimension; k++) {
        column += HF_RUN;
        for (int i = 0; i < HF_RUN; i++)
            excess[i] -= (column[i] - near->probe.image[k]) * (column[i] - near->probe.image[k]);
    }
    unsigned found = 0;
    for (int i = 0; i < HF_RUN; i++)
        found |= (unsigned)(excess[i] <= 0) << i;
    return found;
}

void hf_near_start(hf_near *near, const hf_loop *loop, int slot, hf_place probe, double most)
{
    near->steps = 0;
    near->probe = probe;
    near->anchor = (hf_place){{0, 0}, NULL};
    near->most = most;
    near->least = 0;
    near->skipped = (hf_slots){0, 0};
    near->loop = loop;
    near->run = 0;
    near->found = 0;
    near->stack[0] = slot / HF_RUN;
    near->depth = loop->leaves ? stack_around(loop, slot, near->stack) : loop->slots.n / HF_RUN;
}

static bool is_skipped(const hf_near *near, int node)
{
    const int leaves = near->loop->leaves;
    int first = node, end = node + 1;
    for (; first < leaves; first *= 2)
        end *= 2;
    return (first - leaves) * HF_RUN >= near->skipped.first &&
           (end - leaves) * HF_RUN <= near->skipped.end;
}

/* The next run worth scanning, or -1. */
static int next_run(hf_near *near)
{
    const hf_loop *loop = near->loop;
    while (near->depth) {
        near->depth--;
        if (!loop->leaves) {
            const int run = near->stack[0]++;
            if (near->stack[0] * HF_RUN == loop->slots.n)
                near->stack[0] = 0;
            return run;
        }
        const int node = near->stack[near->depth];
        if ((near->skipped.end && is_skipped(near, node)) || ruled_out(near, node))
            continue;
        if (node >= loop->leaves)
            return node - loop->leaves;
        near->stack[near->depth++] = 2 * node + 1;
        near->stack[near->depth++] = 2 * node;
    }
    return -1;
}

int hf_near_next(hf_near *near)
{
    const hf_loop *loop = near->loop;
    for (;;) {
        for (int i = 0; near->found; i++) {
            if (!(near->found >> i & 1))
                continue;
            near->found ^= 1U << i;
            const int slot = near->run * HF_RUN + i;
            if ((slot < near->skipped.first || slot >= near->skipped.end) &&
                hf_slack(near->probe, hf_loop_place(loop, slot), loop->sheet->dimension) <=
                    near->most)
                return slot;
        }
        near->run = next_run(near);
        if (near->run < 0)
            return -1;
        near->found = scan_run(near, near->run);
        near->steps += HF_RUN;
    }
}

bool hf_side_blocks(const hf_loop *loop, int slot, const hf_segment *segment, double clearance)
{
    const int next = loop->slots.at[slot].next;
    const hf_xy a = segment->a, b = segment->b;
    const hf_xy c = loop->slots.at[slot].at, d = loop->slots.at[next].at;
    const bool at_a = segment->slot_a == slot || segment->slot_a == next;
    const bool at_b = segment->slot_b == slot || segment->slot_b == next;
    if (!at_a && !at_b && hf_segments_touch(a, b, c, d))
        return true;
    const bool c_free = slot != segment->slot_a && slot != segment->slot_b;
    const bool d_free = next != segment->slot_a && next != segment->slot_b;
    return (c_free && hf_segment_distance(c, a, b) <= clearance) ||
           (d_free && hf_segment_distance(d, a, b) <= clearance) ||
           (!at_a && hf_segment_distance(a, c, d) <= clearance) ||
           (!at_b && hf_segment_distance(b, c, d) <= clearance);
}

/* A segment grown by the clearance: a box, and a strip along its line. */
typedef struct {
    hf_range x, y;
    hf_xy from, along;
    double half_width; /* in units of hf_cross(along, ...) */
} swath;

static swath swath_of(const hf_segment *segment, double clearance)
{
    const hf_xy a = segment->a, b = segment->b, along = hf_sub(b, a);
    const double length = fabs(along.x) + fabs(along.y);
    const double reach = clearance + ROUNDING * (length + fabs(a.x) + fabs(a.y));
    return (swath){{hf_min(a.x, b.x) - reach, hf_max(a.x, b.x) + reach},
                   {hf_min(a.y, b.y) - reach, hf_max(a.y, b.y) + reach},
                   a,
                   along,
                   reach * length};
}

static bool misses_box(const swath *s, hf_range x, hf_range y)
{
    if (x.low > s->x.high || x.high < s->x.low || y.low > s->y.high || y.high < s->y.low)
        return true;
    const double y0 = s->along.x * (y.low - s->from.y), y1 = s->along.x * (y.high - s->from.y);
    const double x0 = s->along.y * (x.low - s->from.x), x1 = s->along.y * (x.high - s->from.x);
    return hf_min(y0, y1) - hf_max(x0, x1) > s->half_width ||
           hf_max(y0, y1) - hf_min(x0, x1) < -s->half_width;
}

static int blocker_among(const hf_loop *loop, int first, int end, const hf_segment *segment,
                         const swath *s, double clearance)
{
    for (int slot = first; slot < end; slot++) {
        const hf_slot *here = &loop->slots.at[slot];
        if (here->point < 0)
            continue;
        const double c = hf_cross(s->along, hf_sub(here->at, s->from));
        const double d = hf_cross(s->along, hf_sub(loop->slots.at[here->next].at, s->from));
        if (hf_min(c, d) <= s->half_width && hf_max(c, d) >= -s->half_width &&
            hf_side_blocks(loop, slot, segment, clearance))
            return slot;
    }
    return -1;
}

int hf_loop_blocker(const hf_loop *loop, const hf_segment *segment, double clearance)
{
    const swath s = swath_of(segment, clearance);
    if (!loop->leaves)
        return blocker_among(loop, 0, loop->slots.n, segment, &s, clearance);
    int stack[32];
    int depth = stack_around(loop, segment->slot_a, stack);
    while (depth) {
        const int node = stack[--depth];
        const hf_range *box = boxes_of(loop, node) + BOX_SIDES;
        if (misses_box(&s, box[0], box[1]))
            continue;
        if (node < loop->leaves) {
            stack[depth++] = 2 * node + 1;
            stack[depth++] = 2 * node;
            continue;
        }
        const int first = (node - loop->leaves) * HF_RUN;
        const int slot = blocker_among(loop, first, first + HF_RUN, segment, &s, clearance);
        if (slot >= 0)
            return slot;
    }
    return -1;
}
