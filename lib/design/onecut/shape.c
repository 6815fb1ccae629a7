#include "design/onecut/private.h"

#include <float.h>

/* Of the size: what a few hundred reflections can lose, with room to spare. */
#define RELATIVE_ROUNDING 1e-9
/* Far from the origin the coordinates' own last digits count for more. */
#define ABSOLUTE_ROUNDING (1024 * DBL_EPSILON)

void hf_shape_free(hf_shape *shape)
{
    free(shape->points.at);
    free(shape->paper.at);
    hf_rings_free(&shape->outlines);
    *shape = (hf_shape){0};
}

int hf_shape_next(const hf_shape *shape, int corner)
{
    const hf_span *span = shape->outlines.spans.at;
    while (corner >= span->start + span->n)
        span++;
    return corner + 1 < span->start + span->n ? corner + 1 : span->start;
}

double hf_ray_hit(hf_xy from, hf_xy way, hf_xy a, hf_xy b)
{
    const double off_a = hf_cross(way, hf_sub(a, from)), off_b = hf_cross(way, hf_sub(b, from));
    if ((off_a > 0) == (off_b > 0))
        return HUGE_VAL;
    const hf_xy hit = hf_along(hf_sub(a, from), hf_sub(b, a), off_a / (off_a - off_b));
    return hf_dot(hit, way) / hf_dot(way, way);
}

bool hf_shape_contains(const hf_shape *shape, hf_xy place)
{
    bool inside = false;
    for (int i = 0; i < shape->points.n; i++)
        inside ^=
            hf_crosses_ray(place, shape->points.at[i], shape->points.at[hf_shape_next(shape, i)]);
    return inside;
}

hf_xy hf_shape_nearest(const hf_shape *shape, hf_xy place)
{
    const hf_xy *at = shape->points.at;
    hf_xy nearest = at[0];
    for (int i = 0; i < shape->points.n; i++) {
        const hf_xy side = hf_sub(at[hf_shape_next(shape, i)], at[i]);
        const double share = hf_dot(hf_sub(place, at[i]), side) / hf_dot(side, side);
        const hf_xy foot = hf_along(at[i], side, hf_max(0, hf_min(share, 1)));
        nearest = hf_distance(foot, place) < hf_distance(nearest, place) ? foot : nearest;
    }
    return nearest;
}

double hf_border_crossing(const hf_shape *shape, hf_xy from, hf_xy way, double after)
{
    double least = HUGE_VAL;
    for (int i = 0; i < shape->paper.n; i++) {
        const double t = hf_ray_hit(from, way, shape->paper.at[i], hf_paper_next(shape, i));
        least = t > after ? hf_min(least, t) : least;
    }
    return least;
}

hf_status hf_shape_add_crease(const hf_shape *shape, hf_xy a, hf_xy b, char letter,
                              hf_drawing *creases, hf_error *error)
{
    const hf_xy way = hf_sub(b, a);
    hf_status status = HF_OK;
    for (double from = 0; !status && from < 1;) {
        const double to = hf_min(hf_border_crossing(shape, a, way, from), 1);
        if (hf_outline_depth(&shape->paper, hf_along(a, way, (from + to) / 2)) > shape->rounding)
            status = hf_drawing_add_line(creases, hf_along(a, way, from),
                                         to < 1 ? hf_along(a, way, to) : b, letter, error);
        from = to;
    }
    return status;
}

/* Makes the paper a counterclockwise polygon, and measures it. */
static bool lay_paper(hf_shape *shape, double margin)
{
    hf_xys *paper = &shape->paper;
    hf_xy low, high;
    const hf_xys *bounded = paper->n < 2 ? &shape->points : paper;
    hf_bound(bounded->at, bounded->n, &low, &high);
    if (paper->n < 2) {
        const hf_xy span = hf_sub(high, low);
        const double width = margin * hf_min(span.x, span.y);
        const hf_xy extra =
            paper->n ? hf_scale(hf_sub(paper->at[0], span), 0.5) : (hf_xy){width, width};
        low = hf_sub(low, extra);
        high = hf_along(high, extra, 1);
    }
    shape->centre = hf_midpoint(low, high);
    shape->size = hf_distance(low, high);
    shape->rounding =
        hf_max(RELATIVE_ROUNDING * shape->size, ABSOLUTE_ROUNDING * hf_length(shape->centre));
    if (paper->n <= 2) {
        const hf_xy box[] = {low, {high.x, low.y}, high, {low.x, high.y}};
        paper->n = 0;
        return HF_APPEND(*paper, box, 4);
    }
    if (hf_distance(paper->at[0], paper->at[paper->n - 1]) == 0)
        paper->n--;
    if (hf_outline_area2(paper->at, paper->n) < 0)
        hf_outline_reverse(paper->at, paper->n);
    return true;
}

