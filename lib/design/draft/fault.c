#include "design/draft/private.h"

/* For each mean crease length between a line and the fault: at seven, it counts for an eighth. */
#define FALLOFF 0.15

/* The work of one distance. */
#define STEPS_PER_PAIR 1

static bool in_sight(hf_graph *graph, int a, int b)
{
    const hf_xy from = graph->nodes.at[a].at, run = hf_sub(graph->nodes.at[b].at, from);
    const double length = hf_length(run);
    return hf_graph_cast(graph, from, hf_scale(run, 1 / length), length).node == b;
}

/* Moves the nodes that `from` sees out of `waiting` and into `seen`. */
static bool take_seen(hf_graph *graph, int from, hf_ints *waiting, hf_ints *seen)
{
    int kept = 0;
    for (int i = 0; i < waiting->n; i++)
        if (!in_sight(graph, from, waiting->at[i]))
            waiting->at[kept++] = waiting->at[i];
        else if (!HF_PUSH(*seen, waiting->at[i]))
            return false;
    waiting->n = kept;
    return true;
}

bool hf_fault_gather(hf_fault *fault, hf_graph *graph, int node)
{
    hf_ints unsound = {0}, border = {0};
    fault->nodes.n = fault->border.n = 0;
    bool ok = HF_PUSH(fault->nodes, node);
    for (int i = 0; ok && i < graph->nodes.n; i++) {
        const hf_star *star = &graph->stars.list.at[graph->nodes.at[i].star];
        if (i != node && !star->sound)
            ok = HF_PUSH(unsound, i);
        else if (i != node && star->border)
            ok = HF_PUSH(border, i);
    }
    for (int i = 0; ok && i < fault->nodes.n; i++)
        ok = take_seen(graph, fault->nodes.at[i], &unsound, &fault->nodes) &&
             take_seen(graph, fault->nodes.at[i], &border, &fault->border);
    free(unsound.at);
    free(border.at);
    return ok;
}

void hf_fault_free(hf_fault *fault)
{
    free(fault->nodes.at);
    free(fault->border.at);
}

static hf_xy nearest_node(const hf_fault *fault, const hf_graph *graph, hf_xy place)
{
    double least = INFINITY;
    hf_xy nearest = place;
    for (int i = 0; i < fault->nodes.n; i++) {
        const hf_xy at = graph->nodes.at[fault->nodes.at[i]].at, gap = hf_sub(at, place);
        if (hf_dot(gap, gap) < least) {
            least = hf_dot(gap, gap);
            nearest = at;
        }
    }
    return nearest;
}

double hf_fault_distance(const hf_fault *fault, const hf_graph *graph, hf_xy place)
{
    return hf_distance(nearest_node(fault, graph, place), place);
}

bool hf_fault_sees(const hf_fault *fault, hf_graph *graph, hf_xy place)
{
    const hf_xy from = nearest_node(fault, graph, place), run = hf_sub(place, from);
    const double length = hf_length(run);
    graph->stars.steps += STEPS_PER_PAIR * fault->nodes.n;
    const double reach = hf_graph_cast(graph, from, hf_scale(run, 1 / length), INFINITY).distance;
    return reach >= length - graph->near && reach < INFINITY;
}

static bool sound_if_flipped(hf_stars *stars, int star, int direction)
{
    int flipped = stars->list.at[star].border ? HF_BORDER_STAR : HF_INNER_STAR;
    for (int i = 0; i < stars->list.at[star].n; i++) {
        const hf_arm arm = hf_star_arms(stars, star)[i];
        flipped = hf_star_with(
            stars, flipped,
            (hf_arm){arm.direction, arm.direction == direction ? -arm.sign : arm.sign});
    }
    return stars->list.at[flipped].sound;
}

int hf_miscoloured_edge(hf_graph *graph)
{
    hf_stars *stars = &graph->stars;
    int best = -1;
    for (int i = 0; i < graph->given_edges; i++) {
        const hf_graph_edge edge = graph->edges.at[i];
        const int a = graph->nodes.at[edge.a].given_star, b = graph->nodes.at[edge.b].given_star;
        const int unsound = !stars->list.at[a].sound + !stars->list.at[b].sound;
        if (!unsound || abs(edge.arm.sign) != 1 ||
            !sound_if_flipped(stars, a, edge.arm.direction) ||
            !sound_if_flipped(stars, b, edge.arm.direction ^ 1))
            continue;
        if (unsound == 2)
            return i;
        best = best < 0 ? i : best;
    }
    return best;
}

static double share_at(const hf_directions *directions, double degrees)
{
    const int d = hf_direction_find(directions, degrees, directions->slack);
    return d < 0 ? 0 : directions->list.at[d].share + directions->list.at[d ^ 1].share;
}

/* A draft at multiples of 22.5 degrees may have lost its only diagonal. So if it has neither, both
 * count as much as its other directions do on average. */
static bool add_diagonals(hf_directions *directions)
{
    double mean = 0;
    for (int k = 0; k < 4; k++)
        mean += share_at(directions, 22.5 + 45 * k) / 4;
    if (mean == 0 || share_at(directions, 45) + share_at(directions, 135) > 0)
        return true;
    for (int k = 0; k < 2; k++) {
        const int d = hf_direction_add(directions, 45 + 90.0 * k);
        if (d < 0)
            return false;
        directions->list.at[d].share = mean;
    }
    return true;
}

bool hf_fault_weigh_directions(const hf_fault *fault, hf_graph *graph)
{
    hf_directions *directions = &graph->stars.directions;
    for (int d = 0; d < directions->list.n; d++)
        directions->list.at[d].share = 0;
    for (int i = 0; i < graph->given_edges; i++) {
        const hf_graph_edge edge = graph->edges.at[i];
        const double away = hf_fault_distance(fault, graph, graph->nodes.at[edge.a].at) +
                            hf_fault_distance(fault, graph, graph->nodes.at[edge.b].at);
        const double spread = 1 + FALLOFF * away / graph->mean;
        directions->list.at[edge.arm.direction].share += 1 / (spread * spread * spread);
    }
    graph->stars.steps += 2L * STEPS_PER_PAIR * graph->given_edges * fault->nodes.n;
    hf_stars_refresh(&graph->stars);
    return add_diagonals(directions) && hf_directions_rank(directions);
}
