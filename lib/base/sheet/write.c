/* The order of the records is such that a stream cut short leaves the paper untiled. */
#include "base/sheet/private.h"

/* Stands in a name for #, which would start a comment. */
#define FULLWIDTH_NUMBER_SIGN 0xff03U

/* Gathers fields, since a call to stdio for each costs more than making it. */
typedef struct {
    FILE *file;
    int n;
    char bytes[1 << 13];
} writer;

static void flush(writer *w)
{
    fwrite(w->bytes, 1, (size_t)w->n, w->file);
    w->n = 0;
}

/* The end of the bytes, with room after it for a space and any one field. */
static char *room(writer *w)
{
    if ((size_t)w->n > sizeof w->bytes - sizeof(hf_numeral))
        flush(w);
    return w->bytes + w->n;
}

static void put(writer *w, const char *word)
{
    char *to = room(w);
    for (; *word; w->n++)
        *to++ = *word++;
}

static void put_numeral(writer *w, const hf_numeral *numeral)
{
    char *to = room(w);
    *to = ' ';
    memcpy(to + 1, numeral->text, sizeof numeral->text);
    w->n += 1 + numeral->length;
}

static void put_number(writer *w, double value)
{
    const hf_numeral numeral = hf_number_text(value);
    put_numeral(w, &numeral);
}

static void put_index(writer *w, int index)
{
    const hf_numeral numeral = hf_whole_text((uint64_t)index + 1);
    put_numeral(w, &numeral);
}

/* The start of a record that names two things. */
static void put_pair(writer *w, const char *keyword, int a, int b)
{
    put(w, keyword);
    put_index(w, a);
    put_index(w, b);
}

/* A wider gap sets the image apart. */
static void put_place(writer *w, hf_xy paper, const double *image, int dimension)
{
    put_number(w, paper.x);
    put_number(w, paper.y);
    put(w, dimension ? " " : "");
    for (int k = 0; k < dimension; k++)
        put_number(w, image[k]);
}

/* Whatever the name holds, it comes out as the reader would give it back. */
static void put_name(writer *w, const hf_chars *name)
{
    if (!name->n)
        return;
    bool gap = true;
    for (const char *at = name->at, *end = at + name->n; at < end;) {
        const uint32_t code = hf_utf8_next(&at, end);
        if (!hf_is_blank(code)) {
            put(w, gap ? " " : "");
            put(w, hf_utf8_of(code == '#' ? FULLWIDTH_NUMBER_SIGN : code).text);
        }
        gap = hf_is_blank(code);
    }
}

static void put_comments(writer *w, const hf_chars *comments)
{
    if (!comments->n)
        return;
    for (const char *at = comments->at, *end = at + comments->n; at < end;) {
        const uint32_t code = hf_utf8_next(&at, end);
        put(w, code != '\n' && hf_is_blank(code) ? " " : hf_utf8_of(code).text);
    }
}

static void put_points(writer *w, const hf_sheet *sheet)
{
    for (int i = 0; i < sheet->paper.n; i++) {
        put(w, i < sheet->boundary ? "vertex" : "point");
        put_place(w, sheet->paper.at[i], hf_image(sheet, i), sheet->dimension);
        put(w, "\n");
    }
}

static void put_rings(writer *w, const char *keyword, const hf_rings *rings)
{
    for (int i = 0; i < rings->spans.n; i++) {
        const hf_ring ring = hf_ring_at(rings, i);
        put(w, keyword);
        for (int k = 0; k < ring.n; k++)
            put_index(w, ring.at[k]);
        put(w, "\n");
    }
}

static void put_creases(writer *w, const char *keyword, const hf_creases *creases)
{
    for (int i = 0; i < creases->n; i++) {
        const hf_crease *crease = &creases->at[i];
        put_pair(w, keyword, crease->a, crease->b);
        put(w, (const char[]){' ', (char)crease->kind, '\0'});
        put_number(w, crease->angle);
        put(w, "\n");
    }
}

static void put_step(writer *w, const hf_sheet *sheet, const hf_step *step)
{
    put(w, step->kind == HF_CHORD ? "chord" : step->kind == HF_BEND ? "bend" : "inset");
    put_index(w, step->a);
    if (step->kind == HF_BEND)
        put_number(w, step->beta);
    else
        put_index(w, step->b);
    if (step->kind != HF_CHORD) {
        put(w, " ");
        put_place(w, step->paper, sheet->step_images.at + step->image, sheet->dimension);
    }
    put(w, "\n");
}

