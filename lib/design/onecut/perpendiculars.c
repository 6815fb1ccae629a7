#include "design/onecut/private.h"

/* One perpendicular with more bends would alone make a pattern that nobody folds. */
#define MOST_BENDS 600
/* In snaps: how far from the border a perpendicular is looked at, to see if it enters the paper. */
#define PROBE 16

/* An arc, or the start of a perpendicular, that leaves a node. */
typedef struct {
    int node;
    double angle;
    hf_xy way;
    hf_xy normal; /* of the face on an arc's left */
    int dart;     /* of a perpendicular that leaves this way; -1 until one is traced */
    bool outward; /* it leaves the paper at once */
} spoke;
typedef HF_LIST(spoke) spokes;

typedef struct {
    const hf_shape *shape;
    const hf_ridges *ridges;
    double snap;
    spokes starts;   /* by node, then counterclockwise */
    int *first;      /* for each node, and one more: its first start */
    hf_ints queue;   /* nodes whose starts are to be traced */
    double *offsets; /* for each node, from the line of the ray being shot */
    hf_budget *budget;
    hf_perpendiculars *traced;
    hf_error *error;
} tracer;

/* What a ray meets first: an arc, a node or, if both are -1, the border. */
typedef struct {
    double distance;
    int arc, node;
} obstacle;

void hf_perpendiculars_free(hf_perpendiculars *traced)
{
    free(traced->ridges.nodes.at);
    free(traced->ridges.arcs.at);
    free(traced->paths.at);
    free(traced->bends.at);
    *traced = (hf_perpendiculars){0};
}

static spoke make_spoke(int node, hf_xy way, hf_xy normal)
{
    return (spoke){node, hf_angle(way.y, way.x), way, normal, -1, false};
}

static int compare_spokes(const void *left, const void *right)
{
    const spoke *a = left, *b = right;
    if (a->node != b->node)
        return a->node - b->node;
    if (a->angle != b->angle)
        return a->angle < b->angle ? -1 : 1;
    return hf_compare(a->normal.x, b->normal.x);
}

/* Lists the perpendiculars between two arcs at a node, the second counterclockwise of the first. */
static bool add_starts(tracer *t, spoke from, spoke to, bool on_border)
{
    const double width = to.angle - from.angle + (to.angle > from.angle ? 0 : 360);
    for (int sign = -1; sign <= 1; sign += 2) {
        const spoke start = make_spoke(from.node, hf_scale(from.normal, sign), from.normal);
        const double turn = start.angle - from.angle + (start.angle > from.angle ? 0 : 360);
        const hf_xy probe = hf_along(t->ridges->nodes.at[from.node], start.way, PROBE * t->snap);
        if (turn < width && (!on_border || hf_outline_depth(&t->shape->paper, probe) > t->snap) &&
            !HF_PUSH(t->starts, start))
            return false;
    }
    return true;
}

/* Lists the perpendiculars at the node that some arcs leave. */
static bool add_node(tracer *t, const spoke *arcs, int n)
{
    const double depth = hf_outline_depth(&t->shape->paper, t->ridges->nodes.at[arcs->node]);
    const int before = t->starts.n;
    for (int i = 0; i < n && depth >= -t->snap; i++)
        if (!add_starts(t, arcs[i], arcs[(i + 1) % n], depth <= t->snap))
            return false;
    if (depth > t->snap)
        return true;
    /* On the border, a lone perpendicular need not fold; two or more get the one of no length. */
    if (t->starts.n - before < 2) {
        t->starts.n = before;
        return true;
    }
    hf_xy away = {0, 0};
    for (int i = before; i < t->starts.n; i++)
        away = hf_sub(away, t->starts.at[i].way);
    spoke stub = make_spoke(arcs->node, hf_unit(away), away);
    stub.outward = true;
    return HF_PUSH(t->starts, stub);
}

