#include "design/draft/private.h"

#define MOST_ANALOGIES 6
/* The vertices round a fault on which an analogy is tried. */
#define WITNESSES 40
/* Each analogy takes one of this many edges near the fault to an edge as long. Several are needed
 * since the counterpart of one may be missing too. */
#define ANCHORS 4
/* Bounds the work in a tessellation, where most edges are as long as an anchor. */
#define MOST_COUNTERPARTS 400
/* Drafts that are symmetric but for a head or a tail still fit this well. */
#define LEAST_FIT 0.65
/* So many misses are assumed, so that a few chance matches make no good fit. A symmetry of the
 * paper itself is likely from the start. */
#define PRIOR_MISSES 2.0
#define PRIOR_MISSES_OF_SYMMETRY 0.3
/* An analogy is abandoned once its misses outnumber its matches by this many. */
#define SPARE_MISSES 4
#define STEPS_PER_WITNESS 30

typedef struct {
    hf_graph *graph;
    const hf_fault *fault;
    hf_analogies *found;
    const hf_analogies *known;
    hf_keyed witnesses[WITNESSES]; /* nodes, nearest first */
    int n;
} finder;

/* Keeps the nearest junctions, in order, by insertion. */
static void choose_witnesses(finder *f)
{
    hf_graph *graph = f->graph;
    double extent = 0;
    for (int i = 0; i < f->fault->nodes.n; i++)
        extent = hf_max(extent,
                        hf_distance(graph->nodes.at[f->fault->nodes.at[i]].at, f->fault->centre));
    for (int node = 0; node < graph->nodes.n; node++) {
        const hf_xy at = graph->nodes.at[node].at;
        const double most = f->n == WITNESSES ? f->witnesses[WITNESSES - 1].key : INFINITY;
        if (hf_distance(at, f->fault->centre) - extent >= most ||
            hf_star_straight(&graph->stars, graph->nodes.at[node].star) ||
            !hf_node_star(graph, node)->n)
            continue;
        const hf_keyed w = {hf_distance(at, hf_fault_nearest(f->fault, graph, at)), node};
        graph->stars.steps += f->fault->nodes.n;
        if (w.key >= most)
            continue;
        int i = f->n < WITNESSES ? f->n++ : WITNESSES - 1;
        for (; i > 0 && f->witnesses[i - 1].key > w.key; i--)
            f->witnesses[i] = f->witnesses[i - 1];
        f->witnesses[i] = w;
    }
    graph->stars.steps += 2L * graph->nodes.n;
}

/* Whether an unsound star would be sound with the arms of its counterpart. */
static bool completes(hf_stars *stars, const hf_analogy *analogy, int star, int other)
{
    for (int i = 0; i < hf_star_of(stars, other)->n; i++) {
        const hf_arm arm = hf_analogy_arm(analogy, stars, hf_star_arms(stars, other)[i]);
        if (hf_star_admits(stars, star, arm.direction))
            star = hf_star_with(stars, star, arm);
    }
    return hf_star_of(stars, star)->sound;
}

/* 1 if a node's counterpart has the same arms, but for those that either may lack; -1 if not; 0 if
 * that says nothing, as when the counterpart would lie in the fault's own hole. */
static int compare(const finder *f, const hf_analogy *analogy, int node)
{
    hf_graph *graph = f->graph;
    hf_stars *stars = &graph->stars;
    const hf_node here = graph->nodes.at[node];
    const hf_xy place = hf_analogy_place(analogy, here.at);
    const int there = hf_graph_nearest(graph, place, 2 * graph->near, HF_ANY_NODE);
    const hf_star own = *hf_node_star(graph, node);
    stars->steps += STEPS_PER_WITNESS;
    if (there < 0) {
        const hf_xy from = hf_fault_nearest(f->fault, graph, place), run = hf_sub(place, from);
        const hf_crease_direction way = {.unit = hf_unit(run)};
        hf_site end;
        const double reach = own.n == 1 ? 0 : hf_graph_cast(graph, from, &way, INFINITY, &end);
        return own.n == 1 || (reach >= hf_length(run) - graph->near && reach < INFINITY) ? 0 : -1;
    }
    const hf_star other = *hf_node_star(graph, there);
    int shared = 0;
    for (int i = 0; i < other.n; i++) {
        const hf_arm arm = stars->arms.at[other.first + i];
        const hf_arm *match =
            hf_star_arm_at(stars, here.star, hf_analogy_degrees(analogy, stars, arm),
                           hf_arm_direction(stars, arm)->slack);
        shared += match && match->fold == arm.fold &&
                  (!arm.fold || match->sign == analogy->sign * arm.sign);
    }
    const bool may_lack = !own.sound || own.border, other_may = !other.sound || other.border;
    if ((shared < own.n && !other_may) || (shared < other.n && !may_lack))
        return -1;
    return shared || completes(stars, analogy, here.star, graph->nodes.at[there].star) ? 1 : -1;
}

