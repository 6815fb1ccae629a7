/* What the stages behind finish.h share: the draft, and the finishes found so far. */
#ifndef HF_FINISH_FINISHER_H
#define HF_FINISH_FINISHER_H

#include "finish/assemble.h"
#include "finish/finish.h"
#include "solve/seen.h"

typedef struct {
    const hf_problem *problem;
    const hf_finish_options *options;
    hf_budget *budget;
    hf_draft_finishes *finishes;
    hf_error *error;
    int wanted; /* from each search */
    hf_draft draft;
    hf_sheet sheet;   /* the one being tried */
    hf_sheet partial; /* the draft with the repairs that were found, if not all were */
    hf_seen seen;
} hf_finisher;

/* Both fail only if memory runs out. */

/* Moves the sheet being tried into the list, unless that has its creases already. */
hf_status hf_finisher_keep(hf_finisher *finisher, double cost);

/* Searches in the draft's directions within a budget, and keeps the finishes that fold. With `mend`
 * it pays no heed to the given colours, and flips as few as it must afterwards. */
hf_status hf_finisher_search(hf_finisher *finisher, bool mend, hf_budget *budget);

#endif