static bool find_starts(tracer *t)
{
    const hf_xys *nodes = &t->ridges->nodes;
    spokes arcs = {0};
    bool ok = (t->first = HF_NEW(int, nodes->n + 1)) != NULL;
    for (int i = 0; ok && i < t->ridges->arcs.n; i++) {
        const hf_ridge arc = t->ridges->arcs.at[i];
        const hf_xy way = hf_sub(nodes->at[arc.b], nodes->at[arc.a]);
        ok = HF_PUSH(arcs, make_spoke(arc.a, way, arc.left)) &&
             HF_PUSH(arcs, make_spoke(arc.b, hf_scale(way, -1), arc.right));
    }
    HF_SORT(arcs, compare_spokes);
    for (int i = 1, lowest = 0; ok && i <= arcs.n; i++)
        if (i == arcs.n || arcs.at[i].node != arcs.at[lowest].node) {
            ok = add_node(t, arcs.at + lowest, i - lowest);
            lowest = i;
        }
    free(arcs.at);
    HF_SORT(t->starts, compare_spokes);
    for (int i = 0; ok && i < t->starts.n; i++)
        t->first[t->starts.at[i].node + 1]++;
    for (int node = 0; ok && node < nodes->n; node++)
        t->first[node + 1] += t->first[node];
    return ok;
}

/* The ray sets out from an arc or from a node, and cannot meet that at once. */
static obstacle shoot(tracer *t, hf_xy from, hf_xy way, obstacle origin)
{
    const hf_xy *nodes = t->ridges->nodes.at;
    double *offsets = t->offsets;
    obstacle hit = {HUGE_VAL, -1, -1};
    for (int i = 0; i < t->ridges->nodes.n; i++)
        offsets[i] = hf_cross(way, hf_sub(nodes[i], from));
    for (int i = 0; i < t->ridges->arcs.n; i++) {
        const hf_ridge *arc = &t->ridges->arcs.at[i];
        if (offsets[arc->a] * offsets[arc->b] > 0 || i == origin.arc || arc->a == origin.node ||
            arc->b == origin.node)
            continue;
        const double distance = hf_ray_hit(from, way, nodes[arc->a], nodes[arc->b]);
        if (distance > 0 && distance < hit.distance)
            hit = (obstacle){distance, i, -1};
    }
    for (int i = 0; i < t->ridges->nodes.n; i++) {
        if (fabs(offsets[i]) > t->snap || t->first[i] == t->first[i + 1])
            continue;
        const double distance = hf_dot(way, hf_sub(nodes[i], from));
        const bool ends_arc = hit.arc >= 0 && (t->ridges->arcs.at[hit.arc].a == i ||
                                               t->ridges->arcs.at[hit.arc].b == i);
        if (i != origin.node && distance > 0 && (distance < hit.distance || ends_arc))
            hit = (obstacle){distance, -1, i};
    }
    /* A node on the border comes before it, and an arc that meets the ray there comes after. */
    const double margin = PROBE * t->snap;
    const double border = hf_border_crossing(t->shape, from, way, origin.node < 0 ? 0 : margin);
    t->budget->steps += t->ridges->arcs.n + t->ridges->nodes.n + t->shape->paper.n;
    return border < hit.distance + (hit.node < 0 ? t->snap : -margin) ? (obstacle){border, -1, -1}
                                                                      : hit;
}

/* The way on, in the face beyond an arc. Taking it from that face keeps errors from adding up. */
static hf_xy cross_arc(const tracer *t, hf_ridge arc, hf_xy way)
{
    const hf_xy along = hf_sub(t->ridges->nodes.at[arc.b], t->ridges->nodes.at[arc.a]);
    const bool leftward = hf_cross(along, way) > 0;
    const hf_xy normal = leftward ? arc.left : arc.right;
    return (hf_cross(along, normal) > 0) == leftward ? normal : hf_scale(normal, -1);
}

static hf_status too_close_to_tell(const tracer *t, hf_xy place)
{
    return HF_FAIL(t->error, HF_GAVE_UP, 0, "too many creases nearly meet at %s to tell how",
                   hf_format_place(place, t->shape->size).text);
}

