#include "smooth/fair.h"

#include <assert.h>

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
