#include "fill/step/private.h"

/* A rigid part of n vertices has n^2 / 2 chords; this many take some 100 MB to sort. */
#define DEFAULT_LIMIT 1000000

/* For tidying a unit vector. */
static const hf_margins unit_margins = {.rounding = 0x1p-52, .round_scale = 1e6};

typedef struct {
    const hf_step_filter *filter;
    hf_work work;
    HF_LIST(hf_step) steps;
    hf_keyed_list ranks; /* of those, the best having the least key */
    bool has_chord;
    hf_error *error; /* holds the reason why the last step looked at is none */
} lister;

hf_step_filter hf_every_step(void)
{
    return (hf_step_filter){.samples = HF_DEFAULT_SAMPLES,
                            .region = -1,
                            .vertex = -1,
                            .side = HF_EITHER_SIDE,
                            .edge = {-1, -1},
                            .limit = DEFAULT_LIMIT};
}

static hf_status offer(lister *l, hf_step step, const double *image, double score)
{
    hf_sheet *sheet = l->work.sheet;
    if (l->steps.n >= l->filter->limit)
        return HF_FAIL(
            l->error, HF_GAVE_UP, sheet->line,
            "gave up: there are over %ld steps, of which one vertex has fewer" HF_MORE_STEPS,
            l->filter->limit);
    /* Rounded, so that steps that are alike by symmetry stay in the order of their vertices. */
    if (!hf_sheet_add_step(sheet, step, image) ||
        !HF_PUSH(l->ranks, (hf_keyed){-round(score * 1e9), l->steps.n}) ||
        !HF_PUSH(l->steps, sheet->steps.at[sheet->steps.n - 1]))
        return hf_no_memory(l->error);
    sheet->steps.n = 0;
    return HF_OK;
}

static hf_status list_chords(lister *l, int slot)
{
    const hf_slot *slots = l->work.loop.slots.at;
    hf_chords chords;
    hf_chords_start(&chords, &l->work.loop, slot, &l->work.margins);
    chords.near.skipped.end = slot;
    hf_status status = HF_OK;
    for (int end; !status && (end = hf_chords_next(&chords)) >= 0;) {
        const int a = slots[slot].point, b = slots[end].point;
        status = offer(l, (hf_step){.kind = HF_CHORD, .a = a < b ? a : b, .b = a < b ? b : a}, NULL,
                       INFINITY);
        l->has_chord = true;
        if (l->filter->first_only)
            break;
    }
    return status;
}

static int turn_count(const lister *l)
{
    return l->work.sheet->dimension == 2 ? 2 : l->filter->samples;
}

/* Sample i, or (0, 0) if it is on the side not wished for. Turns 0 and 180 are on neither. */
static hf_xy sampled_turn(const lister *l, int i)
{
    const hf_xy turn = hf_heading(360.0 * i / turn_count(l) + (turn_count(l) % 4 ? 0 : 90));
    const double unwanted = l->filter->side == HF_VALLEY_SIDE ? -turn.y : turn.y;
    return l->filter->side != HF_EITHER_SIDE && unwanted > 0 ? (hf_xy){0, 0} : turn;
}

static hf_status list_bend(lister *l, int slot, const hf_corner *corner, hf_xy turn)
{
    const hf_loop *loop = &l->work.loop;
    hf_ray ray;
    hf_move move;
    hf_bend_line(corner, turn, &ray);
    if (!hf_split_point(loop, slot, &ray, &l->work.margins, &move) ||
        !hf_split_end(loop, &l->work.margins, &move) ||
        !hf_bend_safe(loop, &l->work.margins, &move)) {
        if (l->filter->vertex >= 0)
            hf_explain_blocked(loop, slot, &l->work.margins, 0, l->error);
        return HF_OK;
    }
    const double beta = round(hf_bend_beta(corner, ray.paper) * 1e9) / 1e9;
    hf_round_place(&unit_margins, &ray.paper, ray.image, corner->dimension);
    const hf_step step = {
        .kind = HF_BEND, .a = loop->slots.at[slot].point, .beta = beta, .paper = ray.paper};
    return offer(l, step, ray.image, hf_bend_score(&l->work, &move));
}

/* A beta has two mirror images, unless it is at an end of its range and the corner is not shut. */
static hf_status list_at_beta(lister *l, int slot, const hf_corner *corner)
{
    const hf_step_filter *filter = l->filter;
    if (hf_check_beta(corner, l->work.loop.slots.at[slot].point, filter->beta, 0, l->error))
        return HF_OK;
    const bool shut = corner->phi.y == 0, flat = corner->dimension == 2;
    hf_xy turn = hf_beta_turn(corner, filter->beta);
    if (shut || flat)
        turn = flat ? (hf_xy){turn.x < 0 && !shut ? -1 : 1, 0} : (hf_xy){0, 1};
    const hf_xy mirror = {shut ? -turn.x : turn.x, -turn.y};
    const bool twice = shut || turn.y != 0;
    hf_status status = HF_OK;
    if (!twice || filter->side != HF_MOUNTAIN_SIDE)
        status = list_bend(l, slot, corner, turn);
    if (!status && twice && filter->side != HF_VALLEY_SIDE)
        status = list_bend(l, slot, corner, mirror);
    return status;
}

