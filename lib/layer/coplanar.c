#include "layer/coplanar.h"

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
    return (box){low, hf_along3(high, (hf_xyz){1, 1, 1}, pieces->resolution), piece};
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
        if (fabs(hf_plane_height(plane, hf_image_xyz(pieces->sheet, ring.at[i]))) >
            pieces->resolution)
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
        if (!HF_PUSH(pieces->planes, hf_ring_plane(pieces->sheet, ring)))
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
