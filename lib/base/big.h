/* Whole numbers of any size, for counting. Limbs are base 10^9, lowest first, and the highest is
 * never 0; so a list of all zeros is the number 0, and free(big.at) ends it.
 * Functions that return bool return false when memory runs out. */
#ifndef HF_BASE_BIG_H
#define HF_BASE_BIG_H

#include "base/list.h"

typedef hf_ints hf_big;

/* Sets a value below 10^9. */
bool hf_big_set(hf_big *big, int value);

/* Reads a string made of decimal digits alone. */
bool hf_big_read(hf_big *big, const char *digits);

/* Replaces `text` by the decimal digits, with a NUL after its n bytes. */
bool hf_big_text(const hf_big *big, hf_chars *text);

/* Negative, zero or positive as a is below, at or above b. */
int hf_big_compare(const hf_big *a, const hf_big *b);

/* a += b */
bool hf_big_add(hf_big *a, const hf_big *b);

/* a -= b, for b <= a. */
void hf_big_subtract(hf_big *a, const hf_big *b);

/* a *= b, for two different lists. */
bool hf_big_multiply(hf_big *a, const hf_big *b);

/* a /= b, for b > 0, leaving the remainder in `rest`. */
bool hf_big_divide(hf_big *a, const hf_big *b, hf_big *rest);

#endif
