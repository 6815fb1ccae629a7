/* Numbers as text, the same in any locale. Zero has no sign, in either direction. */
#ifndef HF_TEXT_NUMBER_H
#define HF_TEXT_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    char text[32];
    int length;
} hf_numeral;

/* The shortest text that reads back as exactly this finite value; also valid JSON. */
hf_numeral hf_number_text(double value);

/* The digits of a count. */
hf_numeral hf_whole_text(uint64_t value);

/* Reads the `length` bytes at `text` as one finite decimal number, such as +1, .5 or 1E-3, with
 * a hyphen or a Unicode minus. False for anything else: nan, inf, hexadecimal, overflow. */
bool hf_number_read(const char *text, size_t length, double *value);

/* Reads the number at the front of a text in which numbers may touch, as in "1.5.5-2", and steps
 * over it. False, with *at as it was, if there is none. */
bool hf_number_take(const char **at, double *value);

static inline bool hf_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

#endif
