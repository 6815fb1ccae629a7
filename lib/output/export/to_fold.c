/* FOLD 1.2. The pattern is the key frame, since most programs read no other. The folded form
 * repeats the mesh, since Oriedita refuses a file in which a frame inherits.
 *
 * A sheet with y down is written as Oriedita writes it: the same coordinates, with clockwise faces.
 * That is the model turned over about the x axis, so its front faces -z and its images' z is
 * negated. An editor that ignores winding shows it upright, and any other program the same model.
 */
#include "output/export/private.h"

#include "base/text.h"

typedef struct {
    const hf_sheet *sheet;
    const hf_edge_graph *graph;
    const hf_convex_faces *faces;
    FILE *file;
    const char *indent;
    int keys, items; /* so far, in the current object and array */
} writer;

static void put_key(writer *w, const char *key)
{
    fprintf(w->file, "%s\n%s\"%s\": ", w->keys++ ? "," : "", w->indent, key);
}

static void put_text(writer *w, const char *key, hf_word text)
{
    if (!text.n)
        return;
    put_key(w, key);
    fputc('"', w->file);
    for (const char *at = text.at; at < text.at + text.n; at++)
        if ((unsigned char)*at < ' ')
            fprintf(w->file, "\\u%04x", (unsigned)*at);
        else
            fprintf(w->file, "%s%c", *at == '"' || *at == '\\' ? "\\" : "", *at);
    fputc('"', w->file);
}

static hf_word author_of(const hf_sheet *sheet)
{
    const hf_chars text = sheet->comments;
    const int lead = (int)strlen(HF_AUTHOR);
    for (int at = 0, end = 0; at < text.n; at = ++end) {
        while (end < text.n && text.at[end] != '\n')
            end++;
        if (end - at > lead && memcmp(text.at + at, HF_AUTHOR, (size_t)lead) == 0)
            return (hf_word){text.at + at + lead, end - at - lead};
    }
    return (hf_word){0};
}

/* FOLD's name for the sheet's unit; empty if it has none. */
static hf_word unit_name(const hf_sheet *sheet)
{
    static const char *const names[] = {"in", "pt", "m", "cm", "mm", "um", "nm"};
    double millimetres = 0;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (hf_length_read(hf_word_from(names[i]), &millimetres) &&
            fabs(sheet->unit / millimetres - 1) < 1e-9)
            return hf_word_from(names[i]);
    return (hf_word){0};
}

static void start_array(writer *w, const char *key)
{
    put_key(w, key);
    fputc('[', w->file);
    w->items = 0;
}

static void start_item(writer *w)
{
    fputs(w->items++ ? ",\n  " : "\n  ", w->file);
    fputs(w->indent, w->file);
}

static void end_array(const writer *w)
{
    fprintf(w->file, "\n%s]", w->indent);
}

static int dimensions_used(const hf_sheet *sheet)
{
    int used = 2;
    for (int p = 0; p < sheet->paper.n; p++)
        for (int k = used; k < sheet->dimension; k++)
            used = hf_image(sheet, p)[k] != 0 ? k + 1 : used;
    return used;
}

static void put_vertices(writer *w, bool folded)
{
    const hf_sheet *sheet = w->sheet;
    const int dimension = folded ? sheet->dimension : 2;
    start_array(w, "vertices_coords");
    for (int p = 0; p < (folded ? sheet->paper.n : w->graph->points.n); p++) {
        const double place[] = {w->graph->points.at[p].x, w->graph->points.at[p].y};
        const double *at = folded ? hf_image(sheet, p) : place;
        start_item(w);
        for (int k = 0; k < dimension; k++)
            fprintf(w->file, "%s%s", k ? ", " : "[",
                    hf_number_text(k == 2 ? hf_y_sign(sheet) * at[k] : at[k]).text);
        fputc(']', w->file);
    }
    end_array(w);
}

