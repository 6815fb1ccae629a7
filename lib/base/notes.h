/* Remarks for the user that are not failures: what was opened, left out or changed. */
#ifndef HF_BASE_NOTES_H
#define HF_BASE_NOTES_H

#include "base/error.h"
#include "base/list.h"

/* All zeros is empty; free(notes.at) ends it. Each note ends in a NUL. */
typedef hf_chars hf_notes;

/* Appends a note. Fails only for lack of memory. */
hf_status hf_note(hf_notes *notes, hf_error *error, const char *format, ...) HF_PRINTF(3, 4);

/* The first note for NULL, or the one after `note`; NULL after the last. */
const char *hf_note_after(const hf_notes *notes, const char *note);

/* The ending of a plural. */
static inline const char *hf_plural(long count)
{
    return count == 1 ? "" : "s";
}

#endif
