#include "layer/order/private.h"

/* Hinges that meet end to end share a stretch as long as the noise; this many resolutions is more.
 */
#define SHARED_RESOLUTIONS 4

/* What these take, in the steps of base/common.h. */
enum { STEPS_PER_HINGE_TEST = 10, STEPS_PER_PIERCE_TEST = 30 };

/* A member, and whether it lies left of the line, seen from above its own plane. */
typedef struct {
    int member;
    bool left;
} ray;

/* A hinge, and where it lies in the plane of the piece that it is held against. */
typedef struct {
    int hinge;
    ray rays[2];
    hf_xy from, to, way;
    double length;
} line;

typedef struct {
    const hf_overlap_graph *graph;
    const hf_pieces *pieces;
    hf_rules *rules;
} builder;

int hf_valley(const hf_overlap_graph *graph, const hf_hinge *hinge)
{
    const int a = graph->member[hinge->left], b = graph->member[hinge->right];
    if (a < 0 || b < 0 || !hf_overlap(graph, a, b))
        return -1;
    return hf_above(graph, a, b) ^ hf_member_piece(graph, a)->up;
}

/* The rays of a hinge that runs along the line, or against it. False if one is not in the graph. */
static bool rays_of(const builder *b, const hf_hinge *hinge, bool along, ray rays[2])
{
    rays[0] = (ray){b->graph->member[hinge->left], b->pieces->at[hinge->left].up == along};
    rays[1] = (ray){b->graph->member[hinge->right], b->pieces->at[hinge->right].up != along};
    return rays[0].member >= 0 && rays[1].member >= 0;
}

/* A pseudo-angle of a ray round the hinge, from 0 to 4; the same for rays that coincide. */
static double pseudo_angle(const builder *b, const hf_hinge *hinge, ray r)
{
    const hf_pieces *pieces = b->pieces;
    const int own = hf_member_piece(b->graph, r.member)->plane;
    if (own == pieces->at[hinge->left].plane)
        return r.left ? 0 : 2;
    const hf_xyz axis =
        hf_sub3(hf_image_xyz(pieces->sheet, hinge->to), hf_image_xyz(pieces->sheet, hinge->from));
    const hf_xyz normal = pieces->planes.at[pieces->at[hinge->left].plane].ez;
    const hf_xyz way = hf_scale3(hf_cross3(pieces->planes.at[own].ez, axis), r.left ? 1 : -1);
    const double x = hf_dot3(way, hf_cross3(normal, axis)) / hf_length3(axis);
    const double y = hf_dot3(way, normal), slope = x / (fabs(x) + fabs(y));
    return y > 0 ? 1 - slope : 3 + slope;
}

/* The literal "p comes before q round the hinge", or -1 if their overlap is lost in the resolution.
 */
static inline int before(const builder *b, int hinge, ray p, ray q)
{
    if (p.left == q.left && (b->pieces->flat || hf_member_piece(b->graph, p.member)->plane ==
                                                    hf_member_piece(b->graph, q.member)->plane))
        return hf_overlap(b->graph, p.member, q.member)
                   ? hf_above(b->graph, p.member, q.member) ^ p.left
                   : -1;
    const hf_hinge *axis = &b->pieces->hinges.at[hinge];
    return b->pieces->flat ? p.left : pseudo_angle(b, axis, p) < pseudo_angle(b, axis, q);
}

static bool forbid_crossing(const builder *b, const line *l, const ray others[2], int piece)
{
    hf_rule rule = {.hinge = l->hinge, .piece = piece};
    int unknown = 0, parity = 0;
    for (int i = 0; i < 4; i++) {
        const int literal = before(b, l->hinge, l->rays[i % 2], others[i / 2]);
        if (literal < 0)
            return true;
        rule.literals[i] = literal;
        unknown |= literal / 2;
        parity ^= literal & 1;
    }
    if (unknown)
        return HF_PUSH(b->rules->list, rule);
    return !parity ||
           HF_PUSH(b->rules->crossings, (hf_pair){b->pieces->hinges.at[l->hinge].left, piece});
}

/* Of a side from p to q, in coordinates along the line and off it. */
static bool shares_stretch(const builder *b, const line *l, hf_xy p, hf_xy q)
{
    const double resolution = b->pieces->resolution;
    if (hf_min(p.y, q.y) > resolution || hf_max(p.y, q.y) < -resolution)
        return false;
    const double start = hf_max(0, hf_min(p.x, q.x)), end = hf_min(l->length, hf_max(p.x, q.x));
    if (end - start <= SHARED_RESOLUTIONS * resolution)
        return false;
    const double slope = (q.y - p.y) / (q.x - p.x);
    return fabs(p.y + slope * (start - p.x)) <= resolution &&
           fabs(p.y + slope * (end - p.x)) <= resolution;
}

/* Two hinges on one line find each other up to four times; this picks one where it safely can. */
static bool found_elsewhere(const builder *b, const line *l, int hinge, int piece)
{
    const int left = b->pieces->hinges.at[hinge].left, member = b->graph->member[left];
    return hinge == l->hinge || member < 0 ||
           ((piece != left || hinge < l->hinge) && hf_overlap(b->graph, l->rays[0].member, member));
}

static hf_xy line_place(const line *l, hf_xy point)
{
    const hf_xy arm = hf_sub(point, l->from);
    return (hf_xy){hf_dot(l->way, arm), hf_cross(l->way, arm)};
}

