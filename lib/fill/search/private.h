/* What only the files of this module share. */
#ifndef HF_FILL_SEARCH_PRIVATE_H
#define HF_FILL_SEARCH_PRIVATE_H

#include "fill/search.h"

/* ---- perturb.c ---- */

/* Steps that the plain algorithm never takes, and which reach fills that it cannot: a bend that
 * stops short of its split point, and a triangle inset from one side. */

/* Tries this many such steps, chosen by the filler's random numbers, in a sheet's one open region.
 * `sound` says whether their faces keep the margins' accuracy. False if memory runs out. */
bool hf_perturb(hf_sheet *sheet, const hf_filler *filler, int steps, bool *sound);

/* Takes, of some random bends in that region, the one whose split point is nearest its middle. In
 * 3D the later bends mostly end at the first, so this gives an upright cone and not a lopsided one.
 * Otherwise as above. */
bool hf_bend_to_middle(hf_sheet *sheet, const hf_filler *filler, bool *sound);

#endif
