#include "layer/plane.h"

#include <float.h>

#include "geom/rigid.h"

/* The unit vector along v, or `otherwise` if v is nothing. */
static hf_xyz unit(hf_xyz v, hf_xyz otherwise)
{
    const double length = hf_length3(v);
    return length > 0 ? (hf_xyz){v.x / length, v.y / length, v.z / length} : otherwise;
}

/* The plane of a ring's image: its origin and `across` on the chord, its normal on the front. */
static hf_plane fit_plane(const hf_sheet *sheet, hf_ring ring, hf_anchors chord)
{
    const hf_xy *paper = sheet->paper.at;
    hf_plane plane = {.origin = hf_image_xyz(sheet, chord.a)};
    plane.across = unit(hf_sub3(hf_image_xyz(sheet, chord.b), plane.origin), (hf_xyz){1, 0, 0});
    const hf_xy axis = hf_sub(paper[chord.b], paper[chord.a]);
    hf_xyz leftward = {0, 0, 0};
    for (int i = 0; i < ring.n; i++)
        leftward = hf_along3(leftward, hf_sub3(hf_image_xyz(sheet, ring.at[i]), plane.origin),
                             hf_cross(axis, hf_sub(paper[ring.at[i]], paper[chord.a])));
    plane.normal = unit(hf_cross3(plane.across, unit(leftward, leftward)), (hf_xyz){0, 0, 1});
    plane.along = hf_cross3(plane.normal, plane.across);
    return plane;
}

static double face_noise(const hf_sheet *sheet, hf_ring face)
{
    const hf_xy *paper = sheet->paper.at;
    const hf_anchors chord = hf_face_anchors(paper, face);
    const hf_plane plane = fit_plane(sheet, face, chord);
    const hf_xy reach = hf_sub(paper[chord.b], paper[chord.a]);
    const hf_xy axis = hf_scale(reach, 1 / hf_length(reach));
    double worst = 0;
    for (int i = 0; i < face.n; i++) {
        const hf_xy arm = hf_sub(paper[face.at[i]], paper[chord.a]);
        const hf_xyz image = hf_image_xyz(sheet, face.at[i]);
        const hf_xy place = hf_plane_place(&plane, image);
        const hf_xyz miss = {place.x - hf_dot(axis, arm), place.y - hf_cross(axis, arm),
                             hf_plane_height(&plane, image)};
        const double rounding = DBL_EPSILON * (hf_length3(image) + hf_length(paper[face.at[i]]));
        worst = hf_max(worst, hf_max(hf_length3(miss), rounding));
    }
    return worst;
}

double hf_image_noise(const hf_sheet *sheet)
{
    double worst = 0;
    for (int f = 0; f < sheet->faces.spans.n; f++)
        worst = hf_max(worst, face_noise(sheet, hf_ring_at(&sheet->faces, f)));
    return worst;
}

double hf_ring_width(const hf_xy *paper, hf_ring ring)
{
    const hf_anchors chord = hf_face_anchors(paper, ring);
    return hf_ring_area2(paper, ring) / hf_distance(paper[chord.a], paper[chord.b]);
}

typedef struct {
    hf_xyz low, high;
    int piece;
} box;

static int by_low_x(const void *first, const void *second)
{
    const box *a = first, *b = second;
    return a->low.x != b->low.x ? (a->low.x < b->low.x ? -1 : 1) : a->piece - b->piece;
}

static box box_of(const hf_pieces *pieces, int piece)
{
    const hf_ring ring = hf_ring_at(&pieces->rings, piece);
    hf_xyz low = hf_image_xyz(pieces->sheet, ring.at[0]), high = low;
    for (int i = 1; i < ring.n; i++) {
        const hf_xyz p = hf_image_xyz(pieces->sheet, ring.at[i]);
        low = (hf_xyz){hf_min(low.x, p.x), hf_min(low.y, p.y), hf_min(low.z, p.z)};
        high = (hf_xyz){hf_max(high.x, p.x), hf_max(high.y, p.y), hf_max(high.z, p.z)};
    }
    return (box){low, hf_along3(high, (hf_xyz){1, 1, 1}, pieces->blur), piece};
}

