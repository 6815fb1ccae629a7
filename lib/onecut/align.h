/* From creases to a folded sheet whose outlines, and nothing else, lie on y = 0. */
#ifndef HF_ONECUT_ALIGN_H
#define HF_ONECUT_ALIGN_H

#include "onecut/shape.h"

/* Moving each end of a crease by the snap opens gaps of some times that. */
#define HF_SNAPS_PER_GAP 8

/* Replaces the sheet by the paper folded along some creases, with the shape above y = 0 and the
 * rest below. The outlines are flat creases, and each of their sides has a cut record. Places
 * within `snap` count as one. HF_NO if the creases do not fold so. */
hf_status hf_fold_onto_cut(hf_sheet *sheet, const hf_shape *shape, const hf_drawing *creases,
                           double snap, hf_error *error);

#endif
