#include "layer/classes.h"

bool hf_classes_start(hf_classes *classes, const hf_scene *scene)
{
    const int n = scene->pairs.n;
    *classes =
        (hf_classes){.parent = HF_NEW(int, n), .next = HF_NEW(int, n), .settled = HF_NEW(int, n)};
    if (!classes->parent || !classes->next || !classes->settled)
        return false;
    for (int v = 0; v < n; v++) {
        classes->parent[v] = 2 * v;
        classes->next[v] = v;
    }
    return hf_stack_start(&classes->stack, scene);
}

void hf_classes_free(hf_classes *classes)
{
    free(classes->parent);
    free(classes->next);
    free(classes->settled);
    hf_stack_free(&classes->stack);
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
        hf_stack_record(&classes->stack, literal);
        v = classes->next[v];
    } while (v != name);
}

/* `near` lies next to `far`, on the side away from where `beyond` looks. So whatever lies beyond
 * `far` at a point of both lies beyond `near` too. */
static void reach_past(hf_classes *classes, hf_pair pair, int near, const uint64_t *beyond)
{
    hf_stack *stack = &classes->stack;
    const hf_scene *scene = stack->scene;
    const int far = pair.a + pair.b - near;
    const long own = scene->rows[near].base, other = scene->rows[far].base;
    const hf_row shared = hf_shared_words(scene, near, far);
    for (int w = shared.first; w <= shared.last; w++) {
        uint64_t rest = beyond[other + w] & scene->overlaps[own + w];
        for (; (rest &= ~beyond[own + w]); rest &= rest - 1) {
            const int third = 64 * w + hf_lowest_bit(rest);
            if (hf_stack_shared(stack, pair, third))
                hf_classes_equate(classes, hf_above(scene, near, third), beyond == stack->below);
        }
    }
}

void hf_classes_follow(hf_classes *classes)
{
    while (!classes->clash && classes->followed < classes->settled_n) {
        const hf_pair order =
            hf_stack_order(&classes->stack, classes->settled[classes->followed++]);
        reach_past(classes, order, order.a, classes->stack.below);
        reach_past(classes, order, order.b, classes->stack.above);
    }
}
