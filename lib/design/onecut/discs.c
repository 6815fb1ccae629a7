#include "design/onecut/private.h"

#include "fill/molecule.h"

/* Discs that are not neighbours stay apart by this share of the smaller radius. If they touched,
 * a gusset would lie on the cut; if they nearly did, it would leave a sliver. */
#define CLEARANCE 0.2
/* A disc reaches at most a share of the way to outline that is still bare, to leave room for the
 * discs that will cover it. The share is random, between these. */
#define LEAST_REACH 0.5
#define MOST_REACH 0.85
/* What a disc leaves bare beside it is nothing, or at least this share of its radius. */
#define LEAST_REST 0.4
/* Tests of a disc or a gap, over all packings tried: some 10 ms. */
#define MOST_TESTS 1000000L
#define MOST_PACKINGS 200
/* Bisections that find a radius. */
#define HALVINGS 8

/* A stretch of a side that no disc covers, as distances from the side's first corner. */
typedef struct {
    int side;
    double from, to;
    hf_xy origin, direction;
} gap;

typedef struct {
    const hf_shape *shape;
    hf_random *random;
    hf_discs discs;
    HF_LIST(gap) gaps; /* at first, one for each side under its number */
    double reach;
    long tests;
} packer;

static hf_xy gap_point(const gap *g, double along)
{
    return hf_along(g->origin, g->direction, along);
}

/* The largest radius that a disc may have, but for the gaps on its own sides and for the discs that
 * it touches there. */
static double largest_radius(packer *p, hf_disc disc, int side, int other_side)
{
    double radius = HUGE_VAL;
    for (int i = 0; i < p->gaps.n; i++) {
        const gap *g = &p->gaps.at[i];
        if (g->side != side && g->side != other_side && g->from < g->to)
            radius =
                hf_min(radius, p->reach * hf_segment_distance(disc.centre, gap_point(g, g->from),
                                                              gap_point(g, g->to)));
    }
    for (int i = 0; i < p->discs.n; i++) {
        const hf_disc *placed = &p->discs.at[i];
        const bool in_line = placed->side == side || placed->side == other_side ||
                             (placed->along == 0 && placed->side == hf_shape_next(p->shape, side));
        const double space = hf_distance(disc.centre, placed->centre) - placed->radius;
        if (!in_line)
            radius =
                hf_min(radius, hf_max(space / (1 + CLEARANCE), space - CLEARANCE * placed->radius));
    }
    p->tests += p->gaps.n + p->discs.n;
    return radius;
}

/* Shrinks a radius that would leave too little of a gap. */
static double leave_rest(double radius, double length)
{
    return radius < length ? hf_min(radius, length / (1 + LEAST_REST)) : radius;
}

static bool cover_corner(packer *p, int corner, int previous)
{
    gap *in = &p->gaps.at[previous], *out = &p->gaps.at[corner];
    const double before = in->to - in->from, after = out->to - out->from;
    const double shorter = hf_min(before, after), longer = hf_max(before, after);
    hf_disc disc = {corner, 0, p->shape->points.at[corner], 0};
    disc.radius = leave_rest(hf_min(largest_radius(p, disc, corner, previous), shorter), shorter);
    if (longer - disc.radius > p->shape->rounding)
        disc.radius = leave_rest(leave_rest(disc.radius, longer), shorter);
    in->to = before - disc.radius > p->shape->rounding ? in->to - disc.radius : in->from;
    out->from = after - disc.radius > p->shape->rounding ? out->from + disc.radius : out->to;
    return HF_PUSH(p->discs, disc);
}

static hf_disc disc_in(const gap *g, bool at_start, double radius)
{
    const double along = at_start ? g->from + radius : g->to - radius;
    return (hf_disc){g->side, along, gap_point(g, along), radius};
}

static bool fits(packer *p, hf_disc disc)
{
    return disc.radius <= largest_radius(p, disc, disc.side, disc.side);
}

/* Covers the gap with one disc, or else as much of one end as a disc can. */
static bool cover_gap(packer *p, gap *g)
{
    const bool at_start = hf_random_below(p->random, 2);
    const double length = g->to - g->from;
    const hf_disc whole = disc_in(g, true, length / 2);
    if (fits(p, whole)) {
        g->from = g->to;
        return HF_PUSH(p->discs, whole);
    }
    double high = length / (2 + LEAST_REST), low = high;
    while (low > p->shape->rounding && !fits(p, disc_in(g, at_start, low))) {
        high = low;
        low /= 2;
    }
    for (int i = 0; i < HALVINGS && low < high; i++) {
        const double middle = (low + high) / 2;
        if (fits(p, disc_in(g, at_start, middle)))
            low = middle;
        else
            high = middle;
    }
    const hf_disc disc = disc_in(g, at_start, low);
    if (at_start)
        g->from += 2 * low;
    else
        g->to -= 2 * low;
    return HF_PUSH(p->discs, disc);
}

