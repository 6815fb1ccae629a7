#include "step/choose.h"

#include "step/chord.h"

/* A bend's score, in creases saved: for each vertex that its split point is critical with, and
 * for each side at its corner that it leaves unfolded. */
#define TIE_WORTH 1.5
#define UNFOLDED_WORTH 1.0
/* Room counts for up to this much, and for half of it at ROOMY times the size. */
#define ROOM_WORTH 1.0
#define ROOMY 0.02
/* A bend with less room than this share of its length, or this many critical margins, makes a
 * sliver, and is a last resort. */
#define SLIVER_SHARE 1e-3
#define SLIVER_MARGINS 30
#define SLIVER_COST 1000.0

static bool stays_unfolded(const hf_work *work, int slot, hf_place apex)
{
    const hf_sheet *sheet = work->sheet;
    const int far = hf_work_across(work, slot);
    return far >= 0 && fabs(hf_slack(apex, (hf_place){sheet->paper.at[far], hf_image(sheet, far)},
                                     sheet->dimension)) <= work->margins.critical;
}

double hf_bend_score(const hf_work *work, const hf_move *move)
{
    const hf_margins *margins = &work->margins;
    const hf_place apex = {move->reach.at, move->reach.image};
    const double room = hf_split_room(&work->loop, move);
    const double least = SLIVER_SHARE * move->reach.t + SLIVER_MARGINS * margins->critical;
    const int unfolded = stays_unfolded(work, move->slot, apex) +
                         stays_unfolded(work, work->loop.slots.at[move->slot].previous, apex);
    return TIE_WORTH * move->reach.ties + UNFOLDED_WORTH * unfolded +
           ROOM_WORTH * room / (room + ROOMY * margins->size) -
           (room < least ? SLIVER_COST * (2 - room / least) : 0);
}

typedef struct {
    const hf_work *work;
    const hf_style *style;
    hf_margins margins;
    hf_move *best;
    double score; /* of the best; -INFINITY for none */
} contest;

static bool find_chord(const contest *c, int slot)
{
    const hf_loop *loop = &c->work->loop;
    const int u = loop->slots.at[slot].previous, w = loop->slots.at[slot].next;
    int from = u, to = w;
    /* The ear first: in a large rigid part it is found without looking at the rest. */
    if (!loop->leaves ||
        fabs(hf_slack(hf_loop_place(loop, u), hf_loop_place(loop, w), loop->sheet->dimension)) >
            c->margins.critical ||
        !hf_is_diagonal(loop, u, w, &c->margins)) {
        hf_chords chords;
        hf_chords_start(&chords, loop, slot, &c->margins);
        from = slot;
        to = hf_chords_next(&chords);
    }
    if (to < 0)
        return false;
    c->best->kind = HF_CHORD;
    c->best->slot = to == w ? w : from;
    c->best->end = to == w ? u : to;
    return true;
}

static void enter_bends(contest *c, int slot)
{
    /* Off the plane first, so that an even score does not fold a 3D sheet shut. */
    static const hf_xy turns[4] = {{0, 1}, {0, -1}, {1, 0}, {-1, 0}};
    const hf_loop *loop = &c->work->loop;
    const hf_style *style = c->style;
    hf_corner corner;
    if (!hf_corner_set(&corner, loop, slot, &c->margins))
        return;
    const bool flat = corner.dimension == 2, free = style->random && style->whole_cone && !flat;
    for (int i = flat || free ? 2 : 0; i < 4; i++) {
        hf_ray ray;
        hf_move move;
        hf_bend_line(&corner, free ? hf_corner_random(&corner, style->random) : turns[i], &ray);
        if (!hf_split_point(loop, slot, &ray, &c->margins, &move))
            continue;
        const double luck = style->random ? style->noise * hf_random_real(style->random) : 0;
        const double score = hf_bend_score(c->work, &move) + luck;
        if (score > c->score + 1e-9 && hf_split_end(loop, &c->margins, &move)) {
            c->score = score;
            *c->best = move;
        }
    }
}

static bool choose_within(contest *c, int breadth)
{
    const hf_loop *loop = &c->work->loop;
    const hf_slot *slots = loop->slots.at;
    /* Moving on from the last move keeps the front even, and its sides of like length. */
    const int start = loop->n > breadth ? slots[slots[loop->first].next].next : loop->first;
    if (start != loop->first && find_chord(c, loop->first))
        return true;
    int left = loop->n;
    for (int slot = start; left > 0 && c->score < 0;) {
        const int count = left < breadth ? left : breadth;
        for (int i = 0, s = slot; i < count; i++, s = slots[s].next)
            if (find_chord(c, s))
                return true;
        for (int i = 0; i < count; i++, slot = slots[slot].next)
            enter_bends(c, slot);
        left -= count;
        if (c->score > -INFINITY && loop->n - left >= 4 * breadth)
            break;
    }
    return c->score > -INFINITY;
}

bool hf_choose(const hf_work *work, const hf_style *style, int breadth, hf_move *move)
{
    contest c = {work, style, work->margins, move, -INFINITY};
    do {
        if (choose_within(&c, breadth))
            return true;
    } while (hf_margins_relax(&c.margins));
    return false;
}
