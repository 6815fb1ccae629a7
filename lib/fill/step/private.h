/* What only the files of this module share. */
#ifndef HF_FILL_STEP_PRIVATE_H
#define HF_FILL_STEP_PRIVATE_H

#include "fill/step.h"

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
