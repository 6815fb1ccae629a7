#include "import/arrange.h"

/* Bending a line through a near point can make a new crossing; that dies out at once. */
enum { ROUNDS = 4 };

typedef struct {
    hf_drawing *drawing;
    double reach;
    hf_arranged *result;
    hf_segment_index near;
    hf_ints merged;      /* for each point, the one that stands for it; -1 if it is out of use */
    hf_keyed_list stops; /* the points on a line, by how far along it they lie */
    hf_error *error;
} arranger;

static hf_status too_many(const arranger *r)
{
    return HF_FAIL(r->error, HF_BAD, 0, "the lines cut each other into more than %d pieces",
                   HF_MAX_DRAWN_LINES);
}

/* Points with the same coordinates go first, since a search for neighbours would list them all for
 * each of them. */
static bool merge_equal_points(arranger *r)
{
    const hf_xys *points = &r->drawing->points;
    hf_table first = {0};
    bool ok = true;
    for (int p = 0; ok && p < points->n; p++) {
        uint64_t bits[2];
        memcpy(bits, &points->at[p], sizeof bits);
        const uint64_t key = hf_scramble(hf_scramble(bits[0]) + bits[1]);
        const int same = hf_table_get(&first, key);
        if (r->merged.at[p] == p && same < 0)
            ok = hf_table_put(&first, key, p);
        else if (r->merged.at[p] == p && !hf_compare_places(&points->at[same], &points->at[p]))
            r->merged.at[p] = same;
    }
    free(first.slots);
    return ok;
}

/* Marks the points that lines use, and those from `fresh` on, as standing for themselves. */
static bool index_points(arranger *r, int fresh)
{
    const hf_drawing *d = r->drawing;
    hf_segments_free(&r->near);
    if (!HF_RESERVE(r->merged, d->points.n))
        return false;
    for (int p = 0; p < d->points.n; p++)
        r->merged.at[p] = p < fresh ? -1 : p;
    for (int i = 0; i < d->lines.n; i++) {
        r->merged.at[d->lines.at[i].a] = d->lines.at[i].a;
        r->merged.at[d->lines.at[i].b] = d->lines.at[i].b;
    }
    if (!merge_equal_points(r))
        return false;
    for (int p = 0; p < d->points.n; p++)
        if (r->merged.at[p] == p &&
            !HF_PUSH(r->near.segments, (hf_indexed_segment){d->points.at[p], d->points.at[p], p}))
            return false;
    return hf_segments_index(&r->near);
}

/* Each point in turn takes the later ones in reach, so that no chain of merges can drift. */
static bool weld(arranger *r, int fresh)
{
    const hf_xy *points = r->drawing->points.at;
    if (!index_points(r, fresh))
        return false;
    for (int p = 0; p < r->drawing->points.n; p++) {
        if (r->merged.at[p] != p)
            continue;
        if (!hf_segments_near(&r->near, points[p], points[p], r->reach))
            return false;
        for (int i = 0; i < r->near.found.n; i++) {
            const int q = r->near.found.at[i];
            const double gap = hf_distance(points[p], points[q]);
            if (q > p && r->merged.at[q] == q && gap <= r->reach) {
                r->merged.at[q] = p;
                r->result->moved = hf_max(r->result->moved, gap);
            }
        }
    }
    for (int i = 0; i < r->drawing->lines.n; i++) {
        hf_line *line = &r->drawing->lines.at[i];
        line->a = r->merged.at[r->merged.at[line->a]];
        line->b = r->merged.at[r->merged.at[line->b]];
    }
    return true;
}

/* Lists the points on a line in order, its end last. */
static bool find_stops(arranger *r, hf_line line)
{
    const hf_xy *points = r->drawing->points.at;
    const hf_xy a = points[line.a], b = points[line.b], way = hf_sub(b, a);
    r->stops.n = 0;
    if (!hf_segments_near(&r->near, a, b, r->reach))
        return false;
    for (int i = 0; i < r->near.found.n; i++) {
        const int p = r->near.found.at[i];
        const double along = hf_dot(hf_sub(points[p], a), way);
        const double gap = hf_segment_distance(points[p], a, b);
        if (r->merged.at[p] != p || along <= 0 || along >= hf_dot(way, way) || gap > r->reach)
            continue;
        r->result->moved = hf_max(r->result->moved, gap);
        r->result->bent |= gap > HF_IMPERCEPTIBLE * hf_length(way);
        if (!HF_PUSH(r->stops, (hf_keyed){along, p}))
            return false;
    }
    HF_SORT(r->stops, hf_compare_keyed);
    return HF_PUSH(r->stops, (hf_keyed){0, line.b});
}

/* Cuts each line at the points on it, each piece from its lower point to its higher. */
static hf_status split(arranger *r)
{
    hf_lines whole = r->drawing->lines, *pieces = &r->drawing->lines;
    bool ok = true;
    *pieces = (hf_lines){0};
    for (int i = 0; ok && i < whole.n && pieces->n <= HF_MAX_DRAWN_LINES; i++) {
        hf_line piece = whole.at[i];
        int from = piece.a;
        ok = find_stops(r, piece);
        for (int k = 0; ok && k < r->stops.n; k++) {
            const int to = r->stops.at[k].item;
            piece.a = from < to ? from : to;
            piece.b = from < to ? to : from;
            ok = from == to || HF_PUSH(*pieces, piece);
            from = to;
        }
    }
    free(whole.at);
    return !ok ? hf_no_memory(r->error) : pieces->n > HF_MAX_DRAWN_LINES ? too_many(r) : HF_OK;
}

