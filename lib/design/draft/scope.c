#include "design/draft/private.h"

/* A wide focus and a narrow one fail on different drafts, so they alternate. */
static const hf_scope PLAIN[HF_PLAIN_SCOPES] = {
    {.width = 8, .focus = 3, .detour = 0.5, .spacing = 0.25},
    {.width = 24, .focus = 12, .detour = 0.5, .spacing = 0.25},
    {.width = 100, .focus = 3, .detour = 0.7, .spacing = 0.25, .from_border = true},
    {.width = 300, .focus = 8, .detour = 1, .spacing = 0.25, .from_border = true},
};

/* Restarts begin this wide, and grow by so much each. */
#define RESTART_WIDTH 20.0
#define RESTART_GROWTH 1.5
#define MOST_FOCUS 6
/* Just over two needs: enough for a vertex that lacks one crease to take three. */
#define LONG_DETOUR 3.5
#define MOST_JITTER 1.0
/* From this restart on, every other one allows odd angles and slivers. */
#define FIRST_ROUGH_RESTART 12

hf_scope hf_scope_at(int n)
{
    if (n < HF_PLAIN_SCOPES)
        return PLAIN[n];
    const int restart = n - HF_PLAIN_SCOPES;
    const bool rough = restart >= FIRST_ROUGH_RESTART && restart % 2;
    hf_random random = {(uint64_t)n};
    hf_scope scope = {.width = (int)(RESTART_WIDTH + RESTART_GROWTH * restart),
                      .detour = restart % 3 ? 1 : LONG_DETOUR,
                      .spacing = rough ? 0.05 : 0.25,
                      .reopen = true,
                      .any_angle = rough};
    scope.focus = 1 + hf_random_below(&random, MOST_FOCUS);
    scope.from_border = hf_random_below(&random, 3);
    scope.jitter = MOST_JITTER * (1 - hf_random_real(&random));
    scope.discount = hf_random_real(&random);
    scope.seed = hf_random_bits(&random);
    return scope;
}
