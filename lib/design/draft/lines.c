#include "design/draft/private.h"

#include "import/arrange.h"

/* Of a line's length: the most by which its ends may move. */
#define CRUSH_SHARE 0.01

static bool add_border(const hf_sheet *sheet, hf_drawing *drawing)
{
    const int n = sheet->boundary;
    hf_ints ring = {0};
    bool *guessed = HF_NEW(bool, n), ok = guessed;
    for (int i = 0; ok && i < sheet->free_edges.n; i++) {
        const hf_point_pair edge = sheet->free_edges.at[i];
        for (int v = (edge.a + 1) % n; v != edge.b; v = (v + 1) % n)
            guessed[v] = true;
    }
    for (int v = 0; ok && v < n; v++)
        ok = guessed[v] || HF_PUSH(ring, v);
    const hf_ring outline = {ring.at, ring.n};
    for (int i = 0; ok && i < ring.n; i++)
        ok = HF_PUSH(drawing->lines, hf_line_lettered(ring.at[i], hf_ring_next(outline, i), 'B'));
    for (int w = 0; w < sheet->windows.spans.n; w++) {
        const hf_ring window = hf_ring_at(&sheet->windows, w);
        for (int i = 0; ok && i < window.n; i++)
            ok = HF_PUSH(drawing->lines,
                         hf_line_lettered(window.at[i], hf_ring_next(window, i), 'B'));
    }
    free(guessed);
    free(ring.at);
    return ok;
}

static bool add_crease(hf_drawing *drawing, int a, int b, hf_kind kind, double angle)
{
    hf_line line = hf_line_lettered(a, b, (char)kind);
    line.angle = angle;
    return HF_PUSH(drawing->lines, line);
}

static bool add_creases(hf_drawing *drawing, const hf_creases *creases)
{
    bool ok = true;
    for (int i = 0; ok && i < creases->n; i++)
        ok = add_crease(drawing, creases->at[i].a, creases->at[i].b, creases->at[i].kind,
                        creases->at[i].angle);
    return ok;
}

static bool add_lines(const hf_sheet *sheet, hf_drawing *drawing)
{
    drawing->y_down = sheet->y_down;
    bool ok = HF_APPEND(drawing->points, sheet->paper.at, sheet->paper.n) &&
              add_border(sheet, drawing) && add_creases(drawing, &sheet->creases) &&
              add_creases(drawing, &sheet->rims);
    for (int i = 0; ok && i < sheet->drawn.n; i++) {
        const hf_drawn drawn = sheet->drawn.at[i];
        const int a = drawing->points.n;
        ok = HF_PUSH(drawing->points, drawn.a) && HF_PUSH(drawing->points, drawn.b) &&
             add_crease(drawing, a, a + 1, drawn.kind, drawn.angle);
    }
    return ok;
}

/* Ends merge within the tolerance, but never so far as to crush a line or to close a slit. */
static bool merging_reach(const hf_sheet *sheet, const hf_drawing *drawing, double *reach)
{
    hf_keyed_list points = {0};
    bool ok = true;
    *reach = hf_sheet_tolerance(sheet) * hf_sheet_size(sheet);
    for (int i = 0; ok && i < drawing->lines.n; i++) {
        const hf_line line = drawing->lines.at[i];
        const hf_xy a = drawing->points.at[line.a];
        *reach = hf_min(*reach, CRUSH_SHARE * hf_distance(a, drawing->points.at[line.b]));
        ok = line.role != HF_BORDER || HF_PUSH(points, (hf_keyed){a.x + a.y / HF_PI, line.a});
    }
    HF_SORT(points, hf_compare_keyed);
    for (int i = 1; i < points.n; i++)
        *reach = hf_min(*reach, CRUSH_SHARE * hf_distance(drawing->points.at[points.at[i - 1].item],
                                                          drawing->points.at[points.at[i].item]));
    free(points.at);
    return ok;
}

static void reverse(hf_line *line)
{
    const int a = line->a;
    line->a = line->b;
    line->b = a;
}

/* Turns the lines of one loop of the border to follow its first, and to have the paper on their
 * left. `pairs` has, for each point, the exclusive or of the numbers of its two lines, so that one
 * leads to the other; it gets -1 for those of this loop. */
static void orient_loop(hf_drawing *drawing, int *pairs, int first, bool window, hf_ints *loop)
{
    hf_line *lines = drawing->lines.at;
    const hf_xy *points = drawing->points.at, origin = points[lines[first].a];
    double area = 0;
    loop->n = 0;
    for (int i = first; pairs[lines[i].b] >= 0;) {
        const int next = pairs[lines[i].b] ^ i;
        area += hf_cross(hf_sub(points[lines[i].a], origin), hf_sub(points[lines[i].b], origin));
        loop->at[loop->n++] = i;
        pairs[lines[i].b] = -1;
        if (next >= drawing->lines.n)
            break; /* merging has pinched the border */
        if (lines[next].a != lines[i].b)
            reverse(&lines[next]);
        i = next;
    }
    for (int i = 0; (area < 0) != window && i < loop->n; i++)
        reverse(&lines[loop->at[i]]);
}

/* Arranged lines are sorted by their points, so the outline comes first. */
static bool orient_border(hf_drawing *drawing)
{
    int *pairs = HF_NEW(int, drawing->points.n);
    hf_ints loop = {0};
    const bool ok = pairs && HF_RESERVE(loop, drawing->points.n);
    for (int i = 0; ok && i < drawing->lines.n; i++)
        if (drawing->lines.at[i].role == HF_BORDER) {
            pairs[drawing->lines.at[i].a] ^= i;
            pairs[drawing->lines.at[i].b] ^= i;
        }
    for (int i = 0, loops = 0; ok && i < drawing->lines.n; i++)
        if (drawing->lines.at[i].role == HF_BORDER && pairs[drawing->lines.at[i].b] >= 0)
            orient_loop(drawing, pairs, i, loops++ > 0, &loop);
    free(pairs);
    free(loop.at);
    return ok;
}

hf_status hf_sheet_lines(const hf_sheet *sheet, hf_drawing *drawing, hf_error *error)
{
    hf_sheet creased = {0};
    double reach = 0;
    const bool ok = hf_sheet_copy(&creased, sheet) && hf_creases_complete(&creased) &&
                    add_lines(&creased, drawing) && merging_reach(sheet, drawing, &reach);
    hf_sheet_free(&creased);
    const hf_status status = ok ? hf_arrange(drawing, reach, NULL, error) : hf_no_memory(error);
    return status || orient_border(drawing) ? status : hf_no_memory(error);
}