bool hf_near_pairs(const hf_pieces *pieces, const int *members, int n, hf_pairs *pairs)
{
    box *boxes = HF_NEW(box, n);
    if (!boxes)
        return false;
    for (int i = 0; i < n; i++)
        boxes[i] = box_of(pieces, members[i]);
    qsort(boxes, (size_t)n, sizeof *boxes, by_low_x);
    bool ok = true;
    for (const box *a = boxes; ok && a < boxes + n; a++)
        for (const box *b = a + 1; ok && b < boxes + n && b->low.x <= a->high.x; b++)
            if (b->low.y <= a->high.y && a->low.y <= b->high.y && b->low.z <= a->high.z &&
                a->low.z <= b->high.z)
                ok = HF_PUSH(*pairs, (hf_pair){a->piece, b->piece});
    free(boxes);
    return ok;
}

static bool lies_in(const hf_pieces *pieces, hf_ring ring, const hf_plane *plane)
{
    for (int i = 0; i < ring.n; i++)
        if (fabs(hf_plane_height(plane, hf_image_xyz(pieces->sheet, ring.at[i]))) > pieces->blur)
            return false;
    return true;
}

static int leader_of(int *leader, int piece)
{
    while (leader[piece] != piece)
        piece = leader[piece] = leader[leader[piece]];
    return piece;
}

/* Each group takes the plane of its widest piece, whose normal is the best known. */
static bool group_planes(hf_pieces *pieces, int *leader, double *width)
{
    for (int p = 0; p < pieces->n; p++) {
        leader[p] = p;
        width[p] = hf_ring_width(pieces->sheet->paper.at, hf_ring_at(&pieces->rings, p));
    }
    hf_pairs near = {0};
    const bool ok = hf_near_pairs(pieces, leader, pieces->n, &near);
    for (int i = 0; ok && i < near.n; i++) {
        const hf_pair pair = near.at[i];
        const int wide = width[pair.a] >= width[pair.b] ? pair.a : pair.b;
        if (!lies_in(pieces, hf_ring_at(&pieces->rings, pair.a + pair.b - wide),
                     &pieces->planes.at[wide]))
            continue;
        const int a = leader_of(leader, pair.a), b = leader_of(leader, pair.b);
        leader[a] = leader[b] = width[a] >= width[b] ? a : b;
    }
    free(near.at);
    pieces->flat = true;
    for (int p = 0; p < pieces->n; p++) {
        pieces->at[p].plane = leader_of(leader, p);
        pieces->flat &= pieces->at[p].plane == pieces->at[0].plane;
    }
    return ok;
}

static bool find_planes_in_space(hf_pieces *pieces)
{
    for (int p = 0; p < pieces->n; p++) {
        const hf_ring ring = hf_ring_at(&pieces->rings, p);
        const hf_anchors chord = hf_face_anchors(pieces->sheet->paper.at, ring);
        if (!HF_PUSH(pieces->planes, fit_plane(pieces->sheet, ring, chord)))
            return false;
    }
    int *leader = HF_NEW(int, pieces->n);
    double *width = HF_NEW(double, pieces->n);
    const bool ok = leader && width && group_planes(pieces, leader, width);
    free(leader);
    free(width);
    return ok;
}

bool hf_planes_find(hf_pieces *pieces)
{
    const hf_sheet *sheet = pieces->sheet;
    const hf_plane table = {hf_image_xyz(sheet, 0), {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    pieces->flat = true;
    if (sheet->dimension == 2 ? !HF_PUSH(pieces->planes, table) : !find_planes_in_space(pieces))
        return false;
    for (int p = 0; p < pieces->n; p++) {
        const hf_ring ring = hf_ring_at(&pieces->rings, p);
        const hf_plane *plane = &pieces->planes.at[pieces->at[p].plane];
        hf_xy *places = pieces->places + pieces->rings.spans.at[p].start;
        double area = 0;
        for (int i = 0; i < ring.n; i++) {
            places[i] = hf_plane_place(plane, hf_image_xyz(sheet, ring.at[i]));
            if (i > 1)
                area += hf_cross(hf_sub(places[i - 1], places[0]), hf_sub(places[i], places[0]));
        }
        pieces->at[p].up = area > 0;
    }
    return true;
}
