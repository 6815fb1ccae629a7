/* Whether a sheet is valid. */
#ifndef HF_GEOM_VALID_H
#define HF_GEOM_VALID_H

#include "geom/isometry.h"

/* ---- region.c ---- */

/* The paper's valid mapping (Lemma 3), for one region, with only visible pairs compared. */

/* Of a simple counterclockwise ring of the sheet's points, listed in the sheet or not: the side
 * whose length changes most, or the mutually visible pair pulled farthest apart if that is worse.
 * Pairs pulled apart by no more than `floor` are passed over. The region is valid if the stretch
 * found is small enough either way. The result means nothing if that spends `setup`. False if
 * memory runs out. */
bool hf_region_strain(const hf_sheet *sheet, hf_ring ring, double floor, hf_budget *setup,
                      hf_strain *worst);

/* ---- validate.c ---- */

/* Whether a sheet is what hf(5) says a sheet is. Layer records are checked in layer/. */

/* Checks the outline, the tiling, the faces, the open regions and the records of creases and
 * drafts. HF_NO says why not. `worst`, unless NULL, gets the worst stretch as a share of the size.
 */
hf_status hf_check_geometry(const hf_sheet *sheet, double *worst, hf_budget *setup,
                            hf_error *error);

#endif
