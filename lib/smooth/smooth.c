#include "smooth/smooth.h"

#include <limits.h>

#include "geom/crease.h"
#include "smooth/fair.h"
#include "smooth/loft.h"
#include "smooth/pleat.h"

/* What counts as critical starts at a few times the noise, and grows by steps up to the most. */
#define SLACK_PER_NOISE 4
#define SLACK_STEP 8
/* A tight slack can force a contorted fill, so the next is tried too, and taken if it leaves at
 * most this share of the bending. */
#define SMOOTHER 0.95
/* The narrowest radius for fairing; each next is three times as wide. */
enum { LEAST_FAIRING = 6 };
/* As a share of the size: the noise of a file computed in doubles, once a fit has magnified it. */
#define LEAST_NOISE 1e-11
/* The least that a region takes, for each pair of its corners. */
enum { STEPS_PER_PAIR = 25 };
/* Walks from different split points in one region; most that fail end within a few steps. */
enum { MOST_WALKS = 24 };
/* Creases that are found one after another, each in what the last one left. */
enum { MOST_NESTED = 8 };
/* Pairs of kinks are tried in all ways for a pleat, so there must be few. */
enum { MOST_KINKS = 8 };

/* What the sheet had before an attempt. */
typedef struct {
    int points, faces;
} mark;

static mark mark_of(const hf_sheet *sheet)
{
    return (mark){sheet->paper.n, sheet->faces.spans.n};
}

static void undo(hf_sheet *sheet, mark before)
{
    hf_sheet_keep_points(sheet, before.points);
    hf_rings_keep(&sheet->faces, before.faces);
}

static hf_status undo_unless_done(hf_sheet *sheet, mark before, hf_status status)
{
    if (status != HF_OK)
        undo(sheet, before);
    return status;
}

