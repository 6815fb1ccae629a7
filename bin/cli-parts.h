/* What the files behind cli.h share with each other. */
#ifndef HF_CLI_PARTS_H
#define HF_CLI_PARTS_H

#include "cli.h"

/* Sets the options' targets and c->paths, or exits. */
void cli_read_options(cli *c, char **argv);

/* The report function of c->progress. */
void cli_show_progress(hf_progress *progress, const char *work, long done, long total);

/* Clears the progress line, if it is on the screen. */
void cli_wipe_progress(cli *c);

#endif
