/* Fills each open region by the paper's algorithm (solve/steps.h), again if rounding spoils it.
 *
 * A raw fill is a sheet whose new faces have no crease records yet. Searches keep raw fills, and
 * finish only the one that they settle on. */
#ifndef HF_SOLVE_FILL_H
#define HF_SOLVE_FILL_H

#include "step/choose.h"
#include "step/merge.h"

/* A caller that wants to see each step embeds this in its own struct. */
typedef struct hf_watcher {
    hf_status (*see)(struct hf_watcher *self, hf_sheet *partial, hf_error *error);
} hf_watcher;

/* A caller that wants only some of the fills embeds this in its own struct. */
typedef struct hf_fill_filter {
    bool (*keeps)(const struct hf_fill_filter *self, const hf_sheet *fill);
} hf_fill_filter;

typedef struct {
    hf_given given;
    hf_margins margins;
    hf_style style;
    hf_progress *progress; /* may be NULL */
    hf_watcher *watcher;   /* may be NULL; gets a copy after each step that leaves work to do */
    const hf_fill_filter *filter; /* may be NULL; a search discards what it does not keep */
} hf_filler;

/* Fills the open regions of a valid sheet, and merges the new faces: a raw fill. HF_GAVE_UP if
 * rounding defeats every attempt, and then the sheet is of no further use. */
hf_status hf_fill(hf_sheet *sheet, const hf_filler *filler, hf_error *error);

/* One attempt, with no merging, for a search that can do without this fill: `filled` says whether
 * it is done to the margins' accuracy. False if memory runs out. */
bool hf_try_fill(hf_sheet *sheet, const hf_filler *filler, bool *filled);

#endif
