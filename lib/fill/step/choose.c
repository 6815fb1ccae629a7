#include "fill/step/private.h"

/* A bend's score, in creases saved: for each vertex that its split point is critical with, and
 * for each side at its corner that it leaves unfolded. */
#define TIE_WORTH 2.0
#define UNFOLDED_WORTH 0.8
/* Clearance counts for up to this much, and for half of it at HALF_CLEARANCE times the size. */
#define CLEARANCE_WORTH 1.0
#define HALF_CLEARANCE 0.02
/* A bend with less clearance than this share of its length, or this many critical margins, makes a
 * sliver, and is a last resort: it alone scores below zero. */
#define SLIVER_SHARE 1e-3
#define SLIVER_MARGINS 30
#define SLIVER_COST 1000.0
/* Where bends are not compared, the bend wanted is this share of the span between its corner's
 * neighbours. Longer ones leave spikes, whose boxes rule nothing out. */
#define QUICK_LENGTH 0.5
/* The vertices tried that way before bends are compared after all. */
#define QUICK_SEARCHES 4
/* Moving on by this many vertices after each step keeps the front even, and its sides of like
 * length. */
#define STRIDE 4

/* Off the plane first, so that an even score does not fold a 3D sheet shut; 2D has the last two. */
static const hf_xy square_turns[4] = {{0, 1}, {0, -1}, {1, 0}, {-1, 0}};

static bool stays_unfolded(const hf_work *work, int slot, hf_place apex)
{
    const int far = hf_work_across(work, slot);
    return far >= 0 && fabs(hf_slack(apex, hf_point_place(work->sheet, far),
                                     work->sheet->dimension)) <= work->margins.critical;
}

static double least_clearance(const hf_margins *margins, const hf_move *move)
{
    return SLIVER_SHARE * move->reach.t + SLIVER_MARGINS * margins->critical;
}

double hf_bend_score(const hf_work *work, const hf_move *move)
{
    const hf_place apex = hf_reach_tip(&move->reach);
    const double clearance = hf_split_clearance(&work->loop, move),
                 least = least_clearance(&work->margins, move);
    const int unfolded = stays_unfolded(work, move->slot, apex) +
                         stays_unfolded(work, work->loop.slots.at[move->slot].previous, apex);
    return TIE_WORTH * move->reach.ties + UNFOLDED_WORTH * unfolded +
           CLEARANCE_WORTH * clearance / (clearance + HALF_CLEARANCE * work->margins.size) -
           (clearance < least ? SLIVER_COST * (2 - clearance / least) : 0);
}

typedef struct {
    const hf_work *work;
    const hf_loop *loop;
    const hf_style *style;
    hf_margins margins;
    hf_move *best;
    double score; /* of the best; -INFINITY for none */
} contest;

static bool take_chord(const contest *c, int from, int to)
{
    c->best->kind = HF_CHORD;
    c->best->slot = from;
    c->best->end = to;
    return true;
}

static bool find_chord(const contest *c, int slot)
{
    hf_chords chords;
    hf_chords_start(&chords, c->loop, slot, &c->margins);
    const int end = hf_chords_next(&chords);
    return end >= 0 && take_chord(c, slot, end);
}

static bool is_unfolded(const contest *c, int slot)
{
    const hf_slot *v = &c->loop->slots.at[slot];
    return fabs(hf_slack(hf_loop_place(c->loop, v->previous), hf_loop_place(c->loop, v->next),
                         c->loop->sheet->dimension)) <= c->margins.critical;
}

/* The chord that cuts off one corner: a large rigid part is taken apart without any search. */
static bool find_ear(const contest *c, int slot)
{
    const int u = c->loop->slots.at[slot].previous, w = c->loop->slots.at[slot].next;
    return is_unfolded(c, slot) && hf_is_diagonal(c->loop, u, w, &c->margins) &&
           take_chord(c, w, u);
}

static int first_turn(const contest *c)
{
    return c->loop->sheet->dimension == 2 ? 2 : 0;
}

static void set_candidate(const contest *c, hf_corner *corner, int turn, hf_ray *ray)
{
    const bool free = c->style->random && c->style->whole_cone && corner->dimension > 2;
    hf_bend_line(corner, free ? hf_corner_random(corner, c->style->random) : square_turns[turn],
                 ray);
}

static double jitter(const contest *c)
{
    return c->style->random ? c->style->jitter * hf_random_real(c->style->random) : 0;
}

