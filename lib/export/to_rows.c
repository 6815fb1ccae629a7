/* The formats that are rows of numbers: .cp, OBJ and STL. */
#include "export/writers.h"
#include "geom/crease.h"
#include "geom/polygon.h"
#include "text/number.h"

static void put_row(FILE *file, const char *keyword, const double *values, int n)
{
    fputs(keyword, file);
    for (int k = 0; k < n; k++) {
        fputc(' ', file);
        fputs(hf_number_text(values[k]).text, file);
    }
    fputc('\n', file);
}

static void put_xyz(FILE *file, const char *keyword, hf_xyz p)
{
    put_row(file, keyword, (const double[]){p.x, p.y, p.z}, 3);
}

void hf_write_cp(const hf_sheet *sheet, const hf_edges *edges, FILE *file)
{
    for (int i = 0; i < edges->n; i++) {
        const char letter = edges->at[i].letter;
        const hf_xy a = sheet->paper.at[edges->at[i].a], b = sheet->paper.at[edges->at[i].b];
        const char *type = letter == 'B'             ? "1"
                           : letter == HF_MOUNTAIN   ? "2"
                           : edges->at[i].angle == 0 ? "4"
                                                     : "3";
        put_row(file, type, (const double[]){a.x, a.y, b.x, b.y}, 4);
    }
}

static void put_polygons(FILE *file, const char *keyword, const hf_rings *rings)
{
    for (int i = 0; i < rings->spans.n; i++) {
        const hf_ring ring = hf_ring_at(rings, i);
        fputs(keyword, file);
        for (int k = 0; k < ring.n; k++)
            fprintf(file, " %d/%d", ring.at[k] + 1, ring.at[k] + 1);
        fputc('\n', file);
    }
}

void hf_write_obj(const hf_sheet *sheet, FILE *file)
{
    if (sheet->name.n)
        fprintf(file, "o %s\n", sheet->name.at);
    for (int p = 0; p < sheet->paper.n; p++)
        put_xyz(file, "v", hf_image_xyz(sheet, p));
    for (int p = 0; p < sheet->paper.n; p++)
        put_row(file, "vt", (const double[]){sheet->paper.at[p].x, sheet->paper.at[p].y}, 2);
    put_polygons(file, "f", &sheet->faces);
    /* As Oriole writes what is unsolved. */
    put_polygons(file, "# f", &sheet->opens);
}

bool hf_write_stl(const hf_sheet *sheet, FILE *file)
{
    const hf_rings *faces = &sheet->faces;
    hf_ints triangles = {0};
    bool ok = true;
    for (int f = 0; ok && f < faces->spans.n; f++)
        ok = hf_polygon_triangulate(sheet->paper.at, hf_ring_at(faces, f), &triangles) == HF_OK;
    if (ok)
        fprintf(file, "solid %s\n", sheet->name.n ? sheet->name.at : "sheet");
    for (int f = 0, next = 0; ok && f < faces->spans.n; f++) {
        const hf_ring face = hf_ring_at(faces, f);
        const hf_xyz normal = hf_face_normal(sheet, face);
        for (int t = 2; t < face.n; t++) {
            put_xyz(file, "facet normal", normal);
            fputs("outer loop\n", file);
            for (int k = 0; k < 3; k++)
                put_xyz(file, "vertex", hf_image_xyz(sheet, face.at[triangles.at[next++]]));
            fputs("endloop\nendfacet\n", file);
        }
    }
    if (ok)
        fprintf(file, "endsolid %s\n", sheet->name.n ? sheet->name.at : "sheet");
    free(triangles.at);
    return ok;
}
