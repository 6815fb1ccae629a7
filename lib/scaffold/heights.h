/* The height of each point of the grid in the folded base, and so each face's slope.
 *
 * Any whole heights fold a square grid flat, so long as neighbours, diagonal ones too, differ by at
 * most 1. A hinge asks that its points be level, and a ridge that the points on its two sides be.
 * The greatest heights that obey all this are the distances from one root in a graph, where a
 * king's move has the length 1 and each of those pairs is joined at the length 0. They give each
 * flap and river its full length, and turn spare paper into short extra flaps.
 *
 * A stretch gadget comes with all its ridges, so between two hinges its heights are known but for
 * sign and offset. Each such piece enters the graph as a path, with a node for each whole height.
 */
#ifndef HF_SCAFFOLD_HEIGHTS_H
#define HF_SCAFFOLD_HEIGHTS_H

#include "scaffold/tiling.h"

/* Sets the slopes that the heights settle, and at_root[p] for each point of the tiling's pattern
 * that has the height 0. False if memory runs out. */
bool hf_heights_settle(hf_tiling *tiling, bool *at_root);

#endif
