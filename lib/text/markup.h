/* What the JSON and XML readers share. Their text is UTF-8 with LF line ends and a final NUL. */
#ifndef HF_TEXT_MARKUP_H
#define HF_TEXT_MARKUP_H

#include "base/error.h"
#include "base/list.h"

/* FOLD nests five deep, ORIPA ten, and drawing programs seldom twenty. */
#define HF_MAX_NESTING 64

#define HF_MARKUP_BLANKS " \t\n"

/* Puts the line and the column of `at` into an error that says what is wrong there. HF_BAD. */
hf_status hf_markup_locate(const char *text, const char *at, hf_error *error);

/* HF_FAIL for a place in the text. */
#define HF_FAIL_AT(error, text, at, ...)                                                           \
    (hf_describe(error, 0, __VA_ARGS__), hf_markup_locate(text, at, error), HF_BAD)

/* True if the text starts with `prefix`. */
bool hf_starts(const char *text, const char *prefix);

/* strstr, for a short `mark`. It looks no farther than the match, which a sanitiser's strstr does
 * not promise. */
const char *hf_find(const char *text, const char *mark);

/* Appends a character as UTF-8; NUL and what Unicode lacks become U+FFFD. False without memory. */
bool hf_markup_append(hf_chars *chars, long code);

#endif
