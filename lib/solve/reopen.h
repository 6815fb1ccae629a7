/* Takes part of a fill back, so that it can be filled another way. Any patch of faces is a valid
 * open region, since it has a fill. */
#ifndef HF_SOLVE_REOPEN_H
#define HF_SOLVE_REOPEN_H

#include "solve/fill.h"

/* Opens a patch of up to `size` new faces of a raw fill, grown round one of them by the filler's
 * random numbers, and drops the points that only it needed. False if memory runs out. */
bool hf_reopen(hf_sheet *sheet, const hf_filler *filler, int face, int size);

#endif
