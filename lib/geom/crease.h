/* The angle and kind of each crease, as the faces' images give them. */
#ifndef HF_GEOM_CREASE_H
#define HF_GEOM_CREASE_H

#include "sheet/sheet.h"

/* The unit normal of a face's image in 3D, on the paper's front; (0, 0, +-1) in 2D. */
hf_xyz hf_face_normal(const hf_sheet *sheet, hf_ring face);

/* Gives each side that two faces share its crease record, on a sheet whose regions tile it.
 * Records already there stay. A new one is measured: M, V, F, or U when it is folded shut or
 * d > 3; but a rim record on its side that agrees with the measure is used instead. Rim records
 * that now lie between two faces are dropped. False if memory runs out. */
bool hf_creases_complete(hf_sheet *sheet);

#endif
