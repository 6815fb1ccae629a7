/* What only the files of this module share. */
#ifndef HF_FILL_STEP_PRIVATE_H
#define HF_FILL_STEP_PRIVATE_H

#include "fill/step.h"

/* ---- margins.c ---- */

/* Gives way a little, for a region that offers no step: first the clearance, then what counts as
 * critical. False when there is nothing left to give. */
bool hf_margins_relax(hf_margins *margins);

/* ---- bend.c ---- */

/* Settles the corner's free choices in favour of an image direction, and returns the turn that
 * comes nearest to it. */
hf_xy hf_corner_aim(hf_corner *corner, const double *direction);

/* The paper's beta for a direction on the paper: the degrees from the side toward u. */
double hf_bend_beta(const hf_corner *corner, hf_xy direction);

/* The least and greatest beta of the corner's bend lines. */
hf_range hf_beta_range(const hf_corner *corner);

/* The turn between 0 and 180 for a beta, which is first brought into range. */
hf_xy hf_beta_turn(const hf_corner *corner, double beta);

/* ---- chord.c ---- */

/* Critical diagonals (Lemma 8): two vertices that see each other and keep their distance. Every
 * fill keeps such a line straight, so cutting along one rules out no fill. */

/* hf_within_corner for the inner angle at a vertex of the loop. */
bool hf_vertex_faces(const hf_loop *loop, int slot, hf_xy p);

/* True if two vertices see each other with clearance; their images play no part. */
bool hf_is_diagonal(const hf_loop *loop, int a, int b, const hf_margins *margins);

/* The critical diagonals at one vertex, those to nearby vertices first. */
typedef struct {
    hf_near near;
    const hf_margins *margins;
    int slot;
    int blocker; /* what hid the last vertex is likely to hide the next */
} hf_chords;

void hf_chords_start(hf_chords *chords, const hf_loop *loop, int slot, const hf_margins *margins);

/* The far end of the next one, or -1. */
int hf_chords_next(hf_chords *chords);

/* ---- split.c ---- */

/* A ray from a vertex or from a place on a side. The vertices from slot `first` to `last` stay
 * critical all along it. */
typedef struct {
    const hf_loop *loop;
    hf_place from;
    const hf_ray *ray;
    int first, last;
} hf_course;

/* The course of a bend line at a vertex. */
hf_course hf_bend_course(const hf_loop *loop, int slot, const hf_ray *ray);

/* False if nothing stops the point, which only noise can cause. */
bool hf_reach_find(const hf_course *course, const hf_margins *margins, hf_reach *reach);

/* The distance that the nearest few vertices allow, in constant time. */
double hf_reach_guess(const hf_course *course, const hf_margins *margins);

/* Moves the point to a distance t along the course. */
void hf_reach_place(const hf_course *course, double t, hf_reach *reach);

/* The least height among the triangles that the split point makes with the sides near it. */
double hf_split_clearance(const hf_loop *loop, const hf_move *move);

/* hf_apex_clear for the two triangles from the sides at a vertex to a point. */
bool hf_bend_clear(const hf_loop *loop, int slot, hf_xy p, const hf_margins *margins);

/* True if such a point can then be joined to another vertex. */
bool hf_end_clear(const hf_loop *loop, int slot, hf_xy p, int end, const hf_margins *margins);

/* ---- work.c ---- */

/* A corner of the face across the side that leaves a slot, off that side; -1 if none is known. */
int hf_work_across(const hf_work *work, int slot);

/* ---- noisy.c ---- */

/* Steps for a boundary whose noise is close to the tolerance.
 *
 * The lemmas are about exact lengths. With noise, a bend line may leave its region before any
 * vertex turns critical, or bring into view one that is pulled apart by two errors added up. So
 * here each split point is checked, and nudged, on the paper and in the image, until the parts
 * that it leaves are valid within the tolerance themselves. */

/* True if a bend stretches nothing by more than the limit. */
bool hf_bend_safe(const hf_loop *loop, const hf_margins *margins, const hf_move *move);

/* Searches at random for a safe bend. False if it finds none. */
bool hf_bend_under_noise(const hf_loop *loop, const hf_margins *margins, hf_random *random,
                         hf_move *move);

/* ---- resolve.c ---- */

/* From a step record, which anyone may have written, to a move; or the reason why it is none.
 * Every refusal is HF_NO. */

/* Loads open regions as steps need them. Set `sheet`, `mesh` and `margins`, and region to -1. */
typedef struct {
    const hf_sheet *sheet;
    const hf_mesh *mesh;
    const hf_margins *margins;
    hf_loop *loop;
    int region; /* the open region in the loop */
} hf_resolver;

/* Leaves the step's region in the loop. A fraction below 1 stops a bend or an inset short.
 * An inset's apex is the move's reach. */
hf_status hf_resolve(hf_resolver *resolver, const hf_step *step, double fraction, hf_move *move,
                     hf_error *error);

/* Refuses a beta at which the corner has no bend line. */
hf_status hf_check_beta(const hf_corner *corner, int point, double beta, long line,
                        hf_error *error);

/* Refuses an apex for the side that leaves a slot, unless the region stays valid. */
hf_status hf_check_inset(const hf_loop *loop, int slot, hf_place apex, const hf_margins *margins,
                         long line, hf_error *error);

/* Say why a vertex has no bend line, and why one that it has leads to no split point. */
void hf_explain_no_bend(const hf_loop *loop, int slot, long line, hf_error *error);
void hf_explain_blocked(const hf_loop *loop, int slot, const hf_margins *margins, long line,
                        hf_error *error);

#endif