static bool open_gaps(packer *p, hf_ints *order)
{
    const hf_xys *points = &p->shape->points;
    p->gaps.n = p->discs.n = order->n = 0;
    if (!HF_RESERVE(p->gaps, points->n) || !HF_RESERVE(*order, points->n))
        return false;
    for (int i = 0; i < points->n; i++) {
        const hf_xy side = hf_sub(points->at[hf_shape_next(p->shape, i)], points->at[i]);
        const int k = hf_random_below(p->random, i + 1);
        p->gaps.at[p->gaps.n++] = (gap){i, 0, hf_length(side), points->at[i], hf_unit(side)};
        order->at[order->n++] = k < i ? order->at[k] : i;
        order->at[k] = i;
    }
    return true;
}

/* Stops early, with too many discs, once there are more than `most`. */
static bool pack(packer *p, hf_ints *order, int most)
{
    bool ok = open_gaps(p, order);
    for (int i = 0; ok && i < order->n; i++) {
        p->reach = LEAST_REACH + (MOST_REACH - LEAST_REACH) * hf_random_real(p->random);
        ok = cover_corner(p, hf_shape_next(p->shape, order->at[i]), order->at[i]);
    }
    for (bool bare = true; ok && bare && p->discs.n <= most;) {
        bare = false;
        for (int i = 0; ok && i < order->n; i++) {
            gap *g = &p->gaps.at[order->at[i]];
            ok = g->from >= g->to || cover_gap(p, g);
            bare |= g->from < g->to;
        }
    }
    return ok;
}

static double least_radius(const hf_discs *discs)
{
    double least = HUGE_VAL;
    for (int i = 0; i < discs->n; i++)
        least = hf_min(least, discs->at[i].radius);
    return least;
}

static int compare_discs(const void *left, const void *right)
{
    const hf_disc *a = left, *b = right;
    return a->side != b->side ? a->side - b->side : hf_compare(a->along, b->along);
}

bool hf_discs_pack(hf_discs *discs, const hf_shape *shape, hf_random *random, hf_budget *budget)
{
    packer p = {.shape = shape, .random = random};
    hf_ints order = {0};
    bool ok = true;
    discs->n = 0;
    for (int i = 0; ok && i < MOST_PACKINGS && p.tests < MOST_TESTS; i++) {
        const int most = discs->n ? discs->n : HF_MAX_DISCS;
        ok = pack(&p, &order, most);
        if (p.discs.n < most ||
            (p.discs.n == discs->n && least_radius(&p.discs) > least_radius(discs))) {
            const hf_discs worse = *discs;
            *discs = p.discs;
            p.discs = worse;
        }
    }
    budget->steps += p.tests;
    HF_SORT(*discs, compare_discs);
    free(p.discs.at);
    free(p.gaps.at);
    free(order.at);
    return ok;
}

/* The outlines, with point 2 d at the centre of disc d and 2 d + 1 where it touches the next. */
typedef struct {
    hf_xys points;
    hf_rings loops;
    HF_LIST(hf_side_fold) sides;
    hf_tree_place *branches; /* disc d has branch d, and all start at the tree's centre */
    hf_budget *budget;
} star;

static bool list_points(star *s, const hf_shape *shape, const hf_discs *discs)
{
    hf_ints loop = {0};
    bool ok = true;
    for (int d = 0; ok && d < discs->n; d++) {
        const hf_disc *disc = &discs->at[d];
        const int next = hf_shape_next(shape, disc->side);
        const hf_xy corner = shape->points.at[disc->side];
        const hf_xy side = hf_sub(shape->points.at[next], corner);
        ok = HF_PUSH(s->points, disc->centre) &&
             HF_PUSH(s->points,
                     hf_along(corner, side, (disc->along + disc->radius) / hf_length(side))) &&
             HF_PUSH(loop, 2 * d) && HF_PUSH(loop, 2 * d + 1);
        if (ok && next < disc->side && (d + 1 == discs->n || disc[1].side != disc->side)) {
            ok = hf_rings_add(&s->loops, (hf_ring){loop.at, loop.n}, 0);
            loop.n = 0;
        }
    }
    free(loop.at);
    return ok;
}

