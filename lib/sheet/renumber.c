/* What can only be done once a sheet's last record is read. */
#include <string.h>

#include "sheet/record.h"

/* Neighbours this close, as a share of the size, are one vertex: the round-off of a loop that
 * ends at sin(2 pi), and far below anything that can be folded. */
#define SAME_VERTEX 1e-14

static void copy_points(hf_sheet *to, int at, const hf_sheet *from, int first, int count)
{
    const size_t n = (size_t)count;
    memmove(to->paper.at + at, from->paper.at + first, n * sizeof *to->paper.at);
    memmove(to->lines.at + at, from->lines.at + first, n * sizeof *to->lines.at);
    memmove(hf_image(to, at), hf_image(from, first), n * (size_t)to->dimension * sizeof(double));
}

static bool insert_vertices(hf_sheet *sheet, const hf_sheet *late)
{
    const int n = late->paper.n, inner = sheet->paper.n - sheet->boundary;
    if (!n)
        return true;
    for (int i = 0; i < n; i++)
        if (!hf_sheet_add_point(sheet, late->paper.at[i], hf_image(late, i), 0))
            return false;
    copy_points(sheet, sheet->boundary + n, sheet, sheet->boundary, inner);
    copy_points(sheet, sheet->boundary, late, 0, n);
    sheet->boundary += n;
    return true;
}

/* A walk over every point number in a sheet's records. */
typedef struct {
    int count;
    const int *renumbered; /* or NULL to check only */
    int stray;             /* the first number out of range, from 1, and ... */
    long line;             /* ... where it stands */
} walk;

static void visit(walk *w, int *index, long line)
{
    if (*index < w->count && w->renumbered) {
        *index = w->renumbered[*index];
    } else if (*index >= w->count && !w->stray) {
        w->stray = *index + 1;
        w->line = line;
    }
}

static void visit_rings(walk *w, hf_rings *rings)
{
    for (int i = 0; i < rings->spans.n; i++) {
        const hf_span span = rings->spans.at[i];
        for (int k = 0; k < span.n; k++)
            visit(w, &rings->corners.at[span.start + k], span.line);
    }
}

static void visit_creases(walk *w, hf_creases *creases)
{
    for (int i = 0; i < creases->n; i++) {
        visit(w, &creases->at[i].a, creases->at[i].line);
        visit(w, &creases->at[i].b, creases->at[i].line);
    }
}

static void visit_pairs(walk *w, hf_point_pairs *pairs)
{
    for (int i = 0; i < pairs->n; i++) {
        visit(w, &pairs->at[i].a, pairs->at[i].line);
        visit(w, &pairs->at[i].b, pairs->at[i].line);
    }
}

static void visit_all(walk *w, hf_sheet *sheet)
{
    visit_rings(w, &sheet->faces);
    visit_rings(w, &sheet->opens);
    visit_creases(w, &sheet->creases);
    visit_creases(w, &sheet->rims);
    visit_pairs(w, &sheet->free_edges);
    visit_pairs(w, &sheet->cuts);
    for (int i = 0; i < sheet->tree_points.n; i++)
        visit(w, &sheet->tree_points.at[i].point, sheet->tree_points.at[i].line);
    for (int i = 0; i < sheet->steps.n; i++) {
        visit(w, &sheet->steps.at[i].a, sheet->steps.at[i].line);
        visit(w, &sheet->steps.at[i].b, sheet->steps.at[i].line);
    }
}

static hf_status check_indices(hf_sheet *sheet, hf_error *error)
{
    walk points = {.count = sheet->paper.n}, faces = {.count = sheet->faces.spans.n};
    visit_all(&points, sheet);
    if (points.stray)
        return HF_FAIL(error, HF_BAD, points.line,
                       "there is no vertex or point %d: the sheet has %d", points.stray,
                       points.count);
    for (int i = 0; i < sheet->layers.n; i++) {
        visit(&faces, &sheet->layers.at[i].f, sheet->layers.at[i].line);
        visit(&faces, &sheet->layers.at[i].g, sheet->layers.at[i].line);
    }
    if (faces.stray)
        return HF_FAIL(error, HF_BAD, faces.line, "there is no face %d: the sheet has %d",
                       faces.stray, faces.count);
    return HF_OK;
}

