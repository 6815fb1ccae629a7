/* Goes through the ways to choose one repair for each fault, best first. When a choice fails, the
 * fault nearest to the conflict changes its repair first (limited discrepancy search), and a fault
 * that keeps failing is searched in a wider scope. */
#ifndef HF_FINISH_CHOICES_H
#define HF_FINISH_CHOICES_H

#include "base/queue.h"
#include "finish/plan.h"

/* The choice `parent`, with the next repair for one fault. */
typedef struct {
    int parent, fault;
    double penalty;
} hf_choice;

/* Set `plan`, which is whole; the rest is zeros. */
typedef struct {
    hf_plan *plan;
    HF_LIST(hf_choice) list;
    hf_queue queue;
    hf_table queued;
    hf_table verdicts; /* of the choices handed out: 1 + the fault to blame, or 0 */
    int current;
    int blamed, failures;
} hf_choices;

/* Functions that return bool return false when memory runs out. */

/* Makes the plan's choice one that it has not had before, or clears `found`. */
bool hf_choices_next(hf_choices *choices, bool *found);

/* Says how that one fared: the fault to blame, or -1 if it folds. */
bool hf_choices_judge(hf_choices *choices, int blamed);

void hf_choices_free(hf_choices *choices);

#endif
