/* The perpendiculars of Demaine, Demaine and Lubiw. One leaves a node of the skeleton at right
 * angles to the outline of the face that it enters, and is reflected through each arc that it
 * crosses, until it meets a node or the paper's border. All of it folds onto one line, at right
 * angles to the cut.
 *
 * The creases at a node fold flat if and only if the perpendiculars there that stay unfolded are
 * even in number. A node on the border is bound by no such rule. If two or more perpendiculars
 * enter the paper there, it gets one more, of no length, that costs nothing to fold. */
#ifndef HF_ONECUT_PERPENDICULARS_H
#define HF_ONECUT_PERPENDICULARS_H

#include "onecut/ridges.h"

typedef enum {
    HF_AT_NODE,
    HF_AT_BORDER,
    HF_ENDLESS /* it was not followed to its end: it may spiral for ever */
} hf_perpendicular_end;

/* It starts at a node. Its darts are its two directions: 2 p forward and 2 p + 1 back. */
typedef struct {
    int start, n; /* in `bends` */
    hf_perpendicular_end end;
    double border; /* the hf_border_position of an end there */
    /* For each dart that arrives at a node: the dart that leaves it next clockwise, and so has the
     * same corridor on its left. Otherwise -1. */
    int next[2];
} hf_perpendicular_path;

/* All zeros is empty. */
typedef struct {
    HF_LIST(hf_perpendicular_path) paths;
    hf_xys bends;
} hf_perpendiculars;

/* Follows the perpendiculars from each node on the paper at which any may have to fold. One that
 * passes within `snap` of a node ends there. Replaces `traced`. HF_GAVE_UP if the budget runs
 * out, or if rounding has left them inconsistent. */
hf_status hf_perpendiculars_trace(hf_perpendiculars *traced, const hf_shape *shape,
                                  const hf_ridges *ridges, double snap, hf_budget *budget,
                                  hf_error *error);
void hf_perpendiculars_free(hf_perpendiculars *traced);

#endif
