/* From a pattern to a valid sheet. */
#ifndef HF_IMPORT_READING_H
#define HF_IMPORT_READING_H

#include "base/progress.h"
#include "import/pattern.h"

/* Enough for the holes of most drafts, in a fraction of a second. */
#define HF_IMPORT_LIMIT 2000000L

typedef struct {
    double tolerance;        /* as a share of the size */
    long frame;              /* of a FOLD file; -1 for its first pattern */
    long limit;              /* steps in the search for holes; 0 for HF_IMPORT_LIMIT */
    bool must_close;         /* fail at once, with the place, where a hole would be needed */
    hf_xys places;           /* at which to open a face */
    HF_LIST(hf_xys) windows; /* each has passed hf_window_check */
    bool outline;            /* keep only the folded border */
    hf_progress *progress;
} hf_import_options;

/* The outcome of one way to read a drawing. All zeros is empty. */
typedef struct {
    hf_sheet sheet;
    hf_notes notes;
    hf_error error;
    int flaws;  /* defects, and creases lost or in doubt */
    bool stuck; /* it gave up in the search for holes, not for lack of memory */
} hf_reading;

/* True if a reading has failed in a way that another try may not. */
static inline bool hf_worth_retrying(const hf_reading *reading, hf_status status)
{
    return status == HF_GAVE_UP ? reading->stuck : status != HF_OK;
}

/* Folds the pattern of a drawing, opens what was chosen and what must be, and checks the sheet.
 * The windows have been drawn, and arranged with this `reach`. */
hf_status hf_reading_make(hf_pattern *pattern, const hf_drawing *drawing,
                          const hf_import_options *options, double reach, hf_reading *reading);

void hf_reading_free(hf_reading *reading);

#endif
