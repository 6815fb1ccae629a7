/* The physical size of the paper, for the programs that print or cut it. */
#ifndef HF_CLI_SIZE_H
#define HF_CLI_SIZE_H

#include "cli.h"

/* Reads the value of --size, such as 15cm; exits on bad usage. */
double cli_millimetres(const cli *c, const char *text);

#endif
