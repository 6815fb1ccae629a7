/* Moves an imprecise pattern to the nearest exact one. It adds no crease and drops none. */
#ifndef HF_FOLD_SNAP_H
#define HF_FOLD_SNAP_H

#include "pattern/pattern.h"

/* The farthest that a point may move, as a share of the size: what a careful hand misses by. */
#define HF_SNAP_REACH 3e-3

typedef struct {
    double limit;    /* the farthest that a point may move */
    double noise;    /* about the farthest that one is off; 0 for an exact pattern */
    double rounding; /* the unit, in degrees, to which the fold angles may be rounded; or 0 */
    bool draft;      /* there are faults besides */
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
