#include "solve/fill.h"

/* The vertices whose bends are compared for each step: fewer in a large hole, whose fill nobody
 * folds by hand and whose time would otherwise go on the comparing. */
#define BREADTH 16
#define FULL_BREADTH_VERTICES 512

/* Ties that noise has blurred are told apart, or not, by the critical margin. When a fill comes
 * out stretched, another margin or other choices usually avoid the blurred one. */
static const double margin_factors[] = {1, 0.1, 8, 0.01, 64, 1, 2, 0.3, 1e3, 1e-3, 1e9, 0.03};
enum { MARGIN_ATTEMPTS = sizeof margin_factors / sizeof *margin_factors, ATTEMPTS = 48 };

typedef struct {
    const hf_filler *filler;
    hf_work work;
    int region; /* the open region being filled */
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

/* Leaves work.worst infinite if some part offers no step. */
static hf_status repeat_steps(job *j, const hf_style *style, bool watched)
{
    hf_work *work = &j->work;
    const hf_ring ring = hf_ring_at(&work->sheet->opens, j->region);
    const int share = BREADTH * FULL_BREADTH_VERTICES / ring.n;
    const int breadth = share > BREADTH ? BREADTH : share < 4 ? 0 : share;
    if (!hf_work_add(work, ring))
        return hf_no_memory(j->error);
    hf_status status = HF_OK;
    for (long steps = j->steps; !status && (work->loop.n || work->pending.spans.n); steps++) {
        hf_move move;
        if (!work->loop.n && !hf_work_resume(work))
            return hf_no_memory(j->error);
        if (!hf_choose(work, style, breadth, &move)) {
            work->worst = INFINITY;
            break;
        }
        if (!hf_work_partition(work, &move))
            return hf_no_memory(j->error);
        if (watched)
            status = show(j);
        if (steps % 256 == 255)
            hf_report(j->filler->progress, "filling", steps, j->total);
    }
    return status;
}

/* One fill of the region, in place of any earlier one; the same for the same number and seed. */
static hf_status attempt(job *j, hf_given before, int number, uint64_t seed, bool watched)
{
    hf_random random = {hf_scramble(seed + (uint64_t)number)};
    hf_style style = j->filler->style;
    if (!style.random && number >= MARGIN_ATTEMPTS / 2)
        style = (hf_style){.random = &random, .noise = 4, .whole_cone = number >= MARGIN_ATTEMPTS};
    style.wary = number >= MARGIN_ATTEMPTS;
    if (style.random)
        style.random = &random;
    hf_work_undo(&j->work, before.points, before.faces);
    j->work.margins =
        hf_margins_scaled(&j->filler->margins, margin_factors[number % MARGIN_ATTEMPTS]);
    return repeat_steps(j, &style, watched);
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
        return HF_FAIL_FOR(
            j->error, HF_GAVE_UP, HF_MORE_TOLERANCE, j->work.sheet->opens.spans.at[j->region].line,
            "gave up: rounding kept every fill of open region %d from staying within "
            "the tolerance; a fill may exist, so try a larger tolerance or more digits",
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
    for (; !status && j.region < sheet->opens.spans.n; j.region++) {
        status = fill_region(&j);
        j.steps += sheet->opens.spans.at[j.region].n;
    }
    hf_work_end(&j.work);
    hf_rings_clear(&sheet->opens);
    if (!status && !hf_merge_faces(sheet, filler->given, &filler->margins))
        return hf_no_memory(error);
    return status;
}

bool hf_try_fill(hf_sheet *sheet, const hf_filler *filler, bool *filled)
{
    hf_error error;
    job j = {.filler = filler, .total = sheet->opens.corners.n, .error = &error};
    bool ok = hf_work_start(&j.work, sheet, &filler->margins);
    for (*filled = true; ok && *filled && j.region < sheet->opens.spans.n; j.region++) {
        ok = !repeat_steps(&j, &filler->style, false);
        *filled = j.work.worst <= filler->margins.accuracy;
    }
    hf_work_end(&j.work);
    hf_rings_clear(&sheet->opens);
    return ok;
}
