/* Critical diagonals (Lemma 8): two vertices that see each other and keep their distance. Every
 * fill keeps such a line straight, so cutting along one rules out no fill. */
#ifndef HF_STEP_CHORD_H
#define HF_STEP_CHORD_H

#include "geom/near.h"
#include "step/margins.h"

/* True if p lies strictly inside the angle at `corner`, which opens counterclockwise from the
 * way to `next` round to the way to `previous`. */
bool hf_within_corner(hf_xy previous, hf_xy corner, hf_xy next, hf_xy p);

/* The same for the inner angle at a vertex of the loop. */
bool hf_vertex_faces(const hf_loop *loop, int slot, hf_xy p);

/* True if two vertices see each other with clearance; their images play no part. */
bool hf_is_diagonal(const hf_loop *loop, int a, int b, const hf_margins *margins);

/* The critical diagonals at one vertex, those to nearby vertices first. */
typedef struct {
    hf_near near;
    const hf_margins *margins;
    int slot;
    int blocker; /* what hid the last vertex is likely to hide the next */
} hf_chords;

void hf_chords_start(hf_chords *chords, const hf_loop *loop, int slot, const hf_margins *margins);

/* The far end of the next one, or -1. */
int hf_chords_next(hf_chords *chords);

#endif
