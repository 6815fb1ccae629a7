/* OBJ with the paper's coordinates: as texture coordinates, or in Oriole's comments.
 *
 * Oriole follows each `v` by `# vf X Y`. It lists every polygon of its tree of splits, those that
 * are not triangles as `# f`, each followed by `# fc SELF PARENT LEFT RIGHT`. Only the leaves,
 * whose LEFT is SELF, are regions of the paper. */
#include "import/format/private.h"

/* Sides that are off by this share of the longest are at another scale. */
#define SCALED 1e-2

typedef struct {
    hf_drawing *drawing;
    hf_rows rows;
    hf_xys textures;
    hf_ints texture_of; /* for each vertex; -1 until it has one */
    hf_ints ring;
    hf_rings *last; /* where the last polygon went, until its `fc` is read */
    hf_error *error;
} reader;

static hf_status read_vertex(reader *r)
{
    double v[7]; /* a weight or a colour may follow */
    const hf_status status = hf_rows_numbers(&r->rows, v, 3, 7, "v X Y Z", r->error);
    if (status)
        return status;
    if (r->texture_of.n == HF_MAX_POINTS)
        return HF_FAIL(r->error, HF_BAD, r->rows.line, "more than %d vertices", HF_MAX_POINTS);
    return HF_PUSH(r->drawing->images, (hf_xyz){v[0], v[1], v[2]}) && HF_PUSH(r->texture_of, -1)
               ? HF_OK
               : hf_no_memory(r->error);
}

static hf_status read_texture(reader *r, bool of_last_vertex)
{
    double t[3];
    const hf_status status = hf_rows_numbers(&r->rows, t, 2, 3, "X Y on the paper", r->error);
    if (status)
        return status;
    if (of_last_vertex && r->texture_of.n)
        r->texture_of.at[r->texture_of.n - 1] = r->textures.n;
    return HF_PUSH(r->textures, (hf_xy){t[0], t[1]}) ? HF_OK : hf_no_memory(r->error);
}

/* Takes one index off the front of V/T/N: from 1, or back from `count`. -1 if it is not one. */
static int take_index(hf_word *word, int count)
{
    const char *slash = memchr(word->at, '/', (size_t)word->n);
    const int length = slash ? (int)(slash - word->at) : word->n;
    double index = 0;
    const bool read = hf_number_read(word->at, (size_t)length, &index);
    *word = (hf_word){word->at + length + !!slash, word->n - length - !!slash};
    if (!read || index != floor(index) || fabs(index) > count)
        return -1;
    return index < 0 ? count + (int)index : (int)index - 1;
}

static hf_status read_corner(reader *r, hf_word word)
{
    const int vertex = take_index(&word, r->texture_of.n);
    const bool textured = word.n && *word.at != '/';
    const int texture = textured ? take_index(&word, r->textures.n) : 0;
    if (vertex < 0 || texture < 0)
        return HF_FAIL(r->error, HF_BAD, r->rows.line, "corner %d names no %s listed above it",
                       r->ring.n + 1, vertex < 0 ? "vertex" : "texture coordinates");
    int *known = &r->texture_of.at[vertex];
    if (textured && *known >= 0 && hf_distance(r->textures.at[*known], r->textures.at[texture]) > 0)
        return HF_FAIL(r->error, HF_BAD, r->rows.line,
                       "vertex %d has two places on the paper: seams cannot be represented",
                       vertex + 1);
    if (textured)
        *known = texture;
    if (*known < 0 && r->textures.n)
        return HF_FAIL(r->error, HF_BAD, r->rows.line,
                       HF_LONE_FORM ": vertex %d has no texture coordinates and no \"# vf\" line",
                       vertex + 1);
    return HF_PUSH(r->ring, vertex) ? HF_OK : hf_no_memory(r->error);
}

static hf_status read_polygon(reader *r, hf_rings *to)
{
    hf_status status = HF_OK;
    r->ring.n = 0;
    for (hf_word word; !status && (word = hf_row_next(&r->rows.row)).n;)
        status = read_corner(r, word);
    if (status)
        return status;
    if (r->ring.n < 3)
        return HF_FAIL(r->error, HF_BAD, r->rows.line, "a face needs three corners");
    r->last = to;
    return hf_rings_add(to, (hf_ring){r->ring.at, r->ring.n}, 0) ? HF_OK : hf_no_memory(r->error);
}

static hf_status read_family(reader *r)
{
    double family[4];
    const hf_status status =
        hf_rows_numbers(&r->rows, family, 4, 4, "# fc SELF PARENT LEFT RIGHT", r->error);
    if (!status && r->last && family[2] != family[0])
        hf_rings_keep(r->last, r->last->spans.n - 1);
    r->last = NULL;
    return status;
}

