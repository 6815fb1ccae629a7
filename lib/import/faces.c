#include "import/faces.h"

#include "geom/polygon.h"
#include "geom/turn.h"
#include "import/loops.h"

typedef struct {
    hf_xy from, to;
    int point, side;
} spoke;

/* Line i has the sides 2i and 2i + 1; a side's region is the outer loop that it is on, or -1. */
typedef struct {
    hf_drawing *drawing;
    hf_side *sides;
    int *next;      /* round the region on the left; -1 once walked */
    bool *outline;  /* for each line */
    bool *kept;     /* for each outer loop */
    hf_ints inward; /* sides whose left is on the paper, still to be visited */
    hf_loops loops;
    double size;
    hf_error *error;
} tracer;

static bool points_down(const spoke *s)
{
    return s->to.y < s->from.y || (s->to.y == s->from.y && s->to.x < s->from.x);
}

/* By point, then counterclockwise. */
static int compare_spokes(const void *left, const void *right)
{
    const spoke *a = left, *b = right;
    if (a->point != b->point)
        return a->point - b->point;
    if (points_down(a) != points_down(b))
        return points_down(a) ? 1 : -1;
    const int turn = hf_turn(a->from, a->to, b->to);
    return turn ? -turn : a->side - b->side;
}

/* Links the sides of the lines that have at least this role. */
static bool link_sides(tracer *t, hf_role least)
{
    const hf_drawing *d = t->drawing;
    HF_LIST(spoke) spokes = {0};
    if (!HF_RESERVE(spokes, 2 * d->lines.n))
        return false;
    for (int s = 0; s < 2 * d->lines.n; s++) {
        const hf_line line = d->lines.at[s / 2];
        const int from = s % 2 ? line.b : line.a, to = s % 2 ? line.a : line.b;
        t->sides[s] = (hf_side){from, to, -1, s ^ 1};
        t->next[s] = -1;
        if (line.role >= least && from != to)
            spokes.at[spokes.n++] = (spoke){d->points.at[from], d->points.at[to], from, s};
    }
    HF_SORT(spokes, compare_spokes);
    for (int i = 0, first = 0; i < spokes.n; i++) {
        const bool last = i + 1 == spokes.n || spokes.at[i + 1].point != spokes.at[i].point;
        t->next[spokes.at[last ? first : i + 1].side ^ 1] = spokes.at[i].side;
        first = last ? i + 1 : first;
    }
    free(spokes.at);
    return true;
}

static bool trace(tracer *t, hf_role least)
{
    hf_rings_clear(&t->loops.outer);
    hf_rings_clear(&t->loops.islands);
    if (!link_sides(t, least))
        return false;
    for (int start = 0; start < 2 * t->drawing->lines.n; start++)
        for (int s = start, next; (next = t->next[s]) >= 0; s = next) {
            t->next[s] = -1;
            if (!hf_loops_walk(&t->loops, s))
                return false;
        }
    for (int region = 0; region < t->loops.outer.spans.n; region++) {
        const hf_ring loop = hf_ring_at(&t->loops.outer, region);
        for (int i = 0; i < loop.n; i++)
            t->sides[loop.at[i]].region = region;
    }
    return true;
}

static hf_status refuse_open_border(tracer *t)
{
    const hf_drawing *d = t->drawing;
    int *degree = t->loops.place; /* all zeros between walks */
    for (int s = 0; s < 2 * d->lines.n; s++)
        degree[t->sides[s].from] += d->lines.at[s / 2].role == HF_BORDER;
    for (int p = 0; p < d->points.n; p++)
        if (degree[p] == 1)
            return HF_FAIL(t->error, HF_NO, 0,
                           "the border of the paper is not closed: it ends at %s",
                           hf_spot_at(d->points.at[p], t->size).text);
    return HF_FAIL(t->error, HF_NO, 0, "there is no border, and the lines enclose no paper");
}

/* Names what a border line off the outline stands for. */
static hf_status refuse_border(tracer *t, int line, hf_ring outline)
{
    const hf_side *sides = &t->sides[2L * line];
    const hf_xy *points = t->drawing->points.at;
    const hf_xy a = points[sides->from], b = points[sides->to];
    const bool inside = hf_polygon_contains(points, hf_loops_corners(&t->loops, outline),
                                            hf_scale(hf_along(a, b, 1), 0.5));
    const int enclosed = (sides[0].region >= 0) + (sides[1].region >= 0);
    const char *what = !enclosed       ? inside ? "a slit" : "a stray border line"
                       : !inside       ? "several sheets in one drawing"
                       : enclosed == 1 ? "a piece cut out of the paper"
                                       : "a slit that parts the paper into several sheets";
    return HF_FAIL(t->error, HF_NO, 0,
                   "cannot represent %s: the border line from %s to %s lies %sside the outline",
                   what, hf_spot_at(a, t->size).text, hf_spot_at(b, t->size).text,
                   inside ? "in" : "out");
}

