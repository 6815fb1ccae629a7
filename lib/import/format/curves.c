/* A curve may be the paper's edge, or a dot that marks a vertex, but no crease. Which it is shows
 * only when all lines have been read. */
#include "import/format/private.h"

enum { PIECES_PER_TURN = 72, PIECES_PER_BEZIER = 24 };
/* Drawing programs write straight lines as Bezier curves, with rounded control points. One counts
 * as straight if those are within this share of its length from its chord. */
#define STRAIGHT 2e-3
/* A loop is a dot if it is smaller than this share of the drawing. */
#define LARGEST_DOT 0.03
/* How far a curve may lie from the chord between two samples, as a share of the chord. */
#define SAGITTA 0.02

bool hf_sample_arc(hf_xys *points, hf_affine ellipse, double from, double degrees)
{
    const int pieces = (int)ceil(fabs(degrees) * PIECES_PER_TURN / 360);
    for (int k = 1; k < pieces; k++)
        if (!HF_PUSH(*points, hf_affine_map(ellipse, hf_heading(from + degrees * k / pieces))))
            return false;
    return true;
}

bool hf_sample_bezier(hf_xys *points, const hf_xy *controls, int n)
{
    bool straight = true, ok = true;
    for (int i = 1; i < n - 1; i++)
        straight = straight && hf_segment_distance(controls[i], controls[0], controls[n - 1]) <=
                                   STRAIGHT * hf_distance(controls[0], controls[n - 1]);
    for (int k = 1; ok && !straight && k < PIECES_PER_BEZIER; k++) {
        hf_xy at[4]; /* de Casteljau's rule */
        memcpy(at, controls, (size_t)n * sizeof *at);
        for (int left = n - 1; left > 0; left--)
            for (int i = 0; i < left; i++)
                at[i] = hf_along(at[i], hf_sub(at[i + 1], at[i]), (double)k / PIECES_PER_BEZIER);
        ok = HF_PUSH(*points, at[0]);
    }
    return ok;
}

hf_status hf_source_add_curve(hf_source *source, hf_curve curve, const hf_xy *samples, int n,
                              bool closed)
{
    curve.start = source->samples.n;
    curve.n = n + closed;
    if (source->samples.n > HF_MAX_DRAWN_LINES)
        return HF_FAIL(source->error, HF_BAD, 0, "more than %d lines", HF_MAX_DRAWN_LINES);
    return n < 2 || (HF_APPEND(source->samples, samples, n) &&
                     HF_APPEND(source->samples, samples, closed) && HF_PUSH(source->curves, curve))
               ? HF_OK
               : hf_no_memory(source->error);
}

/* The ends of all lines and curves. Those of the border have the item -1, and the others their
 * point. */
static bool index_ends(const hf_source *source, hf_segment_index *ends)
{
    const hf_drawing *d = source->drawing;
    bool ok = true;
    for (int i = 0; ok && i < 2 * d->lines.n; i++) {
        const hf_line line = d->lines.at[i / 2];
        const int p = i % 2 ? line.a : line.b;
        ok = HF_PUSH(ends->segments, (hf_indexed_segment){d->points.at[p], d->points.at[p],
                                                          line.role == HF_BORDER ? -1 : p});
    }
    for (int i = 0; ok && i < 2 * source->curves.n; i++) {
        const hf_curve curve = source->curves.at[i / 2];
        const hf_xy end = source->samples.at[curve.start + i % 2 * (curve.n - 1)];
        ok = curve.letter != 'B' || HF_PUSH(ends->segments, (hf_indexed_segment){end, end, -1});
    }
    return ok && hf_segments_index(ends);
}

/* HF_NO unless one other piece of border goes on from each end. */
static hf_status continues_border(hf_segment_index *ends, const hf_xy *at, int n, double reach)
{
    for (int k = 0; k < 2; k++) {
        int count = 0;
        if (!hf_segments_near(ends, at[k ? n - 1 : 0], at[k ? n - 1 : 0], reach))
            return HF_NO_MEMORY;
        for (int i = 0; i < ends->found.n; i++)
            count += ends->found.at[i] < 0;
        if (count != 2)
            return HF_NO;
    }
    return HF_OK;
}