static hf_status list_bends(lister *l, int slot)
{
    hf_corner corner;
    if (!hf_corner_set(&corner, &l->work.loop, slot, &l->work.margins)) {
        if (l->filter->vertex >= 0)
            hf_explain_no_bend(&l->work.loop, slot, 0, l->error);
        return HF_OK;
    }
    if (l->filter->side != HF_EITHER_SIDE && corner.phi.y == 0) {
        if (l->filter->vertex >= 0)
            hf_describe(l->error, 0,
                        "the corner at vertex %d is folded shut, so only the layers can make its "
                        "crease a valley or a mountain, and no side can be asked for",
                        l->filter->vertex + 1);
        return HF_OK;
    }
    if (l->filter->has_beta)
        return list_at_beta(l, slot, &corner);
    hf_status status = HF_OK;
    for (int i = 0; !status && i < turn_count(l); i++) {
        const hf_xy turn = sampled_turn(l, i);
        if (hf_length(turn) > 0)
            status = list_bend(l, slot, &corner, turn);
    }
    return status;
}

static hf_status list_insets(lister *l, int slot)
{
    const hf_loop *loop = &l->work.loop;
    hf_step step = {.kind = HF_INSET,
                    .a = loop->slots.at[slot].point,
                    .b = loop->slots.at[loop->slots.at[slot].next].point};
    hf_describe(l->error, 0, "side %d %d leaves no room for a triangle", step.a + 1, step.b + 1);
    hf_status status = HF_OK;
    for (int i = 0; !status && i < turn_count(l); i++) {
        const hf_xy turn = sampled_turn(l, i);
        hf_reach apex = {.at = l->filter->apex};
        if (hf_length(turn) == 0)
            continue;
        if (l->filter->has_apex)
            hf_inset_image(loop, slot, turn, &apex);
        else if (!hf_inset_deepest(loop, slot, turn, &l->work.margins, &apex))
            continue;
        step.paper = apex.at;
        if (!hf_check_inset(loop, slot, hf_reach_tip(&apex), &l->work.margins, 0, l->error))
            status = offer(l, step, apex.image, apex.t / l->work.margins.size);
    }
    return status;
}

static hf_status list_at(lister *l, int slot)
{
    const hf_step_filter *filter = l->filter;
    const hf_slot *slots = l->work.loop.slots.at;
    const int here = slots[slot].point, next = slots[slots[slot].next].point;
    if (filter->edge[0] >= 0)
        return hf_same_ends(here, next, filter->edge[0], filter->edge[1]) ? list_insets(l, slot)
                                                                          : HF_OK;
    if (filter->vertex >= 0)
        return here == filter->vertex ? list_bends(l, slot) : HF_OK;
    if (filter->first_only && l->has_chord)
        return HF_OK;
    const hf_status status = list_chords(l, slot);
    return status ? status : list_bends(l, slot);
}

static hf_status list_all(lister *l, hf_budget *setup)
{
    const hf_sheet *sheet = l->work.sheet;
    hf_status status = HF_OK;
    for (int r = 0; !status && r < sheet->opens.spans.n; r++) {
        if (l->filter->region >= 0 && r != l->filter->region)
            continue;
        if (!hf_loop_load(&l->work.loop, sheet, hf_ring_at(&sheet->opens, r)))
            return hf_no_memory(l->error);
        for (int slot = 0; !status && slot < l->work.loop.n; slot++) {
            status = list_at(l, slot);
            if (slot % 256 == 255)
                hf_report(setup, "listing steps", sheet->opens.spans.at[r].start + slot,
                          sheet->opens.corners.n);
        }
    }
    return status;
}

hf_status hf_steps_list(hf_sheet *sheet, const hf_margins *margins, const hf_step_filter *filter,
                        hf_budget *setup, hf_error *error)
{
    lister l = {.filter = filter, .error = error};
    if (filter->side != HF_EITHER_SIDE && sheet->dimension == 2 && sheet->opens.spans.n)
        return HF_FAIL(error, HF_BAD, sheet->line,
                       "a side can be asked for only in 3D or above: a flat fold gets its M or V "
                       "from its layers");
    sheet->steps.n = sheet->step_images.n = 0;
    if (filter->edge[0] >= 0)
        hf_describe(error, 0, "%d %d is not a side of an open region", filter->edge[0] + 1,
                    filter->edge[1] + 1);
    else
        hf_describe(error, 0, "vertex %d is not a corner of an open region", filter->vertex + 1);
    hf_status status =
        hf_work_start(&l.work, sheet, margins) ? list_all(&l, setup) : hf_no_memory(error);
    if (!status && !l.steps.n && sheet->opens.spans.n &&
        (filter->vertex >= 0 || filter->edge[0] >= 0))
        status = HF_NO;
    HF_SORT(l.ranks, hf_compare_keyed);
    for (int i = 0; !status && i < l.ranks.n; i++)
        if (!HF_PUSH(sheet->steps, l.steps.at[l.ranks.at[i].item]))
            status = hf_no_memory(error);
    free(l.steps.at);
    free(l.ranks.at);
    hf_work_end(&l.work);
    return status;
}
