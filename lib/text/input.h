/* The one place where bytes become text. Whatever the file holds (UTF-8, UTF-16 or UTF-32, with
 * or without a byte-order mark, or Latin-1; LF, CRLF or CR), callers get valid UTF-8 without NUL.
 * A byte-order mark counts at the start of any line, since files are joined with cat. */
#ifndef HF_TEXT_INPUT_H
#define HF_TEXT_INPUT_H

#include <stdio.h>

#include "base/error.h"
#include "base/list.h"

/* Bytes in a line: enough for a face that lists every point of the largest sheet. */
#define HF_MAX_LINE 100000000
/* Bytes in a file that is read whole. */
#define HF_MAX_FILE 500000000

/* A file being read. It starts as {.file = file} and owns no memory. */
typedef struct {
    FILE *file;
    long line;  /* how many have been read */
    bool ended; /* the last call found no further line */

    int width; /* bytes in a code unit; 0 until the first are seen */
    bool big_endian, after_return, drained;
    int fault; /* errno of a failed read */
    int at, n; /* the unread part of ... */
    char bytes[1 << 15];
} hf_input;

/* Replaces `line` by the next one, without its line end and with a NUL after its n bytes, or sets
 * input->ended. Nothing more can be read after a failure. */
hf_status hf_input_line(hf_input *input, hf_chars *line, hf_error *error);

/* Reads the rest of the file into `text`, with LF line ends and a NUL after its n bytes. */
hf_status hf_input_slurp(FILE *file, hf_chars *text, hf_error *error);

#endif
