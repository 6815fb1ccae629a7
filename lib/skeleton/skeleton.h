/* The straight skeleton (Aichholzer and Aurenhammer) of the area to the left of some loops. */
#ifndef HF_SKELETON_SKELETON_H
#define HF_SKELETON_SKELETON_H

#include "base/error.h"
#include "sheet/sheet.h"

/* All zeros is empty. The skeleton's arcs are the sides that two faces share. */
typedef struct {
    hf_xys nodes;     /* the given points under their own numbers, then the new nodes */
    hf_reals heights; /* for each node, when the wavefront reached it; 0 for a given point */
    /* Face i is what side i swept, counterclockwise, starting with that side's two ends. Side i
     * leaves loops->corners.at[i]. A face lists every node on its sides. */
    hf_rings faces;
    long steps;   /* taken; this and the next tell why it gave up, if it did */
    bool tangled; /* by rounding */
} hf_skeleton;

typedef struct {
    double height; /* where the wavefront stops and closes the faces; HUGE_VAL if it is enclosed */
    double snap;   /* parts of the wavefront this near meet, so that tied events share one node */
    long limit;    /* steps: looks at a pair of vertices, of which there are about n^3 */
} hf_skeleton_options;

/* The loops are simple and do not touch, and each moves to its left: so a counterclockwise loop
 * shrinks, and a clockwise one, a hole or the outside of a shape, grows. A straight corner sends
 * out an arc at right angles. HF_GAVE_UP at the limit, for lack of memory, or if rounding tangles
 * the wavefront, when another `snap` may do. Free the skeleton either way. */
hf_status hf_straight_skeleton(const hf_xys *points, const hf_rings *loops,
                               hf_skeleton_options options, hf_skeleton *skeleton, hf_error *error);

void hf_skeleton_free(hf_skeleton *skeleton);

#endif
