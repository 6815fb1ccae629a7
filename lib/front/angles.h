/* Systems of angles, in which every crease of a flat fill lies at a multiple of 180 / parts
 * degrees.
 *
 * That holds just if each face is laid into the image by a member of the dihedral group that those
 * mirror lines generate. Such a folding shortens every vector not only in length, but in each of
 * the group's two polygonal norms: the longest projection on an even direction, and on an odd one.
 * So the paper's test of a boundary, and its split points, have stricter counterparts. */
#ifndef HF_FRONT_ANGLES_H
#define HF_FRONT_ANGLES_H

#include "symmetry/congruence.h"

#define HF_MOST_PARTS 12

/* After `standardise`, directions are numbered counterclockwise from the x axis, and a face takes
 * direction j to c + j or to c - j, for an even c. */
typedef struct {
    int parts; /* 4, 6, 8 or 12; 0 for no system */
    hf_xy directions[2 * HF_MOST_PARTS];
    hf_congruence standardise;
} hf_angle_system;

/* Looks for a system with this many parts that can lay each side of a ring, of a 2D sheet, to
 * within `tolerance` of its image. The sides need not lie along its directions. */
bool hf_angle_system_find(const hf_sheet *sheet, hf_ring ring, int parts, double tolerance,
                          hf_angle_system *system);

/* Direction j, for any j above -4 parts. */
static inline hf_xy hf_system_direction(const hf_angle_system *system, int j)
{
    return system->directions[(j + 4 * system->parts) % (2 * system->parts)];
}

/* The direction that a vector follows to within `tolerance`, or -1. */
int hf_direction_of(const hf_angle_system *system, hf_xy v, double tolerance);

/* The j for which a vector lies between directions j and j + 1. */
int hf_sector_of(const hf_angle_system *system, hf_xy v);

/* How much longer `image` is than `paper`, in the norm in which that is most. */
double hf_norm_excess(const hf_angle_system *system, hf_xy paper, hf_xy image);

/* A vector on the paper and its image, which both change linearly with t. */
typedef struct {
    hf_xy paper, paper_rate, image, image_rate;
} hf_moving_vector;

/* The t at which the excess starts to rise, if it exceeds `tolerance` before `bound`; else that. */
double hf_norm_reach(const hf_angle_system *system, const hf_moving_vector *v, double bound,
                     double tolerance);

#endif