static void put_segment(writer *w, hf_xy a, hf_xy b)
{
    put_place(w, a, (const double[]){b.x, b.y}, 2);
}

static void put_pairs(writer *w, const char *keyword, const hf_point_pairs *pairs)
{
    for (int i = 0; i < pairs->n; i++) {
        put_pair(w, keyword, pairs->at[i].a, pairs->at[i].b);
        put(w, "\n");
    }
}

static void put_draft_records(writer *w, const hf_sheet *sheet)
{
    for (int i = 0; i < sheet->drawn.n; i++) {
        const hf_drawn *drawn = &sheet->drawn.at[i];
        put(w, "drawn");
        put_segment(w, drawn->a, drawn->b);
        put(w, (const char[]){' ', (char)drawn->kind, '\0'});
        put_number(w, drawn->angle);
        put(w, "\n");
    }
    put_pairs(w, "free", &sheet->free_edges);
    for (int i = 0; i < sheet->only.spans.n; i++) {
        const hf_ring ring = hf_ring_at(&sheet->only, i);
        put(w, "only");
        for (int k = 0; k < ring.n; k++)
            put_place(w, sheet->only_places.at[ring.at[k]], NULL, 0);
        put(w, "\n");
    }
    for (int i = 0; i < sheet->faults.n; i++) {
        put(w, "fault");
        put_place(w, sheet->faults.at[i], NULL, 0);
        put(w, "\n");
    }
    for (int i = 0; i < sheet->changes.n; i++) {
        put(w, "change ");
        put(w, hf_change_word(sheet->changes.at[i].kind));
        put_segment(w, sheet->changes.at[i].a, sheet->changes.at[i].b);
        put(w, "\n");
    }
}

static void put_tree(writer *w, const hf_sheet *sheet)
{
    for (int i = 0; i < sheet->tree_edges.n; i++) {
        put_pair(w, "branch", sheet->tree_edges.at[i].a, sheet->tree_edges.at[i].b);
        put_number(w, sheet->tree_edges.at[i].length);
        put(w, "\n");
    }
    for (int i = 0; i < sheet->tree_points.n; i++) {
        put_pair(w, "node", sheet->tree_points.at[i].point, sheet->tree_points.at[i].node);
        put(w, "\n");
    }
}

/* True if the only region is the one that hf_sheet_open_whole would list. */
static bool is_wholly_open(const hf_sheet *sheet)
{
    const int n = sheet->boundary;
    if (sheet->faces.spans.n || sheet->opens.spans.n != 1 || sheet->opens.spans.at[0].n != n)
        return false;
    const hf_ring ring = hf_ring_at(&sheet->opens, 0);
    const bool forward = ring.at[1] == 1;
    for (int i = 0; i < n; i++)
        if (ring.at[i] != (forward || !i ? i : n - i))
            return false;
    return hf_ring_area2(sheet->paper.at, ring) >= 0;
}

void hf_write(const hf_sheet *sheet, FILE *file)
{
    writer w;
    w.file = file;
    w.n = 0;
    put(&w, "sheet");
    put_name(&w, &sheet->name);
    put(&w, "\n");
    put_comments(&w, &sheet->comments);
    if (sheet->has_tolerance) {
        put(&w, "tolerance");
        put_number(&w, sheet->tolerance);
        put(&w, "\n");
    }
    if (sheet->unit > 0) {
        put(&w, "unit");
        put_number(&w, sheet->unit);
        put(&w, "mm\n");
    }
    put(&w, sheet->y_down ? "ydown\n" : "");
    put(&w, sheet->draft ? "draft\n" : "");
    put_points(&w, sheet);
    put_draft_records(&w, sheet);
    put_pairs(&w, "cut", &sheet->cuts);
    put_tree(&w, sheet);
    put_rings(&w, "window", &sheet->windows);
    put_rings(&w, "face", &sheet->faces);
    put_creases(&w, "crease", &sheet->creases);
    put_creases(&w, "rim", &sheet->rims);
    if (!is_wholly_open(sheet))
        put_rings(&w, "open", &sheet->opens);
    for (int i = 0; i < sheet->steps.n; i++)
        put_step(&w, sheet, &sheet->steps.at[i]);
    for (int i = 0; i < sheet->layers.n; i++) {
        put_pair(&w, "layer", sheet->layers.at[i].f, sheet->layers.at[i].g);
        put(&w, sheet->layers.at[i].side > 0 ? " 1\n" : " -1\n");
    }
    flush(&w);
}