static bool same_vertex(const hf_sheet *sheet, int a, int b, double gap)
{
    return hf_distance(sheet->paper.at[a], sheet->paper.at[b]) <= gap &&
           hf_image_distance(hf_image(sheet, a), hf_image(sheet, b), sheet->dimension) <= gap;
}

static bool has_repeats(const hf_sheet *sheet, double gap)
{
    for (int i = 0; i < sheet->boundary; i++)
        if (same_vertex(sheet, i, (i ? i : sheet->boundary) - 1, gap))
            return true;
    return false;
}

/* Drops each vertex that repeats the one before it, or the first at the end. */
static bool drop_repeats(hf_sheet *sheet)
{
    const double gap = SAME_VERTEX * hf_sheet_size(sheet);
    if (!has_repeats(sheet, gap))
        return true;
    int *renumbered = HF_NEW(int, sheet->paper.n);
    if (!renumbered)
        return false;
    int end = sheet->boundary, kept = 1;
    while (end > 1 && same_vertex(sheet, end - 1, 0, gap))
        end--;
    const int inner = sheet->paper.n - sheet->boundary;
    for (int i = 1; i < sheet->paper.n; i++) {
        if (i >= end && i < sheet->boundary)
            continue;
        if (i >= end || !same_vertex(sheet, i, kept - 1, gap))
            copy_points(sheet, kept++, sheet, i, 1);
        renumbered[i] = kept - 1;
    }
    visit_all(&(walk){.count = sheet->paper.n, .renumbered = renumbered}, sheet);
    free(renumbered);
    sheet->boundary = kept - inner;
    sheet->paper.n = sheet->lines.n = kept;
    sheet->images.n = kept * sheet->dimension;
    return true;
}

/* The same for the corners of faces and open regions. */
static hf_status drop_repeated_corners(hf_rings *rings, hf_error *error)
{
    int *const corners = rings->corners.at, kept = 0;
    for (int i = 0; i < rings->spans.n; i++) {
        const hf_ring ring = hf_ring_at(rings, i);
        const int start = kept;
        for (int k = 0; k < ring.n; k++)
            if (kept == start || ring.at[k] != corners[kept - 1])
                corners[kept++] = ring.at[k];
        if (corners[kept - 1] == corners[start])
            kept--;
        rings->spans.at[i] = (hf_span){start, kept - start, rings->spans.at[i].line};
        if (kept - start < 3)
            return HF_FAIL(error, HF_BAD, rings->spans.at[i].line,
                           "a polygon needs three different corners");
    }
    rings->corners.n = kept;
    return HF_OK;
}

static hf_status check_outline(const hf_sheet *sheet, hf_error *error)
{
    if (!sheet->boundary)
        return HF_FAIL(error, HF_BAD, sheet->line, "the sheet has no vertices");
    if (sheet->boundary < 3)
        return HF_FAIL(error, HF_BAD, sheet->line,
                       "a sheet needs three different vertices, and this one has %d",
                       sheet->boundary);
    if (hf_sheet_size(sheet) < HF_MIN_SIZE)
        return HF_FAIL(error, HF_BAD, sheet->line, "the paper is smaller than the limit of %g",
                       HF_MIN_SIZE);
    return HF_OK;
}

hf_status hf_parse_finish(hf_parse *parse, hf_error *error)
{
    hf_sheet *sheet = parse->sheet;
    if (!insert_vertices(sheet, &parse->late))
        return hf_no_memory(error);
    hf_status status = check_outline(sheet, error);
    if (status == HF_OK)
        status = check_indices(sheet, error);
    if (status == HF_OK)
        status = drop_repeats(sheet) ? check_outline(sheet, error) : hf_no_memory(error);
    if (status == HF_OK)
        status = drop_repeated_corners(&sheet->faces, error);
    if (status == HF_OK)
        status = drop_repeated_corners(&sheet->opens, error);
    if (status == HF_OK && !hf_sheet_open_whole(sheet))
        return hf_no_memory(error);
    return status;
}
