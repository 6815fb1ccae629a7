/* FOLD 1.2. The pattern is the key frame, since most programs read no other. The folded form
 * repeats the mesh, since Oriedita refuses a file in which a frame inherits. */
#include "export/writers.h"
#include "sheet/mesh.h"
#include "text/number.h"

typedef struct {
    const hf_sheet *sheet;
    FILE *file;
    const char *indent;
    int keys, items; /* so far, in the current object and array */
} writer;

static void put_key(writer *w, const char *key)
{
    fprintf(w->file, "%s\n%s\"%s\": ", w->keys++ ? "," : "", w->indent, key);
}

static void put_title(writer *w, const char *key)
{
    if (!w->sheet->name.n)
        return;
    put_key(w, key);
    fputc('"', w->file);
    for (const char *at = w->sheet->name.at; *at; at++)
        if ((unsigned char)*at < ' ')
            fprintf(w->file, "\\u%04x", (unsigned)*at);
        else
            fprintf(w->file, "%s%c", *at == '"' || *at == '\\' ? "\\" : "", *at);
    fputc('"', w->file);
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

static void put_reals(writer *w, const double *values, int n)
{
    start_item(w);
    for (int k = 0; k < n; k++) {
        fputs(k ? ", " : "[", w->file);
        fputs(hf_number_text(values[k]).text, w->file);
    }
    fputc(']', w->file);
}

static void put_wholes(writer *w, const int *values, int n)
{
    start_item(w);
    for (int k = 0; k < n; k++)
        fprintf(w->file, k ? ", %d" : "[%d", values[k]);
    fputc(']', w->file);
}

static int dimensions_used(const hf_sheet *sheet)
{
    int used = 2;
    for (int p = 0; p < sheet->paper.n; p++)
        for (int k = used; k < sheet->dimension; k++)
            used = hf_image(sheet, p)[k] != 0 ? k + 1 : used;
    return used;
}

static void put_frame(writer *w, bool folded)
{
    const hf_sheet *sheet = w->sheet;
    const int dimension = folded ? sheet->dimension : 2;
    put_key(w, "frame_classes");
    fputs(folded ? "[\"foldedForm\"]" : "[\"creasePattern\"]", w->file);
    put_key(w, "frame_attributes");
    const int used = folded ? dimensions_used(sheet) : 2;
    fputs(used == 2 ? "[\"2D\"]" : used == 3 ? "[\"3D\"]" : "[]", w->file);
    start_array(w, "vertices_coords");
    for (int p = 0; p < sheet->paper.n; p++) {
        const double paper[] = {sheet->paper.at[p].x, sheet->paper.at[p].y};
        put_reals(w, folded ? hf_image(sheet, p) : paper, dimension);
    }
    end_array(w);
    if (!folded || !sheet->layers.n)
        return;
    start_array(w, "faceOrders");
    for (int i = 0; i < sheet->layers.n; i++) {
        const hf_layer layer = sheet->layers.at[i];
        put_wholes(w, (const int[]){layer.f, layer.g, layer.side}, 3);
    }
    end_array(w);
}

static void put_mesh(writer *w, const hf_edges *edges)
{
    start_array(w, "edges_vertices");
    for (int i = 0; i < edges->n; i++)
        put_wholes(w, (const int[]){edges->at[i].a, edges->at[i].b}, 2);
    end_array(w);
    start_array(w, "edges_assignment");
    for (int i = 0; i < edges->n; i++) {
        start_item(w);
        fprintf(w->file, "\"%c\"", edges->at[i].letter);
    }
    end_array(w);
    start_array(w, "edges_foldAngle");
    for (int i = 0; i < edges->n; i++) {
        const hf_edge edge = edges->at[i];
        /* The spec gives every other letter the angle 0. */
        const bool directed = edge.letter == HF_MOUNTAIN || edge.letter == HF_VALLEY;
        start_item(w);
        fputs(hf_number_text(directed ? edge.angle : 0).text, w->file);
    }
    end_array(w);
    start_array(w, "faces_vertices");
    for (int region = 0; region < hf_region_count(w->sheet); region++) {
        const hf_ring ring = hf_region_ring(w->sheet, region);
        put_wholes(w, ring.at, ring.n);
    }
    end_array(w);
}

void hf_write_fold(const hf_sheet *sheet, const hf_edges *edges, hf_frames frames, FILE *file)
{
    writer w = {sheet, file, "  ", 1, 0};
    fputs("{\n  \"file_spec\": 1.2,\n  \"file_creator\": \"hf-export\",\n"
          "  \"file_classes\": [\"singleModel\"]",
          file);
    put_title(&w, "file_title");
    put_title(&w, "frame_title");
    put_frame(&w, frames == HF_FOLDED_FRAME);
    put_mesh(&w, edges);
    if (frames == HF_BOTH_FRAMES) {
        put_key(&w, "file_frames");
        fputs("[{", file);
        w.indent = "    ";
        w.keys = 0;
        put_frame(&w, true);
        put_mesh(&w, edges);
        fputs("\n  }]", file);
    }
    fputs("\n}\n", file);
}
