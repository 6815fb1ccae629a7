#include "smooth/patches.h"

#include "smooth/fair.h"
#include "smooth/loft.h"
#include "smooth/pleat.h"

/* Walks from different split points in one region; most that fail end within a few steps. */
enum { MOST_WALKS = 24 };
/* Creases that are found one after another, each in what the last one left. */
enum { MOST_NESTED = 8 };
/* Pairs of kinks are tried in all ways for a pleat, so there must be few. */
enum { MOST_KINKS = 8 };

static hf_status undo_unless_done(hf_sheet *sheet, hf_sheet_mark before, hf_status status)
{
    if (status != HF_OK)
        hf_sheet_undo(sheet, before);
    return status;
}

static bool add_points(const hf_smoothing *job, hf_ring ring, const hf_curved_crease *crease)
{
    hf_sheet *sheet = job->sheet;
    const hf_mapped ends[] = {hf_mapped_corner(sheet, ring, crease->from),
                              hf_mapped_corner(sheet, ring, crease->to)};
    for (int i = 0; i < crease->points.n; i++)
        if (!hf_sheet_add_mapped(sheet, hf_faired_point(crease, ends, i, job->fairing)))
            return false;
    return true;
}

/* Appends the ring's points from one corner round to another, both included. */
static bool list_arc(hf_ring ring, int from, int to, hf_ints *patch)
{
    for (; from != to; from = (from + 1) % ring.n)
        if (!HF_PUSH(*patch, ring.at[from]))
            return false;
    return HF_PUSH(*patch, ring.at[to]);
}

/* Appends the points of a crease, which are numbered from `first`, forward or backward. */
static bool list_crease(const hf_curved_crease *crease, int first, bool forward, hf_ints *patch)
{
    const int n = crease->points.n;
    for (int i = 0; i < n; i++)
        if (!HF_PUSH(*patch, first + (forward ? i : n - 1 - i)))
            return false;
    return true;
}

/* Replaces `patch` by what lies to the left of a crease, or to its right. */
static bool list_beside(hf_ring ring, const hf_curved_crease *crease, int first, bool left,
                        hf_ints *patch)
{
    patch->n = 0;
    return list_arc(ring, left ? crease->to : crease->from, left ? crease->from : crease->to,
                    patch) &&
           list_crease(crease, first, left, patch);
}

static hf_status fill_creased(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings,
                              int depth);

/* NOLINTNEXTLINE(misc-no-recursion): to MOST_NESTED */
static hf_status fill_nested(const hf_smoothing *job, hf_ring ring, int depth)
{
    hf_rulings rulings;
    const hf_status status = hf_rulings_find(&rulings, job, ring)
                                 ? fill_creased(job, ring, &rulings, depth)
                                 : HF_GAVE_UP;
    hf_rulings_free(&rulings);
    return status;
}

/* Fills both sides of a crease. If `depth` is above 0, one side may have more creases; searching
 * that side sets it to 0, so that the search as a whole never branches. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static hf_status fill_both_sides(const hf_smoothing *job, hf_ring ring,
                                 const hf_curved_crease *crease, int *depth)
{
    const hf_sheet_mark before = hf_sheet_mark_of(job->sheet);
    hf_ints patch = {0};
    hf_status status = add_points(job, ring, crease) ? HF_OK : HF_GAVE_UP;
    int open = -1;
    for (int left = 0; !status && left < 2; left++) {
        status = list_beside(ring, crease, before.points, left, &patch)
                     ? hf_loft(job, (hf_ring){patch.at, patch.n})
                     : HF_GAVE_UP;
        if (status == HF_NO && open < 0 && *depth > 0) {
            open = left;
            status = HF_OK;
        }
    }
    if (!status && open >= 0) {
        status = list_beside(ring, crease, before.points, open, &patch)
                     ? fill_nested(job, (hf_ring){patch.at, patch.n}, *depth - 1)
                     : HF_GAVE_UP;
        *depth = 0;
    }
    free(patch.at);
    return undo_unless_done(job->sheet, before, status);
}

/* Of the rulings that no walk has passed, the one that reaches farthest, as the real one of a
 * corner's two mostly does; or -1. */
