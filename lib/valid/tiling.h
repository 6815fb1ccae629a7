/* Whether a sheet's faces and open regions tile its outline, by exact predicates alone.
 *
 * They do if each is simple and counterclockwise, and their sides cancel in pairs but for the
 * outline's: the number of regions over any place is then the outline's winding number there. */
#ifndef HF_VALID_TILING_H
#define HF_VALID_TILING_H

#include "base/error.h"
#include "sheet/mesh.h"

/* HF_NO says why not. */
hf_status hf_tiling_check(const hf_sheet *sheet, const hf_mesh *mesh, hf_error *error);

#endif
