#include "fill/smooth/private.h"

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
            return HF_NO_MEMORY;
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
        HF_PUSH(*points, point_of(r)) ? walk(w, points, &crease->from) : HF_NO_MEMORY;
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

enum { TERMS = 4, MOST_POINTS = 2 * HF_MOST_FAIRING + 1 };
/* No point counts for more than one whose uncertainty is this share of the window's mean. */
#define LEAST_UNCERTAINTY 0.1

typedef struct {
    int n, own;
    hf_mapped points[MOST_POINTS];
    double places[MOST_POINTS], weights[MOST_POINTS]; /* places run along the crease, from `own` */
} window;

static void set_window(window *w, const hf_curved_crease *crease, const hf_mapped ends[2],
                       int index, int radius)
{
    const int count = crease->points.n;
    w->n = 2 * radius + 1 < count + 2 ? 2 * radius + 1 : count + 2;
    int first = index - radius < -1 ? -1 : index - radius;
    first = first + w->n > count + 1 ? count + 1 - w->n : first;
    w->own = index - first;
    double uncertainties[MOST_POINTS], mean = 0, run = 0, own_place = 0;
    for (int i = 0; i < w->n; i++) {
        const int k = first + i;
        const hf_crease_point p =
            k < 0 || k == count ? (hf_crease_point){ends[k >= 0], 0} : crease->points.at[k];
        run += i > 0 ? hf_distance(p.at.paper, w->points[i - 1].paper) : 0;
        own_place = k == index ? run : own_place;
        w->points[i] = p.at;
        w->places[i] = run;
        uncertainties[i] = p.uncertainty;
        mean += p.uncertainty / w->n;
    }
    const double width = hf_max(own_place, run - own_place) * (w->n + 1) / w->n;
    for (int i = 0; i < w->n; i++) {
        const double x = (w->places[i] - own_place) / width;
        const double root = (1 - x * x) / (uncertainties[i] / mean + LEAST_UNCERTAINTY);
        w->places[i] = x;
        w->weights[i] = root * root;
    }
}

static double weighted_dot(const window *w, const double *a, const double *b)
{
    double sum = 0;
    for (int i = 0; i < w->n; i++)
        sum += w->weights[i] * a[i] * b[i];
    return sum;
}

hf_mapped hf_faired_point(const hf_curved_crease *crease, const hf_mapped ends[2], int index,
                          int radius)
{
    assert(radius <= HF_MOST_FAIRING);
    const hf_mapped own = crease->points.at[index].at;
    if (2 * radius <= TERMS || crease->points.n < TERMS)
        return own;
    window w;
    set_window(&w, crease, ends, index, radius);
    /* Polynomials that are orthogonal over the window, by Gram and Schmidt; the fit is the sum of
     * the projections on them. */
    double terms[TERMS][MOST_POINTS];
    hf_mapped result = own;
    for (int k = 0; k < TERMS; k++) {
        for (int i = 0; i < w.n; i++)
            terms[k][i] = k > 0 ? terms[k - 1][i] * w.places[i] : 1;
        for (int j = 0; j < k; j++) {
            const double share =
                weighted_dot(&w, terms[k], terms[j]) / weighted_dot(&w, terms[j], terms[j]);
            for (int i = 0; i < w.n; i++)
                terms[k][i] -= share * terms[j][i];
        }
        const double scale = terms[k][w.own] / weighted_dot(&w, terms[k], terms[k]);
        for (int i = 0; i < w.n; i++)
            result = hf_mapped_along(result, hf_mapped_sub(w.points[i], own),
                                     scale * w.weights[i] * terms[k][i]);
    }
    return result;
}
