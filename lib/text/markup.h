/* What the JSON and XML readers share. Their text is UTF-8 with LF line ends and a final NUL. */
#ifndef HF_TEXT_MARKUP_H
#define HF_TEXT_MARKUP_H

#include "base/error.h"
#include "base/list.h"

/* FOLD nests five deep and ORIPA ten. */
#define HF_MAX_NESTING 64

/* Puts the line and the column of `at` into an error that says what is wrong there. HF_BAD. */
hf_status hf_markup_locate(const char *text, const char *at, hf_error *error);

/* HF_FAIL for a place in the text. */
#define HF_FAIL_AT(error, text, at, ...)                                                           \
    (hf_describe(error, 0, __VA_ARGS__), hf_markup_locate(text, at, error), HF_BAD)

/* Appends a character as UTF-8; NUL and what Unicode lacks become U+FFFD. False without memory. */
bool hf_markup_append(hf_chars *chars, long code);

#endif
