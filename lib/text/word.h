/* Words that people type: compared without regard to case, and allowing for slips. */
#ifndef HF_TEXT_WORD_H
#define HF_TEXT_WORD_H

#include <stdbool.h>

#define HF_DIGITS "0123456789"

/* A view into text owned by something else. */
typedef struct {
    const char *at;
    int n;
} hf_word;

/* The start of a word, fit to quote in a message. */
typedef struct {
    char text[48];
} hf_excerpt;

/* All of a string; the empty word for NULL. */
hf_word hf_word_from(const char *text);

/* Orders words by their bytes, as strcmp does strings. */
int hf_word_compare(hf_word a, hf_word b);

/* The word without blanks at either end. */
hf_word hf_word_trim(hf_word word);

/* True if the word is `name`, which is in lower case, in any case. */
bool hf_word_is(hf_word word, const char *name);

/* True if the word is one of `names`, which end with NULL. */
bool hf_word_among(hf_word word, const char *const *names);

/* How many letters must be added, dropped, changed or swapped to make the word `name`;
 * HF_UNLIKE if that is too many for a slip. */
int hf_word_slips(hf_word word, const char *name);
#define HF_UNLIKE 99

/* Cuts a long word short, between characters. */
hf_excerpt hf_word_excerpt(hf_word word);

#endif
