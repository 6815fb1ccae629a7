#include "layer/coplanar.h"

#include "base/sets.h"
#include "geom/boxtree.h"

/* A group is no plane if a member lies farther from it than this many resolutions. */
#define BENT_RESOLUTIONS 4

/* Union-find over the pieces, in which the widest leads: its normal is the best known. */
typedef struct {
    hf_pieces *pieces;
    int *leader;
    double *width;
    bool *bent; /* of each piece: its group follows a curved surface */
} grouping;

static hf_box box_of(const hf_pieces *pieces, int piece)
{
    const hf_ring ring = hf_ring_at(&pieces->rings, piece);
    hf_box box = HF_EMPTY_BOX;
    for (int i = 0; i < ring.n; i++)
        box = hf_box_with(box, hf_image_xyz(pieces->sheet, ring.at[i]));
    box.high = hf_along3(box.high, (hf_xyz){1, 1, 1}, pieces->resolution);
    return box;
}

bool hf_near_pairs(const hf_pieces *pieces, const int *members, int n, hf_pairs *pairs)
{
    hf_box_tree tree = {0};
    bool ok = HF_RESERVE(tree.items, n);
    for (int i = 0; ok && i < n; i++)
        ok = HF_PUSH(tree.items, (hf_box_item){box_of(pieces, members[i]), members[i]});
    ok = ok && hf_box_tree_build(&tree);
    for (int i = 0; ok && i < n; i++) {
        const hf_box box = box_of(pieces, members[i]);
        hf_box_search search;
        hf_box_search_start(&search, &tree);
        for (int other; ok && (other = hf_box_search_next(&search, &box)) >= 0;)
            ok = other <= members[i] || HF_PUSH(*pairs, (hf_pair){members[i], other});
    }
    hf_box_tree_free(&tree);
    return ok;
}

static bool lies_in(const hf_pieces *pieces, int piece, int plane, double margin)
{
    const hf_ring ring = hf_ring_at(&pieces->rings, piece);
    for (int i = 0; i < ring.n; i++)
        if (fabs(hf_plane_height(&pieces->planes.at[plane],
                                 hf_image_xyz(pieces->sheet, ring.at[i]))) > margin)
            return false;
    return true;
}

/* True if one side of a piece, seen in its own plane, has another piece all outside it. */
static bool side_separates(const hf_pieces *pieces, int piece, int other)
{
    const hf_motion *plane = &pieces->planes.at[piece];
    const hf_ring ring = hf_ring_at(&pieces->rings, piece), far = hf_ring_at(&pieces->rings, other);
    for (int i = 0; i < ring.n; i++) {
        const hf_xy from = hf_plane_place(plane, hf_image_xyz(pieces->sheet, ring.at[i]));
        const hf_xy side =
            hf_sub(hf_plane_place(plane, hf_image_xyz(pieces->sheet, hf_ring_next(ring, i))), from);
        double deepest = -INFINITY;
        for (int k = 0; k < far.n; k++)
            deepest = hf_max(
                deepest,
                hf_cross(side, hf_sub(hf_plane_place(plane, hf_image_xyz(pieces->sheet, far.at[k])),
                                      from)));
        if (deepest <= pieces->resolution * hf_length(side))
            return true;
    }
    return false;
}

static void join_coplanar(const grouping *g, const hf_pairs *near)
{
    const hf_pieces *pieces = g->pieces;
    for (int p = 0; p < pieces->n; p++)
        g->leader[p] = p;
    for (int i = 0; i < near->n; i++) {
        const hf_pair pair = near->at[i];
        const int wide = g->width[pair.a] >= g->width[pair.b] ? pair.a : pair.b,
                  narrow = pair.a + pair.b - wide;
        if (!lies_in(pieces, narrow, wide, pieces->resolution) ||
            (g->bent[wide] &&
             (side_separates(pieces, wide, narrow) || side_separates(pieces, narrow, wide))))
            continue;
        const int a = hf_set_of(g->leader, pair.a), b = hf_set_of(g->leader, pair.b);
        const bool a_leads = g->width[a] != g->width[b] ? g->width[a] > g->width[b] : a < b;
        g->leader[a_leads ? b : a] = a_leads ? a : b;
    }
    for (int p = 0; p < pieces->n; p++)
        pieces->at[p].plane = hf_set_of(g->leader, p);
}

/* On a finely sampled curved surface each piece lies in the plane of the next, and a chain of them
 * goes round the bend. True if there is such a group. */
static bool mark_bent(const grouping *g)
{
    const hf_pieces *pieces = g->pieces;
    bool any = false;
    for (int p = 0; p < pieces->n; p++)
        if (!lies_in(pieces, p, pieces->at[p].plane, BENT_RESOLUTIONS * pieces->resolution)) {
            g->bent[pieces->at[p].plane] = true;
            any = true;
        }
    for (int p = 0; p < pieces->n; p++)
        g->bent[p] = g->bent[pieces->at[p].plane];
    return any;
}

static bool find_planes_in_space(hf_pieces *pieces)
{
    const grouping g = {pieces, HF_NEW(int, pieces->n), HF_NEW(double, pieces->n),
                        HF_NEW(bool, pieces->n)};
    hf_pairs near = {0};
    bool ok = g.leader && g.width && g.bent;
    for (int p = 0; ok && p < pieces->n; p++) {
        const hf_ring ring = hf_ring_at(&pieces->rings, p);
        g.leader[p] = p;
        g.width[p] = hf_ring_width(pieces->sheet->paper.at, ring);
        ok = HF_PUSH(pieces->planes, hf_ring_plane(pieces->sheet, ring));
    }
    ok = ok && hf_near_pairs(pieces, g.leader, pieces->n, &near);
    if (ok) {
        join_coplanar(&g, &near);
        if (mark_bent(&g))
            join_coplanar(&g, &near);
    }
    for (int p = 0; p < pieces->n; p++)
        pieces->flat &= pieces->at[p].plane == pieces->at[0].plane;
    free(near.at);
    free(g.leader);
    free(g.width);
    free(g.bent);
    return ok;
}

bool hf_planes_find(hf_pieces *pieces)
{
    const hf_sheet *sheet = pieces->sheet;
    hf_motion table = HF_IDENTITY;
    table.at = hf_image_xyz(sheet, 0);
    pieces->flat = true;
    if (sheet->dimension == 2 ? !HF_PUSH(pieces->planes, table) : !find_planes_in_space(pieces))
        return false;
    for (int p = 0; p < pieces->n; p++) {
        const hf_ring ring = hf_ring_at(&pieces->rings, p);
        const hf_motion *plane = &pieces->planes.at[pieces->at[p].plane];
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
