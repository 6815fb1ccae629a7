/* The one place where bytes become text. Whatever the file holds (UTF-8 or UTF-16, with or
 * without a byte-order mark, or Latin-1; LF, CRLF or CR), callers get valid UTF-8 without NUL. */
#ifndef HF_TEXT_INPUT_H
#define HF_TEXT_INPUT_H

#include <stdio.h>

#include "base/error.h"
#include "base/list.h"

/* Reads the rest of the file into `text`, with LF line ends and a NUL after its n bytes. */
hf_status hf_input_slurp(FILE *file, hf_chars *text, hf_error *error);

#endif
