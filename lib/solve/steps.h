/* The paper's algorithm (the Theorem): while some part of a region is not rigid, choose a step in
 * it and partition it. solve/fill.h tries again where rounding spoils this. */
#ifndef HF_SOLVE_STEPS_H
#define HF_SOLVE_STEPS_H

#include "step/choose.h"

/* A caller that wants a turn after each step embeds this in its own struct. */
typedef struct hf_step_hook {
    hf_status (*stepped)(struct hf_step_hook *self);
} hf_step_hook;

/* Fills a valid ring of the work's sheet with faces. Leaves work->worst infinite if rounding leaves
 * some part with no step. `hook` may be NULL. Fails if that does, or if memory runs out. */
hf_status hf_fill_ring(hf_work *work, hf_ring ring, const hf_style *style, hf_step_hook *hook,
                       hf_error *error);

#endif
