/* What only the files of this module share. */
#ifndef HF_IMPORT_FOLD_PRIVATE_H
#define HF_IMPORT_FOLD_PRIVATE_H

#include "import/fold.h"

/* ---- fit.c ---- */

/* Moves a pattern's points and fold angles as little as it can to meet some constraints exactly:
 * Gauss-Newton steps of least norm, damped as by Levenberg and Marquardt. */

/* The line from point a to point b has this direction, a unit vector. */
typedef struct {
    int a, b;
    hf_xy direction;
} hf_fit_direction;

/* Along a unit vector, a point has this coordinate. */
typedef struct {
    int point;
    hf_xy axis;
    double value;
} hf_fit_coordinate;

/* Folded flat along a path of sides, `point` at its end lands on the line through a and b at its
 * start; or on a itself, if b is a. */
typedef struct {
    int point, a, b;
    int start, n; /* the path, in `paths` */
} hf_fit_incidence;

/* All zeros is empty. */
typedef struct {
    hf_rings point_circuits, hole_circuits; /* to close; see closure.c */
    HF_LIST(hf_fit_direction) directions;
    HF_LIST(hf_fit_coordinate) coordinates;
    HF_LIST(hf_fit_incidence) incidences;
    hf_ints paths;
} hf_constraints;

typedef struct {
    bool points;      /* they may move ... */
    const bool *held; /* ... but for these, unless it is NULL */
    double degrees;   /* the change of an angle that costs as much as a unit move; 0 for none */
} hf_freedom;

/* Changes the pattern either way, and sets `met`. False if memory runs out. */
bool hf_fit(hf_pattern *pattern, const hf_constraints *constraints, hf_freedom freedom,
            hf_budget *budget, bool *met);

/* After a fit that has not met them, drops the guesses that it missed by the most: coordinates if
 * there are any, or else directions. False if it missed none. */
bool hf_constraints_trim(hf_constraints *constraints, const hf_pattern *pattern);

void hf_constraints_free(hf_constraints *constraints);

/* ---- intent.c ---- */

/* What the designer of an imprecise drawing meant, as constraints: a straight border, directions in
 * a system of angles, and points that meet once the paper is folded. Closing the creases up is not
 * enough, since flaps that should abut would then cross by a hair.
 *
 * `noise` is about the farthest that a point lies from its true place. All of these return false
 * if memory runs out. */

/* Flags the points at which the outline turns, and keeps the others in line between them. */
bool hf_keep_border_straight(const hf_pattern *pattern, double noise, bool *corners,
                             hf_constraints *constraints);

/* Gives a direction to each line that is near a multiple of 22.5 degrees, or of 15 if more are. */
bool hf_keep_directions(const hf_pattern *pattern, double noise, hf_constraints *constraints);

/* If most coordinates are within `reach` of the lines of a square grid, puts those on them. */
bool hf_keep_grid(const hf_pattern *pattern, double reach, hf_constraints *constraints);

/* Folds a flat pattern that closes, and joins each point to a point or an edge that it then lies
 * within `reach` of. */
bool hf_keep_incidences(hf_pattern *pattern, double reach, hf_budget *budget,
                        hf_constraints *constraints);

#endif
