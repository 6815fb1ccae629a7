/* Folding a pattern by its angles, and making an imprecise one exact. */
#ifndef HF_IMPORT_FOLD_H
#define HF_IMPORT_FOLD_H

#include "import/pattern.h"

/* ---- closure.c ---- */

/* Whether creases close up. A circuit is a closed path on the paper, listed as the sides that it
 * crosses, each from its own face. Folding along them in turn must bring the paper back to where
 * it started; round a flat vertex that is Kawasaki's condition. */

/* No imprecision leaves a turn of this many degrees. Creases that keep to multiples of 15 degrees
 * leave 30 at the least. */
#define HF_PLAIN_FAULT 20

/* The next three return false if memory runs out. */

/* Fills the pattern's closures, with no defects. */
bool hf_closures_measure(hf_pattern *pattern);

/* Appends the circuit round an inner point. */
bool hf_circuit_round_point(const hf_pattern *pattern, int point, hf_rings *circuits);

/* Appends the circuits through closed faces round the holes. Holes that touch share one, and those
 * that reach the outline have none. */
bool hf_circuits_round_holes(const hf_pattern *pattern, hf_rings *circuits);

/* The motion that folding once round a circuit leaves over. */
hf_motion hf_circuit_motion(const hf_pattern *pattern, hf_ring circuit);

/* About the farthest that this motion moves the paper at the circuit. */
double hf_circuit_misfit(const hf_pattern *pattern, hf_ring circuit);

/* True if moving points by `most_shift` would not close the creases up. */
static inline bool hf_closure_fails(const hf_closure *closure, double most_shift)
{
    return closure->degrees >= HF_PLAIN_FAULT || closure->shift > most_shift;
}

/* Of the defects, the one that leaves the largest turn, or -1. */
int hf_worst_defect(const hf_pattern *pattern);

/* For a message: where the creases fail to close up, and by how much. */
typedef struct {
    char text[224];
} hf_defect_label;
hf_defect_label hf_defect_describe(const hf_pattern *pattern, int point);

/* ---- folding.c ---- */

/* The image of each point of a pattern, from its fold angles, along a spanning tree of the faces.
 *
 * A crease of length L whose ends are off by e turns what lies beyond it by e / L. So each face is
 * reached by the path with the least sum of 1 / L^2 (Dijkstra), and each point is the mean of its
 * images. A path enters a hole only once no closed face is left in reach, and folds it as drawn. */

/* For each face. */
typedef struct {
    hf_motion motion;
    int entry; /* its side that the path crossed; -1 for the root */
    int depth; /* in the tree, from 1 */
} hf_folded_face;

/* Sets the images, from closed faces where a point has any, and drops the kinks. The largest closed
 * face stays in place. Returns an array for the caller to free; NULL if memory runs out. */
hf_folded_face *hf_pattern_fold(hf_pattern *pattern);

/* ---- form.c ---- */

/* A folded form that the file gives. */

/* Takes the drawing's images, leaves its blanks and the faces that are not rigid unsolved, and
 * gives each crease between the others the angle that it has. A fold that is shut keeps its letter.
 * HF_NO if an edge changes its length. */
hf_status hf_form_adopt(hf_pattern *pattern, const hf_drawing *drawing, hf_notes *notes,
                        hf_error *error);

/* Carries an adopted form over to a pattern made by cutting up its faces, with the same points
 * first. An unsolved region of which some part was chosen is chosen whole. False without memory. */
bool hf_form_transfer(hf_pattern *cut, const hf_pattern *whole);

/* ---- angles.c ---- */

/* In a pattern that is not flat, gives the open folds the angles that close their vertices up, one
 * vertex after another, and notes how many. Fails only for lack of memory. */
hf_status hf_angles_infer(hf_pattern *pattern, hf_notes *notes, hf_error *error);

/* ---- snap.c ---- */

/* Moves an imprecise pattern to the nearest exact one. It adds no crease and drops none. */

/* The farthest that a point may move, as a share of the size: what a careful hand misses by. */
#define HF_SNAP_REACH 3e-3

typedef struct {
    double limit;      /* the farthest that a point may move */
    double noise;      /* about the farthest that one is off; 0 for an exact pattern */
    double rounding;   /* the unit, in degrees, to which the fold angles may be rounded; or 0 */
    bool closed;       /* the creases close up, and only the digits show noise */
    bool draft;        /* there are faults besides */
    hf_budget *budget; /* unless NULL, is charged for the fits */
} hf_imprecision;

/* Tells imprecision from faults, in a pattern whose closures are measured, and flags the faults as
 * defects. Imperceptible errors are passed over. `gap` is the widest that was closed between lines.
 * False if memory runs out. */
bool hf_imprecision_find(hf_pattern *pattern, double gap, hf_imprecision *found);

/* Closes up the creases at each point that is no defect, and round each hole where they nearly do,
 * and notes how far that moved them. If it cannot, the pattern stays. So does a flat one that is
 * good to the tolerance, unless its incidences can be made exact too: the ordering of layers allows
 * only for noise that it can measure. Fails only for lack of memory. */
hf_status hf_snap(hf_pattern *pattern, const hf_imprecision *imprecision, hf_notes *notes,
                  hf_error *error);

/* Only closes up those creases, as nearly as it can, by moving points. False without memory. */
bool hf_close_up(hf_pattern *pattern);

#endif
