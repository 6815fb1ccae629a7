#include "design/draft/private.h"

/* A search looks at no more of a large fault than this; it takes in others as it touches them. */
#define MOST_NODES 64
#define MOST_AIDS 48
/* For each mean crease length between a line and the fault: at seven, it counts for an eighth. */
#define FALLOFF 0.3
/* Enough for multiples of 11.25 degrees and a few others. Time grows with the square. */
#define MOST_USUAL_AXES 20
/* For a direction that the draft lacks: in one whose directions repeat, and in one where a third
 * of the lines have a direction of their own. */
#define COST_FOREIGN 3.0
#define COST_FOREIGN_IF_IRREGULAR 1.0
#define STEPS_PER_LINE 12L

/* Lists the unsound nodes, or else the aids, that are nearest to the fault and not in it. */
static bool list_candidates(const hf_fault *fault, hf_graph *graph, const hf_domain *domain,
                            bool aids, hf_ints *nodes)
{
    hf_queue nearest = {0};
    bool ok = true;
    for (int i = 0; ok && i < graph->nodes.n; i++) {
        const hf_star *star = hf_node_star(graph, i);
        if ((aids ? star->sound && (star->border || hf_node_bare(graph, i)) : !star->sound) &&
            hf_domain_has(domain, graph->nodes.at[i].at))
            ok = hf_queue_push(&nearest, hf_distance(graph->nodes.at[i].at, fault->centre), i);
    }
    graph->stars.steps += graph->nodes.n + STEPS_PER_LINE * nearest.n;
    while (ok && nearest.n && nodes->n < (aids ? 4 * MOST_AIDS : 2 * MOST_NODES)) {
        const int node = hf_queue_pop(&nearest).item;
        ok = hf_ints_have(&fault->nodes, node) || HF_PUSH(*nodes, node);
    }
    free(nearest.at);
    return ok;
}

/* Moves the nodes that `from` sees out of `waiting` and into `seen`, until that has `most`. */
static bool take_seen(hf_graph *graph, int from, hf_ints *waiting, hf_ints *seen, int most)
{
    int kept = 0;
    for (int i = 0; i < waiting->n; i++)
        if (seen->n >= most ||
            !hf_graph_sees(graph, graph->nodes.at[from].at, graph->nodes.at[waiting->at[i]].at))
            waiting->at[kept++] = waiting->at[i];
        else if (!HF_PUSH(*seen, waiting->at[i]))
            return false;
    waiting->n = kept;
    return true;
}

bool hf_fault_gather(hf_fault *fault, hf_graph *graph, const hf_domain *domain)
{
    hf_ints unsound = {0}, aids = {0};
    fault->aids.n = 0;
    fault->radius = 0;
    bool ok = list_candidates(fault, graph, domain, false, &unsound) &&
              list_candidates(fault, graph, domain, true, &aids);
    for (int i = 0; ok && i < fault->nodes.n; i++) {
        const int node = fault->nodes.at[i];
        ok = take_seen(graph, node, &unsound, &fault->nodes, MOST_NODES) &&
             take_seen(graph, node, &aids, &fault->aids, MOST_AIDS);
        fault->radius += hf_distance(graph->nodes.at[node].at, fault->centre);
    }
    fault->radius /= fault->nodes.n;
    free(unsound.at);
    free(aids.at);
    return ok;
}

void hf_fault_free(hf_fault *fault)
{
    free(fault->nodes.at);
    free(fault->aids.at);
}

hf_xy hf_fault_nearest(const hf_fault *fault, const hf_graph *graph, hf_xy place)
{
    double least = INFINITY;
    hf_xy nearest = place;
    for (int i = 0; i < fault->nodes.n; i++) {
        const hf_xy at = graph->nodes.at[fault->nodes.at[i]].at, gap = hf_sub(at, place);
        nearest = hf_dot(gap, gap) < least ? at : nearest;
        least = hf_min(least, hf_dot(gap, gap));
    }
    return nearest;
}

/* The given lines that have one direction and one fold. */
typedef struct {
    hf_arm arm;
    double weight;
    int count;
} line_class;

typedef HF_LIST(line_class) line_classes;

static int heaviest_first(const void *left, const void *right)
{
    const line_class *a = left, *b = right;
    if (a->weight != b->weight)
        return hf_compare(b->weight, a->weight);
    return a->arm.direction != b->arm.direction ? a->arm.direction - b->arm.direction
                                                : a->arm.fold - b->arm.fold;
}

