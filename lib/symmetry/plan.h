/* The regularities that a fill keeps: which open regions are copies of each other, and in each the
 * symmetries and the system of angles. */
#ifndef HF_SYMMETRY_PLAN_H
#define HF_SYMMETRY_PLAN_H

#include "symmetry/congruence.h"

typedef struct {
    int original;       /* the first open region that is congruent to this one; maybe itself */
    hf_congruence move; /* from that to this */
    hf_symmetry group;  /* of an original */
    int parts;          /* of an original's system of angles (front/angles.h); 0 for none */
} hf_region_plan;

/* free(plan.regions.at) ends it. */
typedef struct {
    const hf_sheet *problem;
    HF_LIST(hf_region_plan) regions;
} hf_fill_plan;

/* Functions that return bool return false when memory runs out. */

/* Plans no symmetry and no angles, and finds the copies, unless `tolerance` is negative. */
bool hf_plan_start(hf_fill_plan *plan, const hf_sheet *problem, double tolerance);

/* True if some region has a symmetry or a copy; and if some region has a system of angles. */
bool hf_plan_repeats(const hf_fill_plan *plan);
bool hf_plan_has_angles(const hf_fill_plan *plan);

/* The open region in which a face of a fill lies, or one of them. */
int hf_plan_region_of(const hf_fill_plan *plan, const hf_sheet *fill, int face);

/* Replaces a list by the congruences under which the fill of a region recurs, the identity first.
 */
bool hf_plan_moves(const hf_fill_plan *plan, int region, hf_congruences *moves);

#endif
