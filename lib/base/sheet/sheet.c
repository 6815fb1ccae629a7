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

void hf_sheet_undo(hf_sheet *sheet, hf_given before)
{
    hf_sheet_keep_points(sheet, before.points);
    hf_rings_keep(&sheet->faces, before.faces);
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
            if (hf_same_ends(ring.at[i], hf_ring_next(ring, i), a, b))
                return true;
    }
    return false;
}

const hf_crease *hf_crease_between(const hf_creases *creases, int a, int b)
{
    for (int i = 0; i < creases->n; i++)
        if (hf_same_ends(creases->at[i].a, creases->at[i].b, a, b))
            return &creases->at[i];
    return NULL;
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

/* Every list in a sheet but its name. Copying, clearing and freeing all go by this. */
// clang-format off
#define EACH_LIST(DO) \
    DO(comments) DO(paper) DO(images) DO(lines) \
    DO(faces.spans) DO(faces.corners) DO(opens.spans) DO(opens.corners) \
    DO(windows.spans) DO(windows.corners) DO(only.spans) DO(only.corners) DO(only_places) \
    DO(creases) DO(rims) DO(drawn) DO(free_edges) DO(changes) DO(faults) DO(cuts) \
    DO(tree_edges) DO(tree_points) DO(steps) DO(step_images) DO(layers)
// clang-format on
#define COPY_LIST(list) ok = ok && COPY(to->list, from->list);
#define CLEAR_LIST(list) sheet->list.n = 0;
#define FREE_LIST(list) free(sheet->list.at);

bool hf_sheet_copy(hf_sheet *to, const hf_sheet *from)
{
    to->line = from->line;
    to->has_tolerance = from->has_tolerance;
    to->tolerance = from->tolerance;
    to->y_down = from->y_down;
    to->draft = from->draft;
    to->dimension = from->dimension;
    to->boundary = from->boundary;
    to->unit = from->unit;
    bool ok = hf_sheet_set_name(to, hf_sheet_name(from));
    EACH_LIST(COPY_LIST)
    return ok;
}

void hf_sheet_clear(hf_sheet *sheet)
{
    sheet->line = 0;
    sheet->has_tolerance = sheet->y_down = sheet->draft = false;
    sheet->dimension = sheet->boundary = sheet->name.n = 0;
    sheet->unit = 0;
    EACH_LIST(CLEAR_LIST)
}

void hf_sheet_free(hf_sheet *sheet)
{
    free(sheet->name.at);
    EACH_LIST(FREE_LIST)
    *sheet = (hf_sheet){0};
}