static bool classify(const hf_fault *fault, hf_graph *graph, line_classes *classes)
{
    hf_table known = {0};
    bool ok = true;
    for (int i = 0; ok && i < graph->edges.n; i++) {
        const hf_graph_edge *edge = &graph->edges.at[i];
        if (edge->gone || edge->edit >= 0)
            continue;
        const hf_xy middle = hf_midpoint(hf_edge_end(graph, i, 0), hf_edge_end(graph, i, 1));
        const double away = hf_max(0, hf_distance(middle, fault->centre) - fault->radius);
        const double spread = 1 + FALLOFF * away / graph->mean;
        const hf_arm arm = {hf_arm_direction(&graph->stars, edge->arm)->like, edge->arm.fold, 0,
                            false};
        const uint64_t key = hf_scramble(((uint64_t)arm.fold << 32) + (uint64_t)arm.direction);
        int k = hf_table_get(&known, key);
        if (k < 0) {
            k = classes->n;
            ok = hf_table_put(&known, key, k) && HF_PUSH(*classes, (line_class){arm, 0, 0});
        }
        if (ok) {
            classes->at[k].weight += 1 / (spread * spread * spread);
            classes->at[k].count++;
        }
    }
    graph->stars.steps += STEPS_PER_LINE * graph->edges.n;
    free(known.slots);
    return ok;
}

/* A flat draft may have lost all its lines in some direction. Folding reflects one crease in
 * another, so the mirror images of its commonest directions in each other get a little weight too.
 */
static bool add_reflections(hf_stars *stars, line_classes *classes)
{
    enum { COMMONEST = 5 };
    const double share = 0.02;
    const int n = classes->n < COMMONEST ? classes->n : COMMONEST;
    for (int i = 0; stars->flat && i < n * n && classes->n < MOST_USUAL_AXES; i++) {
        const line_class a = classes->at[i / n], b = classes->at[i % n];
        const hf_crease_direction p = *hf_arm_direction(stars, a.arm),
                                  q = *hf_arm_direction(stars, b.arm);
        if (p.slack + q.slack > 0)
            continue;
        const hf_arm arm = {hf_direction_snap(stars, 2 * p.degrees - q.degrees, 0) & ~1, 0, 0,
                            false};
        int k = 0;
        while (k < classes->n && classes->at[k].arm.direction != arm.direction)
            k++;
        if (k == classes->n &&
            !HF_PUSH(*classes, (line_class){arm, share * hf_min(a.weight, b.weight), 0}))
            return false;
    }
    return true;
}

static bool list_usual(hf_stars *stars, const line_classes *classes)
{
    stars->usual.n = 0;
    for (int i = 0; i < classes->n && i < MOST_USUAL_AXES; i++)
        for (int k = 0; k < (!classes->at[i].arm.fold   ? 2
                             : classes->at[i].count > 1 ? 4
                                                        : 0);
             k++) {
            hf_arm arm = classes->at[i].arm;
            arm.direction += k % 2;
            arm.sign = !arm.fold ? 0 : k < 2 ? 1 : -1;
            if (!HF_PUSH(stars->usual, arm))
                return false;
        }
    return true;
}

bool hf_fault_weigh(const hf_fault *fault, hf_graph *graph)
{
    hf_stars *stars = &graph->stars;
    line_classes classes = {0};
    bool ok = classify(fault, graph, &classes);
    double total = 0, irregular = 0;
    HF_SORT(classes, heaviest_first);
    ok = ok && add_reflections(stars, &classes);
    for (int i = 0; i < classes.n; i++)
        total += classes.at[i].weight;
    for (int i = 0; i < stars->directions.list.n; i++)
        stars->directions.list.at[i].share = 0;
    for (int i = 0; i < stars->folds.list.n; i++)
        stars->folds.list.at[i].share = 0;
    for (int i = 0; i < classes.n; i++) {
        const double share = classes.at[i].weight / total;
        stars->directions.list.at[classes.at[i].arm.direction].share += share;
        stars->folds.list.at[classes.at[i].arm.fold].share += share;
        irregular += classes.at[i].count == 1 ? share : 0;
    }
    stars->foreign =
        COST_FOREIGN + hf_min(1, 3 * irregular) * (COST_FOREIGN_IF_IRREGULAR - COST_FOREIGN);
    ok = ok && list_usual(stars, &classes);
    hf_needs_refresh(stars);
    free(classes.at);
    return ok;
}

bool hf_find_miscoloured(hf_graph *graph, hf_xy *a, hf_xy *b)
{
    int most = 0;
    for (int i = 0; i < graph->edges.n; i++) {
        const hf_graph_edge edge = graph->edges.at[i];
        int unsound = 0, mended = 0;
        for (int end = 0; end < 2; end++)
            unsound += !hf_node_star(graph, edge.ends[end])->sound;
        for (int end = 0; end < 2 && unsound && abs(edge.arm.sign) == 1; end++) {
            hf_stars *stars = &graph->stars;
            const hf_arm arm = {edge.arm.direction ^ end, edge.arm.fold, -edge.arm.sign, false};
            const int rest =
                hf_star_without(stars, graph->nodes.at[edge.ends[end]].star, arm.direction);
            const int flipped = hf_star_with(stars, rest, arm);
            mended += hf_star_of(stars, flipped)->sound;
        }
        if (mended == 2 && unsound > most) {
            most = unsound;
            *a = hf_edge_end(graph, i, 0);
            *b = hf_edge_end(graph, i, 1);
        }
    }
    return most;
}
