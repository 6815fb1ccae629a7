/* Bases from box-pleating layouts. */
#ifndef HF_DESIGN_SCAFFOLD_H
#define HF_DESIGN_SCAFFOLD_H

#include "import/pattern.h"

/* ---- scaffold.c ---- */

/* A layout from Box Pleating Studio, made into a uniaxial base that folds flat.
 *
 * Folded, such a base is a strip one grid unit wide. A point's place along the strip is its height,
 * which is constant on a hinge and mirrored in a ridge. Across the strip the paper is pleated by
 * axis-parallel creases, which run straight uphill. So the stages are:
 *   layout.c   finds the grid, and tells ridges from hinges;
 *   tiling.c   cuts the paper into small faces;
 *   heights.c  takes for height the distance from a central hinge, which gives each face a slope;
 *   flaps.c    points half of the flaps the other way;
 *   creases.c  folds wherever the slope changes, and adds the axis-parallel creases;
 *   scaffold.c has the layer solver choose mountains and valleys. */

/* Replaces a layout's lines by the creases of its base. Mountains are ridges, and are all kept;
 * other lines may be hinges. The creases are M and V if a layer order was found within the
 * budget. Otherwise they are unassigned, a note says why, and they may not close
 * up everywhere. HF_NO if the lines lie on no grid. */
hf_status hf_scaffold_finish(hf_drawing *drawing, hf_budget *budget, hf_notes *notes,
                             hf_error *error);

#endif
