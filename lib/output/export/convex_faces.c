#include "output/export/private.h"

#include "geom/isometry.h"

/* Splitting a face and ordering its parts take quadratic time, so a larger one stays whole. */
#define MOST_CORNERS 2000
/* Parts that overlap by less than this share of the size only touch. */
#define LEAST_OVERLAP 1e-10

static bool add_diagonals(hf_edge_graph *graph, const hf_mesh *mesh, hf_ring part)
{
    for (int i = 0; i < part.n; i++) {
        const int a = part.at[i], b = hf_ring_next(part, i);
        if (a < b && hf_mesh_find(mesh, a, b) < 0 &&
            !HF_PUSH(graph->edges, (hf_edge){a, b, HF_FLAT, 0, HF_FROM_DIAGONAL}))
            return false;
    }
    return true;
}

bool hf_convex_faces_split(hf_convex_faces *faces, const hf_sheet *sheet, const hf_mesh *mesh,
                           bool strict, hf_edge_graph *graph)
{
    const int n = sheet->faces.spans.n;
    const double least_convexity = HF_DEFAULT_TOLERANCE * hf_sheet_size(sheet);
    hf_rings own = {0}, later = {0};
    faces->others = HF_NEW(int, n + 1L);
    bool ok = faces->others;
    for (int f = 0; ok && f < n; f++) {
        const hf_ring face = hf_ring_at(&sheet->faces, f);
        hf_rings_clear(&own);
        const hf_status status =
            face.n > MOST_CORNERS
                ? HF_NO
                : hf_convex_parts(sheet->paper.at, face,
                                  strict ? -least_convexity : least_convexity, &own);
        ok =
            status != HF_NO_MEMORY &&
            hf_rings_add(&faces->parts, status || own.spans.n == 1 ? face : hf_ring_at(&own, 0), 0);
        faces->others[f] = n + later.spans.n;
        for (int p = 0; ok && own.spans.n > 1 && p < own.spans.n; p++)
            ok = add_diagonals(graph, mesh, hf_ring_at(&own, p)) &&
                 (p == 0 || hf_rings_add(&later, hf_ring_at(&own, p), 0));
    }
    if (ok)
        faces->others[n] = n + later.spans.n;
    for (int p = 0; ok && p < later.spans.n; p++)
        ok = hf_rings_add(&faces->parts, hf_ring_at(&later, p), 0);
    hf_rings_free(&own);
    hf_rings_free(&later);
    return ok;
}

typedef struct {
    const hf_sheet *sheet;
    double margin;
    hf_xyz origin, normal; /* of the face that is lain on */
    hf_xys corners;
    hf_clipper clipper;
} overlap_test;

/* An image seen along the axis nearest the normal, from the side that the normal points to. */
static hf_xy project(const overlap_test *test, int point)
{
    const hf_xyz at = hf_sub3(hf_image_xyz(test->sheet, point), test->origin), n = test->normal;
    if (fabs(n.z) >= hf_max(fabs(n.x), fabs(n.y)))
        return (hf_xy){at.x, n.z > 0 ? at.y : -at.y};
    if (fabs(n.x) >= fabs(n.y))
        return (hf_xy){at.y, n.x > 0 ? at.z : -at.z};
    return (hf_xy){at.z, n.y > 0 ? at.x : -at.x};
}

/* Leaves in the clipper what one convex part covers of another. */
static bool intersect(overlap_test *test, hf_ring part, hf_ring base)
{
    test->corners.n = 0;
    for (int i = 0; i < part.n; i++)
        if (!HF_PUSH(test->corners, project(test, part.at[i])))
            return false;
    bool ok = hf_clipper_load(&test->clipper, test->corners.at, part.n);
    for (int i = 0; ok && test->clipper.corners.n > 0 && i < base.n; i++) {
        const hf_xy from = project(test, base.at[i]);
        const hf_xy side = hf_sub(project(test, hf_ring_next(base, i)), from);
        const hf_xy inward = hf_quarter_turn(side);
        ok = hf_clipper_cut(&test->clipper, inward,
                            hf_dot(inward, from) + test->margin * hf_length(side));
    }
    return ok;
}

/* The part of a face that follows one of its parts, or -1. */
static int next_part(const hf_convex_faces *faces, int face, int part)
{
    assert(part == face || (part >= faces->others[face] && part < faces->others[face + 1]));
    const int next = part == face ? faces->others[face] : part + 1;
    return next < faces->others[face + 1] ? next : -1;
}

static bool order_parts(hf_convex_faces *faces, overlap_test *test, hf_layer layer)
{
    const hf_ring base = hf_ring_at(&test->sheet->faces, layer.g);
    if (next_part(faces, layer.f, layer.f) < 0 && next_part(faces, layer.g, layer.g) < 0)
        return HF_PUSH(faces->layers, layer);
    /* A face that stayed whole may be concave, and then cannot be clipped by. */
    const bool all = base.n > MOST_CORNERS;
    test->origin = hf_image_xyz(test->sheet, base.at[0]);
    test->normal = hf_face_normal(test->sheet, base);
    for (int f = layer.f; f >= 0; f = next_part(faces, layer.f, f))
        for (int g = layer.g; g >= 0; g = next_part(faces, layer.g, g)) {
            if (!all &&
                !intersect(test, hf_ring_at(&faces->parts, f), hf_ring_at(&faces->parts, g)))
                return false;
            if ((all || test->clipper.corners.n > 0) &&
                !HF_PUSH(faces->layers, (hf_layer){f, g, layer.side, 0}))
                return false;
        }
    return true;
}

bool hf_convex_faces_order(hf_convex_faces *faces, const hf_sheet *sheet)
{
    overlap_test test = {sheet, .margin = LEAST_OVERLAP * hf_sheet_size(sheet)};
    bool ok = true;
    for (int i = 0; ok && i < sheet->layers.n; i++)
        ok = order_parts(faces, &test, sheet->layers.at[i]);
    free(test.corners.at);
    hf_clipper_free(&test.clipper);
    return ok;
}

void hf_convex_faces_free(hf_convex_faces *faces)
{
    hf_rings_free(&faces->parts);
    free(faces->others);
    free(faces->layers.at);
}
