#include "skeleton/wavefront.h"

#include "geom/construct.h"

static hf_xy unit(hf_xy from, hf_xy to)
{
    return hf_unit(hf_sub(to, from));
}

void hf_wavefront_aim(hf_wavefront *front, int vertex)
{
    hf_wavefront_vertex *v = &front->vertices.at[vertex];
    const hf_xy sum = hf_along(hf_wavefront_direction(front, v->previous),
                               hf_wavefront_direction(front, vertex), 1);
    const double square = hf_dot(sum, sum);
    /* A spike of no width stands still until the next repair cancels it. */
    v->velocity = square > 0 ? hf_scale(hf_quarter_turn(sum), 2 / square) : (hf_xy){0, 0};
}

static bool lies_between(const hf_wavefront *front, int vertex, int a, int b)
{
    const hf_wavefront_vertex *v = front->vertices.at;
    return hf_segment_distance(v[vertex].at, v[a].at, v[b].at) <= front->snap;
}

static bool looks_straight(const hf_wavefront *front, int vertex)
{
    const hf_wavefront_vertex *v = &front->vertices.at[vertex];
    return lies_between(front, vertex, v->previous, v->next);
}

/* Gives one direction to the edges of the straight run that starts at a corner: that of a short
 * edge would magnify the noise in its ends. */
static void straighten_run(hf_wavefront *front, int first)
{
    const hf_wavefront_vertex *v = front->vertices.at;
    int last = v[first].next;
    while (looks_straight(front, last))
        last = v[last].next;
    for (int i = v[first].next; i != last; i = v[i].next)
        if (!lies_between(front, i, first, last))
            return;
    for (int i = first; i != last; i = v[i].next)
        front->sources.at[i].direction = unit(v[first].at, v[last].at);
}

/* Noise may part a tie into an event for each vertex. More than that is going round in circles. */
static int most_stalls(const hf_wavefront *front)
{
    return 2 * front->vertices.n + 8;
}

static bool add_loop(hf_wavefront *front, const hf_xy *points, hf_ring loop)
{
    const int first = front->vertices.n;
    for (int k = 0; k < loop.n; k++) {
        const int from = loop.at[k], to = hf_ring_next(loop, k);
        const hf_wavefront_vertex vertex = {.at = points[from],
                                            .previous = first + (k + loop.n - 1) % loop.n,
                                            .next = first + (k + 1) % loop.n,
                                            .source = first + k,
                                            .node = from};
        const hf_wavefront_source source = {points[from], unit(points[from], points[to]), -1};
        front->nodes.at[from].source = first + k;
        if (!HF_PUSH(front->vertices, vertex) || !HF_PUSH(front->sources, source) ||
            !HF_PUSH(front->sides, (hf_wavefront_side){first + k, from, to}))
            return false;
    }
    return true;
}

bool hf_wavefront_start(hf_wavefront *front, const hf_xys *points, const hf_rings *loops,
                        hf_skeleton_options options)
{
    *front = (hf_wavefront){.snap = options.snap, .steps_left = options.limit, .given = points->n};
    hf_xy low = {HUGE_VAL, HUGE_VAL}, high = {-HUGE_VAL, -HUGE_VAL};
    for (int i = 0; i < points->n; i++) {
        hf_enclose(&low, &high, points->at[i]);
        if (!HF_PUSH(front->nodes, (hf_wavefront_node){points->at[i], 0, 0, i}))
            return false;
    }
    front->straight = options.snap / hf_distance(low, high);
    for (int i = 0; i < loops->spans.n; i++)
        if (!add_loop(front, points->at, hf_ring_at(loops, i)))
            return false;
    for (int i = 0; i < front->vertices.n; i++)
        if (!looks_straight(front, i))
            straighten_run(front, i);
    for (int i = 0; i < front->vertices.n; i++)
        hf_wavefront_aim(front, i);
    front->stalls = most_stalls(front);
    return true;
}

void hf_wavefront_end(hf_wavefront *front)
{
    free(front->vertices.at);
    free(front->sources.at);
    free(front->nodes.at);
    free(front->sides.at);
}

int hf_wavefront_turn(const hf_wavefront *front, int vertex)
{
    const hf_xy in = hf_wavefront_direction(front, front->vertices.at[vertex].previous),
                out = hf_wavefront_direction(front, vertex);
    const double sine = hf_cross(in, out);
    if (fabs(sine) <= front->straight && hf_dot(in, out) > 0)
        return 0;
    return sine >= 0 ? 1 : -1;
}

