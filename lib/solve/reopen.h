/* Takes part of a fill back, so that it can be filled another way. Any patch of faces is a valid
 * open region, since it has a fill. */
#ifndef HF_SOLVE_REOPEN_H
#define HF_SOLVE_REOPEN_H

#include "solve/fill.h"
#include "symmetry/congruence.h"

/* Congruences under which a fill recurs, the identity first, and those of them that carry one
 * region onto itself. All zeros is ready for use; free(moves.at) and free(stabiliser.at) end it. */
typedef struct {
    hf_congruences moves, stabiliser;
} hf_orbit;

/* Opens a patch of about `size` new faces of a raw fill, grown round one of them by the filler's
 * random numbers, and drops the points that only it needed. Its copies under the orbit's moves are
 * removed too, leaving gaps; those that adjoin it become part of it. Sets the stabiliser.
 * Opens nothing if that patch is no simple polygon. False if memory runs out. */
bool hf_reopen(hf_sheet *sheet, const hf_filler *filler, int face, int size, hf_orbit *orbit);

#endif
