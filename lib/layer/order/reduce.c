#include "layer/order/private.h"

/* Words of a bit matrix that are scanned in one step of base/common.h. */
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

/* Settles all that transitivity draws from what is settled, or else sets `clash`. Stops early if
 * the graph's budget runs out. */
static void follow_settled(hf_classes *classes)
{
    hf_budget *budget = classes->relation.graph->budget;
    while (!classes->clash && classes->followed < classes->settled_n && !hf_budget_spent(budget)) {
        const hf_pair order =
            hf_relation_order(&classes->relation, classes->settled[classes->followed++]);
        close_transitively(classes, order, order.a, classes->relation.below);
        close_transitively(classes, order, order.b, classes->relation.above);
    }
}

/* Simplifying a constraint takes about as long as this many steps of search. */
#define STEPS_PER_CONSTRAINT 4L
/* A slot's other bits are from the hash, which spares most looks into the list. */
#define PLACE_BITS 0x7ffffff

typedef struct {
    hf_classes *classes;
    hf_budget *budget;
    hf_sat_constraints *list;
    /* A hash table of places in the list, plus 1. Unlike hf_table it compares whole
     * constraints, since dropping one for a collision would give a wrong answer. */
    int *slots;
    size_t mask;
} reducer;

static inline void order_two(int *a, int *b)
{
    const int low = *a < *b ? *a : *b;
    *b = *a + *b - low;
    *a = low;
}

static inline void order_three(int *x)
{
    order_two(&x[0], &x[1]);
    order_two(&x[1], &x[2]);
    order_two(&x[0], &x[1]);
}

/* Rewrites a parity constraint on the names of classes, in one standard form. False if fewer than
 * three are left, and the classes have taken it in. */
static bool simplify_parity(hf_classes *classes, int *literals)
{
    int x[4], parity = 0, witness = 0, n = 0;
    for (int i = 0; i < 4; i++) {
        x[i] = hf_class_of(classes, literals[i]);
        parity ^= x[i] & 1;
        x[i] &= ~1;
        witness = literals[i] > witness ? literals[i] : witness;
    }
    order_three(x);
    order_two(&x[2], &x[3]);
    order_three(x);
    memset(literals, 0, sizeof x);
    for (int i = 3; i >= 0 && x[i]; i--) {
        if (i > 0 && x[i] == x[i - 1])
            i--;
        else
            literals[n++] = x[i];
    }
    literals[0] ^= parity;
    if (n > 0 && n < 3)
        hf_classes_equate(classes, literals[0], literals[1]);
    if (n == 0 && parity)
        hf_classes_equate(classes, witness, witness ^ 1);
    return n >= 3;
}

/* Rewrites three literals that are not all equal likewise. False if that is so already. */
static inline bool standard_cycle(hf_classes *classes, int *x)
{
    for (int i = 0; i < 3; i++)
        x[i] = hf_class_of(classes, x[i]);
    order_three(x);
    const int negate = x[0] & 1;
    for (int i = 0; i < 3; i++)
        x[i] ^= negate;
    return (x[0] ^ x[1]) != 1 && (x[1] ^ x[2]) != 1;
}

/* False if two of the three are one, so that the classes have taken the constraint in. */
static bool keep_cycle(hf_classes *classes, const int *x, int witness)
{
    if (x[0] != x[1] && x[1] != x[2])
        return true;
    if (x[0] == x[2])
        hf_classes_equate(classes, witness, witness ^ 1);
    else
        hf_classes_equate(classes, x[0], x[2] ^ 1);
    return false;
}

/* The slot that has the constraint, or the empty one where it belongs; and the tag for that. */
static inline int *slot_of(const reducer *r, const hf_sat_constraint *constraint, int *tag)
{
    const int *x = constraint->literals;
    const uint64_t key = ((uint64_t)x[0] << 40) + ((uint64_t)x[1] << 20) + (uint64_t)x[2];
    const uint64_t hash = hf_scramble(key * 31 + (uint64_t)x[3]);
    size_t i = hash & r->mask;
    *tag = (int)(hash >> 33) & ~PLACE_BITS;
    while (r->slots[i] && ((r->slots[i] & ~PLACE_BITS) != *tag ||
                           memcmp(&r->list->at[(r->slots[i] & PLACE_BITS) - 1], constraint,
                                  sizeof *constraint) != 0))
        i = (i + 1) & r->mask;
    return &r->slots[i];
}

/* An empty table, at most a quarter full with this many in it. */
static bool new_table(reducer *r, int count)
{
    size_t size = 64;
    while (size < 4 * (size_t)count)
        size *= 2;
    free(r->slots);
    r->mask = size - 1;
    return (r->slots = HF_NEW(int, (long)size)) != NULL;
}

