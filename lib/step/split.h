/* Split points and split ends (Lemmas 5 and 6), and the move that a step comes down to. */
#ifndef HF_STEP_SPLIT_H
#define HF_STEP_SPLIT_H

#include "step/reach.h"

/* One step, in the slots of a loop. A chord joins `slot` to `end`. A bend makes the triangles on
 * the two sides at `slot`, with their apex at the reach, and joins that to `end` unless it is -1.
 */
typedef struct {
    hf_step_kind kind;
    int slot, end;
    hf_reach reach; /* its ties are the vertices that may serve as split end */
} hf_move;

/* The course of a bend line at a vertex. */
hf_course hf_bend_course(const hf_loop *loop, int slot, const hf_ray *ray);

/* Finds the split point on a bend line at a vertex. False if it has none. */
bool hf_split_point(const hf_loop *loop, int slot, const hf_ray *ray, const hf_margins *margins,
                    hf_move *move);

/* The least height among the triangles that the split point makes with the sides near it. */
double hf_split_clearance(const hf_loop *loop, const hf_move *move);

/* Tidies the split point and picks a split end. False if the move's new sides would not be clear of
 * the boundary. */
bool hf_split_end(const hf_loop *loop, const hf_margins *margins, hf_move *move);

/* Draws a bend back to a share of the way to its split point, which leaves it with no end.
 * False if its new sides would not be clear of the boundary. */
bool hf_split_short(const hf_loop *loop, const hf_ray *ray, double fraction,
                    const hf_margins *margins, hf_move *move);

/* True if the triangle from a side to an apex lies inside the loop, clear of the rest of it. */
bool hf_apex_clear(const hf_loop *loop, int slot, hf_xy apex, const hf_margins *margins);

/* The same for the two triangles from the sides at a vertex to a point. */
bool hf_bend_clear(const hf_loop *loop, int slot, hf_xy p, const hf_margins *margins);

/* True if such a point can then be joined to another vertex. */
bool hf_end_clear(const hf_loop *loop, int slot, hf_xy p, int end, const hf_margins *margins);

#endif
