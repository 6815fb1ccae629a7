#include "layer/stack.h"

bool hf_stack_start(hf_stack *stack, const hf_scene *scene)
{
    *stack = (hf_stack){.scene = scene,
                        .above = HF_NEW(uint64_t, scene->words),
                        .below = HF_NEW(uint64_t, scene->words)};
    return stack->above && stack->below;
}

void hf_stack_free(hf_stack *stack)
{
    free(stack->above);
    free(stack->below);
    hf_footprint_free(&stack->footprint);
}

bool hf_stack_shared(hf_stack *stack, hf_pair pair, int third)
{
    const hf_scene *scene = stack->scene;
    if (pair.a != stack->footprint_of.a || pair.b != stack->footprint_of.b) {
        stack->footprint_of = pair;
        stack->failed |= !hf_footprint_set(&stack->footprint, scene->pieces, scene->piece[pair.a],
                                           scene->piece[pair.b]);
    }
    return !stack->failed &&
           hf_footprint_covered(&stack->footprint, scene->pieces, scene->piece[third]);
}
