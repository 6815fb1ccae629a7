/* The symmetries of a boundary, and copying a fill by them. */
#ifndef HF_FILL_SYMMETRY_H
#define HF_FILL_SYMMETRY_H

#include "fill/step.h"

/* ---- congruence.c ---- */

/* Congruences: pairs of rigid motions, one of the paper and one of the image, that carry one ring
 * of points onto another. Those that carry a ring onto itself are its symmetries. For images in
 * two or three dimensions. */

/* Either may be a reflection. The image's may be the identity, as for a model folded in half. */
typedef struct {
    hf_motion paper, image;
} hf_congruence;
typedef HF_LIST(hf_congruence) hf_congruences;

#define HF_NO_MOVE ((hf_congruence){HF_IDENTITY, HF_IDENTITY})

/* A group of symmetries of a ring of n corners: the turns that take corner i to i + k n / turns
 * and, unless `mirror` is -1, the reflection that takes it to mirror - i, and their products. */
typedef struct {
    int turns, mirror;
} hf_symmetry;
typedef HF_LIST(hf_symmetry) hf_symmetries;

static inline hf_xy hf_congruence_place(const hf_congruence *move, hf_xy at)
{
    return hf_motion_place(&move->paper, at);
}

static inline hf_mapped hf_congruence_move(const hf_congruence *move, hf_mapped p)
{
    return (hf_mapped){hf_congruence_place(move, p.paper), hf_motion_move(&move->image, p.image)};
}

/* True if it turns the paper over. */
static inline bool hf_congruence_reflects(const hf_congruence *move)
{
    return hf_cross3(move->paper.ex, move->paper.ey).z < 0;
}

/* `inner`, then `outer`. */
hf_congruence hf_congruence_compose(const hf_congruence *outer, const hf_congruence *inner);
hf_congruence hf_congruence_inverse(const hf_congruence *move);

/* Looks for a congruence that takes each corner of one ring to within `tolerance` of a corner of
 * another, in order. One that does not reflect the paper is preferred. */
bool hf_congruence_find(const hf_sheet *sheet, hf_ring from, hf_ring to, double tolerance,
                        hf_congruence *move);

/* Replaces a list by the ring's whole group, then its subgroups, one of each kind, larger ones
 * first; the last is the trivial group. Like the next, false if memory runs out. */
bool hf_symmetries_find(const hf_sheet *sheet, hf_ring ring, double tolerance,
                        hf_symmetries *groups);

/* Replaces a list by the members of one of those groups, the identity first. */
bool hf_symmetry_members(const hf_sheet *sheet, hf_ring ring, hf_symmetry group,
                         hf_congruences *members);

/* ---- plan.c ---- */

/* The regularities that a fill keeps: which open regions are copies of each other, and in each the
 * symmetries and the system of angles. */

typedef struct {
    int original;       /* the first open region that is congruent to this one; maybe itself */
    hf_congruence move; /* from that to this */
    hf_symmetry group;  /* of an original */
    int parts;          /* of an original's system of angles (fill/front/angles.c); 0 for none */
} hf_region_plan;

/* free(plan.regions.at) ends it. */
typedef struct {
    const hf_sheet *problem;
    HF_LIST(hf_region_plan) regions;
} hf_fill_plan;

/* Functions that return bool return false when memory runs out. */

/* Plans no symmetry and no angles, and finds the copies, unless `tolerance` is negative. */
bool hf_fill_plan_start(hf_fill_plan *plan, const hf_sheet *problem, double tolerance);

/* True if some region has a symmetry or a copy; and if some region has a system of angles. */
bool hf_fill_plan_repeats(const hf_fill_plan *plan);
bool hf_fill_plan_has_angles(const hf_fill_plan *plan);

/* The open region in which a face of a fill lies, or one of them. */
int hf_plan_region_of(const hf_fill_plan *plan, const hf_sheet *fill, int face);

/* Replaces a list by the congruences under which the fill of a region recurs, the identity first.
 */
bool hf_plan_moves(const hf_fill_plan *plan, int region, hf_congruences *moves);

/* ---- weld.c ---- */

/* Finds a sheet's points by their places on the paper, so that faces that were made apart, or
 * copied by a congruence, come to share their corners. A hash table of grid cells. */

/* Places this many critical margins apart are the same: each may be off by one, and so may the
 * congruence that moved it. */
#define HF_WELD_MARGINS 4

typedef struct {
    const hf_sheet *sheet;
    const hf_margins *margins;
    hf_table cells;
    hf_ints corners; /* scratch */
} hf_welder;

/* Functions that return bool return false when memory runs out. */

/* Knows all the points that the sheet has now. End it either way. */
bool hf_welder_start(hf_welder *welder, const hf_sheet *sheet, const hf_margins *margins);
void hf_welder_end(hf_welder *welder);

/* The point at a place, or -1. */
int hf_welder_find(const hf_welder *welder, hf_xy at);

/* The same, but if there is none it is added to `sheet`, which is the welder's; -1 only if memory
 * runs out. The next adds points likewise. */
int hf_weld_point(hf_welder *welder, hf_sheet *sheet, hf_mapped p);

/* Appends to `sheet` a copy of some faces of `from`, which may be the same sheet. */
bool hf_weld_faces(hf_welder *welder, hf_sheet *sheet, const hf_sheet *from, int first, int end,
                   const hf_congruence *move);

#endif
