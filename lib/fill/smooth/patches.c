#include "fill/smooth/private.h"

#include "geom/plane.h"

/* Spans a ring with a developable surface that has no inner point: of the triangulations whose
 * diagonals are all critical, the one with the least total of length times angle.
 *
 * This is the dynamic program for a minimum-weight triangulation, over critical diagonals only. The
 * cost of a diagonal depends on both its triangles, so each keeps its best solution for three kinds
 * of triangle: the two that continue a strip, and any other. */

/* A sliver can keep its sides and yet change its area many times over; a face may by this share. */
#define AREA_CHANGE 0.25
/* Triangles are joined if they lie in one plane to within this many times the noise. */
#define FLAT_PER_NOISE 2
enum { STEPS_PER_TRIANGLE = 20, STEPS_PER_DIAGONAL = 100 };
enum { APEX_AFTER_START, APEX_BEFORE_END, APEX_BETWEEN, KINDS };

/* A way to fill what lies between a diagonal's ends, by the triangle on the diagonal. */
typedef struct {
    double cost; /* infinite if there is none */
    hf_xyz normal;
    int parts[2]; /* the triangle's other sides, as KINDS * diagonal + kind */
} solution;

/* From a corner to a later one; or a side of the ring, which has nothing to fill. */
typedef struct {
    int start, end;
    double length;
    solution best[KINDS];
} diagonal;

typedef struct {
    const hf_smoothing *job;
    hf_ring ring;
    hf_mapped *corners;
    HF_LIST(diagonal) solved; /* by falling start, then rising end */
    int *first;               /* those from corner i are solved[first[i + 1] .. first[i]) */
    diagonal *pending;        /* from the current start, by end; length -1 if not critical */
} lofter;

/* The least cost of a diagonal's far side together with the fold on it. */
static double cost_beyond(const lofter *l, int index, hf_xyz normal, int *part)
{
    const diagonal *d = &l->solved.at[index];
    *part = KINDS * index;
    if (d->end == d->start + 1)
        return 0;
    double least = INFINITY;
    for (int kind = 0; kind < KINDS; kind++) {
        const solution *s = &d->best[kind];
        const double cost =
            s->cost < least ? s->cost + d->length * hf_normals_angle(normal, s->normal) : INFINITY;
        if (cost < least) {
            least = cost;
            *part = KINDS * index + kind;
        }
    }
    return least;
}

static bool is_sound(const lofter *l, hf_mapped a, hf_mapped b, hf_mapped c)
{
    const hf_mapped u = hf_mapped_sub(b, a), v = hf_mapped_sub(c, a);
    const double area = hf_cross(u.paper, v.paper);
    return area > l->job->noise * (hf_length(u.paper) + hf_length(v.paper)) &&
           fabs(hf_length3(hf_cross3(u.image, v.image)) - area) <= AREA_CHANGE * area &&
           hf_turn(a.paper, b.paper, c.paper) > 0;
}

/* Offers the triangle on two solved diagonals that meet to the one that closes it. */
static void offer(lofter *l, int left, int right)
{
    const int start = l->solved.at[left].start, apex = l->solved.at[left].end,
              end = l->solved.at[right].end;
    const hf_mapped a = l->corners[start], b = l->corners[apex], c = l->corners[end];
    diagonal *d = &l->pending[end];
    if (d->start != start) {
        const bool critical =
            end - start == l->ring.n - 1 || fabs(hf_mapped_slack(a, c)) <= l->job->slack;
        *d = (diagonal){start,
                        end,
                        critical ? hf_distance(a.paper, c.paper) : -1,
                        {{.cost = INFINITY}, {.cost = INFINITY}, {.cost = INFINITY}}};
    }
    if (d->length < 0 || !is_sound(l, a, b, c))
        return;
    l->job->budget->steps += STEPS_PER_TRIANGLE;
    solution s = {.normal = hf_mapped_normal(a, b, c)};
    s.cost =
        cost_beyond(l, left, s.normal, &s.parts[0]) + cost_beyond(l, right, s.normal, &s.parts[1]);
    solution *best = &d->best[apex == start + 1 ? APEX_AFTER_START
                              : apex + 1 == end ? APEX_BEFORE_END
                                                : APEX_BETWEEN];
    if (s.cost < best->cost)
        *best = s;
}

