#include "import/arrange.h"

bool hf_drawing_enclose(hf_drawing *drawing, bool convex_hull)
{
    hf_xys ends = {0}, corners = {0};
    hf_xy low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    bool ok = true;
    for (int i = 0; ok && i < 2 * drawing->lines.n; i++) {
        const hf_line line = drawing->lines.at[i / 2];
        const hf_xy end = drawing->points.at[i % 2 ? line.b : line.a];
        hf_enclose(&low, &high, end);
        ok = HF_PUSH(ends, end);
    }
    const hf_xy rectangle[] = {low, {high.x, low.y}, high, {low.x, high.y}};
    ok = ok && (convex_hull ? hf_convex_hull(&ends, &corners) : HF_APPEND(corners, rectangle, 4)) &&
         hf_drawing_add_polygon(drawing, &corners, HF_BORDER);
    free(ends.at);
    free(corners.at);
    return ok;
}

/* A loose end of the border, and the way in which its line runs on. */
typedef struct {
    hf_xy at, way;
    bool joined;
} border_end;

typedef HF_LIST(border_end) border_ends;

static hf_status arrange_border(const hf_drawing *drawing, double reach, hf_drawing *border,
                                hf_error *error)
{
    for (int i = 0; i < drawing->lines.n; i++)
        if (drawing->lines.at[i].role == HF_BORDER &&
            !hf_drawing_copy_line(border, drawing, drawing->lines.at[i]))
            return hf_no_memory(error);
    return hf_arrange(border, reach, NULL, error);
}

static bool list_border_ends(const hf_drawing *border, border_ends *ends)
{
    int *degrees = HF_NEW(int, border->points.n);
    bool ok = degrees;
    for (int i = 0; ok && i < border->lines.n; i++) {
        degrees[border->lines.at[i].a]++;
        degrees[border->lines.at[i].b]++;
    }
    for (int i = 0; ok && i < 2 * border->lines.n; i++) {
        const hf_line line = border->lines.at[i / 2];
        const int p = i % 2 ? line.a : line.b;
        const hf_xy at = border->points.at[p],
                    run = hf_sub(at, border->points.at[line.a + line.b - p]);
        ok = degrees[p] != 1 || HF_PUSH(*ends, (border_end){at, hf_unit(run), false});
    }
    free(degrees);
    return ok;
}

/* Ends that run on to a square corner meet there. */
static hf_status join_ends(hf_drawing *drawing, border_end a, border_end b, double reach,
                           hf_error *error)
{
    const double turn = hf_cross(a.way, b.way);
    const hf_xy gap = hf_sub(b.at, a.at);
    const double s = hf_cross(gap, b.way) / turn, t = hf_cross(gap, a.way) / turn;
    const bool corner = fabs(turn) > 0.999 && s > reach && t > reach;
    const hf_xy middle = corner ? hf_along(a.at, a.way, s) : b.at;
    const hf_status status = hf_drawing_add_line(drawing, a.at, middle, 'B', error);
    return status || !corner ? status : hf_drawing_add_line(drawing, middle, b.at, 'B', error);
}

hf_status hf_border_close(hf_drawing *drawing, double reach, hf_notes *notes, hf_error *error)
{
    enum { MOST_ENDS = 20 }; /* more are no gaps in a border, but creases in its colour */
    const double size = hf_drawing_size(drawing);
    hf_drawing border = {0};
    border_ends ends = {0};
    hf_status status = arrange_border(drawing, reach, &border, error);
    if (!status && !list_border_ends(&border, &ends))
        status = hf_no_memory(error);
    for (int pairs = 0; !status && ends.n <= MOST_ENDS && pairs < ends.n / 2; pairs++) {
        border_end *a = NULL, *b = NULL;
        for (int i = 0; i < ends.n * ends.n; i++) {
            border_end *p = &ends.at[i / ends.n], *q = &ends.at[i % ends.n];
            const bool nearer = p < q && !p->joined && !q->joined &&
                                hf_dot(p->way, hf_sub(q->at, p->at)) >= -reach &&
                                (!a || hf_distance(p->at, q->at) < hf_distance(a->at, b->at));
            a = nearer ? p : a;
            b = nearer ? q : b;
        }
        if (!a)
            break;
        a->joined = b->joined = true;
        status = join_ends(drawing, *a, *b, reach, error);
        status =
            status ? status
                   : hf_note(notes, error, "closed the gap in the border from %s to %s",
                             hf_format_place(a->at, size).text, hf_format_place(b->at, size).text);
    }
    free(ends.at);
    hf_drawing_free(&border);
    return status;
}

