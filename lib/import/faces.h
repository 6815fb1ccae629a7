/* The faces of a drawing whose lines meet only at their ends. */
#ifndef HF_IMPORT_FACES_H
#define HF_IMPORT_FACES_H

#include "pattern/drawing.h"

/* Replaces the drawing's faces by simple counterclockwise ones that tile what its border encloses,
 * or what its outermost lines enclose if it has no border. Lines that are then no side of a face
 * are dropped: those that end in the middle of one, float in one, or lie off the paper. Folds among
 * them are noted and counted in `lost`. HF_NO if the border is not one closed line. */
hf_status hf_faces_trace(hf_drawing *drawing, int *lost, hf_notes *notes, hf_error *error);

#endif
