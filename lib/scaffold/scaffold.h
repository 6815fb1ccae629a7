/* A layout from Box Pleating Studio, made into a uniaxial base that folds flat.
 *
 * Folded, such a base is a strip one grid unit wide. A point's place along the strip is its height,
 * which is constant on a hinge and mirrored in a ridge. Across the strip the paper is pleated by
 * axis-parallel creases, which run straight uphill. So the stages are:
 *   layout.h   finds the grid, and tells ridges from hinges;
 *   tiling.h   cuts the paper into small faces;
 *   heights.h  takes for height the distance from a central hinge, which gives each face a slope;
 *   flaps.h    points half of the flaps the other way;
 *   creases.h  folds wherever the slope changes, and adds the axis-parallel creases;
 *   assign.h   has the layer solver choose mountains and valleys. */
#ifndef HF_SCAFFOLD_SCAFFOLD_H
#define HF_SCAFFOLD_SCAFFOLD_H

#include "base/progress.h"
#include "pattern/drawing.h"

/* Replaces a layout's lines by the creases of its base. Mountains are ridges, and are all kept;
 * other lines may be hinges. The creases are M and V if a layer order was found within `limit`
 * steps (0 for the default). Otherwise they are unassigned, a note says why, and they may not close
 * up everywhere. HF_NO if the lines lie on no grid. */
hf_status hf_scaffold_finish(hf_drawing *drawing, long limit, hf_progress *progress,
                             hf_notes *notes, hf_error *error);

#endif
