#include "fill/symmetry.h"

/* An image thinner than this share of its length is taken to lie in a line or a plane: it could not
 * fix a motion across that. */
#define THINNEST 1e-4

/* The corners that fix a motion best: corner 0, and in turn the farthest from the span of those
 * before (Gram-Schmidt with pivoting). */
typedef struct {
    const hf_sheet *sheet;
    hf_ring ring;
    int far; /* on the paper */
    int rank, pivots[3];
    hf_xyz axes[3]; /* of the image: orthonormal, those past the rank completing them */
} basis;

/* Takes corner i of the basis's ring to corner shift + step * i of this one. */
typedef struct {
    hf_ring ring;
    int shift, step;
} matching;

static hf_xyz residue(hf_xyz v, const hf_xyz *axes, int count)
{
    for (int k = 0; k < count; k++)
        v = hf_along3(v, axes[k], -hf_dot3(v, axes[k]));
    return v;
}

static hf_xyz normalised(hf_xyz v)
{
    return hf_scale3(v, 1 / hf_max(hf_length3(v), HF_MIN_SIZE * HF_MIN_SIZE));
}

/* Adds axes to the first `rank`, keeping z for the last in 2D. */
static void complete(hf_xyz axes[3], int rank)
{
    if (rank < 1)
        axes[0] = (hf_xyz){1, 0, 0};
    if (rank < 2)
        axes[1] = normalised(fabs(axes[0].z) < 0.5 ? (hf_xyz){-axes[0].y, axes[0].x, 0}
                                                   : (hf_xyz){0, -axes[0].z, axes[0].y});
    if (rank < 3)
        axes[2] = hf_cross3(axes[0], axes[1]);
}

static basis basis_of(const hf_sheet *sheet, hf_ring ring)
{
    basis b = {.sheet = sheet, .ring = ring};
    const hf_mapped origin = hf_mapped_point(sheet, ring.at[0]);
    double size = 0;
    for (int i = 0; i < ring.n; i++) {
        const double distance = hf_distance(origin.paper, sheet->paper.at[ring.at[i]]);
        b.far = distance > size ? i : b.far;
        size = hf_max(size, distance);
    }
    for (bool found = true; found && b.rank < 3; b.rank += found) {
        double most = THINNEST * size;
        found = false;
        for (int i = 0; i < ring.n; i++) {
            const hf_xyz v =
                residue(hf_sub3(hf_image_xyz(sheet, ring.at[i]), origin.image), b.axes, b.rank);
            if (hf_length3(v) > most) {
                most = hf_length3(v);
                b.pivots[b.rank] = i;
                b.axes[b.rank] = normalised(v);
                found = true;
            }
        }
    }
    complete(b.axes, b.rank);
    return b;
}

static hf_mapped partner(const basis *b, matching m, int corner)
{
    return hf_mapped_point(b->sheet, m.ring.at[(m.shift + m.step * corner + m.ring.n) % m.ring.n]);
}

static hf_motion between_frames(hf_xyz from, const hf_xyz a[3], hf_xyz to, const hf_xyz b[3])
{
    const hf_motion first = {{0, 0, 0}, from, a[0], a[1], a[2]}, back = hf_motion_inverse(&first);
    return hf_motion_compose(&(hf_motion){{0, 0, 0}, to, b[0], b[1], b[2]}, &back);
}

/* Where the image leaves a choice, a symmetry does not move what lies across it, so that the
 * symmetries form a group; between two rings, the image is reflected just if the paper is. */
static hf_congruence fit(const basis *b, matching m)
{
    const hf_mapped from = hf_mapped_point(b->sheet, b->ring.at[0]), to = partner(b, m, 0);
    hf_xyz before[3] = {
        normalised(hf_lift(hf_sub(b->sheet->paper.at[b->ring.at[b->far]], from.paper)))};
    hf_xyz after[3] = {normalised(hf_lift(hf_sub(partner(b, m, b->far).paper, to.paper)))}, axes[3];
    complete(before, 1);
    complete(after, 1);
    after[1] = hf_scale3(after[1], m.step);
    for (int k = 0; k < 3; k++)
        axes[k] = k >= b->rank
                      ? b->axes[k]
                      : normalised(
                            residue(hf_sub3(partner(b, m, b->pivots[k]).image, to.image), axes, k));
    const int last = b->sheet->dimension - 1;
    if (m.ring.at != b->ring.at && b->rank <= last) {
        complete(axes, b->rank);
        axes[last] = hf_scale3(axes[last], m.step);
    }
    return (hf_congruence){between_frames(hf_lift(from.paper), before, hf_lift(to.paper), after),
                           between_frames(from.image, b->axes, to.image, axes)};
}

