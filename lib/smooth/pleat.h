/* Finds two curved creases that run side by side, where the strip between them meets the boundary
 * only at its ends, so that no ruling from the boundary shows it.
 *
 * Each crease lies on the rulings from its own side, short of their split points. The strip is
 * built a triangle at a time: the next point of one crease is where its ruling turns critical with
 * the last point of the other. Which crease advances when is chosen for the least bending, by
 * dynamic programming over pairs of rulings. */
#ifndef HF_SMOOTH_PLEAT_H
#define HF_SMOOTH_PLEAT_H

#include "smooth/trace.h"

/* `ends` are four corners in the ring's order. Creases run from ends[0] to ends[1], along that part
 * of the ring, and from ends[3] to ends[2]. HF_NO if the strip does not close; HF_GAVE_UP if memory
 * runs out. */
hf_status hf_trace_pleat(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings,
                         const int ends[4], hf_curved_crease creases[2]);

#endif
