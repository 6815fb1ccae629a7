#include "fill/search/private.h"

/* The paper's algorithm (the Theorem): while some part of a region is not rigid, choose a step in
 * it and partition it. fill_region tries again where rounding spoils this. */

/* The vertices whose bends are compared for each step: fewer in a large hole, whose fill nobody
 * folds by hand and whose time would otherwise go on the comparing; and none if too few to pay. */
#define BREADTH 16
#define LEAST_BREADTH 4
#define FULL_BREADTH_VERTICES 512

/* Ties that noise has blurred are told apart, or not, by the critical margin. When a fill comes out
 * stretched, another margin or other choices usually avoid the blurred one. The margin is scaled by
 * each of these in turn. The first six keep the choice of bends, and go down and up by ever more,
 * since the noise measured on the sides may be over or under that inside. The next six choose at
 * random, and span the whole range: from rounding alone up to the tolerance, which caps them. */
static const double margin_factors[] = {1, 0.1, 8, 0.01, 64, 1, 2, 0.3, 1e3, 1e-3, 1e9, 0.03};
/* After those, three more rounds take the steps of fill/step/noisy.c and accept the whole
 * tolerance. */
enum {
    MARGIN_ATTEMPTS = sizeof margin_factors / sizeof *margin_factors,
    ATTEMPTS = 4 * MARGIN_ATTEMPTS
};
/* Enough chance to pass over a bend for one that is worse by two ties. */
#define RETRY_JITTER 4
/* Progress is reported once in this many steps, since that looks at the clock. */
#define REPORT_STEPS 256
/* What a partition costs, in the steps of a budget. */
#define STEPS_PER_PARTITION 4000
#define CORNERS_PER_STEP 8

typedef struct {
    const hf_filler *filler;
    hf_work work;
    int region;   /* the open region being filled */
    bool watched; /* this attempt is the one that the watcher sees */
    long steps, total;
    hf_error *error;
} job;

static hf_status show(job *j)
{
    const hf_work *work = &j->work;
    const hf_loop *loop = &work->loop;
    const hf_rings *opens = &work->sheet->opens;
    if (!loop->n && !work->pending.spans.n && j->region + 1 == opens->spans.n)
        return HF_OK;
    hf_sheet partial = {0};
    hf_ints ring = {0};
    bool ok = hf_sheet_copy(&partial, work->sheet) && hf_rings_copy(&partial.opens, &work->pending);
    if (ok && loop->n)
        ok = hf_loop_list(loop, loop->first, loop->slots.at[loop->first].previous, &ring) &&
             hf_rings_add(&partial.opens, (hf_ring){ring.at, ring.n}, 0);
    for (int r = j->region + 1; ok && r < opens->spans.n; r++)
        ok = hf_rings_add(&partial.opens, hf_ring_at(opens, r), opens->spans.at[r].line);
    ok = ok && hf_merge_faces(&partial, j->filler->given, &j->filler->margins);
    const hf_status status = ok ? j->filler->watcher->see(j->filler->watcher, &partial, j->error)
                                : hf_no_memory(j->error);
    free(ring.at);
    hf_sheet_free(&partial);
    return status;
}

static hf_status after_step(job *j)
{
    if (++j->steps % REPORT_STEPS == 0)
        hf_report(j->filler->setup, "filling", j->steps < j->total ? j->steps : j->total, j->total);
    if (hf_setup_take(j->filler->setup, STEPS_PER_PARTITION + j->work.loop.n / CORNERS_PER_STEP,
                      "filling", j->error))
        return HF_GAVE_UP;
    return j->watched ? show(j) : HF_OK;
}

static int breadth_for(int vertices)
{
    const int share = BREADTH * FULL_BREADTH_VERTICES / vertices;
    return share > BREADTH ? BREADTH : share < LEAST_BREADTH ? 0 : share;
}

/* Fills a valid ring of the work's sheet with faces. Leaves work->worst infinite if rounding leaves
 * some part with no step. Fails if memory runs out, or as after_step does, unless `j` is NULL. */
