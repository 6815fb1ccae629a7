/* Congruences: pairs of rigid motions, one of the paper and one of the image, that carry one ring
 * of points onto another. Those that carry a ring onto itself are its symmetries. For images in
 * two or three dimensions. */
#ifndef HF_SYMMETRY_CONGRUENCE_H
#define HF_SYMMETRY_CONGRUENCE_H

#include "geom/mapped.h"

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

#endif
