/* What only the files of this module share. */
#ifndef HF_IMPORT_FOLD_PRIVATE_H
#define HF_IMPORT_FOLD_PRIVATE_H

#include "import/fold.h"

/* ---- fit.c ---- */

/* Moves a pattern's points and fold angles as little as it can to meet some constraints exactly, by
 * damped Gauss-Newton steps. Guesses that conflict with the rest drop out, as the residual at which
 * they are doubted narrows from the noise to nothing (graduated non-convexity). */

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
    HF_LIST(hf_fit_incidence) border;       /* with no paths */
    /* The rest are guesses. */
    HF_LIST(hf_fit_direction) directions;
    HF_LIST(hf_fit_coordinate) coordinates;
    HF_LIST(hf_fit_incidence) incidences;
    hf_ints paths;
    double reach; /* within which the incidences were found */
} hf_constraints;

typedef struct {
    double noise;        /* about the farthest that a point lies from its true place */
    bool points;         /* they may move ... */
    const bool *held;    /* ... but for these, unless it is NULL */
    const bool *corners; /* these probably stay; may be NULL */
    double degrees;      /* the change of an angle that costs as much as a unit move; 0 for none */
} hf_freedom;

typedef struct {
    bool met;    /* every constraint, but for the guesses that were dropped */
    int dropped; /* of the incidences; or of the other guesses, if there are none */
} hf_fit_result;

/* Starts from the pattern as it is, and keeps its points near the `given` ones. Changes it either
 * way. False if memory runs out. */
bool hf_fit(hf_pattern *pattern, const hf_xy *given, const hf_constraints *constraints,
            hf_freedom freedom, hf_budget *budget, hf_fit_result *result);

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

/* If many coordinates are within `reach` of the lines of a square grid, puts those on them. */
bool hf_keep_grid(const hf_pattern *pattern, double reach, hf_constraints *constraints);

/* Folds a flat pattern that closes, and joins each point to a point or an edge that it then lies
 * within `reach` of. */
bool hf_keep_incidences(hf_pattern *pattern, double reach, hf_budget *budget,
                        hf_constraints *constraints);

#endif
