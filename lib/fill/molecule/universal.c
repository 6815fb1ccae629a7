#include "fill/molecule/private.h"

/* In snaps. A shorter gusset would part a loop that is about to shrink to one node. */
#define SHORTEST_GUSSET 8

typedef struct {
    hf_tree_place start;
    bool grows;         /* it has no far end */
    hf_tree_place laid; /* its start, on the given branch along which it is laid */
    int sign;           /* 1 if it runs the same way as that branch, else -1 */
} branch;

/* How a source's edge lies on the tree. */
typedef struct {
    hf_tree_place origin;
    int sign; /* 1 if the offset rises along the edge, else -1 */
} source_fold;

/* A vertex that is not just a marker on a straight path: only these can end a gusset. */
typedef struct {
    int vertex;
    hf_tree_place place;
    double rate; /* of its offset */
} corner;

typedef struct {
    hf_wavefront front;
    hf_random *random;
    HF_LIST(branch) branches;
    HF_LIST(source_fold) folds; /* for each source */
    HF_LIST(corner) corners;
    HF_LIST(hf_side_fold) path, descent; /* of the current gusset */
    hf_reals stops;
} builder;

static hf_tree_place place_on(const builder *b, int source, hf_xy at)
{
    const hf_wavefront_source *s = &b->front.sources.at[source];
    const source_fold *fold = &b->folds.at[source];
    const double along = hf_dot(hf_sub(at, s->origin), s->direction);
    return (hf_tree_place){fold->origin.branch, fold->origin.offset + fold->sign * along};
}

/* The same place on a given branch. */
static hf_tree_place laid_place(const builder *b, hf_tree_place place)
{
    const branch *on = &b->branches.at[place.branch];
    return (hf_tree_place){on->laid.branch, on->laid.offset + on->sign * place.offset};
}

static source_fold fold_after(const builder *b, int vertex)
{
    return b->folds.at[b->front.vertices.at[vertex].source];
}

static source_fold fold_before(const builder *b, int vertex)
{
    return fold_after(b, b->front.vertices.at[vertex].previous);
}

static bool turns_back(const builder *b, int vertex)
{
    const source_fold in = fold_before(b, vertex), out = fold_after(b, vertex);
    return in.origin.branch == out.origin.branch && in.sign != out.sign;
}

/* Lists the corners among the vertices from `first` on. */
static bool list_corners(builder *b, int first)
{
    for (int i = first; i < b->front.vertices.n; i++) {
        const hf_wavefront_vertex *v = &b->front.vertices.at[i];
        const double along = hf_dot(v->velocity, hf_wavefront_direction(&b->front, i));
        const corner c = {i, place_on(b, v->source, v->at), fold_after(b, i).sign * along};
        if ((hf_wavefront_turn(&b->front, i) || turns_back(b, i)) && !HF_PUSH(b->corners, c))
            return false;
    }
    return true;
}

/* The distance on the tree after a delay t is climb + climb_rate t + |gap + gap_rate t|. */
typedef struct {
    double climb, climb_rate, gap, gap_rate;
} separation;

static separation separate(const builder *b, corner p, corner q)
{
    separation s = {0};
    while (p.place.branch != q.place.branch) {
        corner *lower = p.place.branch > q.place.branch ? &p : &q;
        assert(b->branches.at[lower->place.branch].start.branch < lower->place.branch);
        s.climb += lower->place.offset;
        s.climb_rate += lower->rate;
        lower->place = b->branches.at[lower->place.branch].start;
        lower->rate = 0;
    }
    s.gap = p.place.offset - q.place.offset;
    s.gap_rate = p.rate - q.rate;
    return s;
}

static bool add_leg(builder *b, hf_side_fold leg)
{
    return fabs(leg.to - leg.from) <= b->front.snap || HF_PUSH(b->path, leg);
}

/* Lists the legs of the path between two places, but for those within the snap. */
static bool trace_path(builder *b, hf_tree_place p, hf_tree_place q)
{
    b->path.n = b->descent.n = 0;
    bool ok = true;
    while (ok && p.branch != q.branch)
        if (p.branch > q.branch) {
            ok = add_leg(b, (hf_side_fold){p.branch, p.offset, 0});
            p = b->branches.at[p.branch].start;
        } else {
            ok = HF_PUSH(b->descent, (hf_side_fold){q.branch, 0, q.offset});
            q = b->branches.at[q.branch].start;
        }
    ok = ok && add_leg(b, (hf_side_fold){p.branch, p.offset, q.offset});
    while (ok && b->descent.n)
        ok = add_leg(b, b->descent.at[--b->descent.n]);
    return ok;
}