/* When the edge that leaves a vertex shrinks to nothing, or `most`. */
static double collapse_time(const hf_wavefront *front, int edge, double most)
{
    const hf_wavefront_vertex *a = &front->vertices.at[edge], *b = &front->vertices.at[a->next];
    const hf_xy direction = hf_wavefront_direction(front, edge);
    const double length = hf_dot(hf_sub(b->at, a->at), direction),
                 rate = hf_dot(hf_sub(a->velocity, b->velocity), direction);
    return rate > 0 && length > 0 ? hf_min(length / rate, most) : most;
}

/* When a vertex runs into an edge, or `most`. What is nearer than half the snap has just been
 * repaired, and is parting. */
static double impact_time(const hf_wavefront *front, int vertex, int edge, double most)
{
    const hf_wavefront_vertex *v = &front->vertices.at[vertex], *a = &front->vertices.at[edge];
    const hf_xy direction = hf_wavefront_direction(front, edge);
    const double gap = hf_cross(direction, hf_sub(v->at, a->at)),
                 rate = 1 - hf_cross(direction, v->velocity);
    if (gap <= front->snap / 2 || rate <= 0 || gap >= rate * most || vertex == a->next)
        return most;
    const double delay = gap / rate;
    const hf_xy at = hf_wavefront_after(front, vertex, delay);
    const double from_start = hf_dot(hf_sub(at, hf_wavefront_after(front, edge, delay)), direction),
                 to_end = hf_dot(hf_sub(hf_wavefront_after(front, a->next, delay), at), direction);
    return hf_min(from_start, to_end) >= -front->snap / 2 ? delay : most;
}

double hf_wavefront_next_collision(hf_wavefront *front, double most)
{
    const int n = front->vertices.n;
    for (int edge = 0; edge < n; edge++)
        most = collapse_time(front, edge, most);
    for (int vertex = 0; vertex < n; vertex++) {
        if (hf_wavefront_turn(front, vertex) >= 0)
            continue;
        front->steps_left -= n;
        for (int edge = 0; edge < n; edge++)
            most = impact_time(front, vertex, edge, most);
    }
    return most;
}

hf_status hf_wavefront_tangled(hf_wavefront *front, hf_xy place, hf_error *error)
{
    front->tangled = true;
    return HF_FAIL(error, HF_GAVE_UP, 0, "gave up: rounding tangled the wavefront near (%g, %g)",
                   place.x, place.y);
}

hf_status hf_wavefront_advance(hf_wavefront *front, double delay, hf_error *error)
{
    if (front->steps_left < 0)
        return HF_FAIL(error, HF_GAVE_UP, 0, "gave up: there are too many corners to inset");
    front->stalls = delay < front->snap ? front->stalls - 1 : most_stalls(front);
    if (!isfinite(delay) || front->stalls < 0)
        return hf_wavefront_tangled(front, front->vertices.at[0].at, error);
    front->height += delay;
    for (int i = 0; i < front->vertices.n; i++)
        front->vertices.at[i].at = hf_wavefront_after(front, i, delay);
    return hf_wavefront_repair(front, error);
}

/* True if an offset from a vertex points clear into its corner. */
static bool opens_toward(const hf_wavefront *front, int vertex, hf_xy offset)
{
    const int previous = front->vertices.at[vertex].previous;
    const bool left_of_in = hf_cross(hf_wavefront_direction(front, previous), offset) > front->snap,
               left_of_out = hf_cross(hf_wavefront_direction(front, vertex), offset) > front->snap;
    return hf_wavefront_turn(front, vertex) < 0 ? left_of_in || left_of_out
                                                : left_of_in && left_of_out;
}

bool hf_wavefront_sees(hf_wavefront *front, int a, int b, double delay)
{
    const hf_xy from = hf_wavefront_after(front, a, delay),
                to = hf_wavefront_after(front, b, delay);
    if (!opens_toward(front, a, hf_sub(to, from)) || !opens_toward(front, b, hf_sub(from, to)))
        return false;
    const hf_xy along = unit(from, to);
    const double first = 2 * front->snap, last = hf_distance(from, to) - first;
    for (int i = 0; i < front->vertices.n; i++) {
        const hf_xy p = hf_sub(hf_wavefront_after(front, i, delay), from),
                    q = hf_sub(hf_wavefront_after(front, front->vertices.at[i].next, delay), from);
        const double p_side = hf_cross(along, p), q_side = hf_cross(along, q);
        const bool grazes = fabs(p_side) <= front->snap && hf_wavefront_turn(front, i);
        front->steps_left--;
        if (!grazes && (p_side > 0) == (q_side > 0))
            continue;
        const double share = grazes ? 0 : p_side / (p_side - q_side);
        const double reach = hf_dot(along, hf_along(p, hf_sub(q, p), share));
        if (reach > first && reach < last)
            return false;
    }
    return true;
}