/* Adds a chord of the border, by way of the creases that end on the curve beside it. */
static hf_status add_chord(hf_source *source, hf_segment_index *ends, hf_xy a, hf_xy b, char letter)
{
    const double length = hf_distance(a, b), reach = SAGITTA * length;
    hf_keyed_list stops = {0};
    bool ok = hf_segments_near(ends, a, b, reach);
    for (int i = 0; ok && i < ends->found.n; i++) {
        const int p = ends->found.at[i];
        const hf_xy end = p < 0 ? a : source->drawing->points.at[p];
        const double along = hf_dot(hf_sub(end, a), hf_sub(b, a)) / length;
        if (along > reach && along < length - reach && hf_segment_distance(end, a, b) <= reach)
            ok = HF_PUSH(stops, (hf_keyed){along, p});
    }
    HF_SORT(stops, hf_compare_keyed);
    hf_status status = ok ? HF_OK : hf_no_memory(source->error);
    for (int i = 0; !status && i <= stops.n; i++) {
        const hf_xy to = i < stops.n ? source->drawing->points.at[stops.at[i].item] : b;
        status = hf_distance(a, to) > 0 ? hf_source_add_line(source, a, to, letter) : HF_OK;
        a = to;
    }
    free(stops.at);
    return status;
}

static double extent(const hf_xy *points, int n)
{
    hf_xy low, high;
    hf_bound(points, n, &low, &high);
    return hf_distance(low, high);
}

static hf_status settle(hf_source *source, hf_segment_index *ends)
{
    const double size =
        hf_max(hf_drawing_size(source->drawing), extent(source->samples.at, source->samples.n));
    const double reach = HF_DEFAULT_TOLERANCE * size;
    int auxiliary = 0, dots = 0;
    hf_status status = HF_OK;
    for (int c = 0; !status && c < source->curves.n; c++) {
        const hf_curve curve = source->curves.at[c];
        const hf_xy *at = source->samples.at + curve.start;
        const bool closed = hf_distance(at[0], at[curve.n - 1]) <= reach;
        const bool dot = closed && curve.letter != 'C' && extent(at, curve.n) < LARGEST_DOT * size;
        auxiliary += curve.letter == HF_AUXILIARY;
        dots += dot && curve.letter != HF_AUXILIARY;
        if (dot || curve.letter == HF_AUXILIARY)
            continue;
        status = curve.letter == 'C' || (curve.letter == 'B' && closed) ? HF_OK
                 : curve.letter == 'B' ? continues_border(ends, at, curve.n, reach)
                                       : HF_NO;
        if (status)
            return status == HF_NO_MEMORY ? hf_no_memory(source->error)
                                          : HF_FAIL_AT(source->error, source->text, curve.place,
                                                       "%s at (%g, %g): curved creases are not "
                                                       "read; turn it into straight lines",
                                                       curve.name, curve.at.x, curve.at.y);
        for (int i = 1; !status && i < curve.n; i++)
            status = add_chord(source, ends, at[i - 1], at[i], curve.letter);
    }
    status = hf_remark(source, status, "left out", auxiliary, "auxiliary curve", "");
    status =
        hf_remark(source, status, "left out", dots, "dot", ", too small to be anything but a mark");
    return hf_remark(source, status, "made a polygon of", source->curves.n - auxiliary - dots,
                     "curve", " of the paper's edge");
}

hf_status hf_source_end_curves(hf_source *source, hf_status status)
{
    hf_segment_index ends = {0};
    if (!status && source->curves.n)
        status = index_ends(source, &ends) ? settle(source, &ends) : hf_no_memory(source->error);
    hf_segments_free(&ends);
    free(source->curves.at);
    free(source->samples.at);
    return status;
}
