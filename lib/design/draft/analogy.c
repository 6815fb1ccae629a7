#include "design/draft/private.h"

/* The vertices round a fault on which an analogy is tried. */
#define WITNESSES 40
/* Each analogy takes one of this many edges near the fault to an edge as long. Several are needed
 * since the counterpart of one may be missing too. */
#define ANCHORS 4
/* Bounds the work in a tessellation, where most edges are as long as an anchor. */
#define MOST_COUNTERPARTS 400
/* Drafts that are symmetric but for a head or a tail still fit this well. */
#define LEAST_FIT 0.65
/* So many misses are assumed, so that a few chance matches make no good fit. */
#define PRIOR_MISSES 2.0
/* An analogy is abandoned once its misses outnumber its matches by this many. */
#define SPARE_MISSES 4
#define STEPS_PER_WITNESS 20

typedef struct {
    int node;
    double distance;
} witness;

typedef struct {
    hf_graph *graph;
    const hf_fault *fault;
    hf_analogies *found;
    witness witnesses[WITNESSES];
    int n;
} finder;

int hf_analogy_source(const hf_analogy *analogy, const hf_directions *directions, int direction)
{
    const double degrees = directions->list.at[direction].degrees;
    return hf_direction_find(directions, analogy->hand * (degrees - analogy->turn),
                             directions->slack);
}

/* Keeps the nearest nodes, in order, by insertion. */
static void choose_witnesses(finder *f)
{
    const hf_fault *fault = f->fault;
    hf_graph *graph = f->graph;
    for (int node = 0; node < graph->nodes.n; node++) {
        if (!hf_star_is_junction(&graph->stars, graph->nodes.at[node].star))
            continue;
        const witness w = {node, hf_fault_distance(fault, graph, graph->nodes.at[node].at)};
        if (f->n == WITNESSES && w.distance >= f->witnesses[WITNESSES - 1].distance)
            continue;
        int i = f->n < WITNESSES ? f->n++ : WITNESSES - 1;
        for (; i > 0 && f->witnesses[i - 1].distance > w.distance; i--)
            f->witnesses[i] = f->witnesses[i - 1];
        f->witnesses[i] = w;
    }
    graph->stars.steps += (long)graph->nodes.n * fault->nodes.n;
}

/* 1 if a node's counterpart has the same arms, but for those that either may lack; -1 if not;
 * 0 if that says nothing, as when the counterpart would lie in the fault's own hole. */
static int compare(const finder *f, const hf_analogy *analogy, int node)
{
    hf_graph *graph = f->graph;
    const hf_stars *stars = &graph->stars;
    const hf_node here = graph->nodes.at[node];
    const hf_xy place = hf_analogy_place(analogy, here.at);
    const int there = hf_graph_nearest(graph, place, 2 * graph->near, false);
    const hf_star *own = &stars->list.at[here.star];
    graph->stars.steps += STEPS_PER_WITNESS;
    if (there < 0)
        return own->n == 1 || hf_fault_sees(f->fault, graph, place) ? 0 : -1;
    const hf_star *other = &stars->list.at[graph->nodes.at[there].star];
    int shared = 0;
    for (int i = 0; i < other->n; i++)
        shared += hf_star_has(stars, here.star,
                              hf_analogy_source(analogy, &stars->directions,
                                                stars->arms.at[other->first + i].direction));
    const bool may_lack = !own->sound || own->border, other_may = !other->sound || other->border;
    return (shared == own->n || other_may) && (shared == other->n || may_lack) && shared ? 1 : -1;
}

static bool same_analogy(const hf_graph *graph, const hf_analogy *a, const hf_analogy *b)
{
    return a->hand == b->hand &&
           hf_distance(a->unit, b->unit) <= 2 * HF_DEGREE * graph->stars.directions.slack &&
           hf_distance(hf_analogy_place(a, b->from), b->to) <= 4 * graph->near;
}