static int cheapest_kind(const diagonal *d)
{
    int best = 0;
    for (int kind = 1; kind < KINDS; kind++)
        best = d->best[kind].cost < d->best[best].cost ? kind : best;
    return best;
}

/* Solves the diagonals from one corner, those from later corners being done. */
static bool solve_from(lofter *l, int start)
{
    l->pending[start + 1] = (diagonal){.start = start, .end = start + 1};
    for (int end = start + 1; end < l->ring.n; end++) {
        const diagonal *d = &l->pending[end];
        if (d->start != start || d->best[cheapest_kind(d)].cost == INFINITY)
            continue;
        if (!HF_PUSH(l->solved, *d))
            return false;
        for (int next = l->first[end + 1]; next < l->first[end]; next++)
            offer(l, l->solved.n - 1, next);
        l->job->budget->steps += STEPS_PER_DIAGONAL + 2L * (l->first[end] - l->first[end + 1]);
    }
    l->first[start] = l->solved.n;
    l->job->budget->steps += (l->ring.n - start) / 2;
    return true;
}

static const solution *solution_of(const lofter *l, int part)
{
    return &l->solved.at[part / KINDS].best[part % KINDS];
}

static int apex_of(const lofter *l, int part)
{
    return l->solved.at[solution_of(l, part)->parts[0] / KINDS].end;
}

static bool lies_on(const lofter *l, const hf_motion *motion, int corner)
{
    const hf_mapped p = l->corners[corner];
    const hf_xyz miss = hf_sub3(hf_motion_unmove(motion, p.image), hf_lift(p.paper));
    return fabs(miss.z) <= FLAT_PER_NOISE * l->job->noise && hf_length3(miss) <= l->job->slack / 2;
}

/* Adds the face that grows from one triangle, and lists the triangles beyond its sides in `roots`.
 */
static bool add_face(const lofter *l, int root, hf_ints *roots, hf_ints *stack, hf_ints *face)
{
    hf_sheet *sheet = l->job->sheet;
    const diagonal *base = &l->solved.at[root / KINDS];
    const int corners[] = {l->ring.at[base->start], l->ring.at[apex_of(l, root)],
                           l->ring.at[base->end]};
    const hf_ring triangle = {corners, 3};
    const hf_motion motion =
        hf_motion_fit(sheet, triangle, hf_face_anchors(sheet->paper.at, triangle));
    bool rigid = lies_on(l, &motion, base->start) && lies_on(l, &motion, base->end) &&
                 lies_on(l, &motion, apex_of(l, root));
    face->n = 0;
    bool ok = HF_PUSH(*face, corners[0]) && HF_PUSH(*stack, root);
    while (ok && stack->n > 0) {
        const int part = stack->at[--stack->n];
        const diagonal *d = &l->solved.at[part / KINDS];
        const bool is_side = d->end == d->start + 1;
        if (part == root || (!is_side && rigid && lies_on(l, &motion, apex_of(l, part))))
            ok = HF_PUSH(*stack, solution_of(l, part)->parts[1]) &&
                 HF_PUSH(*stack, solution_of(l, part)->parts[0]);
        else
            ok = HF_PUSH(*face, l->ring.at[d->end]) && (is_side || HF_PUSH(*roots, part));
    }
    return ok && hf_rings_add(&sheet->faces, (hf_ring){face->at, face->n}, 0);
}

static hf_status add_faces(const lofter *l)
{
    const int last = l->solved.n - 1;
    if (l->solved.at[last].start != 0 || l->solved.at[last].end != l->ring.n - 1)
        return HF_NO;
    hf_ints roots = {0}, stack = {0}, face = {0};
    bool ok = HF_PUSH(roots, KINDS * last + cheapest_kind(&l->solved.at[last]));
    for (int i = 0; ok && i < roots.n; i++)
        ok = add_face(l, roots.at[i], &roots, &stack, &face);
    free(roots.at);
    free(stack.at);
    free(face.at);
    return ok ? HF_OK : HF_NO_MEMORY;
}

/* Appends the faces to the job's sheet, triangles of one plane joined. They are all
 * counterclockwise, so they tile the ring, and show it to be simple. HF_NO if there is no such
 * triangulation, or the budget runs out; HF_NO_MEMORY if memory does. The ring must lie outside the
 * sheet's faces. */
