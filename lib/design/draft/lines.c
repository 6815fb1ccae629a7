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

/* Ends merge within the tolerance, but never so far as to crush a line. */
static double merging_reach(const hf_sheet *sheet, const hf_drawing *drawing)
{
    double reach = hf_sheet_tolerance(sheet) * hf_sheet_size(sheet);
    for (int i = 0; i < drawing->lines.n; i++) {
        const hf_line line = drawing->lines.at[i];
        reach = hf_min(reach, CRUSH_SHARE * hf_distance(drawing->points.at[line.a],
                                                        drawing->points.at[line.b]));
    }
    return reach;
}

static void reverse(hf_line *line)
{
    const int a = line->a;
    line->a = line->b;
    line->b = a;
}

/* Turns the border's lines to run counterclockwise. `pairs` gets, for each point, the exclusive or
 * of the numbers of its two lines, so that one leads to the other. */
static void orient_border(hf_drawing *drawing, int *pairs)
{
    hf_line *lines = drawing->lines.at;
    int first = 0, count = 0;
    for (int i = 0; i < drawing->lines.n; i++)
        if (lines[i].role == HF_BORDER) {
            pairs[lines[i].a] ^= i;
            pairs[lines[i].b] ^= i;
            first = i;
            count++;
        }
    double area = 0;
    const hf_xy *points = drawing->points.at, origin = points[lines[first].a];
    for (int i = first; count-- > 0;) {
        const int next = pairs[lines[i].b] ^ i;
        area += hf_cross(hf_sub(points[lines[i].a], origin), hf_sub(points[lines[i].b], origin));
        if (next >= drawing->lines.n)
            break; /* merging has pinched the border */
        if (lines[next].a != lines[i].b)
            reverse(&lines[next]);
        i = next;
    }
    for (int i = 0; area < 0 && i < drawing->lines.n; i++)
        if (lines[i].role == HF_BORDER)
            reverse(&lines[i]);
}

hf_status hf_sheet_lines(const hf_sheet *sheet, hf_drawing *drawing, hf_error *error)
{
    hf_sheet creased = {0};
    hf_arranged arranged;
    const bool ok = hf_sheet_copy(&creased, sheet) && hf_creases_complete(&creased) &&
                    add_lines(&creased, drawing);
    hf_sheet_free(&creased);
    const hf_status status =
        ok ? hf_arrange(drawing, merging_reach(sheet, drawing), &arranged, error)
           : hf_no_memory(error);
    if (status)
        return status;
    int *pairs = HF_NEW(int, drawing->points.n);
    if (!pairs)
        return hf_no_memory(error);
    orient_border(drawing, pairs);
    free(pairs);
    return HF_OK;
}
