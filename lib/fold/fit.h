/* Moves a pattern's points and fold angles as little as it can to meet some constraints exactly:
 * Gauss-Newton steps of least norm, damped as by Levenberg and Marquardt. */
#ifndef HF_FOLD_FIT_H
#define HF_FOLD_FIT_H

#include "base/budget.h"
#include "pattern/pattern.h"

/* The line from point a to point b has this direction, a unit vector. */
typedef struct {
    int a, b;
    hf_xy direction;
} hf_fit_direction;

/* Folded flat along a path of sides, `point` at its end lands on the line through a and b at its
 * start; or on a itself, if b is a. */
typedef struct {
    int point, a, b;
    int start, n; /* the path, in `paths` */
} hf_fit_incidence;

/* All zeros is empty. */
typedef struct {
    hf_rings point_circuits, hole_circuits; /* to close; see closure.h */
    HF_LIST(hf_fit_direction) directions;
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

void hf_constraints_free(hf_constraints *constraints);

#endif
