#include "solve/steps.h"

/* The vertices whose bends are compared for each step: fewer in a large hole, whose fill nobody
 * folds by hand and whose time would otherwise go on the comparing; and none if too few to pay. */
#define BREADTH 16
#define LEAST_BREADTH 4
#define FULL_BREADTH_VERTICES 512

static int breadth_for(int vertices)
{
    const int share = BREADTH * FULL_BREADTH_VERTICES / vertices;
    return share > BREADTH ? BREADTH : share < LEAST_BREADTH ? 0 : share;
}

hf_status hf_fill_ring(hf_work *work, hf_ring ring, const hf_style *style, hf_step_hook *hook,
                       hf_error *error)
{
    const int breadth = breadth_for(ring.n);
    hf_status status = hf_work_add(work, ring) ? HF_OK : hf_no_memory(error);
    while (!status && (work->loop.n || work->pending.spans.n)) {
        if (!work->loop.n && !hf_work_resume(work))
            return hf_no_memory(error);
        hf_move move;
        if (!hf_choose(work, style, breadth, &move)) {
            work->worst = INFINITY;
            break;
        }
        if (!hf_work_partition(work, &move))
            return hf_no_memory(error);
        if (hook)
            status = hook->stepped(hook);
    }
    return status;
}
