/* Whether creases close up. A circuit is a closed path on the paper, listed as the sides that it
 * crosses, each from its own face. Folding along them in turn must bring the paper back to where
 * it started; round a flat vertex that is Kawasaki's condition. */
#ifndef HF_FOLD_CLOSURE_H
#define HF_FOLD_CLOSURE_H

#include "pattern/pattern.h"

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

#endif
