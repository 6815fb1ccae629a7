/* The moves that a search tries at a corner of a front, and a guess at what a front still costs. */
#ifndef HF_FRONT_MOVES_H
#define HF_FRONT_MOVES_H

#include "base/random.h"
#include "front/front.h"

/* No corner offers more. */
#define HF_MOST_FRONT_MOVES (8 * HF_MOST_PARTS)

typedef struct {
    hf_front_move at[HF_MOST_FRONT_MOVES];
    int n;
} hf_front_moves;

/* With no system of angles (front/bends.c): the paper's bends at a corner, each to its split point.
 * With `loose`, they are from anywhere in the cone, and some stop short. */
void hf_list_bends(const hf_front_rules *rules, hf_front_view ring, int corner, hf_random *loose,
                   hf_front_moves *moves);

/* In a system of angles (front/rays.c): */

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

#endif
