/* A fill in progress, and the partition that a move makes of it (Lemmas 8 to 11).
 *
 * New points and faces go straight into the sheet, whose open regions this leaves alone. What is
 * still to fill is the loop, when it has vertices, and the pending rings. The larger part of a
 * partition stays in the loop and the smaller is copied out, so copying costs n log n in all. */
#ifndef HF_STEP_WORK_H
#define HF_STEP_WORK_H

#include "step/split.h"

/* The faces at a point, newest first, as a chain through the faces' corners. */
typedef struct {
    int face, earlier;
} hf_corner_link;

typedef struct {
    hf_sheet *sheet;
    hf_margins margins;
    hf_loop loop;
    hf_rings pending;
    double worst; /* the stretch of the faces made */
    hf_ints scratch;
    hf_ints latest; /* for each point, its newest corner, or -1 */
    HF_LIST(hf_corner_link) links;
} hf_work;

/* Functions that return bool return false when memory runs out. */

/* End it either way. */
bool hf_work_start(hf_work *work, hf_sheet *sheet, const hf_margins *margins);
void hf_work_end(hf_work *work);

/* Takes on a region: as a face if it is rigid already, else as a pending ring. */
bool hf_work_add(hf_work *work, hf_ring ring);

/* Moves the last pending ring into the loop. */
bool hf_work_resume(hf_work *work);

/* Empties the loop by hf_work_add. */
bool hf_work_suspend(hf_work *work);

/* Makes a move in the loop. Afterwards loop.first is where the move was made. */
bool hf_work_partition(hf_work *work, const hf_move *move);

/* Makes the triangle from the side that leaves a slot to an apex, and suspends the rest. */
bool hf_work_inset(hf_work *work, int slot, hf_place apex);

/* Drops all that is left to fill, and the points and faces from those numbers on. */
void hf_work_undo(hf_work *work, int points, int faces);

/* A corner of the face across the side that leaves a slot, off that side; -1 if none is known. */
int hf_work_across(const hf_work *work, int slot);

#endif
