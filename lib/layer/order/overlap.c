#include "layer/order/private.h"

static double depth(hf_half_plane border, hf_xy point)
{
    return hf_dot(border.inward, point) - border.offset;
}

/* Keeps the part of the intersection that lies in a piece's interior. */
static bool clip_to_interior(hf_intersection *intersection, const hf_pieces *pieces,
                             const hf_piece *piece)
{
    hf_clipper *clipper = &intersection->clipper;
    hf_xys *corners = &intersection->corners;
    bool ok = hf_clipper_load(clipper, corners->at, corners->n);
    for (int i = 0; ok && i < piece->borders; i++) {
        const hf_half_plane border = pieces->borders.at[piece->border + i];
        ok = hf_clipper_cut(clipper, border.inward, border.offset);
    }
    if (!ok || !HF_RESERVE(*corners, clipper->corners.n))
        return false;
    corners->n = clipper->corners.n;
    for (int i = 0; i < corners->n; i++)
        corners->at[i] = hf_drop_z(clipper->corners.at[i].at);
    return true;
}

/* A piece's places, counterclockwise in the plane. Straight corners are left out: noise tilts a
 * short side, and its line would cut into the piece farther on. */
static bool outline(const hf_pieces *pieces, int piece, hf_xys *corners)
{
    const hf_span span = pieces->rings.spans.at[piece];
    const hf_xy *places = pieces->places + span.start;
    int first = 0;
    for (int i = 1; i < span.n; i++)
        if (hf_distance(places[i], places[0]) > hf_distance(places[first], places[0]))
            first = i;
    const int step = pieces->at[piece].up ? 1 : span.n - 1;
    corners->n = 0;
    for (int k = 0, i = first; k < span.n; k++, i = (i + step) % span.n) {
        const bool straight =
            k > 0 && hf_segment_distance(places[i], corners->at[corners->n - 1],
                                         places[(i + step) % span.n]) <= pieces->resolution / 2;
        if (!straight && !HF_PUSH(*corners, places[i]))
            return false;
    }
    return true;
}

static void free_intersection(hf_intersection *intersection)
{
    free(intersection->corners.at);
    hf_clipper_free(&intersection->clipper);
}

static bool build_interior(hf_pieces *pieces, int index, hf_intersection *intersection)
{
    hf_piece *piece = &pieces->at[index];
    if (!outline(pieces, index, &intersection->corners))
        return false;
    const hf_xys hull = intersection->corners;
    if (hull.n < 3)
        return true;
    piece->border = pieces->borders.n;
    piece->borders = hull.n;
    for (int i = 0; i < hull.n; i++) {
        const hf_xy side = hf_sub(hull.at[(i + 1) % hull.n], hull.at[i]);
        const hf_xy inward = hf_unit(hf_quarter_turn(side));
        if (!HF_PUSH(pieces->borders,
                     (hf_half_plane){inward, hf_dot(inward, hull.at[i]) + pieces->resolution}))
            return false;
    }
    if (!clip_to_interior(intersection, pieces, piece))
        return false;
    piece->interior = pieces->interiors.n;
    piece->interior_corners = intersection->corners.n;
    if (intersection->corners.n > 0)
        hf_bound(intersection->corners.at, intersection->corners.n, &piece->low, &piece->high);
    return HF_APPEND(pieces->interiors, intersection->corners.at, intersection->corners.n);
}

bool hf_interiors_build(hf_pieces *pieces)
{
    hf_intersection intersection = {0};
    bool ok = true;
    for (int p = 0; ok && p < pieces->n; p++)
        ok = build_interior(pieces, p, &intersection);
    free_intersection(&intersection);
    return ok;
}

/* The separating axis test: true if one border of the piece has all the points outside it. */
static inline bool separates(const hf_pieces *pieces, const hf_piece *piece, const hf_xy *points,
                             int n)
{
    const hf_half_plane *borders = pieces->borders.at + piece->border;
    for (int k = 0; k < piece->borders; k++) {
        int i = 0;
        while (i < n && depth(borders[k], points[i]) <= 0)
            i++;
        if (i == n)
            return true;
    }
    return false;
}

bool hf_pieces_overlap(const hf_pieces *pieces, int a, int b)
{
    const hf_piece *first = &pieces->at[a], *second = &pieces->at[b];
    return !separates(pieces, first, pieces->interiors.at + second->interior,
                      second->interior_corners) &&
           !separates(pieces, second, pieces->interiors.at + first->interior,
                      first->interior_corners);
}

