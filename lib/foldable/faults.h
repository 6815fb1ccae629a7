/* How far a draft (see solve/fill.h) is from being foldable, and which faces are to blame. */
#ifndef HF_FOLDABLE_FAULTS_H
#define HF_FOLDABLE_FAULTS_H

#include "base/error.h"
#include "step/merge.h"

/* All zeros is ready for use. */
typedef struct {
    /* 0 if paper can fold the draft. Else about the number of separate conflicts, or of pairs of
     * faces that cross, long crossings counting for more. */
    double harm;
    int changed;    /* if it can fold: the rim records that it then does not keep */
    hf_ints blamed; /* faces at fault, some given ones among them; may repeat */
} hf_faults;

typedef struct {
    hf_given given;
    long steps; /* grows with the work done */
    hf_error *error;
} hf_judge;

/* Sets `harm` and `blamed`, and `changed` to 0. Stops early once harm exceeds `enough`.
 * Like the next, fails only if memory runs out. */
hf_status hf_find_harm(hf_judge *judge, const hf_sheet *draft, double enough, hf_faults *faults);

/* For a sheet with no harm and all its creases: turns rim creases into U until it has a layer
 * order, and sets `changed` and `blamed`. Stops early once `changed` exceeds `enough`. */
hf_status hf_loosen_rims(hf_judge *judge, hf_sheet *sheet, const hf_creases *rims, int enough,
                         hf_faults *faults);

#endif