static hf_status loft(const hf_smoothing *job, hf_ring ring)
{
    if (ring.n < 3 || hf_budget_spent(job->budget) ||
        fabs(hf_side_strain(job->sheet, ring).stretch) > hf_max(job->slack, job->noise))
        return HF_NO;
    lofter l = {.job = job,
                .ring = ring,
                .corners = HF_NEW(hf_mapped, ring.n),
                .first = HF_NEW(int, ring.n + 1L),
                .pending = HF_NEW(diagonal, ring.n)};
    bool ok = l.corners && l.first && l.pending;
    for (int i = 0; ok && i < ring.n; i++) {
        l.corners[i] = hf_mapped_point(job->sheet, ring.at[i]);
        l.pending[i].start = -1;
    }
    for (int start = ring.n - 2; ok && start >= 0 && !hf_budget_spent(job->budget); start--)
        ok = solve_from(&l, start);
    const hf_status status = ok ? add_faces(&l) : HF_NO_MEMORY;
    free(l.corners);
    free(l.first);
    free(l.pending);
    free(l.solved.at);
    return status;
}

/* Walks from different split points in one region; most that fail end within a few steps. */
enum { MOST_WALKS = 24 };
/* Creases that are found one after another, each in what the last one left. */
enum { MOST_NESTED = 8 };
/* Pairs of kinks are tried in all ways for a pleat, so there must be few. */
enum { MOST_KINKS = 8 };

static hf_status undo_unless_done(hf_sheet *sheet, hf_given before, hf_status status)
{
    if (status != HF_OK)
        hf_sheet_undo(sheet, before);
    return status;
}

static bool add_points(const hf_smoothing *job, hf_ring ring, const hf_curved_crease *crease)
{
    hf_sheet *sheet = job->sheet;
    const hf_mapped ends[] = {hf_mapped_corner(sheet, ring, crease->from),
                              hf_mapped_corner(sheet, ring, crease->to)};
    for (int i = 0; i < crease->points.n; i++)
        if (!hf_sheet_add_mapped(sheet, hf_faired_point(crease, ends, i, job->fairing)))
            return false;
    return true;
}

/* Appends the ring's points from one corner round to another, both included. */
static bool list_arc(hf_ring ring, int from, int to, hf_ints *patch)
{
    for (; from != to; from = (from + 1) % ring.n)
        if (!HF_PUSH(*patch, ring.at[from]))
            return false;
    return HF_PUSH(*patch, ring.at[to]);
}

/* Appends the points of a crease, which are numbered from `first`, forward or backward. */
static bool list_crease(const hf_curved_crease *crease, int first, bool forward, hf_ints *patch)
{
    const int n = crease->points.n;
    for (int i = 0; i < n; i++)
        if (!HF_PUSH(*patch, first + (forward ? i : n - 1 - i)))
            return false;
    return true;
}

/* Replaces `patch` by what lies to the left of a crease, or to its right. */
static bool list_beside(hf_ring ring, const hf_curved_crease *crease, int first, bool left,
                        hf_ints *patch)
{
    patch->n = 0;
    return list_arc(ring, left ? crease->to : crease->from, left ? crease->from : crease->to,
                    patch) &&
           list_crease(crease, first, left, patch);
}

static hf_status fill_creased(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings,
                              int depth);

/* NOLINTNEXTLINE(misc-no-recursion): to MOST_NESTED */
static hf_status fill_nested(const hf_smoothing *job, hf_ring ring, int depth)
{
    hf_rulings rulings;
    const hf_status status = hf_rulings_find(&rulings, job, ring)
                                 ? fill_creased(job, ring, &rulings, depth)
                                 : HF_NO_MEMORY;
    hf_rulings_free(&rulings);
    return status;
}

/* Fills both sides of a crease. If `depth` is above 0, one side may have more creases; searching
 * that side sets it to 0, so that the search as a whole never branches. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static hf_status fill_both_sides(const hf_smoothing *job, hf_ring ring,
                                 const hf_curved_crease *crease, int *depth)
{
    const hf_given before = hf_given_of(job->sheet);
    hf_ints patch = {0};
    hf_status status = add_points(job, ring, crease) ? HF_OK : HF_NO_MEMORY;
    int open = -1;
    for (int left = 0; !status && left < 2; left++) {
        status = list_beside(ring, crease, before.points, left, &patch)
                     ? loft(job, (hf_ring){patch.at, patch.n})
                     : HF_NO_MEMORY;
        if (status == HF_NO && open < 0 && *depth > 0) {
            open = left;
            status = HF_OK;
        }
    }
    if (!status && open >= 0) {
        status = list_beside(ring, crease, before.points, open, &patch)
                     ? fill_nested(job, (hf_ring){patch.at, patch.n}, *depth - 1)
                     : HF_NO_MEMORY;
        *depth = 0;
    }
    free(patch.at);
    return undo_unless_done(job->sheet, before, status);
}

/* Of the rulings that no walk has passed, the one that reaches farthest, as the real one of a
 * corner's two mostly does; or -1. */