/* Of lines with the same ends, the one with the highest role comes first, and U after M and V. */
static int compare_lines(const void *left, const void *right)
{
    const hf_line *a = left, *b = right;
    if (a->a != b->a || a->b != b->b)
        return a->a != b->a ? a->a - b->a : a->b - b->b;
    if (a->role != b->role || a->cut != b->cut)
        return a->role != b->role ? (int)b->role - (int)a->role : b->cut - a->cut;
    if ((a->kind == HF_UNASSIGNED) != (b->kind == HF_UNASSIGNED))
        return a->kind == HF_UNASSIGNED ? 1 : -1;
    return hf_compare(a->angle, b->angle);
}

static void drop_duplicates(arranger *r)
{
    hf_lines *lines = &r->drawing->lines;
    const hf_xy *points = r->drawing->points.at;
    int kept = 0;
    HF_SORT(*lines, compare_lines);
    for (int i = 0; i < lines->n; i++) {
        const hf_line line = lines->at[i];
        hf_line *last = &lines->at[kept ? kept - 1 : 0];
        if (!kept || last->a != line.a || last->b != line.b)
            lines->at[kept++] = line;
        else if (last->role == line.role && last->angle != line.angle &&
                 last->kind != HF_UNASSIGNED && line.kind != HF_UNASSIGNED) {
            *last = hf_line_lettered(line.a, line.b, HF_UNASSIGNED);
            if (!r->result->clashes++)
                r->result->a_clash = hf_midpoint(points[line.a], points[line.b]);
        }
    }
    lines->n = kept;
}

/* Where two lines cross, unless an end of one is in reach of the other: split sees to that. */
static bool cross(const arranger *r, hf_line one, hf_line other, hf_xy *at)
{
    const hf_xy *points = r->drawing->points.at;
    const hf_xy a = points[one.a], b = points[one.b], c = points[other.a], d = points[other.b];
    const hf_xy ab = hf_sub(b, a), cd = hf_sub(d, c);
    const double to_a = hf_cross(cd, hf_sub(a, c)), to_b = hf_cross(cd, hf_sub(b, c));
    if (to_a * to_b >= 0 || hf_cross(ab, hf_sub(c, a)) * hf_cross(ab, hf_sub(d, a)) >= 0 ||
        hf_min(hf_segment_distance(a, c, d), hf_segment_distance(b, c, d)) <= r->reach ||
        hf_min(hf_segment_distance(c, a, b), hf_segment_distance(d, a, b)) <= r->reach)
        return false;
    *at = (hf_xy){cd.x == 0 ? c.x : a.x + ab.x * to_a / (to_a - to_b),
                  cd.y == 0 ? c.y : a.y + ab.y * to_a / (to_a - to_b)};
    return true;
}

static hf_status add_crossings(arranger *r)
{
    hf_drawing *d = r->drawing;
    const hf_line *lines = d->lines.at;
    hf_xys crossings = {0};
    bool ok = true;
    hf_segments_free(&r->near);
    for (int i = 0; ok && i < d->lines.n; i++)
        ok = HF_PUSH(r->near.segments,
                     (hf_indexed_segment){d->points.at[lines[i].a], d->points.at[lines[i].b], i});
    ok = ok && hf_segments_index(&r->near);
    for (int i = 0; ok && i < d->lines.n && crossings.n <= HF_MAX_DRAWN_LINES; i++) {
        ok = hf_segments_near(&r->near, d->points.at[lines[i].a], d->points.at[lines[i].b], 0);
        for (int k = 0; ok && k < r->near.found.n; k++) {
            const int j = r->near.found.at[k];
            hf_xy at;
            ok = j <= i || !cross(r, lines[i], lines[j], &at) || HF_PUSH(crossings, at);
        }
    }
    const bool few = crossings.n <= HF_MAX_DRAWN_LINES;
    if (ok && few) {
        HF_SORT(crossings, hf_compare_places);
        ok = HF_APPEND(d->points, crossings.at, crossings.n);
    }
    free(crossings.at);
    return !ok ? hf_no_memory(r->error) : few ? HF_OK : too_many(r);
}

static hf_status arrange(arranger *r)
{
    int fresh = r->drawing->points.n;
    for (int round = 0; round < ROUNDS; round++) {
        hf_status status = weld(r, fresh) ? split(r) : hf_no_memory(r->error);
        if (status)
            return status;
        drop_duplicates(r);
        fresh = r->drawing->points.n;
        status = add_crossings(r);
        if (status || fresh == r->drawing->points.n)
            return status;
    }
    return HF_FAIL(r->error, HF_NO, 0,
                   "too many lines nearly meet at %s to tell how" HF_MORE_TOLERANCE,
                   hf_format_place(r->drawing->points.at[fresh], hf_drawing_size(r->drawing)).text);
}

hf_status hf_arrange(hf_drawing *drawing, double reach, hf_arranged *result, hf_error *error)
{
    hf_arranged unwanted;
    arranger r = {
        .drawing = drawing, .reach = reach, .result = result ? result : &unwanted, .error = error};
    *r.result = (hf_arranged){0};
    const hf_status status = arrange(&r);
    hf_segments_free(&r.near);
    free(r.merged.at);
    free(r.stops.at);
    return status;
}
