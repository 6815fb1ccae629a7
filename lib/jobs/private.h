/* The calls of hf.h. Each file holds the policy of its jobs; the other parts hold the mechanisms.
 */
#ifndef HF_JOBS_PRIVATE_H
#define HF_JOBS_PRIVATE_H

#include "base/sheet.h"

/* ---- sheets.c ---- */

/* The two budgets of a job. `search` points to `setup`, so this must not move. */
typedef struct {
    hf_budget search, setup;
} hf_budgets;

/* `limit` is the user's: 0 for none, when the search gets `usual` steps and the setup any number.
 */
void hf_budgets_start(hf_budgets *budgets, long limit, long usual, hf_listener *listener);

/* Where a job's results go; see `result` in hf_listener. Start with the listener alone. */
typedef struct {
    hf_listener *listener;
    hf_sheet first; /* if the listener takes none */
    bool enough;
} hf_results;

/* Hands on a result, and may leave the sheet empty. */
void hf_results_add(hf_results *results, hf_sheet *sheet);

/* Moves the result that was kept, if any, into the caller's sheet. */
void hf_results_end(hf_results *results, hf_sheet *sheet);

/* ---- order.c ---- */

/* Flips the fewest given M and V with which a sheet's faces fold, whatever its open regions. */
hf_status hf_mend_faces(hf_sheet *sheet, hf_budget *budget, hf_listener *listener);

#endif
