#include "geom/skeleton.h"

#include "geom/plane.h"

static hf_xy unit(hf_xy from, hf_xy to)
{
    return hf_unit(hf_sub(to, from));
}

/* Where a vertex will be after a delay. */
static hf_xy place_after(const hf_wavefront *front, int vertex, double delay)
{
    return hf_along(front->vertices.at[vertex].at, front->vertices.at[vertex].velocity, delay);
}

/* Sets a vertex's velocity from its two edges. */
static void aim(hf_wavefront *front, int vertex)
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
        aim(front, i);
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
    const hf_xy at = place_after(front, vertex, delay);
    const double from_start = hf_dot(hf_sub(at, place_after(front, edge, delay)), direction),
                 to_end = hf_dot(hf_sub(place_after(front, a->next, delay), at), direction);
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
    const hf_xy from = place_after(front, a, delay), to = place_after(front, b, delay);
    if (!opens_toward(front, a, hf_sub(to, from)) || !opens_toward(front, b, hf_sub(from, to)))
        return false;
    const hf_xy along = unit(from, to);
    const double first = 2 * front->snap, last = hf_distance(from, to) - first;
    for (int i = 0; i < front->vertices.n; i++) {
        const hf_xy p = hf_sub(place_after(front, i, delay), from),
                    q = hf_sub(place_after(front, front->vertices.at[i].next, delay), from);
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

/* The node that stands for this one. */
static int node_root(const hf_wavefront *front, int node)
{
    while (front->nodes.at[node].alias != node)
        node = front->nodes.at[node].alias;
    return node;
}

/* Ends a vertex's arc at a node, from which it then sets out anew. */
static bool end_arc(hf_wavefront *front, int vertex, int node)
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
           end_arc(front, vertex, node);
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
    aim(front, a);
    aim(front, b);
    for (int i = added; i < front->vertices.n; i++)
        aim(front, i);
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
    aim(front, added);
    aim(front, added + 1);
    aim(front, vertex);
    return true;
}

/* Repairs the wavefront where it has come to touch itself. */

/* What a repair knows of each vertex. Vertices that meet form a cluster. */
typedef struct {
    int cluster;     /* its first vertex */
    int next_member; /* the next in the cluster, round a ring */
    bool touched;    /* of a first vertex: the cluster becomes a node */
    bool gone;       /* its edge has collapsed or cancelled */
    int successor;   /* the vertex whose edge follows this one's after the repair */
    int renumbered;
} mark;

typedef struct {
    hf_keyed low; /* its least x, and its vertex; first, for sorting */
    double high;
} extent;

typedef struct {
    hf_wavefront *front;
    HF_LIST(mark) marks;
    HF_LIST(extent) extents; /* of the edges, from left to right */
} repair;

static bool add_mark(repair *r)
{
    return HF_PUSH(r->marks, (mark){.cluster = r->marks.n, .next_member = r->marks.n});
}

static bool list_edges(repair *r)
{
    const hf_wavefront_vertex *v = r->front->vertices.at;
    for (int i = 0; i < r->front->vertices.n; i++) {
        const double a = v[i].at.x, b = v[v[i].next].at.x;
        if (!add_mark(r) || !HF_PUSH(r->extents, (extent){{hf_min(a, b), i}, hf_max(a, b)}))
            return false;
    }
    HF_SORT(r->extents, hf_compare_keyed);
    return true;
}

static void unite(mark *marks, int a, int b)
{
    const int first = marks[a].cluster < marks[b].cluster ? marks[a].cluster : marks[b].cluster,
              second = marks[a].cluster + marks[b].cluster - first;
    if (first == second)
        return;
    for (int i = second; marks[i].cluster != first; i = marks[i].next_member)
        marks[i].cluster = first;
    const int after = marks[first].next_member;
    marks[first].next_member = marks[second].next_member;
    marks[second].next_member = after;
    marks[first].touched = true;
}

