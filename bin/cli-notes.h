/* The library's notes as messages. */
#ifndef HF_CLI_NOTES_H
#define HF_CLI_NOTES_H

#include "base/common.h"
#include "cli.h"

static inline void cli_show_notes(cli *c, const hf_notes *notes)
{
    for (const char *note = NULL; (note = hf_note_after(notes, note));)
        cli_note(c, 0, "%s", note);
}

#endif