/* Reads a line that is a comment as a row of its own. */
static hf_status read_comment(reader *r)
{
    r->rows.copy.at[0] = ' ';
    hf_row_start(&r->rows.row, &r->rows.copy);
    const hf_word word = hf_row_next(&r->rows.row);
    hf_row ahead = r->rows.row;
    if (!hf_looks_numeric(hf_row_next(&ahead)))
        return HF_OK;
    return hf_word_is(word, "vf")   ? read_texture(r, true)
           : hf_word_is(word, "f")  ? read_polygon(r, &r->drawing->blanks)
           : hf_word_is(word, "fc") ? read_family(r)
                                    : HF_OK;
}

static hf_status read_record(reader *r)
{
    const hf_word word = hf_row_next(&r->rows.row);
    if (r->rows.copy.at[0] == '#')
        return read_comment(r);
    if (hf_word_is(word, "o") && !r->drawing->title.n)
        return hf_drawing_set_title(r->drawing, hf_row_text(&r->rows.row)) ? HF_OK
                                                                           : hf_no_memory(r->error);
    return hf_word_is(word, "v")    ? read_vertex(r)
           : hf_word_is(word, "vt") ? read_texture(r, false)
           : hf_word_is(word, "f")  ? read_polygon(r, &r->drawing->faces)
                                    : HF_OK;
}

/* Other programs scale texture coordinates to fit the unit square. The squares of the scales of u
 * and v come from the faces' sides, by least squares, and count only if they fit every side. */
static hf_status scale_paper(hf_source *source)
{
    hf_drawing *d = source->drawing;
    double uu = 0, uv = 0, vv = 0, longest = 0, misfit = 0, unscaled = 0;
    hf_xy sum = {0, 0}, scale = {1, 1};
    for (int pass = 0; pass < 2; pass++) {
        for (int f = 0; f < d->faces.spans.n; f++) {
            const hf_ring face = hf_ring_at(&d->faces, f);
            for (int i = 0; i < face.n; i++) {
                const int a = face.at[i], b = hf_ring_next(face, i);
                const hf_xy run = hf_sub(d->points.at[b], d->points.at[a]),
                            q = {run.x * run.x, run.y * run.y};
                const double length = hf_distance3(d->images.at[a], d->images.at[b]);
                double *worst = pass ? &misfit : &unscaled;
                *worst = hf_max(
                    *worst, fabs(hf_length((hf_xy){run.x * scale.x, run.y * scale.y}) - length));
                longest = hf_max(longest, length);
                uu += q.x * q.x;
                uv += q.x * q.y;
                vv += q.y * q.y;
                sum = hf_along(sum, q, length * length);
            }
        }
        scale = (hf_xy){sqrt((vv * sum.x - uv * sum.y) / (uu * vv - uv * uv)),
                        sqrt((uu * sum.y - uv * sum.x) / (uu * vv - uv * uv))};
        if (!(scale.x > 1e-9 && scale.y > 1e-9 && scale.x + scale.y < 1e9) ||
            unscaled < SCALED * longest)
            return HF_OK;
    }
    if (misfit > SCALED * longest)
        return HF_OK;
    for (int p = 0; p < d->points.n; p++)
        d->points.at[p] = (hf_xy){d->points.at[p].x * scale.x, d->points.at[p].y * scale.y};
    return hf_note(source->notes, source->error,
                   "scaled the texture coordinates by %.6g and %.6g, to fit the folded form",
                   scale.x, scale.y);
}

static hf_status note_unused(const hf_source *source)
{
    const hf_drawing *d = source->drawing;
    bool *used = HF_NEW(bool, d->images.n);
    int unused = d->images.n;
    if (!used)
        return hf_no_memory(source->error);
    for (int i = 0, n = d->faces.corners.n; i < n + d->blanks.corners.n; i++) {
        const int p = i < n ? d->faces.corners.at[i] : d->blanks.corners.at[i - n];
        unused -= !used[p];
        used[p] = true;
    }
    free(used);
    return unused ? hf_note(source->notes, source->error,
                            "%d of the %d vertices are in no face; the file may be cut short",
                            unused, d->images.n)
                  : HF_OK;
}

hf_status hf_read_obj(hf_source *source)
{
    hf_drawing *drawing = source->drawing;
    hf_error *error = source->error;
    reader r = {.drawing = drawing, .rows = {.next = source->text}, .error = error};
    hf_status status = HF_OK;
    while (!status && *r.rows.next && !(status = hf_rows_advance(&r.rows, error)))
        status = read_record(&r);
    for (int v = 0; !status && v < r.texture_of.n; v++) {
        const int texture = r.texture_of.at[v];
        if (!HF_PUSH(drawing->points, texture < 0 ? (hf_xy){0, 0} : r.textures.at[texture]))
            status = hf_no_memory(error);
    }
    if (!status && !drawing->faces.spans.n && !drawing->blanks.spans.n)
        status = HF_FAIL(error, HF_BAD, 0, "the OBJ file has no faces");
    if (!status)
        status = r.textures.n || !drawing->faces.spans.n ? scale_paper(source)
                                                         : hf_source_unfold(source);
    status = status ? status : note_unused(source);
    free(r.textures.at);
    free(r.texture_of.at);
    free(r.ring.at);
    free(r.rows.copy.at);
    return status;
}