static hf_status fill_ring(hf_work *work, hf_ring ring, const hf_style *style, job *j,
                           hf_error *error)
{
    const int breadth = breadth_for(ring.n);
    hf_status status = hf_work_add(work, ring) ? HF_OK : hf_no_memory(error);
    while (!status && (work->loop.n || work->pending.spans.n)) {
        if (!work->loop.n && !hf_work_resume(work))
            return hf_no_memory(error);
        hf_move move;
        if (!hf_choose(work, style, breadth, &move)) {
            work->worst = INFINITY;
            break;
        }
        if (!hf_work_partition(work, &move))
            return hf_no_memory(error);
        if (j)
            status = after_step(j);
    }
    return status;
}

/* One fill of the region, in place of any earlier one; the same for the same number and seed. */
static hf_status attempt(job *j, hf_given before, int number, uint64_t seed, bool watched)
{
    hf_random random = {hf_scramble(seed + (uint64_t)number)};
    hf_style style = j->filler->style;
    if (!style.random && number >= MARGIN_ATTEMPTS / 2)
        style = (hf_style){
            .random = &random, .jitter = RETRY_JITTER, .whole_cone = number >= MARGIN_ATTEMPTS};
    style.noisy_input = number >= MARGIN_ATTEMPTS;
    if (style.random)
        style.random = &random;
    hf_work_undo(&j->work, before);
    j->work.margins =
        hf_margins_scaled(&j->filler->margins, margin_factors[number % MARGIN_ATTEMPTS]);
    j->watched = watched;
    return fill_ring(&j->work, hf_ring_at(&j->work.sheet->opens, j->region), &style, j, j->error);
}

static hf_status fill_region(job *j)
{
    const hf_filler *filler = j->filler;
    const hf_given before = hf_given_of(j->work.sheet);
    const uint64_t seed = filler->style.random ? hf_random_bits(filler->style.random) : 0;
    double least = INFINITY;
    int best = 0, made = 0;
    while (made < ATTEMPTS &&
           least > (made < MARGIN_ATTEMPTS ? filler->margins.accuracy : filler->margins.limit)) {
        const hf_status status = attempt(j, before, made, seed, false);
        if (status)
            return status;
        if (j->work.worst < least) {
            least = j->work.worst;
            best = made;
        }
        made++;
    }
    if (least > filler->margins.limit)
        return HF_FAIL(j->error, HF_GAVE_UP, j->work.sheet->opens.spans.at[j->region].line,
                       "gave up: rounding kept every fill of open region %d from staying within "
                       "the tolerance; a fill may exist, so try a larger tolerance or more "
                       "digits" HF_MORE_TOLERANCE,
                       j->region + 1);
    if (best == made - 1 && !filler->watcher)
        return HF_OK;
    return attempt(j, before, best, seed, filler->watcher != NULL);
}

hf_status hf_fill(hf_sheet *sheet, const hf_filler *filler, hf_error *error)
{
    job j = {.filler = filler, .total = sheet->opens.corners.n, .error = error};
    hf_status status =
        hf_work_start(&j.work, sheet, &filler->margins) ? HF_OK : hf_no_memory(error);
    for (; !status && j.region < sheet->opens.spans.n; j.region++)
        status = fill_region(&j);
    hf_work_end(&j.work);
    hf_rings_clear(&sheet->opens);
    if (!status && !hf_merge_faces(sheet, filler->given, &filler->margins))
        return hf_no_memory(error);
    return status;
}

bool hf_try_fill(hf_sheet *sheet, const hf_filler *filler, bool *filled)
{
    hf_error error;
    hf_work work;
    bool ok = hf_work_start(&work, sheet, &filler->margins);
    *filled = true;
    for (int r = 0; ok && *filled && r < sheet->opens.spans.n; r++) {
        ok = !fill_ring(&work, hf_ring_at(&sheet->opens, r), &filler->style, NULL, &error);
        *filled = work.worst <= filler->margins.accuracy;
    }
    hf_work_end(&work);
    hf_rings_clear(&sheet->opens);
    return ok;
}
