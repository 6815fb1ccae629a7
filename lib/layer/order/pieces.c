#include "layer/order/private.h"

#include <float.h>

/* The plane of a ring's image, with its normal on the paper's front. */
static hf_motion ring_plane(const hf_sheet *sheet, hf_ring ring)
{
    hf_motion plane = hf_motion_fit(sheet, ring, hf_face_anchors(sheet->paper.at, ring));
    plane.origin = (hf_xyz){0, 0, 0};
    return plane;
}

/* The farthest that any corner's image lies from where a rigid motion of its face would put it,
 * and no less than the coordinates' rounding. */
static double image_noise(const hf_sheet *sheet)
{
    double worst = 0;
    for (int f = 0; f < sheet->faces.spans.n; f++) {
        const hf_ring face = hf_ring_at(&sheet->faces, f);
        const hf_motion motion = hf_motion_fit(sheet, face, hf_face_anchors(sheet->paper.at, face));
        for (int i = 0; i < face.n; i++) {
            const hf_mapped p = hf_mapped_point(sheet, face.at[i]);
            const double miss = hf_distance3(hf_motion_move(&motion, hf_lift(p.paper)), p.image);
            const double rounding = DBL_EPSILON * (hf_length3(p.image) + hf_length(p.paper));
            worst = hf_max(worst, hf_max(miss, rounding));
        }
    }
    return worst;
}

/* About the least width of a convex ring on the paper. */
static double ring_width(const hf_xy *paper, hf_ring ring)
{
    const hf_anchors chord = hf_face_anchors(paper, ring);
    return hf_ring_area2(paper, ring) / hf_distance(paper[chord.a], paper[chord.b]);
}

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

