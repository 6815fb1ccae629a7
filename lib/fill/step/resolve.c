#include "fill/step/private.h"

/* How far a written bend may be from a true one, which then stands in for it: enough for
 * directions given to four digits, and an angle to one decimal. */
#define DIRECTION_TOLERANCE 5e-4
#define BETA_TOLERANCE 0.06

static int number(const hf_loop *loop, int slot)
{
    return loop->slots.at[slot].point + 1;
}

hf_status hf_check_beta(const hf_corner *corner, int point, double beta, long line, hf_error *error)
{
    const hf_range range = hf_beta_range(corner);
    const double gap = hf_min(fabs(beta - range.low), fabs(beta - range.high));
    if (gap <= BETA_TOLERANCE || (corner->dimension > 2 && range.low < beta && beta < range.high))
        return HF_OK;
    if (corner->phi.y == 0)
        return HF_FAIL(error, HF_NO, line,
                       "vertex %d has no bend line at %g degrees, only at %g: it is folded shut",
                       point + 1, beta, range.low);
    return HF_FAIL(error, HF_NO, line, "vertex %d has no bend line at %g degrees, only %s %g %s %g",
                   point + 1, beta, corner->dimension > 2 ? "from" : "at", range.low,
                   corner->dimension > 2 ? "to" : "and", range.high);
}

void hf_explain_no_bend(const hf_loop *loop, int slot, long line, hf_error *error)
{
    hf_describe(error, line,
                "vertex %d has no bend line: folding brings its neighbours %d and %d no closer",
                number(loop, slot), number(loop, loop->slots.at[slot].previous),
                number(loop, loop->slots.at[slot].next));
}

void hf_explain_blocked(const hf_loop *loop, int slot, const hf_margins *margins, long line,
                        hf_error *error)
{
    hf_chords chords;
    hf_chords_start(&chords, loop, slot, margins);
    const int end = hf_chords_next(&chords), v = number(loop, slot);
    if (end >= 0)
        hf_describe(error, line,
                    "the bend line at vertex %d has no split point while a critical diagonal ends "
                    "there; take \"chord %d %d\" first",
                    v, v, number(loop, end));
    else
        hf_describe(error, line,
                    "the bend line at vertex %d has its split point too near the boundary; take "
                    "another step",
                    v);
}

hf_status hf_check_inset(const hf_loop *loop, int slot, hf_place apex, const hf_margins *margins,
                         long line, hf_error *error)
{
    const int d = loop->sheet->dimension, next = loop->slots.at[slot].next;
    if (!hf_apex_clear(loop, slot, apex.at, margins))
        return HF_FAIL(
            error, HF_NO, line,
            "the triangle from side %d %d to (%g, %g) does not lie inside its open region",
            number(loop, slot), number(loop, next), apex.at.x, apex.at.y);
    int x = hf_inset_pulled(loop, slot, apex, margins->limit);
    if (hf_slack(apex, hf_loop_place(loop, next), d) > margins->limit)
        x = next;
    if (hf_slack(apex, hf_loop_place(loop, slot), d) > margins->limit)
        x = slot;
    if (x < 0)
        return HF_OK;
    return HF_FAIL(error, HF_NO, line,
                   "the apex (%g, %g) is %.9g from vertex %d on the paper but %.9g when folded: %s",
                   apex.at.x, apex.at.y, hf_distance(apex.at, loop->slots.at[x].at),
                   number(loop, x), hf_image_distance(apex.image, hf_loop_image(loop, x), d),
                   x == slot || x == next ? "the triangle must stay rigid"
                                          : "paper cannot stretch, so keep it nearer its side");
}

/* Loads the open region that lies, at a point, toward some place; sets `slot` to the point's. */
static hf_status enter(hf_resolver *r, const hf_step *step, hf_xy toward, int *slot,
                       hf_error *error)
{
    const hf_sheet *sheet = r->sheet;
    const hf_xy *paper = sheet->paper.at;
    bool is_corner = false;
    for (int i = r->mesh->first[step->a]; i < r->mesh->first[step->a + 1]; i++) {
        const int side = r->mesh->leaving[i];
        const int region = r->mesh->sides[side].region - sheet->faces.spans.n;
        if (region < 0)
            continue;
        const hf_ring ring = hf_ring_at(&sheet->opens, region);
        *slot = side - sheet->faces.corners.n - sheet->opens.spans.at[region].start;
        is_corner = true;
        if (!hf_within_corner(paper[ring.at[(*slot + ring.n - 1) % ring.n]], paper[step->a],
                              paper[hf_ring_next(ring, *slot)], toward))
            continue;
        if (region != r->region && !hf_loop_load(r->loop, sheet, ring))
            return hf_no_memory(error);
        r->region = region;
        return HF_OK;
    }
    return HF_FAIL(error, HF_NO, step->line,
                   is_corner ? "the step does not lead from vertex %d into an open region"
                             : "vertex %d is not a corner of an open region",
                   step->a + 1);
}

static int slot_of(const hf_resolver *r, int point)
{
    const int base = r->sheet->faces.corners.n + r->sheet->opens.spans.at[r->region].start;
    for (int i = r->mesh->first[point]; i < r->mesh->first[point + 1]; i++)
        if (r->mesh->leaving[i] >= base && r->mesh->leaving[i] < base + r->loop->n)
            return r->mesh->leaving[i] - base;
    return -1;
}