static bool same_analogy(const hf_graph *graph, const hf_analogy *a, const hf_analogy *b)
{
    return a->hand == b->hand && hf_distance(a->unit, b->unit) * graph->mean <= 4 * graph->near &&
           hf_distance(hf_analogy_place(a, b->from), b->to) <= 4 * graph->near;
}

static bool is_among(const hf_graph *graph, const hf_analogies *list, const hf_analogy *analogy)
{
    for (int i = 0; i < list->n; i++)
        if (list->at[i].sign == analogy->sign && same_analogy(graph, &list->at[i], analogy))
            return true;
    return false;
}

static void try_signed(finder *f, hf_analogy analogy, double prior)
{
    hf_analogies *found = f->found;
    const hf_analogy identity = {.unit = {1, 0}, .hand = 1};
    int hits = 0, misses = 0;
    if (same_analogy(f->graph, &identity, &analogy) || is_among(f->graph, found, &analogy) ||
        is_among(f->graph, f->known, &analogy))
        return;
    for (int i = 0; i < f->n && misses <= SPARE_MISSES + hits; i++) {
        const int verdict = compare(f, &analogy, f->witnesses[i].item);
        hits += verdict > 0;
        misses += verdict < 0;
    }
    analogy.fit = hits / (hits + misses + prior);
    if (analogy.fit < LEAST_FIT ||
        (found->n == MOST_ANALOGIES && analogy.fit <= found->at[found->n - 1].fit))
        return;
    int i = found->n < MOST_ANALOGIES ? found->n++ : found->n - 1;
    for (; i > 0 && found->at[i - 1].fit < analogy.fit; i--)
        found->at[i] = found->at[i - 1];
    found->at[i] = analogy;
}

static void try_motion(finder *f, hf_analogy analogy, double prior)
{
    for (analogy.sign = 1; analogy.sign >= (f->graph->stars.flat ? 1 : -1); analogy.sign -= 2)
        try_signed(f, analogy, prior);
}

static double edge_length(const hf_graph *graph, int edge)
{
    return hf_distance(hf_edge_end(graph, edge, 0), hf_edge_end(graph, edge, 1));
}

/* Tries the four motions that take an edge to each other edge that is as long. */
static void try_anchor(finder *f, int anchor)
{
    hf_graph *graph = f->graph;
    const double length = edge_length(graph, anchor);
    const double degrees = hf_arm_direction(&graph->stars, graph->edges.at[anchor].arm)->degrees;
    graph->stars.steps += 2L * graph->edges.n;
    for (int i = 0, tried = 0; i < graph->edges.n && tried < MOST_COUNTERPARTS; i++) {
        if (graph->edges.at[i].gone ||
            graph->edges.at[i].arm.fold != graph->edges.at[anchor].arm.fold ||
            fabs(edge_length(graph, i) - length) > 2 * graph->near)
            continue;
        tried++;
        for (int way = 0; way < 4; way++) {
            const int back = way % 2, hand = way < 2 ? -1 : 1;
            const hf_arm arm = hf_half_arm(graph, 2 * i + back);
            const double turn = hf_arm_direction(&graph->stars, arm)->degrees - hand * degrees;
            try_motion(f,
                       (hf_analogy){hf_edge_end(graph, anchor, 0), hf_edge_end(graph, i, back),
                                    hf_heading(turn), turn, .hand = hand},
                       PRIOR_MISSES);
        }
    }
}

void hf_analogies_find(hf_analogies *analogies, hf_graph *graph, const hf_fault *fault,
                       const hf_analogies *known)
{
    finder f = {graph, fault, analogies, known, .n = 0};
    analogies->n = 0;
    choose_witnesses(&f);
    for (int i = 0; i < graph->symmetries.n; i++)
        try_motion(&f, hf_analogy_of(&graph->symmetries.at[i]), PRIOR_MISSES_OF_SYMMETRY);
    for (int k = 1; f.n && k <= ANCHORS; k++) {
        int anchor = -1;
        HF_EACH_HALF (half, graph, f.witnesses[(f.n - 1) * k / ANCHORS].item)
            if (hf_node_star(graph, hf_half_end(graph, half))->sound &&
                (anchor < 0 || edge_length(graph, half / 2) > edge_length(graph, anchor)))
                anchor = half / 2;
        if (anchor >= 0)
            try_anchor(&f, anchor);
    }
}