static bool fold_sides(star *s, const hf_rings *loops, const hf_discs *discs)
{
    bool ok = true;
    s->sides.n = 0;
    for (int i = 0; i < loops->spans.n; i++) {
        const hf_ring loop = hf_ring_at(loops, i);
        for (int k = 0; ok && k < loop.n; k++) {
            const bool outward = loop.at[k] % 2;
            const int d = (outward ? hf_ring_next(loop, k) : loop.at[k]) / 2;
            const double radius = discs->at[d].radius;
            ok = HF_PUSH(s->sides, (hf_side_fold){d, outward ? 0 : radius, outward ? radius : 0});
        }
    }
    return ok;
}

/* With all flaps pointing one way, a node folds to its offset and its height. */
static bool faces_up(const hf_molecule *molecule, int face)
{
    const hf_ring ring = hf_ring_at(&molecule->skeleton.faces, face);
    const double *heights = molecule->skeleton.heights.at;
    const hf_tree_place *places = molecule->places.at;
    double area = 0;
    for (int i = 0; i < ring.n; i++) {
        const int a = ring.at[i], b = hf_ring_next(ring, i);
        area += (places[a].offset - places[b].offset) *
                (heights[a] + heights[b] - 2 * heights[ring.at[0]]);
    }
    return area > 0;
}

/* Round one outline the two molecules close like a bag, with the paper's front outside. So the edge
 * of a flap is a mountain and a gusset a valley. Hinges, at the tree's centre, are left open. */
static char letter_of(const hf_shape *shape, const hf_molecule *molecule, hf_side side)
{
    const double rounding = shape->rounding;
    const hf_ring face = hf_ring_at(&molecule->skeleton.faces, side.region);
    const double *heights = molecule->skeleton.heights.at;
    if (shape->outlines.spans.n > 1 ||
        molecule->places.at[side.from].offset + molecule->places.at[side.to].offset <= rounding)
        return 'U';
    for (int i = 0; i < face.n; i++)
        if (heights[face.at[i]] < hf_max(heights[side.from], heights[side.to]) - rounding)
            return 'M';
    return 'V';
}

static hf_status draw_folds(hf_drawing *creases, const hf_shape *shape, const hf_molecule *molecule,
                            hf_error *error)
{
    const hf_sheet faces = {.paper = molecule->skeleton.nodes, .faces = molecule->skeleton.faces};
    hf_mesh mesh;
    hf_status status = hf_mesh_build(&mesh, &faces) ? HF_OK : hf_no_memory(error);
    for (int s = 0; !status && s < mesh.n; s++) {
        const hf_side side = mesh.sides[s];
        if (side.twin > s &&
            faces_up(molecule, side.region) != faces_up(molecule, mesh.sides[side.twin].region))
            status = hf_shape_add_crease(shape, faces.paper.at[side.from], faces.paper.at[side.to],
                                         letter_of(shape, molecule, side), creases, error);
    }
    hf_mesh_free(&mesh);
    return status;
}

static hf_status draw_side(hf_drawing *creases, const hf_shape *shape, const hf_discs *discs,
                           star *s, const hf_rings *loops, hf_error *error)
{
    if (!fold_sides(s, loops, discs))
        return hf_no_memory(error);
    const hf_molecule_outline outline = {.points = &s->points,
                                         .loops = loops,
                                         .sides = s->sides.at,
                                         .branches = s->branches,
                                         .branch_count = discs->n};
    const hf_skeleton_options options = {shape->size, shape->rounding,
                                         s->budget->limit - s->budget->steps};
    hf_molecule molecule = {0};
    hf_status status = hf_universal_molecule(&outline, options, &molecule, error);
    status = status ? status : draw_folds(creases, shape, &molecule, error);
    s->budget->steps += molecule.skeleton.steps;
    hf_molecule_free(&molecule);
    return status;
}

hf_status hf_discs_draw(hf_drawing *creases, const hf_shape *shape, const hf_discs *discs,
                        hf_budget *budget, hf_error *error)
{
    star s = {.branches = HF_NEW(hf_tree_place, discs->n), .budget = budget};
    hf_rings outside = {0};
    hf_status status =
        s.branches && list_points(&s, shape, discs) && hf_loops_reverse(&outside, &s.loops)
            ? draw_side(creases, shape, discs, &s, &s.loops, error)
            : hf_no_memory(error);
    status = status ? status : draw_side(creases, shape, discs, &s, &outside, error);
    hf_rings_free(&outside);
    hf_rings_free(&s.loops);
    free(s.points.at);
    free(s.sides.at);
    free(s.branches);
    return status;
}
