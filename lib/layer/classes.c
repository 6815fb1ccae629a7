#include "layer/classes.h"

/* Words of a bit matrix that are scanned in one step of base/budget.h. */
enum { WORDS_PER_STEP = 4 };

bool hf_classes_start(hf_classes *classes, const hf_overlap_graph *graph)
{
    const int n = graph->pairs.n;
    *classes =
        (hf_classes){.parent = HF_NEW(int, n), .next = HF_NEW(int, n), .settled = HF_NEW(int, n)};
    if (!classes->parent || !classes->next || !classes->settled)
        return false;
    for (int v = 0; v < n; v++) {
        classes->parent[v] = 2 * v;
        classes->next[v] = v;
    }
    return hf_relation_start(&classes->relation, graph);
}

void hf_classes_free(hf_classes *classes)
{
    free(classes->parent);
    free(classes->next);
    free(classes->settled);
    hf_relation_free(&classes->relation);
}

void hf_classes_equate(hf_classes *classes, int a, int b)
{
    const int first = hf_class_of(classes, a), second = hf_class_of(classes, b);
    const int low = first < second ? first : second, high = first < second ? second : first;
    if (low / 2 == high / 2) {
        if (low != high && !classes->clash)
            classes->clash = (a > b ? a : b) / 2;
        return;
    }
    const int name = high / 2;
    assert(classes->parent[name] == 2 * name);
    classes->parent[name] = low ^ (high & 1);
    classes->merges++;
    if (low >= 2) {
        const int next = classes->next[name];
        classes->next[name] = classes->next[low / 2];
        classes->next[low / 2] = next;
        return;
    }
    int v = name;
    do {
        const int literal = 2 * v + !hf_class_of(classes, 2 * v);
        classes->settled[classes->settled_n++] = literal;
        hf_relation_record(&classes->relation, literal);
        v = classes->next[v];
    } while (v != name);
}

/* `near` lies next to `far`, on the side away from where `beyond` looks. So whatever lies beyond
 * `far` at a point of both lies beyond `near` too. */
static void close_transitively(hf_classes *classes, hf_pair pair, int near, const uint64_t *beyond)
{
    hf_relation *relation = &classes->relation;
    const hf_overlap_graph *graph = relation->graph;
    const int far = pair.a + pair.b - near;
    const long own = graph->rows[near].base, other = graph->rows[far].base;
    const hf_bit_row shared = hf_shared_words(graph, near, far);
    graph->budget->steps += 1 + (shared.last - shared.first) / WORDS_PER_STEP;
    for (int w = shared.first; w <= shared.last; w++) {
        uint64_t rest = beyond[other + w] & graph->overlaps[own + w];
        for (; (rest &= ~beyond[own + w]); rest &= rest - 1) {
            const int third = 64 * w + hf_lowest_bit(rest);
            if (hf_relation_shared(relation, pair, third))
                hf_classes_equate(classes, hf_above(graph, near, third), beyond == relation->below);
        }
    }
}

void hf_classes_follow(hf_classes *classes)
{
    hf_budget *budget = classes->relation.graph->budget;
    while (!classes->clash && classes->followed < classes->settled_n && !hf_budget_spent(budget)) {
        const hf_pair order =
            hf_relation_order(&classes->relation, classes->settled[classes->followed++]);
        close_transitively(classes, order, order.a, classes->relation.below);
        close_transitively(classes, order, order.b, classes->relation.above);
    }
}
