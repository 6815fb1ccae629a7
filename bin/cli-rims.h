/* The remarks that hf-split and hf-solve make when a fill changes a crease on a hole's rim. */
#ifndef HF_CLI_RIMS_H
#define HF_CLI_RIMS_H

#include "cli.h"

/* Remarks on each of `rims` that `after` neither still lists nor folds the same way.
 * Fails only if memory runs out. */
hf_status cli_note_rims(cli *c, const hf_creases *rims, const hf_sheet *after);

#endif