/* Appends an outline's corners, but for those that repeat or lie straight between two others. */
static bool list_corners(const hf_shape *shape, hf_ring ring, hf_xys *corners)
{
    const hf_xy *at = shape->points.at;
    const int start = corners->n;
    for (int i = 0; i < ring.n; i++) {
        const hf_xy before =
                        corners->n > start ? corners->at[corners->n - 1] : at[ring.at[ring.n - 1]],
                    after = i + 1 == ring.n && corners->n > start ? corners->at[start]
                                                                  : at[hf_ring_next(ring, i)];
        if (hf_segment_distance(at[ring.at[i]], before, after) > shape->rounding &&
            !HF_PUSH(*corners, at[ring.at[i]]))
            return false;
    }
    return true;
}

/* Renumbers the points in the order of the outlines, leaving out those that are no corners. */
static hf_status keep_corners(hf_shape *shape, hf_error *error)
{
    hf_xys corners = {0};
    hf_status status = HF_OK;
    for (int i = 0; !status && i < shape->outlines.spans.n; i++) {
        const hf_ring ring = hf_ring_at(&shape->outlines, i);
        hf_span *span = &shape->outlines.spans.at[i];
        span->start = corners.n;
        if (!list_corners(shape, ring, &corners))
            status = hf_no_memory(error);
        else if ((span->n = corners.n - span->start) < 3)
            status = HF_FAIL(error, HF_NO, span->line,
                             "the outline at %s encloses nothing: it needs three corners that are "
                             "not in line",
                             hf_format_place(shape->points.at[ring.at[0]], shape->size).text);
    }
    free(shape->points.at);
    shape->points = corners;
    shape->outlines.corners.n = corners.n;
    for (int i = 0; i < corners.n; i++)
        shape->outlines.corners.at[i] = i;
    const int most = shape->curved ? HF_MAX_DRAWN_CORNERS : HF_MAX_SHAPE_CORNERS;
    if (!status && corners.n > most)
        return HF_FAIL(error, HF_BAD, 0, "the outlines have %d corners, and the limit is %d",
                       corners.n, most);
    return status;
}

/* A side of an outline or of the paper. */
typedef struct {
    hf_xy a, b;
    int outline; /* -1 for the paper */
    int number, next;
} side;

/* Numbers the outlines' sides, then the paper's. */
static side side_at(const hf_shape *shape, int number)
{
    const int corners = shape->points.n, i = number - corners;
    if (i >= 0)
        return (side){shape->paper.at[i], hf_paper_next(shape, i), -1, number,
                      corners + (i + 1) % shape->paper.n};
    const hf_xy *at = shape->points.at;
    const int next = hf_shape_next(shape, number);
    int outline = 0;
    while (hf_ring_at(&shape->outlines, outline).n + shape->outlines.spans.at[outline].start <=
           number)
        outline++;
    return (side){at[number], at[next], outline, number, next};
}

/* True if p starts on q or crosses it, anywhere but at a corner that they share. */
static bool sides_meet(side p, side q, double rounding, hf_xy *place)
{
    *place = p.a;
    if (q.next == p.number)
        return false;
    if (hf_segment_distance(p.a, q.a, q.b) <= rounding)
        return true;
    if (p.next == q.number || !hf_segments_touch(p.a, p.b, q.a, q.b))
        return false;
    const double t = hf_ray_hit(p.a, hf_sub(p.b, p.a), q.a, q.b);
    *place = hf_along(p.a, hf_sub(p.b, p.a), hf_min(t, 1));
    return t <= 1;
}

