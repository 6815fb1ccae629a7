/* What the designer of an imprecise drawing meant, as constraints: a straight border, directions in
 * a system of angles, and points that meet once the paper is folded. Closing the creases up is not
 * enough, since flaps that should abut would then cross by a hair.
 *
 * `noise` is about the farthest that a point lies from its true place. All of these return false
 * if memory runs out. */
#ifndef HF_FOLD_INTENT_H
#define HF_FOLD_INTENT_H

#include "fold/fit.h"

/* Flags the points at which the outline turns, and keeps the others in line between them. */
bool hf_keep_border_straight(const hf_pattern *pattern, double noise, bool *corners,
                             hf_constraints *constraints);

/* Gives a direction to each line that is near a multiple of 22.5 degrees, or of 15 if more are. */
bool hf_keep_directions(const hf_pattern *pattern, double noise, hf_constraints *constraints);

/* Folds a flat pattern that closes, and joins each point to a point or an edge that it then lies
 * within `reach` of. */
bool hf_keep_incidences(hf_pattern *pattern, double reach, hf_budget *budget,
                        hf_constraints *constraints);

#endif
