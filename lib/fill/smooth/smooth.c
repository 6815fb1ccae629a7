#include "fill/smooth/private.h"

#include <float.h>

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
    job->rounding = DBL_EPSILON * largest;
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
            total += hf_distance(sheet->paper.at[side.from], sheet->paper.at[side.to]) *
                     hf_normals_angle(
                         hf_face_normal(sheet, hf_ring_at(&sheet->faces, first + side.region)),
                         hf_face_normal(sheet, hf_ring_at(&sheet->faces,
                                                          first + mesh.sides[side.twin].region)));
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
    hf_report(job->budget->setup, "filling smoothly", job->budget->steps, job->budget->limit);
    return hf_fill_patches(job, s->ring, &s->rulings);
}

/* Makes a fill, notes whether it is clearly the best so far, and takes it away again. */
static hf_status try_settings(search *s, const hf_smoothing *job, bool *better)
{
    const hf_given before = hf_given_of(job->sheet);
    const hf_status status = fill_once(s, job);
    const double cost = status ? INFINITY : bending(job->sheet, before.faces);
    *better = cost < SMOOTHER * s->least;
    if (*better) {
        s->best = *job;
        s->least = cost;
        s->creased = job->sheet->paper.n > before.points;
    }
    hf_sheet_undo(job->sheet, before);
    return cost < 0 ? HF_NO_MEMORY : status;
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
        return status != HF_NO_MEMORY;
    for (job.fairing = LEAST_FAIRING; status != HF_NO_MEMORY && job.fairing <= HF_MOST_FAIRING;
         job.fairing *= 3)
        status = try_settings(s, &job, &better);
    return status != HF_NO_MEMORY;
}

static hf_status fill_region(hf_smoothing job, hf_ring ring)
{
    measure_noise(&job, ring);
    /* Each ruling is held against each corner. */
    if ((long)ring.n * ring.n > (job.budget->limit - job.budget->steps) / STEPS_PER_PAIR ||
        !hf_has_smooth_arc(&job, ring))
        return HF_NO;
    search s = {.ring = ring, .least = INFINITY};
    bool ok = hf_rulings_find(&s.rulings, &job, ring) && choose_settings(&s, job);
    job.most_uncertainty = s.rulings.outlier_uncertainty;
    if (ok && job.most_uncertainty < INFINITY && (s.creased || s.least == INFINITY))
        ok = choose_settings(&s, job);
    hf_status status = ok ? HF_NO : HF_NO_MEMORY;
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
    hf_status status = filled ? HF_OK : HF_NO_MEMORY;
    for (int r = 0; status != HF_NO_MEMORY && r < sheet->opens.spans.n && !hf_budget_spent(budget);
         r++) {
        const hf_smoothing job = {
            .sheet = sheet, .most = most, .most_uncertainty = INFINITY, .budget = budget};
        status = fill_region(job, hf_ring_at(&sheet->opens, r));
        filled[r] = status == HF_OK;
    }
    if (filled)
        hf_rings_drop(&sheet->opens, filled);
    free(filled);
    return status == HF_NO_MEMORY ? hf_no_memory(error) : HF_OK;
}
