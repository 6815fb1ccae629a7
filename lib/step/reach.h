/* How far a point can travel along a ray, on the paper and in the image at once, before a vertex
 * that it sees would be pulled away from it (Lemma 5).
 *
 * The squared slack to a vertex is linear in the distance t travelled, so each vertex has one t
 * at which it turns critical. A hidden vertex sets no bound: when it comes into view it grazes a
 * reflex corner, and the triangle inequality through that corner covers it. */
#ifndef HF_STEP_REACH_H
#define HF_STEP_REACH_H

#include "step/bend.h"

/* Ties beyond this many are left to be found as critical diagonals. */
#define HF_MOST_TIES 48

/* A ray from a vertex or from a place on a side. The vertices from slot `first` to `last` stay
 * critical all along it. */
typedef struct {
    const hf_loop *loop;
    hf_place from;
    const hf_ray *ray;
    int first, last;
} hf_course;

typedef struct {
    double t;
    hf_xy at;
    double image[HF_MAX_DIMENSION];
    int ties;
    int tie[HF_MOST_TIES]; /* slots of vertices that are critical with the point, seen or not */
} hf_reach;

/* False if nothing stops the point, which only noise can cause. */
bool hf_reach_find(const hf_course *course, const hf_margins *margins, hf_reach *reach);

/* The distance that the nearest few vertices allow, in constant time. */
double hf_reach_guess(const hf_course *course, const hf_margins *margins);

/* Moves the point to a distance t along the course. */
void hf_reach_place(const hf_course *course, double t, hf_reach *reach);

#endif