int hf_wavefront_node_root(const hf_wavefront *front, int node)
{
    while (front->nodes.at[node].alias != node)
        node = front->nodes.at[node].alias;
    return node;
}

bool hf_wavefront_end_arc(hf_wavefront *front, int vertex, int node)
{
    hf_wavefront_vertex *v = &front->vertices.at[vertex];
    const int start = v->node, left = front->vertices.at[v->previous].source;
    v->node = node;
    v->at = front->nodes.at[node].at;
    return left == v->source ||
           (HF_PUSH(front->sides, (hf_wavefront_side){left, start, node}) &&
            HF_PUSH(front->sides, (hf_wavefront_side){v->source, node, start}));
}

bool hf_wavefront_stop(hf_wavefront *front, int vertex)
{
    const hf_wavefront_vertex v = front->vertices.at[vertex];
    const int node = front->nodes.n;
    if (hf_distance(front->nodes.at[v.node].at, v.at) <= front->snap)
        return true;
    return HF_PUSH(front->nodes, (hf_wavefront_node){v.at, front->height, v.source, node}) &&
           hf_wavefront_end_arc(front, vertex, node);
}

/* Appends a vertex at a node, with an edge from a new source, after the vertex `previous`. */
static bool add_edge(hf_wavefront *front, int previous, int node, hf_xy direction, int chord)
{
    const hf_xy at = front->nodes.at[node].at;
    const hf_wavefront_vertex vertex = {
        .at = at, .previous = previous, .source = front->sources.n, .node = node};
    front->vertices.at[previous].next = front->vertices.n;
    return HF_PUSH(front->vertices, vertex) &&
           HF_PUSH(front->sources, (hf_wavefront_source){at, direction, chord});
}

/* Leads the newest edge into a vertex. */
static void join_newest(hf_wavefront *front, int vertex)
{
    front->vertices.at[front->vertices.n - 1].next = vertex;
    front->vertices.at[vertex].previous = front->vertices.n - 1;
}

/* One side of a chord: from the node `start`, which the edge from `previous` enters, through
 * `count` nodes numbered from `inner` in steps of `step`, to the vertex `end`. */
typedef struct {
    int previous, start, inner, step, count, end;
} chord_side;

static bool add_chord_side(hf_wavefront *front, chord_side side, int chord)
{
    const int last = front->vertices.at[side.end].node;
    const hf_xy direction = unit(front->nodes.at[side.start].at, front->nodes.at[last].at);
    for (int k = 0, from = side.start; k <= side.count; k++) {
        const int to = k < side.count ? side.inner + k * side.step : last;
        if (!HF_PUSH(front->sides, (hf_wavefront_side){front->sources.n, from, to}) ||
            !add_edge(front, k ? front->vertices.n - 1 : side.previous, from, direction, chord))
            return false;
        from = to;
    }
    join_newest(front, side.end);
    return true;
}

bool hf_wavefront_split(hf_wavefront *front, int a, int b, const hf_reals *stops)
{
    if (!hf_wavefront_stop(front, a) || !hf_wavefront_stop(front, b))
        return false;
    const hf_wavefront_vertex from = front->vertices.at[a], to = front->vertices.at[b];
    const int chord = front->sources.n, inner = front->nodes.n, added = front->vertices.n;
    for (int k = 0; k < stops->n; k++) {
        const hf_xy at = hf_along(from.at, unit(from.at, to.at), stops->at[k]);
        if (!HF_PUSH(front->nodes, (hf_wavefront_node){at, front->height, chord + k, inner + k}))
            return false;
    }
    const chord_side forth = {from.previous, from.node, inner, 1, stops->n, b},
                     back = {to.previous, to.node, inner + stops->n - 1, -1, stops->n, a};
    if (!add_chord_side(front, forth, chord) || !add_chord_side(front, back, chord))
        return false;
    hf_wavefront_aim(front, a);
    hf_wavefront_aim(front, b);
    for (int i = added; i < front->vertices.n; i++)
        hf_wavefront_aim(front, i);
    return true;
}

bool hf_wavefront_widen(hf_wavefront *front, int vertex)
{
    if (!hf_wavefront_stop(front, vertex))
        return false;
    const hf_wavefront_vertex v = front->vertices.at[vertex];
    const int added = front->vertices.n;
    if (!add_edge(front, v.previous, v.node, hf_wavefront_direction(front, v.previous), -1) ||
        !add_edge(front, added, v.node, hf_wavefront_direction(front, vertex), -1))
        return false;
    join_newest(front, vertex);
    hf_wavefront_aim(front, added);
    hf_wavefront_aim(front, added + 1);
    hf_wavefront_aim(front, vertex);
    return true;
}