static hf_xy seen_in(const hf_pieces *pieces, int plane, int point)
{
    return hf_plane_place(&pieces->planes.at[plane], hf_image_xyz(pieces->sheet, point));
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
    const hf_ring ring = hf_ring_at(&pieces->rings, piece), far = hf_ring_at(&pieces->rings, other);
    for (int i = 0; i < ring.n; i++) {
        const hf_xy from = seen_in(pieces, piece, ring.at[i]);
        const hf_xy side = hf_sub(seen_in(pieces, piece, hf_ring_next(ring, i)), from);
        double deepest = -INFINITY;
        for (int k = 0; k < far.n; k++)
            deepest =
                hf_max(deepest, hf_cross(side, hf_sub(seen_in(pieces, piece, far.at[k]), from)));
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
        g.width[p] = ring_width(pieces->sheet->paper.at, ring);
        ok = HF_PUSH(pieces->planes, ring_plane(pieces->sheet, ring));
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

/* Fills `planes`, `flat`, `places` and each piece's `plane` and `up`. Pieces share a plane if a
 * chain of near and coplanar ones joins them; on a curved surface, a chain of overlapping ones.
 * False if memory runs out. */
static bool find_planes(hf_pieces *pieces)
{
    const hf_sheet *sheet = pieces->sheet;
    hf_motion table = HF_IDENTITY;
    table.at = hf_image_xyz(sheet, 0);
    pieces->flat = true;
    if (sheet->dimension == 2 ? !HF_PUSH(pieces->planes, table) : !find_planes_in_space(pieces))
        return false;
    for (int p = 0; p < pieces->n; p++) {
        const hf_ring ring = hf_ring_at(&pieces->rings, p);
        hf_xy *places = pieces->places + pieces->rings.spans.at[p].start;
        for (int i = 0; i < ring.n; i++)
            places[i] = seen_in(pieces, pieces->at[p].plane, ring.at[i]);
        pieces->at[p].up = hf_outline_area2(places, ring.n) > 0;
    }
    return true;
}

/* Errors add up from face to face, so places meant to coincide miss by several times the noise of
 * one face; by twice that at the least, since each of two may be off. */
#define USUAL_RESOLUTION_PER_NOISE 10
#define LEAST_RESOLUTION_PER_NOISE 2
/* As a share of the size: faces can be rigid to the last bit on coordinates typed to eight digits.
 */
#define USUAL_RESOLUTION 1e-8
/* The thinnest piece should keep most of itself as its interior. */
#define WIDTH_PER_RESOLUTION 16

static bool fits_in_space(const hf_sheet *sheet, double slack)
{
    for (int p = 1; p < sheet->paper.n; p++)
        for (int k = 3; k < sheet->dimension; k++)
            if (fabs(hf_image(sheet, p)[k] - hf_image(sheet, 0)[k]) > slack)
                return false;
    return true;
}

static hf_status cut_faces(hf_pieces *pieces, double slack, hf_error *error)
{
    const hf_sheet *sheet = pieces->sheet;
    const int faces = sheet->faces.spans.n;
    if (!(pieces->first = HF_NEW(int, faces + 1L)))
        return hf_no_memory(error);
    for (int f = 0; f < faces; f++) {
        const hf_status status =
            hf_convex_parts(sheet->paper.at, hf_ring_at(&sheet->faces, f), slack, &pieces->rings);
        if (status == HF_NO)
            return HF_FAIL(error, HF_NO, sheet->faces.spans.at[f].line,
                           "face %d is not a simple polygon", f + 1);
        if (status != HF_OK)
            return hf_no_memory(error);
        pieces->first[f + 1] = pieces->rings.spans.n;
    }
    pieces->n = pieces->rings.spans.n;
    pieces->at = HF_NEW(hf_piece, pieces->n);
    pieces->places = HF_NEW(hf_xy, pieces->rings.corners.n);
    pieces->hinge_at = HF_NEW(int, pieces->rings.corners.n);
    if (!pieces->at || !pieces->places || !pieces->hinge_at)
        return hf_no_memory(error);
    for (int f = 0; f < faces; f++)
        for (int p = pieces->first[f]; p < pieces->first[f + 1]; p++)
            pieces->at[p].face = f;
    return HF_OK;
}

static bool find_hinges(hf_pieces *pieces)
{
    const hf_sheet *sheet = pieces->sheet;
    const hf_sheet cut = {.paper = sheet->paper, .faces = pieces->rings};
    hf_mesh mesh = {0};
    bool ok = hf_mesh_build(&mesh, &cut);
    for (int s = 0; ok && s < mesh.n; s++) {
        const hf_side side = mesh.sides[s];
        if (side.twin < 0)
            pieces->hinge_at[s] = -1;
        if (side.twin < s)
            continue;
        pieces->hinge_at[s] = pieces->hinge_at[side.twin] = pieces->hinges.n;
        ok = HF_PUSH(pieces->hinges,
                     (hf_hinge){side.from, side.to, side.region, mesh.sides[side.twin].region, -1});
    }
    for (int c = 0; ok && c < sheet->creases.n; c++) {
        const int s = hf_mesh_find(&mesh, sheet->creases.at[c].a, sheet->creases.at[c].b);
        if (s >= 0 && pieces->hinge_at[s] >= 0)
            pieces->hinges.at[pieces->hinge_at[s]].crease = c;
    }
    hf_mesh_free(&mesh);
    return ok;
}

static double choose_resolution(const hf_pieces *pieces, hf_thin_policy policy, double noise)
{
    const hf_sheet *sheet = pieces->sheet;
    double resolution =
        hf_max(hf_min(USUAL_RESOLUTION, hf_sheet_tolerance(sheet)) * hf_sheet_size(sheet),
               USUAL_RESOLUTION_PER_NOISE * noise);
    for (int p = 0; policy == HF_KEEP_THIN_FACES && p < pieces->n; p++)
        resolution = hf_min(resolution, ring_width(sheet->paper.at, hf_ring_at(&pieces->rings, p)) /
                                            WIDTH_PER_RESOLUTION);
    return hf_max(resolution, LEAST_RESOLUTION_PER_NOISE * noise);
}

hf_status hf_pieces_build(hf_pieces *pieces, const hf_sheet *sheet, hf_thin_policy policy,
                          hf_error *error)
{
    *pieces = (hf_pieces){.sheet = sheet};
    if (!fits_in_space(sheet, USUAL_RESOLUTION * hf_sheet_size(sheet)))
        return HF_FAIL(error, HF_GAVE_UP, sheet->line,
                       "undecided: layers and crossings are judged in 2 or 3 dimensions, and this "
                       "sheet has %d",
                       sheet->dimension);
    const double noise = image_noise(sheet);
    const hf_status status = cut_faces(pieces, noise, error);
    if (status != HF_OK)
        return status;
    pieces->resolution = choose_resolution(pieces, policy, noise);
    pieces->near_noise = pieces->resolution < USUAL_RESOLUTION_PER_NOISE * noise;
    return find_hinges(pieces) && find_planes(pieces) && hf_interiors_build(pieces)
               ? HF_OK
               : hf_no_memory(error);
}

void hf_pieces_free(hf_pieces *pieces)
{
    free(pieces->at);
    free(pieces->first);
    hf_rings_free(&pieces->rings);
    free(pieces->places);
    free(pieces->hinge_at);
    free(pieces->hinges.at);
    free(pieces->planes.at);
    free(pieces->borders.at);
    free(pieces->interiors.at);
}
