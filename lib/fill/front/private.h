/* What only the files of this module share. */
#ifndef HF_FILL_FRONT_PRIVATE_H
#define HF_FILL_FRONT_PRIVATE_H

#include "fill/front.h"

/* ---- front.c ---- */

/* Lines of sight in a ring of a front, and how far a point can go along a ray and stay valid.
 * Each takes one pass over the ring: see geom/isometry/loop.c for the same in a large one. */

/* A pass over a ring takes about this many steps for each corner. */
#define HF_STEPS_PER_FRONT_CORNER 6L

/* Lines keep this far from other corners, which is well over the distance that welds two. */
static inline double hf_front_clearance(const hf_front_rules *rules)
{
    return 4 * HF_FRONT_MARGINS * rules->margins.critical;
}

/* True if the segment from a corner to a place inside the ring, which is corner `to` unless that
 * is -1, is clear of the rest of the ring. */
bool hf_front_sees(const hf_front_rules *rules, hf_front_view ring, int from, hf_xy place, int to);

/* How far a point can go from a corner, along unit directions on the paper and in the image, before
 * it is pulled away from a corner in sight, from the centre, or from its own reflection. */
double hf_front_reach(const hf_front_rules *rules, hf_front_view ring, int from,
                      hf_mapped direction);

/* True if two points are farther apart in the image than the rules allow, by more than so many
 * critical margins. Most pairs are so much nearer there that their squared distances tell. */
static inline bool hf_pulled_apart(const hf_front_rules *rules, hf_mapped a, hf_mapped b,
                                   double margins)
{
    const hf_mapped v = hf_mapped_sub(a, b);
    const double share = rules->angles.parts ? rules->angles.directions[1].x : 1;
    if (hf_dot3(v.image, v.image) <= share * share * hf_dot(v.paper, v.paper))
        return false;
    return (rules->angles.parts
                ? hf_norm_excess(&rules->angles, v.paper, hf_drop_z(v.image))
                : hf_length3(v.image) - hf_length(v.paper)) > margins * rules->margins.critical;
}

/* ---- moves.c ---- */

/* The moves that a search tries at a corner of a front, and a guess at what a front still costs. */

/* No corner offers more. */
#define HF_MOST_FRONT_MOVES (8 * HF_MOST_PARTS)

typedef struct {
    hf_front_move at[HF_MOST_FRONT_MOVES];
    int n;
} hf_front_moves;

/* With no system of angles (moves.c): the paper's bends at a corner, each to its split point.
 * With `loose`, they are from anywhere in the cone, and some stop short. */
void hf_list_bends(const hf_front_rules *rules, hf_front_view ring, int corner, hf_random *loose,
                   hf_front_moves *moves);

/* In a system of angles (moves.c): */

/* The corner's angle, in parts. */
int hf_corner_parts(const hf_angle_system *angles, hf_front_view ring, int corner);

/* True if a crease must leave the corner, however its sides are folded. */
bool hf_corner_needs_crease(const hf_front_rules *rules, hf_front_view ring, int corner);

/* True if one crease will do for the corner with no fold along its sides, as far as is known. */
bool hf_corner_has_bend(const hf_front_rules *rules, hf_front_view ring, int corner);

/* About how many creases it takes to fill the ring; infinite if nothing can. */
double hf_creases_needed(const hf_front_rules *rules, hf_front_view ring);

/* The corner's bend lines; or if it has none or is reflex, each crease that could be the first from
 * one of its sides. Each goes as far as it can. */
void hf_list_rays(const hf_front_rules *rules, hf_front_view ring, int corner,
                  hf_front_moves *moves);

/* ---- domain.c ---- */

/* The first front of a region: the part of it that its symmetries carry onto the whole. */

/* Sets the rules' size, mirrors, turns and centre, given the rest, and starts the front. `group`
 * lists symmetries of the ring that form a group. Where they leave the image of the centre free,
 * chance places it. False as for hf_front_start. */
bool hf_domain_start(hf_front_rules *rules, const hf_sheet *sheet, hf_ring ring,
                     const hf_congruences *group, hf_random *random, hf_front *front);

#endif
