#include "design/onecut/private.h"

/* A drawn outline is sampled this many times within the distance that it may move. */
#define SAMPLES_PER_REACH 1.5
/* A shape is made symmetric if that leaves this share of the distance everywhere. */
#define LEAST_ROOM 0.15

static hf_xy reflect(const hf_outline_model *m, hf_xy p)
{
    return hf_along(p, m->normal, 2 * (m->offset - hf_dot(m->normal, p)));
}

static double height(const hf_outline_model *m, hf_xy p)
{
    return hf_dot(m->normal, p) - m->offset;
}

/* How far the shape is from its mirror image, or at least `most`. */
static double lopsidedness(const hf_outline_model *m, const hf_shape *shape, double most)
{
    double worst = 0;
    for (int i = 0; i < 2 * shape->points.n && worst < most; i++) {
        const hf_xy a = shape->points.at[i / 2], b = shape->points.at[hf_shape_next(shape, i / 2)];
        worst = hf_max(worst, hf_shape_distance(shape, reflect(m, i % 2 ? hf_midpoint(a, b) : a)));
    }
    return worst;
}

/* Upright, level or diagonal, near the middle. */
static void find_mirror(hf_outline_model *m, const hf_shape *shape)
{
    enum { SHIFTS = 9 };
    hf_outline_model trial = *m;
    double least = 2 * (1 - LEAST_ROOM) * m->reach;
    for (int k = 0; k < 4 * SHIFTS; k++) {
        double low = INFINITY, high = -INFINITY;
        trial.normal = hf_heading((const double[]){0, 90, 45, 135}[k % 4]);
        for (int i = 0; i < shape->points.n; i++) {
            low = hf_min(low, hf_dot(trial.normal, shape->points.at[i]));
            high = hf_max(high, hf_dot(trial.normal, shape->points.at[i]));
        }
        const int shift = (k / 4 + 1) / 2 * (k / 4 % 2 ? 1 : -1);
        trial.offset = (low + high) / 2 + shift * m->reach / SHIFTS;
        trial.mirrored = true;
        const double worst = lopsidedness(&trial, shape, least);
        if (worst < least - m->reach / 100) {
            *m = trial;
            least = worst;
        }
    }
}

/* Moves each sample halfway to the mirror image of the other side, which leaves it less room, and
 * makes it a corner. Clears `mirrored` if too little is left. */
static bool balance(hf_outline_model *m, const hf_shape *shape)
{
    m->corners.n = 0;
    for (int i = 0, chain = 0; i < m->samples.n; i++) {
        hf_model_sample *sample = &m->samples.at[i];
        const hf_xy other = reflect(m, hf_shape_nearest(shape, reflect(m, sample->at)));
        sample->at = hf_midpoint(sample->at, other);
        sample->room -= hf_distance(sample->at, other);
        chain += i == m->chains.at[chain].first + m->chains.at[chain].n;
        if (!HF_PUSH(m->corners, (hf_model_corner){sample->at, i, chain}))
            return false;
    }
    for (int i = 0; i < shape->points.n; i++) {
        const hf_xy at = height(m, shape->points.at[i]) < 0 ? reflect(m, shape->points.at[i])
                                                            : shape->points.at[i];
        hf_model_sample *nearest = m->samples.at;
        for (int k = 1; k < m->samples.n; k++)
            nearest = hf_distance(m->samples.at[k].at, at) < hf_distance(nearest->at, at)
                          ? &m->samples.at[k]
                          : nearest;
        nearest->room = hf_min(nearest->room, m->reach - hf_distance(nearest->at, at));
        m->mirrored = m->mirrored && nearest->room >= LEAST_ROOM * m->reach / 2;
    }
    return true;
}

static bool add_sample(hf_outline_model *m, hf_xy at, bool corner)
{
    const int chain = m->chains.n;
    return (!corner || HF_PUSH(m->corners, (hf_model_corner){at, m->samples.n, chain})) &&
           HF_PUSH(m->samples, (hf_model_sample){at, m->reach});
}

/* Samples the side from a up to b, which it leaves out. */
static bool add_side(hf_outline_model *m, hf_xy a, hf_xy b)
{
    const int count = 1 + (int)(SAMPLES_PER_REACH * hf_distance(a, b) / m->reach);
    bool ok = true;
    for (int i = 0; ok && i < count; i++)
        ok = add_sample(m, hf_along(a, hf_sub(b, a), (double)i / count), i == 0);
    return ok;
}

/* Adds the part of an outline on the near side of the mirror; all of it, if that does not cross it.
 * Sets `whole` if it crosses more than twice. */
static bool add_outline(hf_outline_model *m, const hf_xy *at, int n, bool *whole)
{
    const int first = m->samples.n;
    int start = 0, crossings = 0;
    for (int i = 0; m->mirrored && i < n; i++)
        if (height(m, at[i]) <= 0 && height(m, at[(i + 1) % n]) > 0) {
            start = i;
            crossings++;
        }
    *whole = *whole || crossings > 1;
    if (m->mirrored && !crossings && height(m, at[0]) <= 0)
        return true;
    bool ok = true, ended = false;
    for (int k = 0; ok && k < n && !ended; k++) {
        const hf_xy a = at[(start + k) % n], b = at[(start + k + 1) % n];
        const double share = crossings ? height(m, a) / (height(m, a) - height(m, b)) : 0;
        const hf_xy crossing = hf_along(a, hf_sub(b, a), share);
        ended = crossings && k && height(m, b) <= 0;
        ok = add_side(m, crossings && !k ? crossing : a, ended ? crossing : b) &&
             (!ended || add_sample(m, crossing, true));
    }
    return ok && HF_PUSH(m->chains, (hf_model_chain){first, m->samples.n - first, crossings > 0});
}