/* Gives a dart to the start by which a ray has arrived at a node. */
static hf_status arrive(tracer *t, int node, hf_xy way, int dart)
{
    spoke *best = &t->starts.at[t->first[node]];
    for (int i = t->first[node]; i < t->first[node + 1]; i++)
        if (hf_dot(t->starts.at[i].way, way) < hf_dot(best->way, way))
            best = &t->starts.at[i];
    if (best->dart >= 0 || hf_dot(best->way, way) > 0 ||
        fabs(hf_cross(best->way, way)) > sqrt(t->snap / t->shape->size))
        return too_close_to_tell(t, t->ridges->nodes.at[node]);
    best->dart = dart;
    return HF_PUSH(t->queue, node) ? HF_OK : hf_no_memory(t->error);
}

static hf_status trace(tracer *t, spoke *start)
{
    hf_xys *bends = &t->traced->bends;
    hf_perpendicular_path path = {bends->n, 0, HF_ENDLESS, 0, {-1, -1}};
    hf_xy at = t->ridges->nodes.at[start->node], way = start->way;
    obstacle hit = {0, -1, start->node};
    start->dart = 2 * t->traced->paths.n;
    bool ok = HF_PUSH(*bends, at);
    if (start->outward)
        hit.node = -1;
    while (ok && (hit.arc >= 0 || (hit.node >= 0 && bends->n == path.start + 1)) &&
           bends->n - path.start < MOST_BENDS) {
        hit = shoot(t, at, way, hit);
        if (hit.distance == HUGE_VAL)
            return too_close_to_tell(t, at);
        at = hit.node < 0 ? hf_along(at, way, hit.distance) : t->ridges->nodes.at[hit.node];
        way = hit.arc < 0 ? way : cross_arc(t, t->ridges->arcs.at[hit.arc], way);
        ok = HF_PUSH(*bends, at);
    }
    path.n = bends->n - path.start;
    path.end = hit.node >= 0 ? HF_AT_NODE : hit.arc >= 0 ? HF_ENDLESS : HF_AT_BORDER;
    path.border = hf_outline_position(&t->shape->paper, at);
    if (!ok || !HF_PUSH(t->traced->paths, path))
        return hf_no_memory(t->error);
    if (hf_budget_spent(t->budget))
        return HF_FAIL(t->error, HF_GAVE_UP, 0, "the perpendiculars from %s spiral",
                       hf_format_place(bends->at[path.start], t->shape->size).text);
    return hit.node < 0 ? HF_OK : arrive(t, hit.node, way, start->dart + 1);
}

static void link_darts(const tracer *t)
{
    for (int i = 0; i < t->starts.n; i++) {
        const spoke *start = &t->starts.at[i];
        const int clockwise = (i > t->first[start->node] ? i : t->first[start->node + 1]) - 1;
        assert((start->dart < 0) == (t->starts.at[clockwise].dart < 0)); /* all or none at a node */
        if (start->dart >= 0)
            t->traced->paths.at[start->dart / 2].next[1 - start->dart % 2] =
                t->starts.at[clockwise].dart;
    }
}

hf_status hf_perpendiculars_trace(hf_perpendiculars *traced, const hf_shape *shape,
                                  const double *bevels, double snap, hf_budget *budget,
                                  hf_error *error)
{
    hf_ridges *ridges = &traced->ridges;
    hf_status status = hf_ridges_find(ridges, shape, bevels, snap, budget, error);
    if (status)
        return status;
    tracer t = {.shape = shape,
                .ridges = ridges,
                .snap = snap,
                .budget = budget,
                .traced = traced,
                .error = error};
    traced->paths.n = traced->bends.n = 0;
    bool ok = (t.offsets = HF_NEW(double, ridges->nodes.n)) && find_starts(&t);
    /* Two perpendiculars at a node, as at every corner of the shape, are one that passes by. */
    for (int node = 0; ok && node < ridges->nodes.n; node++)
        ok = t.first[node + 1] - t.first[node] == 2 || HF_PUSH(t.queue, node);
    status = ok ? HF_OK : hf_no_memory(error);
    for (int k = 0; !status && k < t.queue.n; k++)
        for (int i = t.first[t.queue.at[k]]; !status && i < t.first[t.queue.at[k] + 1]; i++)
            if (t.starts.at[i].dart < 0)
                status = trace(&t, &t.starts.at[i]);
    if (!status)
        link_darts(&t);
    free(t.starts.at);
    free(t.first);
    free(t.offsets);
    free(t.queue.at);
    return status;
}
