/* The method's thresholds, as lengths on the paper.
 *
 * The tolerance only decides what is accepted. What counts as critical follows the noise in the
 * input, so that exact input gets an exact fill. A step adds no error of its own to first order:
 * a diagonal is cut only if its own slack is small, and a bend line keeps the two angles at its
 * corner, so a side that is off by s leaves a new side off by at most s. */
#ifndef HF_STEP_MARGINS_H
#define HF_STEP_MARGINS_H

#include "base/error.h"
#include "base/progress.h"
#include "sheet/sheet.h"

typedef struct {
    double size;
    double rounding;    /* what the coordinates cannot resolve */
    double round_scale; /* a power of ten: this many round numbers to the unit of length */
    double critical;    /* the slack up to which a pair is critical */
    double clearance;   /* by which a new side must miss the rest of the boundary */
    double accuracy;    /* the stretch that a fill should stay within */
    double limit;       /* the stretch that it must stay within */
} hf_margins;

/* Validates the sheet, and sets the margins from its worst stretch. */
hf_status hf_margins_measure(hf_margins *margins, const hf_sheet *sheet, hf_progress *progress,
                             hf_error *error);

/* The same margins with `critical` and `clearance` scaled, as far as the limit allows. */
hf_margins hf_margins_scaled(const hf_margins *margins, double factor);

/* The round number that a coordinate misses only by rounding, if any: 1 for 1.0000000000000002. */
double hf_round_off(const hf_margins *margins, double coordinate);

/* Gives way a little, for a region that offers no step: first the clearance, then what counts as
 * critical. False when there is nothing left to give. */
bool hf_margins_relax(hf_margins *margins);

#endif