/* Adds the rules between a hinge and a piece in whose plane it lies. */
static bool add_hinge_rules(const builder *b, const line *l, int member)
{
    const hf_pieces *pieces = b->pieces;
    const int piece = b->graph->piece[member];
    b->graph->budget->steps += STEPS_PER_HINGE_TEST;
    if (member == l->rays[1].member)
        return true;
    if (hf_piece_entered(pieces, piece, l->from, l->to))
        return forbid_crossing(b, l, (ray[]){{member, true}, {member, false}}, piece);
    const hf_span span = pieces->rings.spans.at[piece];
    hf_xy q = line_place(l, pieces->places[span.start]);
    for (int corner = span.start + span.n - 1; corner >= span.start; corner--) {
        const hf_xy p = line_place(l, pieces->places[corner]);
        const int hinge = pieces->hinge_at[corner];
        ray others[2];
        if (hinge >= 0 && shares_stretch(b, l, p, q) && !found_elsewhere(b, l, hinge, piece) &&
            rays_of(b, &pieces->hinges.at[hinge],
                    (p.x < q.x) == (pieces->hinges.at[hinge].left == piece), others) &&
            !forbid_crossing(b, l, others, piece))
            return false;
        q = p;
    }
    return true;
}

/* The hinge at a corner of a piece, if the piece is its left one and it lies in the plane. */
static bool line_at(const builder *b, int piece, int corner, const hf_motion *plane, line *l)
{
    l->hinge = b->pieces->hinge_at[b->pieces->rings.spans.at[piece].start + corner];
    if (l->hinge < 0)
        return false;
    const hf_hinge *hinge = &b->pieces->hinges.at[l->hinge];
    if (hinge->left != piece || !rays_of(b, hinge, true, l->rays))
        return false;
    const hf_xyz from = hf_image_xyz(b->pieces->sheet, hinge->from);
    const hf_xyz to = hf_image_xyz(b->pieces->sheet, hinge->to);
    if (plane != &b->pieces->planes.at[b->pieces->at[piece].plane] &&
        hf_max(fabs(hf_plane_height(plane, from)), fabs(hf_plane_height(plane, to))) >
            b->pieces->resolution)
        return false;
    l->from = hf_plane_place(plane, from);
    l->to = hf_plane_place(plane, to);
    l->length = hf_distance(l->from, l->to);
    if (l->length <= b->pieces->resolution)
        return false;
    l->way = hf_scale(hf_sub(l->to, l->from), 1 / l->length);
    return true;
}

static bool keep_assignment(const builder *b, int index)
{
    const hf_hinge *hinge = &b->pieces->hinges.at[index];
    const int valley = hf_valley(b->graph, hinge);
    if (valley < 0 || hinge->crease < 0)
        return true;
    const hf_kind kind = b->pieces->sheet->creases.at[hinge->crease].kind;
    return (kind != HF_MOUNTAIN && kind != HF_VALLEY) ||
           HF_PUSH(b->rules->list, (hf_rule){{valley, kind == HF_VALLEY, 0, 0}, index, -1});
}

/* Holds a member's hinges against everything that overlaps it. */
static bool rules_in_plane(const builder *b, int member)
{
    const int piece = b->graph->piece[member];
    const hf_motion *plane = &b->pieces->planes.at[b->pieces->at[piece].plane];
    const hf_bit_row row = b->graph->rows[member];
    for (int corner = 0; corner < b->pieces->rings.spans.at[piece].n; corner++) {
        line l;
        if (!line_at(b, piece, corner, plane, &l))
            continue;
        if (!keep_assignment(b, l.hinge))
            return false;
        for (int w = row.first; w <= row.last; w++)
            for (uint64_t rest = b->graph->overlaps[row.base + w]; rest; rest &= rest - 1)
                if (!add_hinge_rules(b, &l, 64 * w + hf_lowest_bit(rest)))
                    return false;
    }
    return true;
}

/* Holds a piece's hinges against a piece of another plane. */
static bool rules_across_planes(const builder *b, int piece, int target)
{
    const hf_motion *plane = &b->pieces->planes.at[b->pieces->at[target].plane];
    for (int corner = 0; corner < b->pieces->rings.spans.at[piece].n; corner++) {
        line l;
        if (line_at(b, piece, corner, plane, &l) &&
            !add_hinge_rules(b, &l, b->graph->member[target]))
            return false;
    }
    return true;
}

static bool rules_in_space(const builder *b)
{
    hf_pairs near = {0};
    bool ok = hf_near_pairs(b->pieces, b->graph->piece, b->graph->n, &near);
    for (int i = 0; ok && i < near.n && hf_budget_take(b->graph->budget, STEPS_PER_PIERCE_TEST);
         i++) {
        const hf_pair pair = near.at[i];
        if (b->pieces->at[pair.a].plane == b->pieces->at[pair.b].plane)
            continue;
        if (hf_pieces_pierce(b->pieces, pair.a, pair.b))
            ok = HF_PUSH(b->rules->crossings, pair);
        else
            ok = rules_across_planes(b, pair.a, pair.b) && rules_across_planes(b, pair.b, pair.a);
    }
    free(near.at);
    return ok;
}

bool hf_rules_build(hf_rules *rules, const hf_overlap_graph *graph)
{
    *rules = (hf_rules){0};
    const builder b = {graph, graph->pieces, rules};
    bool ok = true;
    for (int member = 0; ok && member < graph->n && !hf_budget_spent(graph->budget); member++)
        ok = rules_in_plane(&b, member);
    return ok && (graph->pieces->flat || rules_in_space(&b));
}

void hf_rules_free(hf_rules *rules)
{
    free(rules->list.at);
    free(rules->crossings.at);
}