static int next_seed(const hf_smoothing *job, const hf_rulings *rulings, const int *walks)
{
    int best = -1;
    for (int i = 0; i < rulings->list.n; i++)
        if (!walks[i] && hf_ruling_usable(job, &rulings->list.at[i]) &&
            (best < 0 || rulings->list.at[i].reach > rulings->list.at[best].reach))
            best = i;
    return best;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static hf_status fill_by_tracing(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings,
                                 int depth)
{
    int *walks = HF_NEW(int, rulings->list.n);
    hf_curved_crease crease = {0};
    const bool nesting = depth > 0;
    hf_status status = walks ? HF_NO : HF_NO_MEMORY;
    for (int tried = 0; status == HF_NO && tried < MOST_WALKS; tried++) {
        const int seed = next_seed(job, rulings, walks);
        if (seed < 0 || (nesting && depth == 0))
            break;
        status = hf_trace_crease(job, ring, rulings, seed, walks, &crease);
        if (!status)
            status = fill_both_sides(job, ring, &crease, &depth);
    }
    free(walks);
    free(crease.points.at);
    return status;
}

static hf_status fill_pleat(const hf_smoothing *job, hf_ring ring,
                            const hf_curved_crease creases[2])
{
    const hf_given before = hf_given_of(job->sheet);
    const int first[] = {before.points, before.points + creases[0].points.n};
    hf_ints patch = {0};
    const bool ok = add_points(job, ring, &creases[0]) && add_points(job, ring, &creases[1]) &&
                    list_arc(ring, creases[1].from, creases[0].from, &patch) &&
                    list_crease(&creases[0], first[0], true, &patch) &&
                    list_arc(ring, creases[0].to, creases[1].to, &patch) &&
                    list_crease(&creases[1], first[1], false, &patch);
    hf_status status = ok ? loft(job, (hf_ring){patch.at, patch.n}) : HF_NO_MEMORY;
    for (int side = 0; !status && side < 2; side++)
        status = list_beside(ring, &creases[side], first[side], side, &patch)
                     ? loft(job, (hf_ring){patch.at, patch.n})
                     : HF_NO_MEMORY;
    free(patch.at);
    return undo_unless_done(job->sheet, before, status);
}

/* Each end of a pleat lies between two successive kinks of the boundary. */
static hf_status fill_by_pleating(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings)
{
    const int *kinks = rulings->kinks.at, n = rulings->kinks.n <= MOST_KINKS ? rulings->kinks.n : 0;
    hf_curved_crease creases[2] = {0};
    hf_status status = HF_NO;
    for (int a = 0; status == HF_NO && a < n; a++)
        for (int b = a + 2; status == HF_NO && b < n && (b + 1) % n != a; b++) {
            const int ends[] = {kinks[a + 1], kinks[b], kinks[(b + 1) % n], kinks[a]};
            status = hf_trace_pleat(job, ring, rulings, ends, creases);
            status = status ? status : fill_pleat(job, ring, creases);
        }
    free(creases[0].points.at);
    free(creases[1].points.at);
    return status;
}

/* The fewer creases the better: one, then a pleat, then one with more beside it. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static hf_status fill_creased(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings,
                              int depth)
{
    if (rulings->list.n == 0)
        return HF_NO;
    hf_status status = fill_by_tracing(job, ring, rulings, 0);
    if (status == HF_NO)
        status = fill_by_pleating(job, ring, rulings);
    return status == HF_NO && depth > 0 ? fill_by_tracing(job, ring, rulings, depth) : status;
}

hf_status hf_fill_patches(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings)
{
    const hf_given before = hf_given_of(job->sheet);
    const hf_status status = undo_unless_done(job->sheet, before, loft(job, ring));
    return status == HF_NO ? fill_creased(job, ring, rulings, MOST_NESTED) : status;
}
