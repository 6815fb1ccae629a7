#include "import/arrange.h"

static bool same_place(const hf_drawing *drawing, int p, int q)
{
    return hf_distance(drawing->points.at[p], drawing->points.at[q]) == 0;
}

bool hf_lips_mark(hf_drawing *drawing)
{
    hf_line *lines = drawing->lines.at;
    hf_keyed_list border = {0};
    hf_ints lips = {0};
    bool ok = true, tip = false;
    for (int i = 0; ok && drawing->faces.spans.n && i < drawing->lines.n; i++) {
        const hf_xy middle =
            hf_midpoint(drawing->points.at[lines[i].a], drawing->points.at[lines[i].b]);
        ok = lines[i].role != HF_BORDER ||
             HF_PUSH(border, (hf_keyed){middle.x + middle.y / HF_PI, i});
    }
    HF_SORT(border, hf_compare_keyed);
    for (int i = 1; ok && i < border.n; i++) {
        const hf_line l = lines[border.at[i - 1].item], m = lines[border.at[i].item];
        const int a = same_place(drawing, l.a, m.a) ? m.a : m.b, b = m.a + m.b - a;
        if (!same_place(drawing, l.a, a) || !same_place(drawing, l.b, b) || (l.a == a && l.b == b))
            continue;
        tip = tip || l.a == a || l.b == b;
        ok = HF_PUSH(lips, border.at[i - 1].item) && HF_PUSH(lips, border.at[i].item);
    }
    for (int i = 0; tip && i < lips.n; i++)
        lines[lips.at[i]].cut = true;
    free(border.at);
    free(lips.at);
    return ok;
}

/* A cut along the paper's outline is its border and no more. */
static bool unmark_outline(hf_drawing *drawing)
{
    hf_rings outlines = {0};
    int *next = HF_NEW(int, drawing->points.n); /* round the widest, from 1 */
    const bool ok = next && hf_outlines_trace(drawing, &outlines);
    hf_ring widest = {0};
    for (int i = 0; ok && i < outlines.spans.n; i++) {
        const hf_ring ring = hf_ring_at(&outlines, i);
        if (!i ||
            hf_ring_area2(drawing->points.at, ring) < hf_ring_area2(drawing->points.at, widest))
            widest = ring;
    }
    for (int i = 0; i < widest.n; i++)
        next[widest.at[i]] = hf_ring_next(widest, i) + 1;
    for (int i = 0; ok && i < drawing->lines.n; i++) {
        hf_line *line = &drawing->lines.at[i];
        line->cut = line->cut && next[line->a] != line->b + 1 && next[line->b] != line->a + 1;
    }
    hf_rings_free(&outlines);
    free(next);
    return ok;
}

/* A cut that joins no other border at either end needs a point between, at which its lips part. */
static bool halve_lone_cuts(hf_drawing *drawing)
{
    int *degrees = HF_NEW(int, drawing->points.n);
    const int n = drawing->lines.n;
    bool ok = degrees;
    for (int i = 0; ok && i < n; i++) {
        degrees[drawing->lines.at[i].a] += drawing->lines.at[i].role == HF_BORDER;
        degrees[drawing->lines.at[i].b] += drawing->lines.at[i].role == HF_BORDER;
    }
    for (int i = 0; ok && i < n; i++) {
        hf_line half = drawing->lines.at[i];
        if (!half.cut || degrees[half.a] + degrees[half.b] > 2)
            continue;
        const hf_xy middle = hf_midpoint(drawing->points.at[half.a], drawing->points.at[half.b]);
        half.a = drawing->lines.at[i].b = drawing->points.n;
        ok = HF_PUSH(drawing->points, middle) && HF_PUSH(drawing->lines, half);
    }
    free(degrees);
    return ok;
}

/* Which way the corner of the sector from end `first` to end `last` gives way: along the border or
 * a crease, which then stays straight, or else along its bisector. */
static hf_xy give_way(const hf_drawing *drawing, const hf_grouped *ends, int n, int first, int last)
{
    const double start = ends[first % n].key;
    const double width = fmod(ends[last % n].key - start + 360, 360);
    double way = start + width / 2;
    for (int i = last - 1; i > first; i--)
        way = drawing->lines.at[ends[i % n].item / 2].role == HF_FOLD ? ends[i % n].key : way;
    for (int k = 0; k < 2; k++)
        if (!drawing->lines.at[ends[(k ? first : last) % n].item / 2].cut && width < 180)
            way = ends[(k ? first : last) % n].key;
    return hf_heading(way);
}

/* Gives each sector beside a cut, at one point, a corner of its own. Line i has the ends 2i and 2i
 * + 1; `hands` has for each end the points on its left and on its right, looking along the line. */
static bool part_sectors(hf_drawing *drawing, const hf_grouped *ends, int n, double kerf,
                         int *hands)
{
    const hf_line *lines = drawing->lines.at;
    for (int first = 0; first < n; first++) {
        int last = first + 1;
        if (lines[ends[first].item / 2].role != HF_BORDER)
            continue;
        while (lines[ends[last % n].item / 2].role != HF_BORDER)
            last++;
        if (last == first + n ||
            (!lines[ends[first].item / 2].cut && !lines[ends[last % n].item / 2].cut))
            continue;
        const hf_xy at = drawing->points.at[ends[0].group];
        const int corner = drawing->points.n;
        if (!HF_PUSH(drawing->points, hf_along(at, give_way(drawing, ends, n, first, last), kerf)))
            return false;
        for (int i = first; i <= last; i++) {
            const bool cut = lines[ends[i % n].item / 2].cut;
            int *hand = &hands[2L * ends[i % n].item];
            hand[0] = i < last || !cut ? corner : hand[0];
            hand[1] = i > first || !cut ? corner : hand[1];
        }
    }
    return true;
}

bool hf_cuts_open(hf_drawing *drawing)
{
    const double kerf = HF_KERF * hf_drawing_size(drawing);
    hf_grouped_list ends = {0};
    bool ok = unmark_outline(drawing) && halve_lone_cuts(drawing);
    const int n = drawing->lines.n;
    int *hands = HF_NEW(int, 4L * n);
    for (int i = 0; (ok = ok && hands) && i < 2 * n; i++) {
        const hf_line line = drawing->lines.at[i / 2];
        const int p = hands[2L * i] = hands[2L * i + 1] = i % 2 ? line.b : line.a;
        const hf_xy run = hf_sub(drawing->points.at[line.a + line.b - p], drawing->points.at[p]);
        ok = HF_PUSH(ends, (hf_grouped){p, i, hf_angle(run.y, run.x)});
    }
    HF_SORT(ends, hf_compare_grouped);
    for (int i = 0; ok && i < ends.n; i += hf_group_length(&ends, i))
        ok = part_sectors(drawing, ends.at + i, hf_group_length(&ends, i), kerf, hands);
    for (int i = 0; ok && i < n; i++) {
        hf_line *line = &drawing->lines.at[i], lip = *line;
        line->a = hands[4L * i];
        line->b = hands[4L * i + 3];
        lip.a = hands[4L * i + 1];
        lip.b = hands[4L * i + 2];
        ok = !lip.cut || HF_PUSH(drawing->lines, lip);
    }
    free(hands);
    free(ends.at);
    return ok;
}
