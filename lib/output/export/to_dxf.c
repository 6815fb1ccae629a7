/* The files for a shop: DXF of release 12, which cutters' programs read most widely, and the bend
 * table. Both are in millimetres, with the corner of the paper's bounding box at the origin. */
#include "output/export/private.h"

#include "base/text.h"

/* Red, blue, magenta, green and black in AutoCAD's index of colours. */
static const char *const colours[HF_PLOT_LAYERS] = {"1", "5", "6", "3", "7"};

typedef struct {
    FILE *file;
    hf_xy origin, far_corner; /* on the paper */
    hf_xy scale; /* millimetres to the sheet's unit; negative for an axis that is turned round */
    int decimals;
} writer;

static writer writer_for(const hf_sheet *sheet, const hf_export_options *options, FILE *file)
{
    hf_xy low, high;
    hf_bound(sheet->paper.at, sheet->boundary, &low, &high);
    const double longer = hf_longer_side(sheet);
    const double scale = options->size > 0 ? options->size / longer
                         : sheet->unit > 0 ? sheet->unit
                                           : 1;
    const bool back = options->back, down = sheet->y_down;
    writer w = {file,
                {back ? high.x : low.x, down ? high.y : low.y},
                {back ? low.x : high.x, down ? low.y : high.y},
                {back ? -scale : scale, hf_y_sign(sheet) * scale},
                4};
    /* Finer than any cutter, and than a millionth of the paper. */
    double steps = longer * scale * 1e4;
    for (; steps < 1e6; w.decimals++)
        steps *= 10;
    return w;
}

/* With no exponent, which some readers refuse. */
static void put_length(const writer *w, double millimetres, char end)
{
    char text[256];
    int n = snprintf(text, sizeof text, "%.*f", w->decimals, fabs(millimetres));
    while (text[n - 1] == '0')
        n--;
    n -= text[n - 1] == '.';
    fprintf(w->file, "%s%.*s%c", millimetres < 0 && (n > 1 || *text != '0') ? "-" : "", n, text,
            end);
}

static void put_group(const writer *w, int code, const char *value)
{
    fprintf(w->file, "%3d\n%s\n", code, value);
}

static hf_xy in_millimetres(const writer *w, hf_xy at)
{
    return (hf_xy){(at.x - w->origin.x) * w->scale.x, (at.y - w->origin.y) * w->scale.y};
}

static void put_point(const writer *w, int code, hf_xy at)
{
    const hf_xy place = in_millimetres(w, at);
    for (int k = 0; k < 3; k++) {
        fprintf(w->file, "%3d\n", code + 10 * k);
        put_length(w, (const double[]){place.x, place.y, 0}[k], '\n');
    }
}

/* Release 12 has its names in capitals. */
static void put_layer_name(const writer *w, int code, int layer)
{
    fprintf(w->file, "%3d\n", code);
    for (const char *at = hf_plot_layers[layer].name; *at; at++)
        fputc(*at - 'a' + 'A', w->file);
    fputc('\n', w->file);
}

static void put_head(const writer *w, const hf_paths *paths)
{
    fputs("  0\nSECTION\n  2\nHEADER\n  9\n$ACADVER\n  1\nAC1009\n"
          "  9\n$INSUNITS\n 70\n4\n  9\n$MEASUREMENT\n 70\n1\n  9\n$EXTMIN\n",
          w->file);
    put_point(w, 10, w->origin);
    put_group(w, 9, "$EXTMAX");
    put_point(w, 10, w->far_corner);
    fputs("  0\nENDSEC\n  0\nSECTION\n  2\nTABLES\n  0\nTABLE\n  2\nLTYPE\n 70\n1\n"
          "  0\nLTYPE\n  2\nCONTINUOUS\n 70\n0\n  3\nSolid line\n 72\n65\n 73\n0\n 40\n0\n"
          "  0\nENDTAB\n  0\nTABLE\n  2\nLAYER\n 70\n5\n",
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
    put_point(w, 10, w->origin);
    put_group(w, 70, closed ? "1" : "0");
    for (int i = 0; i < path.n - closed; i++) {
        put_group(w, 0, "VERTEX");
        put_layer_name(w, 8, layer);
        put_point(w, 10, points[path.at[i]]);
    }
    put_group(w, 0, "SEQEND");
    put_layer_name(w, 8, layer);
}

/* ORIPA goes by each line's own colour, and takes green for the border. */
static void put_lines(const writer *w, int layer, const hf_xy *points, hf_ring path)
{
    for (int i = 1; i < path.n; i++) {
        put_group(w, 0, "LINE");
        put_layer_name(w, 8, layer);
        put_group(w, 62, hf_plot_layers[layer].letter == HF_BORDER_LETTER ? "3" : colours[layer]);
        put_point(w, 10, points[path.at[i - 1]]);
        put_point(w, 11, points[path.at[i]]);
    }
}

bool hf_write_dxf(const hf_sheet *sheet, const hf_edge_graph *graph,
                  const hf_export_options *options, FILE *file)
{
    const writer w = writer_for(sheet, options, file);
    hf_paths paths[HF_PLOT_LAYERS] = {0};
    bool ok = true;
    for (int layer = 0; ok && layer < HF_PLOT_LAYERS; layer++)
        ok = hf_paths_join(&paths[layer], graph, hf_plot_layers[layer].letter);
    if (ok)
        put_head(&w, paths);
    for (int layer = 0; layer < HF_PLOT_LAYERS; layer++) {
        for (int i = 0; ok && i < paths[layer].rings.spans.n; i++)
            (options->lines ? put_lines : put_polyline)(&w, layer, graph->points.at,
                                                        hf_ring_at(&paths[layer].rings, i));
        hf_paths_free(&paths[layer]);
    }
    if (ok)
        fputs("  0\nENDSEC\n  0\nEOF\n", file);
    return ok;
}

void hf_write_csv(const hf_sheet *sheet, const hf_export_options *options, FILE *file)
{
    const writer w = writer_for(sheet, options, file);
    fputs("number,x1,y1,x2,y2,length,direction,angle\n", file);
    for (int i = 0, number = 0; i < sheet->creases.n; i++) {
        const hf_crease crease = sheet->creases.at[i];
        number += crease.kind != HF_FLAT;
        if (crease.kind == HF_FLAT || fabs(crease.angle) < options->min_angle)
            continue;
        const hf_xy a = in_millimetres(&w, sheet->paper.at[crease.a]),
                    b = in_millimetres(&w, sheet->paper.at[crease.b]);
        fprintf(file, "%d,", number);
        for (int k = 0; k < 5; k++)
            put_length(&w, (const double[]){a.x, a.y, b.x, b.y, hf_distance(a, b)}[k], ',');
        fprintf(file, "%c,%s\n",
                crease.kind == HF_UNASSIGNED ? 'U'
                                             : "VM"[(crease.kind == HF_MOUNTAIN) != options->back],
                hf_number_text(round(fabs(crease.angle) * 1e4) / 1e4).text);
    }
}
