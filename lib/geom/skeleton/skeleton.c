#include "geom/skeleton.h"

/* Chains the sides that a wavefront has recorded into faces. */

static bool close_front(hf_wavefront *front)
{
    for (int i = 0; i < front->vertices.n; i++)
        if (!hf_wavefront_stop(front, i))
            return false;
    const hf_wavefront_vertex *v = front->vertices.at;
    for (int i = 0; i < front->vertices.n; i++)
        if (!HF_PUSH(front->sides, (hf_wavefront_side){v[i].source, v[v[i].next].node, v[i].node}))
            return false;
    return true;
}

/* Lists the nodes that were not merged, and gives every node its new number. */
static bool list_nodes(const hf_wavefront *front, int *numbers, hf_skeleton *skeleton,
                       hf_ints *sources)
{
    for (int i = 0; i < front->nodes.n; i++) {
        const hf_wavefront_node *node = &front->nodes.at[i];
        numbers[i] = node->alias == i ? skeleton->nodes.n : numbers[node->alias];
        if (node->alias == i &&
            (!HF_PUSH(skeleton->nodes, node->at) || !HF_PUSH(skeleton->heights, node->height) ||
             (sources && !HF_PUSH(*sources, node->source))))
            return false;
    }
    return true;
}

static int compare_sides(const void *left, const void *right)
{
    const hf_wavefront_side *a = left, *b = right;
    if (a->source != b->source)
        return a->source - b->source;
    return a->from != b->from ? a->from - b->from : a->to - b->to;
}

/* Drops from one face's sides those of no length and those walked both ways. Returns the rest. */
static int drop_spikes(hf_wavefront_side *sides, int n)
{
    int kept = 0;
    for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n && sides[i].from != sides[i].to; j++)
            if (sides[i].from == sides[j].to && sides[i].to == sides[j].from) {
                sides[i].to = sides[i].from;
                sides[j].to = sides[j].from;
            }
        if (sides[i].from != sides[i].to)
            sides[kept++] = sides[i];
    }
    return kept;
}

/* Puts one face's sides in order, from that which leaves `start` if there is one.
 * False unless they form one ring. */
static bool chain_sides(hf_wavefront_side *sides, int n, int start)
{
    for (int i = 0; i < n; i++) {
        const int from = i ? sides[i - 1].to : start;
        int j = i;
        while (j < n && sides[j].from != from)
            j++;
        if (j == n && i)
            return false;
        if (j < n) {
            const hf_wavefront_side next = sides[j];
            sides[j] = sides[i];
            sides[i] = next;
        }
    }
    return !n || sides[n - 1].to == sides[0].from;
}

/* `starts` has, for each source, the node at which its face should start. */
static hf_status list_faces(hf_wavefront *front, const int *starts, hf_skeleton *skeleton,
                            hf_error *error)
{
    hf_rings *faces = &skeleton->faces;
    HF_SORT(front->sides, compare_sides);
    for (int source = 0, end = 0; source < front->sources.n; source++) {
        hf_wavefront_side *sides = front->sides.at + end;
        int n = 0;
        for (; end < front->sides.n && front->sides.at[end].source == source; end++)
            n++;
        n = drop_spikes(sides, n);
        if (!chain_sides(sides, n, starts[source]))
            return hf_wavefront_tangled(front, front->sources.at[source].origin, error);
        if (!HF_PUSH(faces->spans, (hf_span){faces->corners.n, n, 0}))
            return hf_no_memory(error);
        for (int i = 0; i < n; i++)
            if (!HF_PUSH(faces->corners, sides[i].from))
                return hf_no_memory(error);
    }
    return HF_OK;
}

hf_status hf_wavefront_faces(hf_wavefront *front, hf_skeleton *skeleton, hf_ints *sources,
                             hf_error *error)
{
    if (!close_front(front))
        return hf_no_memory(error);
    int *numbers = HF_NEW(int, front->nodes.n), *starts = HF_NEW(int, front->sources.n);
    const bool listed = numbers && starts && list_nodes(front, numbers, skeleton, sources);
    /* Backward, since the first side recorded for a source is the one on which it set out. */
    for (int i = front->sides.n - 1; listed && i >= 0; i--) {
        hf_wavefront_side *side = &front->sides.at[i];
        *side = (hf_wavefront_side){side->source, numbers[side->from], numbers[side->to]};
        starts[side->source] = side->from;
    }
    const hf_status status =
        listed ? list_faces(front, starts, skeleton, error) : hf_no_memory(error);
    free(numbers);
    free(starts);
    return status;
}

hf_status hf_straight_skeleton(const hf_xys *points, const hf_rings *loops,
                               hf_skeleton_options options, hf_skeleton *skeleton, hf_error *error)
{
    hf_wavefront front;
    *skeleton = (hf_skeleton){0};
    hf_status status =
        hf_wavefront_start(&front, points, loops, options) ? HF_OK : hf_no_memory(error);
    while (!status && front.vertices.n && options.height - front.height > options.snap) {
        const double delay = hf_wavefront_next_collision(&front, options.height - front.height);
        status = hf_wavefront_advance(&front, delay, error);
    }
    if (!status)
        status = hf_wavefront_faces(&front, skeleton, NULL, error);
    skeleton->steps = options.limit - front.steps_left;
    skeleton->tangled = front.tangled;
    hf_wavefront_end(&front);
    return status;
}

void hf_skeleton_free(hf_skeleton *skeleton)
{
    free(skeleton->nodes.at);
    free(skeleton->heights.at);
    hf_rings_free(&skeleton->faces);
    *skeleton = (hf_skeleton){0};
}