/* If a vertex lies on an edge, which earlier calls may have divided, divides it there. */
static bool divide_edge(repair *r, int edge, int vertex)
{
    hf_wavefront *front = r->front;
    const hf_xy at = front->vertices.at[vertex].at;
    int piece = -1;
    for (int i = edge; i == edge || i >= r->extents.n; i = front->vertices.at[i].next) {
        const hf_wavefront_vertex *a = &front->vertices.at[i];
        const int cluster = r->marks.at[vertex].cluster;
        if (r->marks.at[i].cluster == cluster || r->marks.at[a->next].cluster == cluster)
            return true;
        if (hf_segment_distance(at, a->at, front->vertices.at[a->next].at) <= front->snap)
            piece = i;
    }
    if (piece < 0)
        return true;
    hf_wavefront_vertex added = front->vertices.at[piece];
    added.at = at;
    added.previous = piece;
    added.node = front->vertices.at[vertex].node;
    added.velocity = front->vertices.at[vertex].velocity;
    if (!HF_PUSH(front->vertices, added) || !add_mark(r))
        return false;
    front->vertices.at[piece].next = front->vertices.n - 1;
    front->vertices.at[added.next].previous = front->vertices.n - 1;
    unite(r->marks.at, vertex, front->vertices.n - 1);
    return true;
}

/* Sweeps over the pairs of edges that overlap in x: first to cluster vertices, and in a second
 * pass to divide the edges on which a vertex lies. */
static bool find_contacts(repair *r, bool on_edges)
{
    hf_wavefront *front = r->front;
    const extent *e = r->extents.at;
    for (int i = 0; i < r->extents.n; i++)
        for (int j = i + 1; j < r->extents.n && e[j].low.key <= e[i].high + front->snap; j++) {
            const int a = e[i].low.item, b = e[j].low.item;
            front->steps_left--;
            if (on_edges && (!divide_edge(r, a, b) || !divide_edge(r, b, a)))
                return false;
            if (!on_edges &&
                hf_distance(front->vertices.at[a].at, front->vertices.at[b].at) <= front->snap)
                unite(r->marks.at, a, b);
        }
    return true;
}

/* The two sides of a chord lie back to back, and are parting. */
static bool on_one_chord(const hf_wavefront *front, int a, int b)
{
    const int chord = front->sources.at[front->vertices.at[a].source].chord;
    return chord >= 0 && chord == front->sources.at[front->vertices.at[b].source].chord;
}

/* Marks an edge as gone if it has collapsed, or if it lies face to face with another. */
static void cancel_edge(repair *r, int edge)
{
    const hf_wavefront_vertex *v = r->front->vertices.at;
    mark *marks = r->marks.at;
    const int from = marks[edge].cluster, to = marks[v[edge].next].cluster;
    marks[edge].gone |= from == to;
    for (int other = to; !marks[edge].gone;) {
        if (!marks[other].gone && marks[v[other].next].cluster == from &&
            !on_one_chord(r->front, edge, other)) {
            marks[edge].gone = marks[other].gone = true;
            marks[from].touched = marks[to].touched = true;
        }
        other = marks[other].next_member;
        if (other == to)
            break;
    }
}

/* The mean of a cluster. The faster a vertex, the less sure is its place. */
static hf_xy cluster_centre(const repair *r, int first)
{
    const hf_wavefront_vertex *v = r->front->vertices.at;
    hf_xy sum = {0, 0};
    double total = 0;
    int i = first;
    do {
        const double weight = 1 / hf_max(1, hf_dot(v[i].velocity, v[i].velocity));
        sum = hf_along(sum, hf_sub(v[i].at, v[first].at), weight);
        total += weight;
        i = r->marks.at[i].next_member;
    } while (i != first);
    return hf_along(v[first].at, sum, 1 / total);
}