static bool add_fold(builder *b, int on, double from, double to)
{
    return HF_PUSH(b->folds, (source_fold){{on, from}, to > from ? 1 : -1});
}

static bool add_gusset(builder *b, corner p, corner q)
{
    const int added = b->front.vertices.n;
    if (!trace_path(b, p.place, q.place))
        return false;
    if (!b->path.n)
        return true;
    const hf_side_fold *legs = b->path.at;
    double length = 0;
    b->stops.n = 0;
    for (int k = 0; k < b->path.n; k++) {
        if ((k && !HF_PUSH(b->stops, length)) ||
            !add_fold(b, legs[k].branch, legs[k].from, legs[k].to))
            return false;
        length += fabs(legs[k].to - legs[k].from);
    }
    for (int k = b->path.n - 1; k >= 0; k--)
        if (!add_fold(b, legs[k].branch, legs[k].to, legs[k].from))
            return false;
    return hf_wavefront_split(&b->front, p.vertex, q.vertex, &b->stops) && list_corners(b, added);
}

/* Parts the front between all corners that are critical now. */
static bool add_gussets(builder *b)
{
    hf_wavefront *front = &b->front;
    b->corners.n = 0;
    if (!list_corners(b, 0))
        return false;
    for (int j = 0; j < b->corners.n && front->steps_left >= 0; j++) {
        front->steps_left -= j;
        for (int i = 0; i < j; i++) {
            const corner p = b->corners.at[i], q = b->corners.at[j];
            const separation s = separate(b, p, q);
            const double apart =
                hf_distance(front->vertices.at[p.vertex].at, front->vertices.at[q.vertex].at);
            if (apart - s.climb - fabs(s.gap) <= front->snap &&
                apart > SHORTEST_GUSSET * front->snap &&
                hf_wavefront_sees(front, p.vertex, q.vertex, 0) && !add_gusset(b, p, q))
                return false;
        }
    }
    return true;
}

/* Starts a new branch at a reflex vertex, unless the vertex is the tip of one already. */
static bool add_branch(builder *b, int vertex)
{
    const source_fold in = fold_before(b, vertex);
    const bool outward = in.sign > 0 || !in.origin.branch; /* a line has two far ends */
    if (turns_back(b, vertex) && outward && b->branches.at[in.origin.branch].grows)
        return true;
    const bool after = b->random && hf_random_below(b->random, 2);
    const hf_wavefront_vertex *v = &b->front.vertices.at[vertex];
    const int source = after ? v->source : b->front.vertices.at[v->previous].source;
    const hf_tree_place start = place_on(b, source, v->at);
    const int sign =
        (after ? -1 : 1) * b->folds.at[source].sign * b->branches.at[start.branch].sign;
    const int added = b->branches.n;
    const branch grown = {start, true, laid_place(b, start), sign};
    return HF_PUSH(b->branches, grown) && add_fold(b, added, 0, 1) && add_fold(b, added, 0, -1) &&
           hf_wavefront_widen(&b->front, vertex);
}

static bool add_branches(builder *b)
{
    for (int i = 0, n = b->front.vertices.n; i < n; i++)
        if (hf_wavefront_turn(&b->front, i) < 0 && !add_branch(b, i))
            return false;
    return true;
}

/* When |offset + velocity t| falls to length + rate t, or HUGE_VAL. */
static double meeting_time(hf_xy offset, hf_xy velocity, double length, double rate)
{
    const double a = hf_dot(velocity, velocity) - rate * rate,
                 half_b = hf_dot(offset, velocity) - length * rate,
                 c = hf_dot(offset, offset) - length * length;
    const double square = half_b * half_b - a * c;
    if (square <= 0 || (half_b >= 0 && a >= 0))
        return HUGE_VAL;
    const double t = half_b < 0 ? c / (sqrt(square) - half_b) : -(half_b + sqrt(square)) / a;
    return t > 0 ? t : HUGE_VAL;
}