static bool keeps_distance(const basis *b, matching m, int corner, double tolerance)
{
    const hf_mapped p = hf_mapped_point(b->sheet, b->ring.at[0]);
    const hf_mapped q = hf_mapped_point(b->sheet, b->ring.at[corner]);
    const hf_mapped r = partner(b, m, 0), s = partner(b, m, corner);
    return fabs(hf_distance(p.paper, q.paper) - hf_distance(r.paper, s.paper)) <= 2 * tolerance &&
           fabs(hf_distance3(p.image, q.image) - hf_distance3(r.image, s.image)) <= 2 * tolerance;
}

static bool matches(const basis *b, matching m, double tolerance, hf_congruence *move)
{
    if (!keeps_distance(b, m, b->far, tolerance) || !keeps_distance(b, m, 1, tolerance))
        return false;
    *move = fit(b, m);
    for (int i = 0; i < m.ring.n; i++) {
        const hf_mapped p = hf_congruence_move(move, hf_mapped_point(b->sheet, b->ring.at[i]));
        const hf_mapped q = partner(b, m, i);
        if (hf_distance(p.paper, q.paper) > tolerance || hf_distance3(p.image, q.image) > tolerance)
            return false;
    }
    return true;
}

hf_congruence hf_congruence_compose(const hf_congruence *outer, const hf_congruence *inner)
{
    return (hf_congruence){hf_motion_compose(&outer->paper, &inner->paper),
                           hf_motion_compose(&outer->image, &inner->image)};
}

hf_congruence hf_congruence_inverse(const hf_congruence *move)
{
    return (hf_congruence){hf_motion_inverse(&move->paper), hf_motion_inverse(&move->image)};
}

bool hf_congruence_find(const hf_sheet *sheet, hf_ring from, hf_ring to, double tolerance,
                        hf_congruence *move)
{
    if (from.n != to.n)
        return false;
    const basis b = basis_of(sheet, from);
    for (int i = 0; i < 2 * to.n; i++)
        if (matches(&b, (matching){to, i % to.n, i < to.n ? 1 : -1}, tolerance, move))
            return true;
    return false;
}

static int order(hf_symmetry group)
{
    return group.mirror < 0 ? group.turns : 2 * group.turns;
}

/* Of two of one order, that with mirrors is the easier to see. */
static int compare_groups(const void *left, const void *right)
{
    const hf_symmetry *a = left, *b = right;
    if (order(*a) != order(*b))
        return order(*b) - order(*a);
    return a->turns != b->turns ? a->turns - b->turns : a->mirror - b->mirror;
}

bool hf_symmetries_find(const hf_sheet *sheet, hf_ring ring, double tolerance,
                        hf_symmetries *groups)
{
    const basis b = basis_of(sheet, ring);
    hf_congruence move;
    int period = 1, mirror = 0;
    while (period < ring.n &&
           (ring.n % period || !matches(&b, (matching){ring, period, 1}, tolerance, &move)))
        period++;
    while (mirror < period && !matches(&b, (matching){ring, mirror, -1}, tolerance, &move))
        mirror++;
    const int turns = ring.n / period;
    groups->n = 0;
    for (int part = 1; part <= turns; part++) {
        /* With an even index, the mirrors fall into two kinds that no turn exchanges. */
        const int kinds = mirror == period ? 0 : turns / part % 2 ? 1 : 2;
        for (int k = -1; turns % part == 0 && k < kinds; k++)
            if (!HF_PUSH(*groups, (hf_symmetry){part, k < 0 ? -1 : mirror + k * period}))
                return false;
    }
    HF_SORT(*groups, compare_groups);
    return true;
}

bool hf_symmetry_members(const hf_sheet *sheet, hf_ring ring, hf_symmetry group,
                         hf_congruences *members)
{
    const basis b = basis_of(sheet, ring);
    members->n = 0;
    bool ok = HF_PUSH(*members, HF_NO_MOVE);
    for (int i = 1; ok && i < order(group); i++) {
        const int shift = i % group.turns * (ring.n / group.turns);
        const matching m = i < group.turns ? (matching){ring, shift, 1}
                                           : (matching){ring, group.mirror + shift, -1};
        ok = HF_PUSH(*members, fit(&b, m));
    }
    return ok;
}