bool hf_model_start(hf_outline_model *m, const hf_shape *shape, double reach)
{
    *m = (hf_outline_model){.reach = reach};
    find_mirror(m, shape);
    bool ok = true;
    for (bool again = true; ok && again;) {
        bool whole = false;
        const bool mirrored = m->mirrored;
        m->samples.n = m->corners.n = m->chains.n = 0;
        for (int i = 0; ok && i < shape->outlines.spans.n; i++)
            ok = add_outline(m, shape->points.at + shape->outlines.spans.at[i].start,
                             shape->outlines.spans.at[i].n, &whole);
        m->mirrored = m->mirrored && !whole;
        if (ok && m->mirrored && lopsidedness(m, shape, m->reach) > shape->rounding)
            ok = balance(m, shape);
        again = mirrored != m->mirrored;
    }
    return ok;
}

void hf_model_free(hf_outline_model *m)
{
    free(m->samples.at);
    free(m->chains.at);
    free(m->corners.at);
}

int hf_model_next(const hf_outline_model *m, int corner, int step)
{
    const hf_model_corner *at = m->corners.at;
    const int chain = at[corner].chain;
    int other = corner + step;
    if (other >= 0 && other < m->corners.n && at[other].chain == chain)
        return other;
    for (other = corner;
         other - step >= 0 && other - step < m->corners.n && at[other - step].chain == chain;)
        other -= step;
    return m->chains.at[chain].half ? -1 : other;
}

/* Whether the samples between a corner's and the next one's are all in reach of that side. */
static bool side_fits(const hf_outline_model *m, int corner)
{
    const int next = hf_model_next(m, corner, 1);
    if (next < 0)
        return true;
    const hf_model_corner a = m->corners.at[corner], b = m->corners.at[next];
    const hf_model_chain chain = m->chains.at[a.chain];
    for (int i = a.sample; i != b.sample; i = i + 1 < chain.first + chain.n ? i + 1 : chain.first)
        if (hf_segment_distance(m->samples.at[i].at, a.at, b.at) > m->samples.at[i].room)
            return false;
    return true;
}

bool hf_model_move(hf_outline_model *m, int corner, hf_xy to)
{
    hf_model_corner *c = &m->corners.at[corner];
    const hf_model_chain chain = m->chains.at[c->chain];
    const int before = hf_model_next(m, corner, -1), after = hf_model_next(m, corner, 1);
    c->at = before < 0 || after < 0 ? hf_along(to, m->normal, -height(m, to)) : to;
    for (int step = -1; before >= 0 && after >= 0 && step <= 1; step += 2)
        for (;;) {
            const int next = chain.first + (c->sample - chain.first + step + chain.n) % chain.n;
            if (next == m->corners.at[step < 0 ? before : after].sample ||
                hf_distance(m->samples.at[next].at, to) >=
                    hf_distance(m->samples.at[c->sample].at, to))
                break;
            c->sample = next;
        }
    return hf_distance(m->samples.at[c->sample].at, c->at) <= m->samples.at[c->sample].room &&
           side_fits(m, corner) && (before < 0 || side_fits(m, before)) &&
           (!m->mirrored || before < 0 || after < 0 || height(m, to) > m->reach / 4);
}

bool hf_model_drop(hf_outline_model *m, int corner)
{
    const int before = hf_model_next(m, corner, -1), after = hf_model_next(m, corner, 1);
    if (before < 0 || after < 0 || hf_model_next(m, after, 1) == before ||
        (hf_model_next(m, before, -1) < 0 && hf_model_next(m, after, 1) < 0))
        return false;
    memmove(m->corners.at + corner, m->corners.at + corner + 1,
            (size_t)(--m->corners.n - corner) * sizeof *m->corners.at);
    return side_fits(m, before - (before > corner));
}

static bool add_ring(hf_shape *shape, const hf_outline_model *m, int first, int n, bool mirrored)
{
    const bool half = m->chains.at[m->corners.at[first].chain].half;
    const int start = shape->points.n;
    bool ok = true;
    for (int i = 0; ok && i < (half ? 2 * n - 2 : n); i++) {
        const hf_xy at = m->corners.at[first + (i < n ? i : 2 * n - 2 - i)].at;
        ok = HF_PUSH(shape->outlines.corners, shape->points.n) &&
             HF_PUSH(shape->points, i >= n || mirrored ? reflect(m, at) : at);
    }
    return ok && HF_PUSH(shape->outlines.spans, (hf_span){start, shape->points.n - start, 0});
}

hf_status hf_model_shape(const hf_outline_model *m, hf_shape *shape, hf_error *error)
{
    bool ok = true;
    shape->points.n = 0;
    hf_rings_clear(&shape->outlines);
    for (int first = 0, i = 1; ok && i <= m->corners.n; i++) {
        const int chain = m->corners.at[first].chain;
        if (i < m->corners.n && m->corners.at[i].chain == chain)
            continue;
        ok = add_ring(shape, m, first, i - first, false) &&
             (!m->mirrored || m->chains.at[chain].half ||
              add_ring(shape, m, first, i - first, true));
        first = i;
    }
    return ok ? hf_shape_prepare(shape, 0, error) : hf_no_memory(error);
}