static void enter_bends(contest *c, int slot)
{
    hf_corner corner;
    if (!hf_corner_set(&corner, c->loop, slot, &c->margins))
        return;
    for (int turn = first_turn(c); turn < 4; turn++) {
        hf_ray ray;
        hf_move move;
        set_candidate(c, &corner, turn, &ray);
        if (!hf_split_point(c->loop, slot, &ray, &c->margins, &move))
            continue;
        const double score = hf_bend_score(c->work, &move) + jitter(c);
        if (score > c->score + 1e-9 && hf_split_end(c->loop, &c->margins, &move) &&
            (!c->style->noisy_input || hf_bend_safe(c->loop, &c->margins, &move))) {
            c->score = score;
            *c->best = move;
        }
    }
}

/* One search in all: the bend line is picked by what its nearest vertices allow, and a critical
 * diagonal at the vertex is looked for only if it turns out to be in the way. */
static bool bend_by_estimate(const contest *c, int slot)
{
    const hf_slot *slots = c->loop->slots.at, *v = &slots[slot];
    hf_corner corner;
    if (!hf_corner_set(&corner, c->loop, slot, &c->margins))
        return false;
    const double wanted = QUICK_LENGTH * hf_distance(slots[v->previous].at, slots[v->next].at);
    hf_ray rays[4];
    int best = first_turn(c);
    double least = INFINITY;
    for (int turn = best; turn < 4; turn++) {
        set_candidate(c, &corner, turn, &rays[turn]);
        const hf_course course = hf_bend_course(c->loop, slot, &rays[turn]);
        const double t = hf_reach_guess(&course, &c->margins);
        const double miss = (t / wanted + wanted / t) * (1 + jitter(c));
        if (miss < least) {
            least = miss;
            best = turn;
        }
    }
    return hf_split_point(c->loop, slot, &rays[best], &c->margins, c->best) &&
           hf_split_clearance(c->loop, c->best) >= least_clearance(&c->margins, c->best) &&
           hf_split_end(c->loop, &c->margins, c->best);
}

static int next_start(const contest *c)
{
    int slot = c->loop->first;
    for (int i = c->style->noisy_input ? hf_random_below(c->style->random, 4 * STRIDE) : STRIDE;
         i > 0; i--)
        slot = c->loop->slots.at[slot].next;
    return slot;
}

/* Searching from an unfolded vertex would visit all of its rigid part, so it is passed over. */
static bool choose_first_sound(const contest *c)
{
    const hf_slot *slots = c->loop->slots.at;
    if (find_ear(c, c->loop->first) || find_ear(c, slots[c->loop->first].previous))
        return true;
    int slot = next_start(c);
    for (int i = 0, searches = 0; i < c->loop->n && searches < QUICK_SEARCHES;
         i++, slot = slots[slot].next) {
        const bool folded = !is_unfolded(c, slot);
        if (folded ? bend_by_estimate(c, slot) || find_chord(c, slot) : find_ear(c, slot))
            return true;
        searches += folded;
    }
    return false;
}

/* Compares `breadth` vertices at a time; goes on a while if they offer only slivers. */
static bool choose_best(contest *c, int breadth)
{
    const hf_loop *loop = c->loop;
    const hf_slot *slots = loop->slots.at;
    int slot = loop->n > breadth || c->style->noisy_input ? next_start(c) : loop->first;
    if (slot != loop->first && !c->style->noisy_input && find_chord(c, loop->first))
        return true;
    for (int seen = 0; seen < loop->n && c->score < 0; seen += breadth) {
        const int count = loop->n - seen < breadth ? loop->n - seen : breadth;
        if (c->score > -INFINITY && seen >= 4 * breadth)
            break;
        for (int i = 0, s = slot; i < count; i++, s = slots[s].next)
            if (find_chord(c, s))
                return true;
        for (int i = 0; i < count; i++, slot = slots[slot].next)
            enter_bends(c, slot);
    }
    return c->score > -INFINITY;
}

/* A critical diagonal is forced only on exact lengths: with noise, it may leave a part whose
 * errors add up. So now and then it is passed over. */
static bool skip_diagonal(const contest *c)
{
    return c->style->noisy_input && !hf_random_below(c->style->random, c->loop->n) &&
           hf_bend_under_noise(c->loop, &c->margins, c->style->random, c->best);
}

bool hf_choose(const hf_work *work, const hf_style *style, int breadth, hf_move *move)
{
    contest c = {work, &work->loop, style, work->margins, move, -INFINITY};
    if (!breadth && !style->noisy_input && choose_first_sound(&c))
        return true;
    if (skip_diagonal(&c))
        return true;
    do {
        if (choose_best(&c, breadth ? breadth : 1))
            return true;
    } while (hf_margins_relax(&c.margins));
    return style->noisy_input && hf_bend_under_noise(c.loop, &work->margins, style->random, move);
}
