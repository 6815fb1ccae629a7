/* What is known of a scene's order, kept so that transitivity is cheap: three pieces that cover a
 * common point cannot lie each above the next in a circle. Three that do not, can. */
#ifndef HF_LAYER_STACK_H
#define HF_LAYER_STACK_H

#include "layer/core.h"
#include "layer/scene.h"

typedef struct {
    const hf_scene *scene;
    uint64_t *above, *below; /* matrices: row a has the members known to lie above a, or below */
    hf_footprint footprint;
    hf_pair footprint_of;
    bool failed; /* memory ran out, and hf_stack_shared has said false since */
} hf_stack;

/* Nothing known. False if memory runs out; free the stack either way. */
bool hf_stack_start(hf_stack *stack, const hf_scene *scene);
void hf_stack_free(hf_stack *stack);

/* The members that a literal orders, the upper one first. */
static inline hf_pair hf_stack_order(const hf_stack *stack, int literal)
{
    const hf_pair pair = stack->scene->pairs.at[literal / 2];
    return literal & 1 ? (hf_pair){pair.b, pair.a} : pair;
}

/* Records that a literal is true. */
static inline void hf_stack_record(hf_stack *stack, int literal)
{
    const hf_pair order = hf_stack_order(stack, literal);
    stack->below[hf_word_of(stack->scene, order.a, order.b)] |= hf_bit(order.b);
    stack->above[hf_word_of(stack->scene, order.b, order.a)] |= hf_bit(order.a);
}

/* True if three members that overlap in pairs cover a common point. Quickest when many calls in a
 * row have the same pair. */
bool hf_stack_shared(hf_stack *stack, hf_pair pair, int third);

#endif