/* The outline is the widest loop that has nothing of the drawing on its left. */
static hf_status find_outline(tracer *t)
{
    const hf_lines *lines = &t->drawing->lines;
    if (!trace(t, hf_drawing_bordered(t->drawing) ? HF_BORDER : HF_GUIDE))
        return hf_no_memory(t->error);
    hf_ring outline = {0};
    double widest = 0;
    for (int i = 0; i < t->loops.islands.spans.n; i++) {
        const hf_ring loop = hf_ring_at(&t->loops.islands, i);
        const double area = -hf_ring_area2(t->loops.paper, hf_loops_corners(&t->loops, loop));
        outline = area > widest ? loop : outline;
        widest = hf_max(widest, area);
    }
    for (int i = 0; i < outline.n; i++) {
        t->outline[outline.at[i] / 2] = true;
        if (!HF_PUSH(t->inward, outline.at[i] ^ 1))
            return hf_no_memory(t->error);
    }
    for (int i = 0; outline.n && i < lines->n; i++)
        if (lines->at[i].role == HF_BORDER && !t->outline[i])
            return refuse_border(t, i, outline);
    return outline.n ? HF_OK : refuse_open_border(t);
}

/* Keeps the loops that can be reached from the outline, side by side. */
static bool keep_faces(tracer *t)
{
    hf_rings_clear(&t->drawing->faces);
    while (t->inward.n) {
        const int region = t->sides[t->inward.at[--t->inward.n]].region;
        if (region < 0 || t->kept[region])
            continue;
        t->kept[region] = true;
        const hf_ring loop = hf_ring_at(&t->loops.outer, region);
        for (int i = 0; i < loop.n; i++)
            if (!t->outline[loop.at[i] / 2] && !HF_PUSH(t->inward, loop.at[i] ^ 1))
                return false;
    }
    for (int region = 0; region < t->loops.outer.spans.n; region++)
        if (t->kept[region] &&
            !hf_rings_add(&t->drawing->faces,
                          hf_loops_corners(&t->loops, hf_ring_at(&t->loops.outer, region)), 0))
            return false;
    return true;
}

static hf_status drop_loose_lines(tracer *t, int *lost, hf_notes *notes)
{
    (void)notes;
    hf_lines *lines = &t->drawing->lines;
    hf_status status = HF_OK;
    int n = 0;
    for (int i = 0; !status && i < lines->n; i++) {
        const hf_line line = lines->at[i];
        const int left = t->sides[2L * i].region, right = t->sides[2L * i + 1].region;
        if ((left >= 0 && t->kept[left]) || (right >= 0 && t->kept[right]))
            lines->at[n++] = line;
        else if (line.role == HF_FOLD && line.a != line.b && ++*lost &&
                 !HF_PUSH(t->drawing->loose, line))
            status = hf_no_memory(t->error);
    }
    lines->n = n;
    return status;
}

hf_status hf_faces_trace(hf_drawing *drawing, int *lost, hf_notes *notes, hf_error *error)
{
    const int n = drawing->lines.n;
    tracer t = {.drawing = drawing,
                .sides = HF_NEW(hf_side, 2L * n),
                .next = HF_NEW(int, 2L * n),
                .outline = HF_NEW(bool, n),
                .kept = HF_NEW(bool, n),
                .size = hf_drawing_size(drawing),
                .error = error};
    *lost = 0;
    drawing->traced = true;
    hf_status status = t.sides && t.next && t.outline && t.kept &&
                               hf_loops_start(&t.loops, &drawing->points, t.sides)
                           ? find_outline(&t)
                           : hf_no_memory(error);
    if (!status)
        status = trace(&t, HF_SEAM) && keep_faces(&t) ? drop_loose_lines(&t, lost, notes)
                                                      : hf_no_memory(error);
    free(t.sides);
    free(t.next);
    free(t.outline);
    free(t.kept);
    free(t.inward.at);
    hf_loops_free(&t.loops);
    return status;
}
