/* The paper's valid mapping (Lemma 3), for one region, with only visible pairs compared. */
#ifndef HF_VALID_REGION_H
#define HF_VALID_REGION_H

#include "base/progress.h"
#include "geom/rigid.h"

/* Of a simple counterclockwise ring of the sheet's points, listed in the sheet or not: the side
 * whose length changes most, or the mutually visible pair pulled farthest apart if that is worse.
 * Pairs pulled apart by no more than `floor` are passed over. The region is valid if the stretch
 * found is small enough either way. False if memory runs out. */
bool hf_region_strain(const hf_sheet *sheet, hf_ring ring, double floor, hf_progress *progress,
                      hf_strain *worst);

#endif