bool hf_piece_entered(const hf_pieces *pieces, int piece, hf_xy p, hf_xy q)
{
    const hf_piece *target = &pieces->at[piece];
    const hf_xy *interior = pieces->interiors.at + target->interior, way = hf_sub(q, p);
    int on_left = 0;
    for (int i = 0; i < target->interior_corners; i++)
        on_left += hf_cross(way, hf_sub(interior[i], p)) > 0;
    return on_left > 0 && on_left < target->interior_corners &&
           !separates(pieces, target, (hf_xy[]){p, q}, 2);
}

bool hf_relation_start(hf_relation *relation, const hf_overlap_graph *graph)
{
    *relation = (hf_relation){.graph = graph,
                              .above = HF_NEW(uint64_t, graph->words),
                              .below = HF_NEW(uint64_t, graph->words)};
    return relation->above && relation->below;
}

void hf_relation_free(hf_relation *relation)
{
    free(relation->above);
    free(relation->below);
    free_intersection(&relation->intersection);
}

/* A side of the intersection lies on a border of one of its two pieces, and those do not shut the
 * third out; so only the third's own borders can part them. */
bool hf_relation_shared(hf_relation *relation, hf_pair pair, int third)
{
    const hf_overlap_graph *graph = relation->graph;
    const hf_pieces *pieces = graph->pieces;
    hf_xys *corners = &relation->intersection.corners;
    if (pair.a != relation->intersection_of.a || pair.b != relation->intersection_of.b) {
        const hf_piece *a = hf_member_piece(graph, pair.a), *b = hf_member_piece(graph, pair.b);
        relation->intersection_of = pair;
        corners->n = 0;
        relation->failed |=
            !HF_APPEND(*corners, pieces->interiors.at + a->interior, a->interior_corners) ||
            !clip_to_interior(&relation->intersection, pieces, b);
    }
    return !relation->failed &&
           !separates(pieces, hf_member_piece(graph, third), corners->at, corners->n);
}

static const hf_motion *plane_of(const hf_pieces *pieces, int piece)
{
    return &pieces->planes.at[pieces->at[piece].plane];
}

/* Where a piece passes through a plane, if it reaches beyond the resolution on both sides. */
static bool section(const hf_pieces *pieces, int piece, const hf_motion *plane, hf_xyz ends[2])
{
    const hf_ring ring = hf_ring_at(&pieces->rings, piece);
    hf_xyz p = hf_image_xyz(pieces->sheet, ring.at[ring.n - 1]);
    double p_height = hf_plane_height(plane, p), low = 0, high = 0;
    ends[0] = ends[1] = p;
    for (int i = 0; i < ring.n; i++) {
        const hf_xyz q = hf_image_xyz(pieces->sheet, ring.at[i]);
        const double q_height = hf_plane_height(plane, q);
        if ((p_height > 0) != (q_height > 0))
            ends[q_height > 0] = hf_along3(p, hf_sub3(q, p), p_height / (p_height - q_height));
        low = hf_min(low, q_height);
        high = hf_max(high, q_height);
        p = q;
        p_height = q_height;
    }
    return low < -pieces->resolution && high > pieces->resolution;
}

static bool runs_through(const hf_pieces *pieces, int piece, int target)
{
    const hf_motion *plane = plane_of(pieces, target);
    hf_xyz ends[2];
    return section(pieces, piece, plane, ends) &&
           hf_piece_entered(pieces, target, hf_plane_place(plane, ends[0]),
                            hf_plane_place(plane, ends[1]));
}

bool hf_pieces_pierce(const hf_pieces *pieces, int a, int b)
{
    return runs_through(pieces, a, b) && runs_through(pieces, b, a);
}

double hf_pierced_length(const hf_pieces *pieces, int a, int b)
{
    hf_xyz first[2], second[2];
    if (!section(pieces, a, plane_of(pieces, b), first) ||
        !section(pieces, b, plane_of(pieces, a), second))
        return 0;
    const hf_xyz way = hf_sub3(first[1], first[0]);
    const double s = hf_dot3(hf_sub3(second[0], first[0]), way);
    const double t = hf_dot3(hf_sub3(second[1], first[0]), way);
    const double shared = hf_min(hf_max(s, t), hf_dot3(way, way)) - hf_max(hf_min(s, t), 0);
    return shared > 0 ? shared / hf_length3(way) : 0;
}
