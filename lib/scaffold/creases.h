/* The creases of a base, from its slopes. */
#ifndef HF_SCAFFOLD_CREASES_H
#define HF_SCAFFOLD_CREASES_H

#include "scaffold/tiling.h"

/* Fills an empty drawing with the border and the unassigned creases, in the paper's coordinates:
 * the ridges, the lines at which the slope is mirrored, and the axis-parallel creases. */
hf_status hf_base_creases(const hf_tiling *tiling, hf_drawing *base, hf_error *error);

#endif