typedef struct {
    hf_ring ring;
    hf_xy low, high;
    int part; /* -1 for a loop inside another */
} outline;

typedef struct {
    hf_drawing border; /* arranged */
    hf_rings rings;
    HF_LIST(outline) outlines;
    double reach;
} splitter;

static bool holds(const splitter *s, const outline *o, hf_xy place)
{
    return place.x >= o->low.x - s->reach && place.x <= o->high.x + s->reach &&
           place.y >= o->low.y - s->reach && place.y <= o->high.y + s->reach &&
           hf_ring_near(s->border.points.at, o->ring, place, s->reach);
}

static hf_status find_outlines(splitter *s, const hf_drawing *drawing, hf_error *error)
{
    const hf_status status = arrange_border(drawing, s->reach, &s->border, error);
    if (status)
        return status == HF_NO ? HF_OK : status;
    bool ok = hf_outlines_trace(&s->border, &s->rings);
    for (int i = 0; ok && i < s->rings.spans.n; i++) {
        outline o = {hf_ring_at(&s->rings, i), {INFINITY, INFINITY}, {-INFINITY, -INFINITY}, 0};
        for (int k = 0; k < o.ring.n; k++)
            hf_enclose(&o.low, &o.high, s->border.points.at[o.ring.at[k]]);
        ok = HF_PUSH(s->outlines, o);
    }
    if (s->outlines.n > HF_MAX_PATTERNS)
        return HF_FAIL(error, HF_BAD, 0, "the border makes more than %d loops", HF_MAX_PATTERNS);
    return ok ? HF_OK : hf_no_memory(error);
}

/* Numbers the outlines that lie in no other, and returns their count. */
static int number_parts(splitter *s)
{
    int count = 0;
    for (int i = 0; i < s->outlines.n; i++) {
        outline *o = &s->outlines.at[i];
        const hf_xy place =
            hf_midpoint(s->border.points.at[o->ring.at[0]], s->border.points.at[o->ring.at[1]]);
        bool nested = false;
        for (int k = 0; !nested && k < s->outlines.n; k++)
            nested = k != i && holds(s, &s->outlines.at[k], place);
        o->part = nested ? -1 : count++;
    }
    return count;
}

static bool distribute_lines(const splitter *s, const hf_drawing *drawing, hf_drawing *parts)
{
    for (int i = 0; i < drawing->lines.n; i++) {
        const hf_line line = drawing->lines.at[i];
        const hf_xy place = hf_midpoint(drawing->points.at[line.a], drawing->points.at[line.b]);
        int part = -1;
        for (int k = 0; part < 0 && k < s->outlines.n; k++)
            part = holds(s, &s->outlines.at[k], place) ? s->outlines.at[k].part : -1;
        if (!hf_drawing_copy_line(&parts[part < 0 ? 0 : part], drawing, line))
            return false;
    }
    return true;
}

hf_status hf_drawing_split(const hf_drawing *drawing, double tolerance, hf_drawings *parts,
                           hf_error *error)
{
    splitter s = {.reach = hf_max(tolerance, HF_ROUNDOFF) * hf_drawing_size(drawing)};
    hf_status status =
        drawing->images.n || drawing->called_folded ? HF_OK : find_outlines(&s, drawing, error);
    const int count = status ? 0 : number_parts(&s);
    if (count > 1) {
        const bool y_down = drawing->y_down || hf_drawing_clockwise(drawing);
        bool ok = true;
        while (ok && parts->n < count)
            ok = HF_PUSH(*parts, (hf_drawing){.y_down = y_down});
        status = ok && distribute_lines(&s, drawing, parts->at) ? HF_OK : hf_no_memory(error);
    }
    hf_drawing_free(&s.border);
    hf_rings_free(&s.rings);
    free(s.outlines.at);
    return status;
}

void hf_drawings_free(hf_drawings *drawings)
{
    for (int i = 0; i < drawings->n; i++)
        hf_drawing_free(&drawings->at[i]);
    free(drawings->at);
    *drawings = (hf_drawings){0};
}

int hf_nearest_drawing(const hf_drawings *drawings, hf_xy place)
{
    int nearest = 0;
    double least = INFINITY;
    for (int k = 0; k < drawings->n; k++) {
        const hf_drawing *d = &drawings->at[k];
        for (int i = 0; i < d->lines.n; i++) {
            const double distance = hf_segment_distance(place, d->points.at[d->lines.at[i].a],
                                                        d->points.at[d->lines.at[i].b]);
            nearest = distance < least ? k : nearest;
            least = hf_min(least, distance);
        }
    }
    return nearest;
}