static void put_orders(writer *w)
{
    start_array(w, "faceOrders");
    for (int i = 0; i < w->faces->layers.n; i++) {
        const hf_layer layer = w->faces->layers.at[i];
        start_item(w);
        fprintf(w->file, "[%d, %d, %d]", layer.f, layer.g, layer.side);
    }
    end_array(w);
}

/* A drawn line lies in an open region, so it has no place in the folded form. */
static void put_edges(writer *w, bool folded)
{
    enum { VERTICES, ASSIGNMENT, ANGLE, KEYS };
    static const char *const keys[KEYS] = {"edges_vertices", "edges_assignment", "edges_foldAngle"};
    for (int key = 0; key < KEYS; key++) {
        start_array(w, keys[key]);
        for (int i = 0; i < w->graph->edges.n; i++) {
            const hf_edge edge = w->graph->edges.at[i];
            /* The spec gives every other letter the angle 0. */
            const bool directed = edge.letter == HF_MOUNTAIN || edge.letter == HF_VALLEY;
            if (folded && edge.source == HF_FROM_DRAWN)
                continue;
            start_item(w);
            if (key == VERTICES)
                fprintf(w->file, "[%d, %d]", edge.a, edge.b);
            else if (key == ASSIGNMENT)
                fprintf(w->file, "\"%c\"", edge.letter);
            else
                fputs(hf_number_text(directed ? edge.angle : 0).text, w->file);
        }
        end_array(w);
    }
}

static void put_faces(writer *w, const hf_rings *rings)
{
    for (int i = 0; i < rings->spans.n; i++) {
        const hf_ring ring = hf_ring_at(rings, i);
        start_item(w);
        for (int k = 0; k < ring.n; k++)
            fprintf(w->file, k ? ", %d" : "[%d", ring.at[hf_written_corner(w->sheet, k, ring.n)]);
        fputc(']', w->file);
    }
}

static void put_frame(writer *w, bool folded)
{
    put_key(w, "frame_classes");
    fputs(folded ? "[\"foldedForm\"]" : "[\"creasePattern\"]", w->file);
    put_key(w, "frame_attributes");
    const int used = folded ? dimensions_used(w->sheet) : 2;
    fputs(used == 2 ? "[\"2D\"]" : used == 3 ? "[\"3D\"]" : "[]", w->file);
    put_text(w, "frame_unit", unit_name(w->sheet));
    put_vertices(w, folded);
    if (folded && w->faces->layers.n)
        put_orders(w);
    put_edges(w, folded);
    start_array(w, "faces_vertices");
    put_faces(w, &w->faces->parts);
    put_faces(w, &w->sheet->opens);
    end_array(w);
}

void hf_write_fold(const hf_sheet *sheet, const hf_edge_graph *graph, const hf_convex_faces *faces,
                   hf_views frames, FILE *file)
{
    writer w = {sheet, graph, faces, file, "  ", 1, 0};
    fputs("{\n  \"file_spec\": 1.2,\n  \"file_creator\": \"hf-export\",\n"
          "  \"file_classes\": [\"singleModel\"]",
          file);
    /* Of the folded frame, but Oriedita refuses a key of our own anywhere but at the top. */
    if (sheet->draft && frames != HF_VIEW_PATTERN) {
        put_key(&w, "hf:provisional");
        fputs("true", file);
    }
    if (sheet->unit > 0 && !unit_name(sheet).n) {
        put_key(&w, "hf:unit");
        fputs(hf_number_text(sheet->unit).text, file);
    }
    put_text(&w, "file_author", author_of(sheet));
    put_text(&w, "file_title", hf_word_from(hf_sheet_name(sheet)));
    put_text(&w, "frame_title", hf_word_from(hf_sheet_name(sheet)));
    put_frame(&w, frames == HF_VIEW_FOLDED);
    if (frames == HF_VIEW_BOTH) {
        put_key(&w, "file_frames");
        fputs("[{", file);
        w.indent = "    ";
        w.keys = 0;
        put_frame(&w, true);
        fputs("\n  }]", file);
    }
    fputs("\n}\n", file);
}