/* One pass over the list that drops what is taken in and what stands twice. */
static bool simplify_list(reducer *r)
{
    const int n = r->list->n;
    if (!new_table(r, n))
        return false;
    r->budget->steps += STEPS_PER_CONSTRAINT * n;
    r->list->n = 0;
    for (int i = 0; i < n && !r->classes->clash; i++) {
        hf_sat_constraint constraint = r->list->at[i];
        int *x = constraint.literals;
        const int witness = x[2];
        if (x[3] < 0 ? !standard_cycle(r->classes, x) || !keep_cycle(r->classes, x, witness)
                     : !simplify_parity(r->classes, x))
            continue;
        int tag, *slot = slot_of(r, &constraint, &tag);
        if (!*slot) {
            r->list->at[r->list->n++] = constraint;
            *slot = r->list->n | tag;
        }
    }
    return true;
}

static bool stopped(const reducer *r)
{
    return r->classes->clash || hf_budget_spent(r->budget);
}

/* Until transitivity is listed, it is followed in the relation. */
static bool simplify_fully(reducer *r, bool follow)
{
    for (int merges = -1; merges != r->classes->merges && !stopped(r);) {
        merges = r->classes->merges;
        if (follow)
            follow_settled(r->classes);
        if (!simplify_list(r))
            return false;
    }
    return true;
}

static bool add_cycle(reducer *r, hf_pair pair, int literal, int third)
{
    const hf_overlap_graph *graph = r->classes->relation.graph;
    hf_sat_constraint cycle = {
        {literal, hf_above(graph, pair.b, third), hf_above(graph, third, pair.a), -1}};
    r->budget->steps += STEPS_PER_CONSTRAINT;
    if (!standard_cycle(r->classes, cycle.literals))
        return true;
    int tag, *slot = slot_of(r, &cycle, &tag);
    if (*slot || !hf_relation_shared(&r->classes->relation, pair, third) ||
        !keep_cycle(r->classes, cycle.literals, literal))
        return true;
    if (!HF_PUSH(*r->list, cycle))
        return false;
    *slot = r->list->n | tag;
    return 2 * (size_t)r->list->n < r->mask || simplify_list(r);
}

/* The members of a word that come before one. */
static uint64_t lower_than(int member, int word)
{
    return word < member / 64 ? UINT64_MAX : word == member / 64 ? hf_bit(member) - 1 : 0;
}

/* Lists the triples in which this is the first variable that `known` leaves open, but for those
 * whose third member is known to lie above both or below both. */
static bool add_cycles(reducer *r, const hf_relation *known, int variable)
{
    const hf_overlap_graph *graph = known->graph;
    const hf_pair pair = graph->pairs.at[variable];
    const long own = hf_matrix_word(graph, pair.a, pair.b);
    if ((known->above[own] | known->below[own]) & hf_bit(pair.b))
        return true;
    const hf_bit_row shared = hf_shared_words(graph, pair.a, pair.b);
    for (int w = shared.first; w <= shared.last; w++) {
        const long a = graph->rows[pair.a].base + w, b = graph->rows[pair.b].base + w;
        uint64_t rest = graph->overlaps[a] & graph->overlaps[b];
        rest &= ~(known->above[a] & known->above[b]) & ~(known->below[a] & known->below[b]);
        rest &= known->above[a] | known->below[a] | ~lower_than(pair.b, w);
        rest &= known->above[b] | known->below[b] | ~lower_than(pair.a, w);
        for (; rest; rest &= rest - 1)
            if (!add_cycle(r, pair, 2 * variable, 64 * w + hf_lowest_bit(rest)))
                return false;
    }
    return true;
}

/* Works from a copy of the relation, because what is settled on the way has not been followed. */
static bool list_transitivity(reducer *r)
{
    const hf_overlap_graph *graph = r->classes->relation.graph;
    hf_relation known;
    bool ok = hf_relation_start(&known, graph);
    for (int i = 0; ok && i < r->classes->settled_n; i++)
        hf_relation_record(&known, r->classes->settled[i]);
    for (int v = 1; ok && v < graph->pairs.n; v++) {
        if (stopped(r) || r->list->n > HF_MAX_CONSTRAINTS)
            break;
        ok = add_cycles(r, &known, v);
    }
    hf_relation_free(&known);
    return ok;
}

hf_status hf_reduce(hf_classes *classes, const hf_rules *rules, hf_sat_constraints *remaining,
                    hf_error *error)
{
    reducer r = {.classes = classes, .budget = classes->relation.graph->budget, .list = remaining};
    bool ok = new_table(&r, 0);
    for (int i = 0; ok && i < rules->list.n && !classes->clash; i++) {
        hf_sat_constraint constraint;
        memcpy(constraint.literals, rules->list.at[i].literals, sizeof constraint.literals);
        ok = !simplify_parity(classes, constraint.literals) || HF_PUSH(*remaining, constraint);
    }
    ok = ok && simplify_fully(&r, true) && (stopped(&r) || list_transitivity(&r));
    const bool complete = remaining->n <= HF_MAX_CONSTRAINTS;
    ok = ok && (!complete || simplify_fully(&r, false));
    free(r.slots);
    if (!ok || classes->relation.failed)
        return hf_no_memory(error);
    if (!complete)
        return HF_FAIL(error, HF_GAVE_UP, 0,
                       "undecided: the layers have more than %d open constraints; assign more "
                       "creases as M or V",
                       HF_MAX_CONSTRAINTS);
    return classes->clash ? HF_NO : hf_budget_check(r.budget, error);
}
