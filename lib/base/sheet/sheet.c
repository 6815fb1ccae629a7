#include "base/sheet/private.h"

#define COPY(to, from) ((to).n = 0, HF_APPEND(to, (from).at, (from).n))

bool hf_rings_add(hf_rings *rings, hf_ring ring, long line)
{
    const hf_span span = {rings->corners.n, ring.n, line};
    return HF_APPEND(rings->corners, ring.at, ring.n) && HF_PUSH(rings->spans, span);
}

bool hf_rings_copy(hf_rings *to, const hf_rings *from)
{
    return COPY(to->corners, from->corners) && COPY(to->spans, from->spans);
}

void hf_rings_keep(hf_rings *rings, int count)
{
    if (count < rings->spans.n)
        rings->corners.n = rings->spans.at[count].start;
    rings->spans.n = count;
}

void hf_rings_drop(hf_rings *rings, const int *flags)
{
    const int count = rings->spans.n;
    hf_rings_clear(rings);
    for (int r = 0; r < count; r++) {
        const hf_span span = rings->spans.at[r];
        if (flags[r])
            continue;
        rings->spans.at[rings->spans.n++] = (hf_span){rings->corners.n, span.n, span.line};
        for (int i = 0; i < span.n; i++)
            rings->corners.at[rings->corners.n++] = rings->corners.at[span.start + i];
    }
}

void hf_rings_clear(hf_rings *rings)
{
    rings->spans.n = rings->corners.n = 0;
}

void hf_rings_free(hf_rings *rings)
{
    free(rings->spans.at);
    free(rings->corners.at);
    *rings = (hf_rings){0};
}

double hf_ring_area2(const hf_xy *paper, hf_ring ring)
{
    const hf_xy origin = paper[ring.at[0]];
    double sum = 0;
    for (int i = 2; i < ring.n; i++)
        sum += hf_cross(hf_sub(paper[ring.at[i - 1]], origin), hf_sub(paper[ring.at[i]], origin));
    return sum;
}

bool hf_sheet_add_point(hf_sheet *sheet, hf_xy paper, const double *image, long line)
{
    return HF_APPEND(sheet->images, image, sheet->dimension) && HF_PUSH(sheet->lines, line) &&
           HF_PUSH(sheet->paper, paper);
}

void hf_sheet_keep_points(hf_sheet *sheet, int count)
{
    sheet->paper.n = sheet->lines.n = count;
    sheet->images.n = count * sheet->dimension;
}

bool hf_sheet_add_step(hf_sheet *sheet, hf_step step, const double *image)
{
    step.image = sheet->step_images.n;
    return (!image || HF_APPEND(sheet->step_images, image, sheet->dimension)) &&
           HF_PUSH(sheet->steps, step);
}

bool hf_sheet_set_name(hf_sheet *sheet, const char *name)
{
    const int length = (int)strlen(name);
    sheet->name.n = 0;
    if (!HF_APPEND(sheet->name, name, length + 1))
        return false;
    sheet->name.n = length;
    return true;
}

bool hf_on_window(const hf_sheet *sheet, int a, int b)
{
    for (int w = 0; w < sheet->windows.spans.n; w++) {
        const hf_ring ring = hf_ring_at(&sheet->windows, w);
        for (int i = 0; i < ring.n; i++)
            if ((ring.at[i] == a || ring.at[i] == b) && ring.at[i] + hf_ring_next(ring, i) == a + b)
                return true;
    }
    return false;
}

const char *hf_change_word(hf_change_kind kind)
{
    static const char *const words[] = {"added", "flipped", "dropped", "moved"};
    return words[kind];
}

const char *hf_sheet_name(const hf_sheet *sheet)
{
    return sheet->name.n ? sheet->name.at : "";
}

bool hf_sheet_open_whole(hf_sheet *sheet)
{
    hf_rings *opens = &sheet->opens;
    const int n = sheet->boundary;
    if (sheet->faces.spans.n || opens->spans.n || n < 3)
        return true;
    if (!HF_RESERVE(opens->corners, n) || !HF_PUSH(opens->spans, (hf_span){0, n, 0}))
        return false;
    opens->corners.n = n;
    for (int i = 0; i < n; i++)
        opens->corners.at[i] = i;
    if (hf_ring_area2(sheet->paper.at, hf_ring_at(opens, 0)) < 0)
        for (int i = 1; i < n; i++)
            opens->corners.at[i] = n - i;
    return true;
}

