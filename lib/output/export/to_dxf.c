/* DXF of release 12, which cutters' programs read most widely: a polyline for each path, in
 * millimetres, with the corner of the paper's bounding box at the origin. */
#include "output/export/private.h"

#include "base/text.h"
#include "geom/plane.h"

/* Coordinates are rounded to this many a millimetre: finer than any cutter, yet short, and free of
 * exponents, which some readers refuse. */
#define STEPS_PER_MILLIMETRE 1e4

typedef struct {
    FILE *file;
    hf_xy origin; /* on the paper */
    hf_xy scale;  /* millimetres to the sheet's unit; negative for an axis that is turned round */
} writer;

static void put_group(const writer *w, int code, const char *value)
{
    fprintf(w->file, "%3d\n%s\n", code, value);
}

static void put_point(const writer *w, hf_xy at)
{
    const double millimetres[] = {(at.x - w->origin.x) * w->scale.x,
                                  (at.y - w->origin.y) * w->scale.y, 0};
    for (int k = 0; k < 3; k++)
        put_group(
            w, 10 + 10 * k,
            hf_number_text(round(millimetres[k] * STEPS_PER_MILLIMETRE) / STEPS_PER_MILLIMETRE)
                .text);
}

/* Release 12 has its names in capitals. */
static void put_layer_name(const writer *w, int code, int layer)
{
    fprintf(w->file, "%3d\n", code);
    for (const char *at = hf_plot_layers[layer].name; *at; at++)
        fputc(*at - 'a' + 'A', w->file);
    fputc('\n', w->file);
}

static void put_head(const writer *w, hf_xy far_corner, const hf_paths *paths)
{
    /* Red, blue, magenta, green and black in AutoCAD's index of colours. */
    static const char *const colours[HF_PLOT_LAYERS] = {"1", "5", "6", "3", "7"};
    fputs("  0\nSECTION\n  2\nHEADER\n  9\n$ACADVER\n  1\nAC1009\n"
          "  9\n$INSUNITS\n 70\n4\n  9\n$MEASUREMENT\n 70\n1\n  9\n$EXTMIN\n",
          w->file);
    put_point(w, w->origin);
    put_group(w, 9, "$EXTMAX");
    put_point(w, far_corner);
    fputs("  0\nENDSEC\n  0\nSECTION\n  2\nTABLES\n  0\nTABLE\n  2\nLTYPE\n 70\n1\n"
          "  0\nLTYPE\n  2\nCONTINUOUS\n 70\n0\n  3\nSolid line\n 72\n65\n 73\n0\n 40\n0\n"
          "  0\nENDTAB\n  0\nTABLE\n  2\nLAYER\n 70\n4\n",
          w->file);
    for (int layer = 0; layer < HF_PLOT_LAYERS; layer++) {
        if (paths[layer].rings.spans.n == 0)
            continue;
        put_group(w, 0, "LAYER");
        put_layer_name(w, 2, layer);
        put_group(w, 70, "0");
        put_group(w, 62, colours[layer]);
        put_group(w, 6, "CONTINUOUS");
    }
    fputs("  0\nENDTAB\n  0\nENDSEC\n  0\nSECTION\n  2\nENTITIES\n", w->file);
}

static void put_polyline(const writer *w, int layer, const hf_xy *points, hf_ring path)
{
    const bool closed = hf_path_closed(path);
    put_group(w, 0, "POLYLINE");
    put_layer_name(w, 8, layer);
    put_group(w, 66, "1");
    put_point(w, w->origin);
    put_group(w, 70, closed ? "1" : "0");
    for (int i = 0; i < path.n - closed; i++) {
        put_group(w, 0, "VERTEX");
        put_layer_name(w, 8, layer);
        put_point(w, points[path.at[i]]);
    }
    put_group(w, 0, "SEQEND");
    put_layer_name(w, 8, layer);
}

bool hf_write_dxf(const hf_sheet *sheet, const hf_edge_graph *graph,
                  const hf_export_options *options, FILE *file)
{
    hf_xy low, high;
    hf_bound(sheet->paper.at, sheet->boundary, &low, &high);
    const double longer = hf_max(high.x - low.x, high.y - low.y);
    const double scale = options->size > 0 ? options->size / longer : 1;
    const bool back = options->back, down = sheet->y_down;
    const writer w = {file,
                      {back ? high.x : low.x, down ? high.y : low.y},
                      {back ? -scale : scale, hf_y_sign(sheet) * scale}};
    hf_paths paths[HF_PLOT_LAYERS] = {0};
    bool ok = true;
    for (int layer = 0; ok && layer < HF_PLOT_LAYERS; layer++)
        ok = hf_paths_join(&paths[layer], graph, hf_plot_layers[layer].letter);
    if (ok)
        put_head(&w, (hf_xy){back ? low.x : high.x, down ? low.y : high.y}, paths);
    for (int layer = 0; layer < HF_PLOT_LAYERS; layer++) {
        for (int i = 0; ok && i < paths[layer].rings.spans.n; i++)
            put_polyline(&w, layer, graph->points.at, hf_ring_at(&paths[layer].rings, i));
        hf_paths_free(&paths[layer]);
    }
    if (ok)
        fputs("  0\nENDSEC\n  0\nEOF\n", file);
    return ok;
}
