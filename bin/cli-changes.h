/* The remarks of hf-solve on how a fill differs from the lines that it was given. */
#ifndef HF_CLI_CHANGES_H
#define HF_CLI_CHANGES_H

#include "cli.h"

/* Names each given line of c->sheet that a finished fill drops or flips. For a draft, also gives
 * the fill its change records if it has none, and sums them up. Fails only if memory runs out. */
hf_status cli_note_changes(cli *c, hf_sheet *fill);

/* Flips the fewest M and V that let the faces of c->sheet fold on their own, and names them. */
hf_status cli_mend_given(cli *c, long limit);

/* For a valid sheet whose faces have no layer order: names the creases that --mend would flip. */
void cli_suggest_mending(cli *c);

#endif
