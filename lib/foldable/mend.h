/* Local search over drafts: reopen a patch round a face at fault, fill it another way, and keep
 * the result if it is no worse. Conflicts are mostly small and far between, so this clears them one
 * by one where whole new fills would have to miss them all at once. */
#ifndef HF_FOLDABLE_MEND_H
#define HF_FOLDABLE_MEND_H

#include "foldable/faults.h"
#include "solve/solve.h"

typedef struct {
    hf_sheet draft;
    hf_faults faults;
} hf_candidate;

/* Set `filler`, with its random numbers, `judge`, `limit` and current.draft; the rest is zeros. */
typedef struct {
    hf_filler filler;
    hf_judge judge;
    long limit; /* of the judge's steps */
    hf_candidate current, trial;
    hf_sheet creased; /* scratch */
} hf_mender;

void hf_mender_free(hf_mender *mender);

/* These fail only if memory runs out, and stop at the limit. */

/* Works on until the current draft has no harm. */
hf_status hf_mend_harm(hf_mender *mender);

/* For a draft with no harm, which it keeps so: lessens the rim records that change. */
hf_status hf_mend_rims(hf_mender *mender);

/* After those, and without undoing them: lessens the cost, for as long as the options ask. */
hf_status hf_mend_cost(hf_mender *mender, const hf_solve_options *options);

#endif