/* Ends a cluster's arcs at one node, and merges into it the nodes that they have barely left. */
static bool make_node(repair *r, int first)
{
    hf_wavefront *front = r->front;
    const hf_xy at = cluster_centre(r, first);
    const int node = front->nodes.n;
    const hf_wavefront_node made = {at, front->height, front->vertices.at[first].source, node};
    if (!HF_PUSH(front->nodes, made))
        return false;
    int i = first;
    do {
        const int a = node_root(front, front->vertices.at[i].node), b = node_root(front, node),
                  later = a > b ? a : b;
        if (later >= front->given && hf_distance(front->nodes.at[a].at, at) <= 2 * front->snap)
            front->nodes.at[later].alias = a + b - later;
        if (!end_arc(front, i, node))
            return false;
        i = r->marks.at[i].next_member;
    } while (i != first);
    return true;
}

/* Of the edges that leave the end of this one, that which makes the smallest corner; or -1. */
static int find_successor(const repair *r, int edge)
{
    const hf_wavefront *front = r->front;
    const int end = front->vertices.at[edge].next;
    if (!r->marks.at[r->marks.at[end].cluster].touched)
        return end;
    const hf_xy in = hf_wavefront_direction(front, edge);
    int best = -1, i = end;
    double most = -HUGE_VAL;
    do {
        const hf_xy out = hf_wavefront_direction(front, i);
        const double turn = on_one_chord(front, edge, i) && hf_dot(in, out) < 0
                                ? -180
                                : hf_angle(hf_cross(in, out), hf_dot(in, out));
        if (!r->marks.at[i].gone && turn > most) {
            most = turn;
            best = i;
        }
        i = r->marks.at[i].next_member;
    } while (i != end);
    return best;
}

/* Joins the edges that are left, and drops the others. */
static hf_status relink(repair *r, hf_error *error)
{
    hf_wavefront *front = r->front;
    hf_wavefront_vertex *v = front->vertices.at;
    mark *marks = r->marks.at;
    int kept = 0;
    for (int i = 0; i < front->vertices.n; i++) {
        if (marks[i].gone)
            continue;
        marks[i].renumbered = kept++;
        marks[i].successor = find_successor(r, i);
        if (marks[i].successor < 0)
            return hf_wavefront_tangled(front, v[i].at, error);
    }
    for (int i = 0; i < front->vertices.n; i++)
        if (!marks[i].gone) {
            v[i].next = marks[marks[i].successor].renumbered;
            v[i].previous = -1;
            v[marks[i].renumbered] = v[i];
        }
    front->vertices.n = kept;
    for (int i = 0; i < kept; i++) {
        if (v[v[i].next].previous >= 0)
            return hf_wavefront_tangled(front, v[v[i].next].at, error);
        v[v[i].next].previous = i;
    }
    for (int i = 0; i < kept; i++) {
        assert(v[v[i].previous].next == i);
        aim(front, i);
    }
    return HF_OK;
}

/* Records the nodes, the arcs that end in them, and the ridges where edges cancel. */
static bool record_contacts(repair *r)
{
    hf_wavefront *front = r->front;
    if (!list_edges(r) || !find_contacts(r, false) || !find_contacts(r, true))
        return false;
    for (int i = 0; i < r->marks.n; i++)
        cancel_edge(r, i);
    for (int i = 0; i < r->marks.n; i++)
        if (r->marks.at[i].cluster == i && r->marks.at[i].touched && !make_node(r, i))
            return false;
    const hf_wavefront_vertex *v = front->vertices.at;
    for (int i = 0; i < r->marks.n; i++)
        if (r->marks.at[i].gone &&
            !HF_PUSH(front->sides, (hf_wavefront_side){v[i].source, v[v[i].next].node, v[i].node}))
            return false;
    return true;
}

static hf_status repair_front(hf_wavefront *front, hf_error *error)
{
    repair r = {.front = front};
    /* Sorting and listing cost about as much as this many looks at a pair. */
    front->steps_left -= 32L * front->vertices.n;
    const hf_status status = record_contacts(&r) ? relink(&r, error) : hf_no_memory(error);
    free(r.marks.at);
    free(r.extents.at);
    return status;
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
        front->vertices.at[i].at = place_after(front, i, delay);
    return repair_front(front, error);
}
