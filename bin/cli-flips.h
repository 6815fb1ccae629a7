/* The remarks of hf-layer and hf-solve on flipping M and V. */
#ifndef HF_CLI_FLIPS_H
#define HF_CLI_FLIPS_H

#include "cli.h"
#include "layer/order.h"

/* Names each crease that hf_layers_mend has flipped in the sheet, and sums up. */
void cli_note_flips(cli *c, const hf_sheet *sheet, const hf_flips *flips);

/* For a finished sheet that was just reported to have no layer order: names the creases that --mend
 * would flip, if a short search finds them. Lack of memory is reported as usual. */
void cli_suggest_flips(cli *c, const hf_sheet *sheet);

#endif
