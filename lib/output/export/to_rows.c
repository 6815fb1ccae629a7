/* The formats that are rows of numbers: .cp, OBJ and STL. */
#include "output/export/private.h"

#include "base/text.h"
#include "geom/isometry.h"

static void put_row(FILE *file, const char *keyword, const double *values, int n)
{
    fputs(keyword, file);
    for (int k = 0; k < n; k++) {
        fputc(' ', file);
        fputs(hf_number_text(values[k]).text, file);
    }
    fputc('\n', file);
}

static void put_xyz(const hf_sheet *sheet, FILE *file, const char *keyword, hf_xyz p)
{
    put_row(file, keyword, (const double[]){p.x, hf_y_sign(sheet) * p.y, p.z}, 3);
}

/* The paper in a file's coordinates. If y runs the other way there, the paper is reflected within
 * its bounding box, so that a square stays where it was. */
typedef struct {
    bool reflected;
    hf_xy centre; /* of the box */
} paper_frame;

static paper_frame frame_for(const hf_sheet *sheet, bool y_down)
{
    hf_xy low, high;
    hf_bound(sheet->paper.at, sheet->boundary, &low, &high);
    return (paper_frame){sheet->y_down != y_down, hf_midpoint(low, high)};
}

static hf_xy in_frame(paper_frame frame, hf_xy at)
{
    return (hf_xy){at.x, frame.reflected ? 2 * frame.centre.y - at.y : at.y};
}

/* Type 4 is an auxiliary line. The format has no type for an unassigned crease. */
static const char *cp_type(hf_edge edge)
{
    if (edge.letter == HF_BORDER_LETTER)
        return "1";
    return edge.letter == HF_MOUNTAIN ? "2" : edge.angle == 0 ? "4" : "3";
}

void hf_write_cp(const hf_sheet *sheet, const hf_edge_graph *graph, bool fit, FILE *file)
{
    const paper_frame frame = frame_for(sheet, true);
    const hf_xy centre = fit ? frame.centre : (hf_xy){0, 0};
    const double scale = fit ? HF_EDITOR_SQUARE / hf_longer_side(sheet) : 1;
    for (int i = 0; i < graph->edges.n; i++) {
        const hf_edge edge = graph->edges.at[i];
        const hf_xy a = hf_scale(hf_sub(in_frame(frame, graph->points.at[edge.a]), centre), scale);
        const hf_xy b = hf_scale(hf_sub(in_frame(frame, graph->points.at[edge.b]), centre), scale);
        put_row(file, cp_type(edge), (const double[]){a.x, a.y, b.x, b.y}, 4);
    }
}

static void put_polygons(const hf_sheet *sheet, FILE *file, const char *keyword,
                         const hf_rings *rings)
{
    for (int i = 0; i < rings->spans.n; i++) {
        const hf_ring ring = hf_ring_at(rings, i);
        fputs(keyword, file);
        for (int k = 0; k < ring.n; k++) {
            const int number = ring.at[hf_written_corner(sheet, k, ring.n)] + 1;
            fprintf(file, " %d/%d", number, number);
        }
        fputc('\n', file);
    }
}

void hf_write_obj(const hf_sheet *sheet, const hf_rings *faces, FILE *file)
{
    const paper_frame frame = frame_for(sheet, false);
    if (sheet->name.n)
        fprintf(file, "o %s\n", sheet->name.at);
    for (int p = 0; p < sheet->paper.n; p++)
        put_xyz(sheet, file, "v", hf_image_xyz(sheet, p));
    for (int p = 0; p < sheet->paper.n; p++) {
        const hf_xy at = in_frame(frame, sheet->paper.at[p]);
        put_row(file, "vt", (const double[]){at.x, at.y}, 2);
    }
    put_polygons(sheet, file, "f", faces);
    /* As Oriole writes what is unsolved. */
    put_polygons(sheet, file, "# f", &sheet->opens);
}

bool hf_write_stl(const hf_sheet *sheet, const hf_rings *faces, FILE *file)
{
    hf_ints triangles = {0};
    bool ok = true;
    for (int f = 0; ok && f < faces->spans.n; f++)
        ok = hf_polygon_triangulate(sheet->paper.at, hf_ring_at(faces, f), &triangles) == HF_OK;
    if (ok)
        fprintf(file, "solid %s\n", sheet->name.n ? sheet->name.at : "sheet");
    for (int f = 0, next = 0; ok && f < faces->spans.n; f++) {
        const hf_ring face = hf_ring_at(faces, f);
        const hf_xyz normal = hf_face_normal(sheet, face);
        for (int t = 2; t < face.n; t++, next += 3) {
            put_xyz(sheet, file, "facet normal", normal);
            fputs("outer loop\n", file);
            for (int k = 0; k < 3; k++)
                put_xyz(sheet, file, "vertex",
                        hf_image_xyz(sheet,
                                     face.at[triangles.at[next + hf_written_corner(sheet, k, 3)]]));
            fputs("endloop\nendfacet\n", file);
        }
    }
    if (ok)
        fprintf(file, "endsolid %s\n", sheet->name.n ? sheet->name.at : "sheet");
    free(triangles.at);
    return ok;
}
