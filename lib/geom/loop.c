#include "geom/loop.h"

/* Up to here a plain scan is faster than keeping boxes. */
#define MOST_RUNS_WITHOUT_BOXES 8

static void store(hf_loop *loop, int slot, int point)
{
    const hf_sheet *sheet = loop->sheet;
    const hf_xy at = point < 0 ? (hf_xy){NAN, NAN} : sheet->paper.at[point];
    double *column = hf_loop_columns(loop, slot / HF_RUN) + slot % HF_RUN;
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
    hf_range *box = hf_loop_box(loop, loop->leaves + run);
    const int count = run * HF_RUN < loop->slots.n ? HF_RUN : 0;
    const double *column = count ? hf_loop_columns(loop, run) : NULL;
    for (int k = 0; k < loop->sheet->dimension + 2; k++) {
        hf_range range = {INFINITY, -INFINITY};
        for (int i = 0; i < count; i++)
            range = widen(range, column[k * HF_RUN + i]);
        box[HF_BOX_PAPER + k] = range;
    }
    box[HF_BOX_SIDES] = box[HF_BOX_PAPER];
    box[HF_BOX_SIDES + 1] = box[HF_BOX_PAPER + 1];
    for (int i = count - 1; i >= 0; i--) {
        const hf_slot *last = &loop->slots.at[run * HF_RUN + i];
        if (last->point >= 0) {
            box[HF_BOX_SIDES] = widen(box[HF_BOX_SIDES], loop->slots.at[last->next].at.x);
            box[HF_BOX_SIDES + 1] = widen(box[HF_BOX_SIDES + 1], loop->slots.at[last->next].at.y);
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
    const int width = loop->sheet->dimension + HF_BOX_IMAGE;
    for (first += loop->leaves, last += loop->leaves; first /= 2, last /= 2;)
        for (int node = first; node <= last; node++) {
            hf_range *box = hf_loop_box(loop, node);
            const hf_range *left = hf_loop_box(loop, 2 * node), *right = left + width;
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
        !HF_RESERVE(loop->boxes, 2L * leaves * (sheet->dimension + HF_BOX_IMAGE)))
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
