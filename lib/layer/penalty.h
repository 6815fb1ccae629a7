/* How likely it is that a designer meant each M and V, judged by the rest of the pattern. */
#ifndef HF_LAYER_PENALTY_H
#define HF_LAYER_PENALTY_H

#include "layer/vertex.h"

/* Sets, for each crease, a penalty from 0 up for flipping it. It is higher if the crease is folded
 * as its images under the pattern's symmetries are, and as the creases that continue it in a
 * straight line. A symmetry need only hold for most creases. False if memory runs out. */
bool hf_flip_penalties(const hf_sheet *sheet, const hf_flat_vertices *vertices, int *penalties);

#endif