/* How long until two corners that see each other become critical, or `most`. */
static double next_gusset(builder *b, double most)
{
    hf_wavefront *front = &b->front;
    for (int j = 0; j < b->corners.n && front->steps_left >= 0; j++) {
        front->steps_left -= 2L * j;
        for (int i = 0; i < j; i++) {
            const corner p = b->corners.at[i], q = b->corners.at[j];
            const hf_wavefront_vertex *u = &front->vertices.at[p.vertex],
                                      *v = &front->vertices.at[q.vertex];
            const separation s = separate(b, p, q);
            for (int sign = -1; sign <= 1; sign += 2) {
                const double length = s.climb + sign * s.gap,
                             rate = s.climb_rate + sign * s.gap_rate;
                const double t = meeting_time(hf_sub(u->at, v->at),
                                              hf_sub(u->velocity, v->velocity), length, rate);
                if (t < most && length + rate * t > 2 * SHORTEST_GUSSET * front->snap &&
                    hf_wavefront_sees(front, p.vertex, q.vertex, t))
                    most = t;
            }
        }
    }
    return most;
}

static hf_status check_corners(builder *b, double tolerance, hf_error *error)
{
    hf_wavefront *front = &b->front;
    if (!list_corners(b, 0))
        return hf_no_memory(error);
    for (int j = 0; j < b->corners.n && front->steps_left >= 0; j++) {
        front->steps_left -= j;
        for (int i = 0; i < j; i++) {
            const corner p = b->corners.at[i], q = b->corners.at[j];
            const hf_xy u = front->vertices.at[p.vertex].at, v = front->vertices.at[q.vertex].at;
            const separation s = separate(b, p, q);
            const double needed = s.climb + fabs(s.gap);
            if (hf_distance(u, v) < needed - tolerance &&
                hf_wavefront_sees(front, p.vertex, q.vertex, 0))
                return HF_FAIL(error, HF_NO, 0,
                               "(%g, %g) and (%g, %g) are %g apart on the paper but %g on the tree",
                               u.x, u.y, v.x, v.y, hf_distance(u, v), needed);
        }
    }
    return HF_OK;
}

static bool start(builder *b, const hf_molecule_outline *outline, hf_skeleton_options options)
{
    if (!hf_wavefront_start(&b->front, outline->points, outline->loops, options))
        return false;
    for (int i = 0; i < outline->branch_count || !i; i++) {
        const hf_tree_place from = i ? outline->branches[i] : (hf_tree_place){0, 0};
        if (!HF_PUSH(b->branches, (branch){from, !outline->branch_count, {i, 0}, 1}))
            return false;
    }
    for (int i = 0; i < b->front.sources.n; i++)
        if (!add_fold(b, outline->sides[i].branch, outline->sides[i].from, outline->sides[i].to))
            return false;
    return true;
}

static hf_status inset(builder *b, double height, hf_error *error)
{
    hf_wavefront *front = &b->front;
    hf_status status = HF_OK;
    while (!status && front->vertices.n && height - front->height > front->snap) {
        if (!add_gussets(b) || !add_branches(b))
            return hf_no_memory(error);
        assert(b->folds.n == front->sources.n);
        b->corners.n = 0;
        if (!list_corners(b, 0))
            return hf_no_memory(error);
        const double collision = hf_wavefront_next_collision(front, height - front->height);
        status = hf_wavefront_advance(front, next_gusset(b, collision), error);
    }
    return status;
}

hf_status hf_universal_molecule(const hf_molecule_outline *outline, hf_skeleton_options options,
                                hf_molecule *molecule, hf_error *error)
{
    builder b = {.random = outline->random};
    hf_ints sources = {0};
    *molecule = (hf_molecule){0};
    hf_status status = start(&b, outline, options) ? HF_OK : hf_no_memory(error);
    if (!status && outline->tolerance > 0)
        status = check_corners(&b, outline->tolerance, error);
    if (!status)
        status = inset(&b, options.height, error);
    if (!status)
        status = hf_wavefront_faces(&b.front, &molecule->skeleton, &sources, error);
    for (int i = 0; !status && i < sources.n; i++) {
        const hf_tree_place place = place_on(&b, sources.at[i], molecule->skeleton.nodes.at[i]);
        if (!HF_PUSH(molecule->places, laid_place(&b, place)))
            status = hf_no_memory(error);
    }
    molecule->skeleton.steps = options.limit - b.front.steps_left;
    molecule->skeleton.tangled = b.front.tangled;
    free(sources.at);
    free(b.branches.at);
    free(b.folds.at);
    free(b.corners.at);
    free(b.path.at);
    free(b.descent.at);
    free(b.stops.at);
    hf_wavefront_end(&b.front);
    return status;
}

void hf_molecule_free(hf_molecule *molecule)
{
    hf_skeleton_free(&molecule->skeleton);
    free(molecule->places.at);
    *molecule = (hf_molecule){0};
}
