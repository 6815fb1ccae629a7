/* Finds a sheet's points by their places on the paper, so that faces that were made apart, or
 * copied by a congruence, come to share their corners. A hash table of grid cells. */
#ifndef HF_SYMMETRY_WELD_H
#define HF_SYMMETRY_WELD_H

#include "base/table.h"
#include "step/margins.h"
#include "symmetry/congruence.h"

/* Places this many critical margins apart are the same: each may be off by one, and so may the
 * congruence that moved it. */
#define HF_WELD_MARGINS 4

typedef struct {
    const hf_sheet *sheet;
    const hf_margins *margins;
    hf_table cells;
    hf_ints corners; /* scratch */
} hf_welder;

/* Functions that return bool return false when memory runs out. */

/* Knows all the points that the sheet has now. End it either way. */
bool hf_welder_start(hf_welder *welder, const hf_sheet *sheet, const hf_margins *margins);
void hf_welder_end(hf_welder *welder);

/* The point at a place, or -1. */
int hf_welder_find(const hf_welder *welder, hf_xy at);

/* The same, but if there is none it is added to `sheet`, which is the welder's; -1 only if memory
 * runs out. The next two add points likewise. */
int hf_weld_point(hf_welder *welder, hf_sheet *sheet, hf_mapped p);

/* Appends a polygon to `rings`. */
bool hf_weld_polygon(hf_welder *welder, hf_sheet *sheet, const hf_mapped *corners, int n,
                     hf_rings *rings);

/* Appends to `sheet` a copy of some faces of `from`, which may be the same sheet. */
bool hf_weld_faces(hf_welder *welder, hf_sheet *sheet, const hf_sheet *from, int first, int end,
                   const hf_congruence *move);

#endif
