/* Tells the user what was opened. */
#ifndef HF_HOLES_REPORT_H
#define HF_HOLES_REPORT_H

#include "holes/holes.h"

/* A note for each hole: where it is, what it took, and why. Fails only for lack of memory. */
hf_status hf_holes_report(const hf_holes *holes, const hf_pattern *pattern, hf_notes *notes,
                          hf_error *error);

#endif