static hf_status refuse_meeting(const hf_shape *shape, side p, side q, hf_xy place, hf_error *error)
{
    const int first = p.outline < q.outline ? p.outline : q.outline,
              last = p.outline + q.outline - first;
    const long line = last < 0 ? shape->paper_line : shape->outlines.spans.at[last].line;
    const hf_place_text where = hf_format_place(place, shape->size);
    if (last < 0)
        return HF_FAIL(error, HF_NO, line, "the paper's border meets itself at %s", where.text);
    if (first < 0)
        return HF_FAIL(error, HF_NO, line,
                       "the outline reaches the paper's border at %s; it needs paper all round",
                       where.text);
    if (first == last)
        return HF_FAIL(error, HF_NO, line, "the outline crosses or touches itself at %s",
                       where.text);
    return HF_FAIL(error, HF_NO, line,
                   "outlines %d and %d cross at %s; join them or move them apart", first + 1,
                   last + 1, where.text);
}

static hf_status check_sides(const hf_shape *shape, hf_error *error)
{
    const int n = shape->points.n + shape->paper.n;
    side *sides = HF_NEW(side, n);
    hf_status status = sides ? HF_OK : hf_no_memory(error);
    for (int i = 0; !status && i < n; i++)
        sides[i] = side_at(shape, i);
    for (int i = 0; !status && i < n; i++)
        for (int j = 0; !status && j < n; j++) {
            hf_xy place;
            if (i != j && sides_meet(sides[i], sides[j], shape->rounding, &place))
                status = refuse_meeting(shape, sides[i], sides[j], place, error);
        }
    free(sides);
    return status;
}

/* Turns holes clockwise and the other outlines counterclockwise. */
static hf_status orient(hf_shape *shape, hf_error *error)
{
    assert(shape->points.at); /* each outline has kept three corners */
    for (int i = 0; i < shape->outlines.spans.n; i++) {
        const hf_span span = shape->outlines.spans.at[i];
        hf_xy *at = shape->points.at + span.start;
        bool hole = false;
        if (hf_outline_depth(&shape->paper, at[0]) < 0)
            return HF_FAIL(error, HF_NO, span.line, "the outline at %s is off the paper",
                           hf_format_place(at[0], shape->size).text);
        for (int k = 0; k < shape->outlines.spans.n; k++)
            hole ^= k != i &&
                    hf_polygon_contains(shape->points.at, hf_ring_at(&shape->outlines, k), at[0]);
        if ((hf_outline_area2(at, span.n) < 0) != hole)
            hf_outline_reverse(at, span.n);
    }
    return HF_OK;
}

/* The skeleton needs outlines that do not touch. So a corner that lies on another outline moves
 * into its own, by so little that the pattern's lines still meet within their snap. */
static void part_outlines(hf_shape *shape)
{
    const double gap = 100 * shape->rounding;
    hf_xy *at = shape->points.at;
    for (int r = 0; at && shape->outlines.spans.n > 1 && r < shape->outlines.spans.n; r++) {
        const hf_span span = shape->outlines.spans.at[r];
        const double hand = hf_outline_area2(at + span.start, span.n) > 0 ? 1 : -1;
        for (int i = span.start, before = i + span.n - 1; i < span.start + span.n; before = i++) {
            bool touches = false;
            for (int k = 0; k < shape->points.n && !touches; k++)
                touches = (k < span.start || k >= span.start + span.n) &&
                          hf_segment_distance(at[i], at[k], at[hf_shape_next(shape, k)]) <= 2 * gap;
            const hf_xy in = hf_unit(hf_sub(at[i], at[before])),
                        out = hf_unit(hf_sub(at[hf_shape_next(shape, i)], at[i]));
            if (touches)
                at[i] = hf_along(at[i], hf_quarter_turn(hf_unit(hf_along(in, out, 1))), hand * gap);
        }
    }
}

hf_status hf_shape_prepare(hf_shape *shape, double margin, hf_error *error)
{
    if (!shape->outlines.spans.n)
        return HF_FAIL(error, HF_BAD, 0, "empty input: there is no outline");
    if (shape->paper.n > HF_MAX_SHAPE_CORNERS)
        return HF_FAIL(error, HF_BAD, shape->paper_line,
                       "the paper has %d corners, and the limit is %d", shape->paper.n,
                       HF_MAX_SHAPE_CORNERS);
    hf_status status = lay_paper(shape, margin) ? keep_corners(shape, error) : hf_no_memory(error);
    if (!status && shape->size < HF_MIN_SIZE)
        return HF_FAIL(error, HF_BAD, shape->paper_line, "the paper is smaller than %g",
                       HF_MIN_SIZE);
    if (!status)
        part_outlines(shape);
    status = status ? status : check_sides(shape, error);
    return status ? status : orient(shape, error);
}
