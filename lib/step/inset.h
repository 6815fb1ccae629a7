/* Edge insetting: one triangle folded inward from a side, which gives the vertices at its ends
 * more than one crease. The triangle may swing about the side's image; an angle called the turn
 * says how far. At 0 and 180, the only turns in 2D, it lies in the plane of a next side. */
#ifndef HF_STEP_INSET_H
#define HF_STEP_INSET_H

#include "step/split.h"

/* Puts the apex over the middle of the side that leaves a slot, as far in as it stays valid, or
 * half as far if that is on the boundary. False if there is no room. */
bool hf_inset_deepest(const hf_loop *loop, int slot, hf_xy turn, const hf_margins *margins,
                      hf_reach *apex);

/* Sets the image of the apex at apex->at. */
void hf_inset_image(const hf_loop *loop, int slot, hf_xy turn, hf_reach *apex);

/* A vertex that sees the apex and is pulled away from it by more than `most`, or -1. */
int hf_inset_pulled(const hf_loop *loop, int slot, hf_place apex, double most);

#endif