static void try_analogy(finder *f, hf_analogy analogy)
{
    hf_analogies *found = f->found;
    int hits = 0, misses = 0;
    for (int i = 0; i < f->n; i++) {
        const int verdict = compare(f, &analogy, f->witnesses[i].node);
        hits += verdict > 0;
        misses += verdict < 0;
        if (misses > SPARE_MISSES + hits)
            return;
    }
    analogy.fit = hits / (hits + misses + PRIOR_MISSES);
    const hf_analogy identity = {.unit = {1, 0}, .hand = 1};
    if (analogy.fit < LEAST_FIT || same_analogy(f->graph, &identity, &analogy) ||
        (found->n == HF_MAX_ANALOGIES && analogy.fit <= found->at[found->n - 1].fit))
        return;
    for (int i = 0; i < found->n; i++)
        if (same_analogy(f->graph, &found->at[i], &analogy))
            return;
    int i = found->n < HF_MAX_ANALOGIES ? found->n++ : found->n - 1;
    for (; i > 0 && found->at[i - 1].fit < analogy.fit; i--)
        found->at[i] = found->at[i - 1];
    found->at[i] = analogy;
}

static double edge_length(const hf_graph *graph, hf_graph_edge edge)
{
    return hf_distance(graph->nodes.at[edge.a].at, graph->nodes.at[edge.b].at);
}

/* Tries the four motions that take one edge to another. */
static void try_counterpart(finder *f, hf_graph_edge anchor, hf_graph_edge edge)
{
    const hf_graph *graph = f->graph;
    const hf_crease_direction *directions = graph->stars.directions.list.at;
    for (int way = 0; way < 4; way++) {
        const int back = way % 2, hand = way < 2 ? -1 : 1;
        const double turn = directions[edge.arm.direction ^ back].degrees -
                            hand * directions[anchor.arm.direction].degrees;
        try_analogy(f, (hf_analogy){graph->nodes.at[anchor.a].at,
                                    graph->nodes.at[back ? edge.b : edge.a].at, hf_heading(turn),
                                    turn, hand, 0});
    }
}

/* The longest edge between a witness and a sound node, or -1. */
static int anchor_at(const hf_graph *graph, int node)
{
    for (int i = 0; i < graph->given_edges; i++) {
        const hf_graph_edge edge = graph->edges.at[i];
        const int other = edge.a == node ? edge.b : edge.b == node ? edge.a : -1;
        if (other >= 0 && graph->stars.list.at[graph->nodes.at[other].star].sound)
            return i;
    }
    return -1;
}

void hf_analogies_find(hf_analogies *analogies, hf_graph *graph, const hf_fault *fault)
{
    finder f = {graph, fault, analogies, .n = 0};
    analogies->n = 0;
    choose_witnesses(&f);
    for (int k = 1; f.n && k <= ANCHORS; k++) {
        const int found = anchor_at(graph, f.witnesses[(f.n - 1) * k / ANCHORS].node);
        if (found < 0)
            continue;
        const hf_graph_edge anchor = graph->edges.at[found];
        const double length = edge_length(graph, anchor);
        graph->stars.steps += 2L * graph->given_edges;
        for (int i = 0, tried = 0; i < graph->given_edges && tried < MOST_COUNTERPARTS; i++)
            if (fabs(edge_length(graph, graph->edges.at[i]) - length) <= 2 * graph->near) {
                try_counterpart(&f, anchor, graph->edges.at[i]);
                tried++;
            }
    }
}

void hf_analogy_mark_intended(const hf_analogy *analogy, hf_graph *graph, const hf_fault *fault)
{
    for (int i = 0; i < fault->border.n; i++) {
        hf_node *node = &graph->nodes.at[fault->border.at[i]];
        const hf_xy place = hf_analogy_place(analogy, node->at);
        const int other = hf_graph_nearest(graph, place, 2 * graph->near, false);
        bool seen = other == fault->nodes.at[0];
        for (int k = 0; k < fault->border.n; k++)
            seen = seen || fault->border.at[k] == other;
        node->intended =
            other >= 0 && !seen && hf_star_straight(&graph->stars, graph->nodes.at[other].star);
    }
}
