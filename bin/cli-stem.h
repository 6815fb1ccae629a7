/* A name for what a file holds. */
#ifndef HF_CLI_STEM_H
#define HF_CLI_STEM_H

#include <string.h>

#include "cli.h"

typedef struct {
    char text[256];
} cli_stem;

/* The current file's name, less the folder and the ending; empty for standard input. */
static inline cli_stem cli_file_stem(const cli *c)
{
    const char *slash = strrchr(c->path, '/'), *file = slash ? slash + 1 : c->path;
    const char *dot = strrchr(file, '.');
    cli_stem stem = {""};
    if (c->file != stdin)
        snprintf(stem.text, sizeof stem.text, "%.*s",
                 dot && dot > file ? (int)(dot - file) : (int)strlen(file), file);
    return stem;
}

#endif
