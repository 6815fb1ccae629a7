#include "design/draft/private.h"

static bool add_nodes(hf_state_of_repair *state, hf_graph *graph, const hf_ints *nodes)
{
    for (int i = 0; i < nodes->n; i++) {
        const hf_node node = graph->nodes.at[nodes->at[i]];
        const hf_state_vertex vertex = {node.at, node.star, nodes->at[i], state->vertices.n};
        if (!HF_PUSH(state->vertices, vertex))
            return false;
        state->tally.need += hf_star_need(&graph->stars, node.star);
        state->tally.unsound += !graph->stars.list.at[node.star].sound;
    }
    return true;
}

bool hf_state_start(hf_state_of_repair *state, hf_graph *graph, const hf_fault *fault)
{
    state->vertices.n = state->strokes.n = 0;
    state->tally = (hf_tally){0};
    return add_nodes(state, graph, &fault->nodes) && add_nodes(state, graph, &fault->border);
}

bool hf_state_apply(hf_state_of_repair *state, const hf_stroke_move *move)
{
    hf_state_vertex end = move->end;
    if (end.index < 0) {
        end.index = state->vertices.n;
        if (!HF_PUSH(state->vertices, end))
            return false;
    }
    state->vertices.at[end.index] = end;
    for (int i = 0; i < move->n; i++) {
        hf_state_vertex *from = &state->vertices.at[move->from[i].index];
        from->star = move->from[i].star;
        if (!HF_PUSH(state->strokes, (hf_stroke){from->at, end.at, move->from[i].arm}))
            return false;
    }
    assert(state->strokes.n == move->after.strokes);
    state->tally = move->after;
    return true;
}

void hf_state_free(hf_state_of_repair *state)
{
    free(state->vertices.at);
    free(state->strokes.at);
}

bool hf_state_vertex_at(const hf_state_of_repair *state, hf_graph *graph, hf_xy place,
                        hf_state_vertex *vertex)
{
    const double near = 2 * graph->near;
    graph->stars.steps += state->vertices.n;
    for (int i = 0; i < state->vertices.n; i++) {
        const hf_xy gap = hf_sub(state->vertices.at[i].at, place);
        if (hf_dot(gap, gap) <= near * near) {
            *vertex = state->vertices.at[i];
            return true;
        }
    }
    const int node = hf_graph_nearest(graph, place, near, false);
    if (node >= 0)
        *vertex = (hf_state_vertex){graph->nodes.at[node].at, graph->nodes.at[node].star, node, -1};
    return node >= 0;
}

/* The halves of a stroke that is split may differ in colour, unlike those of a given crease. */
static int split_stroke(hf_stars *stars, hf_stroke stroke)
{
    const int half = hf_star_with(stars, HF_INNER_STAR, (hf_arm){stroke.arm.direction, 0});
    return hf_star_with(stars, half, (hf_arm){stroke.arm.direction ^ 1, 0});
}

double hf_state_cast(const hf_state_of_repair *state, hf_graph *graph, hf_xy from, int direction,
                     hf_state_vertex *end)
{
    const hf_xy unit = graph->stars.directions.list.at[direction].unit;
    const double near = graph->near;
    double reach = INFINITY;
    int vertex = -1, stroke = -1;
    graph->stars.steps += state->vertices.n + state->strokes.n;
    for (int i = 0; i < state->vertices.n; i++) {
        const double distance = hf_ray_passing(from, unit, state->vertices.at[i].at, near);
        vertex = distance < reach ? i : vertex;
        reach = hf_min(reach, distance);
    }
    for (int i = 0; i < state->strokes.n; i++) {
        const hf_stroke *s = &state->strokes.at[i];
        const double distance = hf_ray_crossing(from, unit, s->a, s->b, near);
        if (distance < reach - near) {
            reach = distance;
            stroke = i;
        }
    }
    const hf_hit hit = hf_graph_cast(graph, from, unit, reach);
    const bool given = hit.distance < reach - near;
    reach = given ? hit.distance : reach;
    *end = (hf_state_vertex){hf_along(from, unit, reach), HF_INNER_STAR, -1, -1};
    if (given && hit.node >= 0)
        *end = (hf_state_vertex){graph->nodes.at[hit.node].at, graph->nodes.at[hit.node].star,
                                 hit.node, -1};
    else if (given)
        end->star = hf_graph_split(graph, hit.edge);
    else if (stroke >= 0)
        end->star = split_stroke(&graph->stars, state->strokes.at[stroke]);
    else if (vertex >= 0)
        *end = state->vertices.at[vertex];
    return reach;
}

double hf_state_clearance(const hf_state_of_repair *state, hf_graph *graph, hf_xy place,
                          double most)
{
    const int node = hf_graph_nearest(graph, place, most, true);
    const hf_xy off = node < 0 ? (hf_xy){most, 0} : hf_sub(graph->nodes.at[node].at, place);
    double least = hf_dot(off, off);
    graph->stars.steps += state->vertices.n;
    for (int i = 0; i < state->vertices.n; i++) {
        const hf_xy gap = hf_sub(state->vertices.at[i].at, place);
        if (hf_dot(gap, gap) < least &&
            hf_star_is_junction(&graph->stars, state->vertices.at[i].star))
            least = hf_dot(gap, gap);
    }
    return sqrt(least);
}
