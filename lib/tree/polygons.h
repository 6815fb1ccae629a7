/* The problem that a complete layout poses: its axial polygons as the open regions of a sheet. */
#ifndef HF_TREE_POLYGONS_H
#define HF_TREE_POLYGONS_H

#include "step/margins.h"
#include "tree/layout.h"

/* Replaces the sheet by one with the layout's tree and a point wherever an active path passes a
 * node. Every image is the origin. False if memory runs out. */
bool hf_layout_polygons(const hf_layout *layout, hf_sheet *sheet);

/* Gives each point the image (x, 0), from an x for each node. */
void hf_polygons_fold(hf_sheet *sheet, const double *xs);

/* Replaces each coordinate that misses a round number only by rounding. */
void hf_polygons_round_off(hf_sheet *sheet, const hf_margins *margins);

#endif
