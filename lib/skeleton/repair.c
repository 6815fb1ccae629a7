/* Repairs the wavefront where it has come to touch itself. */
#include <assert.h>

#include "base/sort.h"
#include "base/trig.h"
#include "skeleton/wavefront.h"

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
    double low, high; /* in x */
    int vertex;
} extent;

typedef struct {
    hf_wavefront *front;
    HF_LIST(mark) marks;
    HF_LIST(extent) extents; /* of the edges, from left to right */
} repair;

static int compare_extents(const void *left, const void *right)
{
    const extent *a = left, *b = right;
    return a->low != b->low ? hf_compare(a->low, b->low) : a->vertex - b->vertex;
}

static bool add_mark(repair *r)
{
    return HF_PUSH(r->marks, (mark){.cluster = r->marks.n, .next_member = r->marks.n});
}

static bool list_edges(repair *r)
{
    const hf_wavefront_vertex *v = r->front->vertices.at;
    for (int i = 0; i < r->front->vertices.n; i++) {
        const double a = v[i].at.x, b = v[v[i].next].at.x;
        if (!add_mark(r) || !HF_PUSH(r->extents, (extent){hf_min(a, b), hf_max(a, b), i}))
            return false;
    }
    HF_SORT(r->extents, compare_extents);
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
        for (int j = i + 1; j < r->extents.n && e[j].low <= e[i].high + front->snap; j++) {
            const int a = e[i].vertex, b = e[j].vertex;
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
        const int a = hf_wavefront_node_root(front, front->vertices.at[i].node),
                  b = hf_wavefront_node_root(front, node), later = a > b ? a : b;
        if (later >= front->given && hf_distance(front->nodes.at[a].at, at) <= 2 * front->snap)
            front->nodes.at[later].alias = a + b - later;
        if (!hf_wavefront_end_arc(front, i, node))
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
        hf_wavefront_aim(front, i);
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

hf_status hf_wavefront_repair(hf_wavefront *front, hf_error *error)
{
    repair r = {.front = front};
    /* Sorting and listing cost about as much as this many looks at a pair. */
    front->steps_left -= 32L * front->vertices.n;
    const hf_status status = record_contacts(&r) ? relink(&r, error) : hf_no_memory(error);
    free(r.marks.at);
    free(r.extents.at);
    return status;
}