double hf_sheet_size(const hf_sheet *sheet)
{
    hf_xy low = sheet->paper.at[0], high = low;
    for (int i = 1; i < sheet->boundary; i++)
        hf_enclose(&low, &high, sheet->paper.at[i]);
    return hf_distance(low, high);
}

double hf_sheet_tolerance(const hf_sheet *sheet)
{
    return sheet->has_tolerance ? sheet->tolerance : HF_DEFAULT_TOLERANCE;
}

static bool copy_points(hf_sheet *to, const hf_sheet *from)
{
    to->dimension = from->dimension;
    to->boundary = from->boundary;
    return COPY(to->paper, from->paper) && COPY(to->images, from->images) &&
           COPY(to->lines, from->lines);
}

static bool copy_annotations(hf_sheet *to, const hf_sheet *from)
{
    to->y_down = from->y_down;
    to->draft = from->draft;
    to->unit = from->unit;
    return hf_rings_copy(&to->windows, &from->windows) && hf_rings_copy(&to->only, &from->only) &&
           COPY(to->only_places, from->only_places) && COPY(to->drawn, from->drawn) &&
           COPY(to->free_edges, from->free_edges) && COPY(to->changes, from->changes) &&
           COPY(to->faults, from->faults) && COPY(to->cuts, from->cuts) &&
           COPY(to->tree_edges, from->tree_edges) && COPY(to->tree_points, from->tree_points);
}

bool hf_sheet_copy(hf_sheet *to, const hf_sheet *from)
{
    to->line = from->line;
    to->has_tolerance = from->has_tolerance;
    to->tolerance = from->tolerance;
    return hf_sheet_set_name(to, hf_sheet_name(from)) && COPY(to->comments, from->comments) &&
           copy_points(to, from) && hf_rings_copy(&to->faces, &from->faces) &&
           hf_rings_copy(&to->opens, &from->opens) && COPY(to->creases, from->creases) &&
           COPY(to->rims, from->rims) && COPY(to->steps, from->steps) &&
           COPY(to->step_images, from->step_images) && COPY(to->layers, from->layers) &&
           copy_annotations(to, from);
}

void hf_sheet_clear(hf_sheet *sheet)
{
    sheet->line = 0;
    sheet->has_tolerance = sheet->y_down = sheet->draft = false;
    sheet->drawn.n = sheet->free_edges.n = sheet->changes.n = sheet->cuts.n = 0;
    sheet->tree_edges.n = sheet->tree_points.n = sheet->faults.n = 0;
    sheet->dimension = sheet->boundary = 0;
    sheet->name.n = sheet->comments.n = 0;
    hf_sheet_keep_points(sheet, 0);
    sheet->creases.n = sheet->rims.n = sheet->layers.n = 0;
    sheet->steps.n = sheet->step_images.n = 0;
    sheet->unit = 0;
    sheet->only_places.n = 0;
    hf_rings_clear(&sheet->only);
    hf_rings_clear(&sheet->windows);
    hf_rings_clear(&sheet->faces);
    hf_rings_clear(&sheet->opens);
}

void hf_sheet_free(hf_sheet *sheet)
{
    free(sheet->name.at);
    free(sheet->comments.at);
    free(sheet->paper.at);
    free(sheet->images.at);
    free(sheet->lines.at);
    hf_rings_free(&sheet->faces);
    hf_rings_free(&sheet->opens);
    hf_rings_free(&sheet->windows);
    hf_rings_free(&sheet->only);
    free(sheet->only_places.at);
    free(sheet->creases.at);
    free(sheet->rims.at);
    free(sheet->drawn.at);
    free(sheet->free_edges.at);
    free(sheet->changes.at);
    free(sheet->faults.at);
    free(sheet->cuts.at);
    free(sheet->tree_edges.at);
    free(sheet->tree_points.at);
    free(sheet->steps.at);
    free(sheet->step_images.at);
    free(sheet->layers.at);
    *sheet = (hf_sheet){0};
}
