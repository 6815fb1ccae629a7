#include "smooth/trace.h"

/* Split points nearer than this share of their spacing are one point, found from both sides. */
#define SAME_POINT 0.3
/* A crease turns by at most 45 degrees at a point. */
#define AHEAD_COSINE 0.7
enum { STEPS_PER_CANDIDATE = 5 };

typedef struct {
    const hf_smoothing *job;
    hf_ring ring;
    const hf_rulings *rulings;
    int *walks, number;
    hf_mapped at;
    double spacing;
    hf_xy heading; /* zero for any */
} walker;

/* How far a step is, with turning counted against it; infinite if it cannot be taken. */
static double step_cost(const walker *w, hf_mapped to)
{
    const hf_xy step = hf_sub(to.paper, w->at.paper);
    const double length = hf_length(step), known = hf_length(w->heading);
    const double cosine = known > 0 ? hf_dot(step, w->heading) / (length * known) : 1;
    if (!(cosine >= AHEAD_COSINE) || fabs(hf_mapped_slack(w->at, to)) > hf_unfaired_slack(w->job))
        return INFINITY;
    return length / (cosine * cosine);
}

/* The cheapest sharp corner to step to, or -1. */
static int next_corner(const walker *w, double *cost)
{
    int best = -1;
    for (int i = 0; i < w->rulings->sharp.n; i++) {
        const int corner = w->rulings->sharp.at[i];
        const double here = step_cost(w, hf_mapped_corner(w->job->sheet, w->ring, corner));
        if (here < *cost) {
            *cost = here;
            best = corner;
        }
    }
    return best;
}

/* Likewise for split points. Those that are the current point over again are marked as passed. */
static int next_ruling(const walker *w, double *cost)
{
    int best = -1;
    for (int i = 0; i < w->rulings->list.n; i++) {
        const hf_ruling *r = &w->rulings->list.at[i];
        const hf_mapped end = hf_ruling_end(r);
        if (hf_mapped_gap(end, w->at) <= SAME_POINT * hf_min(w->spacing, r->spacing))
            w->walks[i] = w->number;
        const double here =
            w->walks[i] == w->number || !hf_ruling_usable(w->job, r) ? INFINITY : step_cost(w, end);
        if (here < *cost) {
            *cost = here;
            best = i;
        }
    }
    w->job->budget->steps += (long)STEPS_PER_CANDIDATE * w->rulings->list.n;
    return best;
}

static hf_crease_point point_of(const hf_ruling *ruling)
{
    return (hf_crease_point){hf_ruling_end(ruling), ruling->uncertainty * ruling->reach};
}

/* Appends the points up to a corner of the ring. */
static hf_status walk(walker w, hf_crease_points *points, int *corner)
{
    while (!hf_budget_spent(w.job->budget)) {
        double cost = INFINITY;
        const int next = next_ruling(&w, &cost);
        /* A split point just short of the corner would leave a sliver. */
        cost += next >= 0 ? SAME_POINT * w.rulings->list.at[next].spacing : 0;
        *corner = next_corner(&w, &cost);
        if (*corner >= 0 || next < 0)
            return *corner >= 0 ? HF_OK : HF_NO;
        const hf_mapped end = hf_ruling_end(&w.rulings->list.at[next]);
        w.heading = hf_sub(end.paper, w.at.paper);
        w.at = end;
        w.spacing = w.rulings->list.at[next].spacing;
        if (!HF_PUSH(*points, point_of(&w.rulings->list.at[next])))
            return HF_GAVE_UP;
    }
    return HF_NO;
}

hf_status hf_trace_crease(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings,
                          int seed, int *walks, hf_curved_crease *crease)
{
    const hf_ruling *r = &rulings->list.at[seed];
    walker w = {job, ring, rulings, walks, seed + 1, hf_ruling_end(r), r->spacing, {0, 0}};
    walks[seed] = w.number;
    hf_crease_points *points = &crease->points;
    points->n = 0;
    const hf_status status =
        HF_PUSH(*points, point_of(r)) ? walk(w, points, &crease->from) : HF_GAVE_UP;
    if (status)
        return status;
    const hf_mapped next =
        points->n > 1 ? points->at[1].at : hf_mapped_corner(job->sheet, ring, crease->from);
    w.heading = hf_sub(w.at.paper, next.paper);
    for (int i = 0, k = points->n - 1; i < k; i++, k--) {
        const hf_crease_point first = points->at[i];
        points->at[i] = points->at[k];
        points->at[k] = first;
    }
    const hf_status back = walk(w, points, &crease->to);
    return !back && crease->from == crease->to ? HF_NO : back;
}
