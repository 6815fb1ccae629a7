/* A line swept over a ring from left to right (by x, then y), one corner at a time.
 *
 * Side i runs from corner i to the next. `active` lists the sides that the line cuts, bottom to
 * top. Two sides that touch are neighbours there before the line passes the place (Shamos and
 * Hoey), so a sweep that reaches the end has shown the ring to be simple. */
#ifndef HF_GEOM_SWEEP_H
#define HF_GEOM_SWEEP_H

#include "sheet/sheet.h"

typedef struct {
    hf_xy at;
    int corner;
} hf_sweep_stop;

typedef struct {
    const hf_xy *paper;
    hf_ring ring;
    hf_sweep_stop *stops;
    int *active;
    int width, passed;
    /* At the corner just passed, `ended` sides (0, 1 or 2) left `active` at `place`, and
     * 2 - ended came in there. `lowest` is the lowest of those that left. */
    int corner, place, ended, lowest;
    int clash[2];
} hf_sweep;

/* True if the sweep meets a before b. */
static inline bool hf_sweep_before(hf_xy a, hf_xy b)
{
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

/* False if memory runs out; end it either way. */
bool hf_sweep_start(hf_sweep *sweep, const hf_xy *paper, hf_ring ring);
void hf_sweep_end(hf_sweep *sweep);

/* Passes one corner; call it ring.n times. False, with `clash` set, if two sides touch. */
bool hf_sweep_advance(hf_sweep *sweep);

#endif