static int next_seed(const hf_smoothing *job, const hf_rulings *rulings, const int *walks)
{
    int best = -1;
    for (int i = 0; i < rulings->list.n; i++)
        if (!walks[i] && hf_ruling_usable(job, &rulings->list.at[i]) &&
            (best < 0 || rulings->list.at[i].reach > rulings->list.at[best].reach))
            best = i;
    return best;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static hf_status fill_by_tracing(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings,
                                 int depth)
{
    int *walks = HF_NEW(int, rulings->list.n);
    hf_curved_crease crease = {0};
    const bool nesting = depth > 0;
    hf_status status = walks ? HF_NO : HF_GAVE_UP;
    for (int tried = 0; status == HF_NO && tried < MOST_WALKS; tried++) {
        const int seed = next_seed(job, rulings, walks);
        if (seed < 0 || (nesting && depth == 0))
            break;
        status = hf_trace_crease(job, ring, rulings, seed, walks, &crease);
        if (!status)
            status = fill_both_sides(job, ring, &crease, &depth);
    }
    free(walks);
    free(crease.points.at);
    return status;
}

static hf_status fill_pleat(const hf_smoothing *job, hf_ring ring,
                            const hf_curved_crease creases[2])
{
    const hf_sheet_mark before = hf_sheet_mark_of(job->sheet);
    const int first[] = {before.points, before.points + creases[0].points.n};
    hf_ints patch = {0};
    const bool ok = add_points(job, ring, &creases[0]) && add_points(job, ring, &creases[1]) &&
                    list_arc(ring, creases[1].from, creases[0].from, &patch) &&
                    list_crease(&creases[0], first[0], true, &patch) &&
                    list_arc(ring, creases[0].to, creases[1].to, &patch) &&
                    list_crease(&creases[1], first[1], false, &patch);
    hf_status status = ok ? hf_loft(job, (hf_ring){patch.at, patch.n}) : HF_GAVE_UP;
    for (int side = 0; !status && side < 2; side++)
        status = list_beside(ring, &creases[side], first[side], side, &patch)
                     ? hf_loft(job, (hf_ring){patch.at, patch.n})
                     : HF_GAVE_UP;
    free(patch.at);
    return undo_unless_done(job->sheet, before, status);
}

/* Each end of a pleat lies between two successive kinks of the boundary. */
static hf_status fill_by_pleating(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings)
{
    const int *kinks = rulings->kinks.at, n = rulings->kinks.n <= MOST_KINKS ? rulings->kinks.n : 0;
    hf_curved_crease creases[2] = {0};
    hf_status status = HF_NO;
    for (int a = 0; status == HF_NO && a < n; a++)
        for (int b = a + 2; status == HF_NO && b < n && (b + 1) % n != a; b++) {
            const int ends[] = {kinks[a + 1], kinks[b], kinks[(b + 1) % n], kinks[a]};
            status = hf_trace_pleat(job, ring, rulings, ends, creases);
            status = status ? status : fill_pleat(job, ring, creases);
        }
    free(creases[0].points.at);
    free(creases[1].points.at);
    return status;
}

/* The fewer creases the better: one, then a pleat, then one with more beside it. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static hf_status fill_creased(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings,
                              int depth)
{
    if (rulings->list.n == 0)
        return HF_NO;
    hf_status status = fill_by_tracing(job, ring, rulings, 0);
    if (status == HF_NO)
        status = fill_by_pleating(job, ring, rulings);
    return status == HF_NO && depth > 0 ? fill_by_tracing(job, ring, rulings, depth) : status;
}

hf_status hf_fill_patches(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings)
{
    const hf_sheet_mark before = hf_sheet_mark_of(job->sheet);
    const hf_status status = undo_unless_done(job->sheet, before, hf_loft(job, ring));
    return status == HF_NO ? fill_creased(job, ring, rulings, MOST_NESTED) : status;
}