static bool add_points(const hf_smoothing *job, hf_ring ring, const hf_curved_crease *crease)
{
    hf_sheet *sheet = job->sheet;
    const hf_mapped ends[] = {hf_mapped_corner(sheet, ring, crease->from),
                              hf_mapped_corner(sheet, ring, crease->to)};
    for (int i = 0; i < crease->points.n; i++) {
        const hf_mapped p = hf_faired_point(crease, ends, i, job->fairing);
        if (!hf_sheet_add_point(sheet, p.paper, (const double[]){p.image.x, p.image.y, p.image.z},
                                0))
            return false;
    }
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
    const mark before = mark_of(job->sheet);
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
    const mark before = mark_of(job->sheet);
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

static void measure_noise(hf_smoothing *job, hf_ring ring)
{
    const hf_sheet *sheet = job->sheet;
    hf_xy low = sheet->paper.at[ring.at[0]], high = low;
    double largest = 0;
    for (int i = 0; i < ring.n; i++) {
        const hf_mapped p = hf_mapped_point(sheet, ring.at[i]);
        hf_enclose(&low, &high, p.paper);
        largest = hf_max(largest, hf_max(hf_length(p.paper), hf_length3(p.image)));
    }
    job->rounding = 0x1p-52 * largest;
    job->noise = hf_max(hf_max(job->rounding, LEAST_NOISE * hf_distance(low, high)),
                        fabs(hf_side_strain(sheet, ring).stretch));
}

/* The total of length times angle over the sides between faces from `first` on. Negative if memory
 * runs out. */
static double bending(const hf_sheet *sheet, int first)
{
    hf_sheet part = {.paper = sheet->paper};
    hf_mesh mesh = {0};
    bool ok = true;
    for (int f = first; ok && f < sheet->faces.spans.n; f++)
        ok = hf_rings_add(&part.faces, hf_ring_at(&sheet->faces, f), 0);
    double total = ok && hf_mesh_build(&mesh, &part) ? 0 : -1;
    for (int s = 0; total >= 0 && s < mesh.n; s++) {
        const hf_side side = mesh.sides[s];
        if (side.twin > s)
            total +=
                hf_distance(sheet->paper.at[side.from], sheet->paper.at[side.to]) *
                hf_normals_angle(
                    hf_face_normal(sheet, hf_ring_at(&part.faces, side.region)),
                    hf_face_normal(sheet, hf_ring_at(&part.faces, mesh.sides[side.twin].region)));
    }
    hf_mesh_free(&mesh);
    hf_rings_free(&part.faces);
    return total;
}

/* One region's search for the best slack and fairing. */
typedef struct {
    hf_ring ring;
    hf_rulings rulings;
    hf_smoothing best;
    double least; /* its bending; infinite until there is a fill */
    bool creased; /* it has inner points */
} search;

static hf_status fill_once(const search *s, const hf_smoothing *job)
{
    hf_report(job->budget->progress, "filling smoothly", job->budget->steps, job->budget->limit);
    const hf_status status = hf_loft(job, s->ring);
    return status == HF_NO ? fill_creased(job, s->ring, &s->rulings, MOST_NESTED) : status;
}

/* Makes a fill, notes whether it is clearly the best so far, and takes it away again. */
static hf_status try_settings(search *s, const hf_smoothing *job, bool *better)
{
    const mark before = mark_of(job->sheet);
    const hf_status status = fill_once(s, job);
    const double cost = status ? INFINITY : bending(job->sheet, before.faces);
    *better = cost < SMOOTHER * s->least;
    if (*better) {
        s->best = *job;
        s->least = cost;
        s->creased = job->sheet->paper.n > before.points;
    }
    undo(job->sheet, before);
    return cost < 0 ? HF_GAVE_UP : status;
}

/* False if memory runs out. */
static bool choose_settings(search *s, hf_smoothing job)
{
    hf_status status = HF_NO;
    bool better = false;
    while ((status == HF_NO || (status == HF_OK && better)) && job.slack < job.most) {
        job.slack = hf_min(job.most, hf_max(SLACK_PER_NOISE * job.noise, SLACK_STEP * job.slack));
        status = try_settings(s, &job, &better);
    }
    if (s->rulings.list.n == 0 || (s->least < INFINITY && !s->creased))
        return status != HF_GAVE_UP;
    for (job.fairing = LEAST_FAIRING; status != HF_GAVE_UP && job.fairing <= HF_MOST_FAIRING;
         job.fairing *= 3)
        status = try_settings(s, &job, &better);
    return status != HF_GAVE_UP;
}

static hf_status fill_region(hf_smoothing job, hf_ring ring)
{
    measure_noise(&job, ring);
    /* Each ruling is held against each corner. */
    if ((long)ring.n * ring.n > (job.budget->limit - job.budget->steps) / STEPS_PER_PAIR ||
        !hf_has_smooth_stretch(&job, ring))
        return HF_NO;
    search s = {.ring = ring, .least = INFINITY};
    bool ok = hf_rulings_find(&s.rulings, &job, ring) && choose_settings(&s, job);
    job.most_doubt = s.rulings.outlier_doubt;
    if (ok && job.most_doubt < INFINITY && (s.creased || s.least == INFINITY))
        ok = choose_settings(&s, job);
    hf_status status = ok ? HF_NO : HF_GAVE_UP;
    /* The best fill was made within the budget once, so making it again is not cut short. */
    hf_budget again = {.limit = LONG_MAX};
    s.best.budget = &again;
    if (status == HF_NO && s.least < INFINITY)
        status = fill_once(&s, &s.best);
    job.budget->steps += again.steps;
    hf_rulings_free(&s.rulings);
    return status;
}

hf_status hf_fill_smoothly(hf_sheet *sheet, double most, hf_budget *budget, hf_error *error)
{
    if (sheet->dimension != 3)
        return HF_OK;
    int *filled = HF_NEW(int, sheet->opens.spans.n);
    hf_status status = filled ? HF_OK : HF_GAVE_UP;
    for (int r = 0; status != HF_GAVE_UP && r < sheet->opens.spans.n && !hf_budget_spent(budget);
         r++) {
        const hf_smoothing job = {
            .sheet = sheet, .most = most, .most_doubt = INFINITY, .budget = budget};
        status = fill_region(job, hf_ring_at(&sheet->opens, r));
        filled[r] = status == HF_OK;
    }
    if (filled)
        hf_rings_drop(&sheet->opens, filled);
    free(filled);
    return status == HF_GAVE_UP ? hf_no_memory(error) : HF_OK;
}