static hf_status resolve_chord(hf_resolver *r, const hf_step *step, hf_move *move, hf_error *error)
{
    const hf_sheet *sheet = r->sheet;
    const int a = step->a, b = step->b;
    if (hf_mesh_find(r->mesh, a, b) >= 0 || hf_mesh_find(r->mesh, b, a) >= 0)
        return HF_FAIL(error, HF_NO, step->line, "chord %d %d is a side already", a + 1, b + 1);
    const hf_status status = enter(r, step, sheet->paper.at[b], &move->slot, error);
    if (status)
        return status;
    move->end = slot_of(r, b);
    if (move->end < 0 || !hf_is_diagonal(r->loop, move->slot, move->end, r->margins))
        return HF_FAIL(error, HF_NO, step->line,
                       "chord %d %d is no diagonal: its ends do not see each other across one open "
                       "region, clear of other vertices",
                       a + 1, b + 1);
    if (fabs(hf_stretch(sheet, a, b)) <= r->margins->limit)
        return HF_OK;
    return HF_FAIL(
        error, HF_NO, step->line,
        "chord %d %d is not critical: its ends are %.9g apart on the paper but %.9g when "
        "folded",
        a + 1, b + 1, hf_distance(sheet->paper.at[a], sheet->paper.at[b]),
        hf_image_distance(hf_image(sheet, a), hf_image(sheet, b), sheet->dimension));
}

/* Sets the ray to the true bend line that a record stands for. */
static hf_status match_bend(const hf_sheet *sheet, const hf_step *step, hf_corner *corner,
                            hf_ray *ray, hf_error *error)
{
    const int d = sheet->dimension, v = step->a + 1;
    const hf_status status = hf_check_beta(corner, step->a, step->beta, step->line, error);
    if (status)
        return status;
    const double beta = hf_bend_beta(corner, step->paper);
    if (fabs(beta - step->beta) > BETA_TOLERANCE)
        return HF_FAIL(error, HF_NO, step->line,
                       "the bend at vertex %d says %g degrees but points at %g; list the bend for "
                       "that angle to get its directions",
                       v, step->beta, beta);
    double image[HF_MAX_DIMENSION];
    memcpy(image, sheet->step_images.at + step->image, (size_t)d * sizeof *image);
    hf_normalise(image, d);
    hf_bend_line(corner, hf_corner_aim(corner, image), ray);
    if (hf_distance(ray->paper, hf_scale(step->paper, 1 / hf_length(step->paper))) <=
            DIRECTION_TOLERANCE &&
        hf_image_distance(ray->image, image, d) <= DIRECTION_TOLERANCE)
        return HF_OK;
    return HF_FAIL(error, HF_NO, step->line,
                   "the bend at vertex %d would stretch the paper: its image does not keep its "
                   "angles to the two sides; list the bend at %g degrees to get one that does",
                   v, step->beta);
}

static hf_status resolve_bend(hf_resolver *r, const hf_step *step, double fraction, hf_move *move,
                              hf_error *error)
{
    const hf_xy toward = hf_along(r->sheet->paper.at[step->a], step->paper, r->margins->size);
    int slot = 0;
    hf_status status = enter(r, step, toward, &slot, error);
    if (status)
        return status;
    hf_corner corner;
    hf_ray ray;
    if (!hf_corner_set(&corner, r->loop, slot, r->margins)) {
        hf_explain_no_bend(r->loop, slot, step->line, error);
        return HF_NO;
    }
    status = match_bend(r->sheet, step, &corner, &ray, error);
    if (status)
        return status;
    if (hf_split_point(r->loop, slot, &ray, r->margins, move) &&
        (fraction < 1 ? hf_split_short(r->loop, &ray, fraction, r->margins, move)
                      : hf_split_end(r->loop, r->margins, move)))
        return HF_OK;
    hf_explain_blocked(r->loop, slot, r->margins, step->line, error);
    return HF_NO;
}

static hf_status resolve_inset(hf_resolver *r, const hf_step *step, double fraction, hf_move *move,
                               hf_error *error)
{
    const hf_sheet *sheet = r->sheet;
    const hf_xy *paper = sheet->paper.at;
    hf_step side = *step;
    if (hf_cross(hf_sub(paper[step->b], paper[step->a]), hf_sub(step->paper, paper[step->a])) < 0) {
        side.a = step->b;
        side.b = step->a;
    }
    const hf_status status = enter(r, &side, step->paper, &move->slot, error);
    if (status)
        return status;
    if (r->loop->slots.at[r->loop->slots.at[move->slot].next].point != side.b)
        return HF_FAIL(error, HF_NO, step->line, "%d %d is not a side of an open region",
                       step->a + 1, step->b + 1);
    const double rest = (1 - fraction) / 2, *image = sheet->step_images.at + step->image;
    hf_reach *apex = &move->reach;
    apex->at =
        hf_along(hf_scale(step->paper, fraction), hf_along(paper[side.a], paper[side.b], 1), rest);
    for (int k = 0; k < sheet->dimension; k++)
        apex->image[k] =
            fraction * image[k] + rest * (hf_image(sheet, side.a)[k] + hf_image(sheet, side.b)[k]);
    return hf_check_inset(r->loop, move->slot, hf_reach_tip(apex), r->margins, step->line, error);
}

hf_status hf_resolve(hf_resolver *resolver, const hf_step *step, double fraction, hf_move *move,
                     hf_error *error)
{
    move->kind = step->kind;
    if (step->kind == HF_CHORD)
        return resolve_chord(resolver, step, move, error);
    if (step->kind == HF_BEND)
        return resolve_bend(resolver, step, fraction, move, error);
    return resolve_inset(resolver, step, fraction, move, error);
}
