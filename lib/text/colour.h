/* Colours as CSS writes them. */
#ifndef HF_TEXT_COLOUR_H
#define HF_TEXT_COLOUR_H

#include "text/word.h"

typedef struct {
    unsigned rgb; /* 0xRRGGBB */
    double alpha; /* from 0 to 1 */
} hf_colour;

/* Reads a name, # with 3, 4, 6 or 8 digits, rgb() or hsl(), in any case. Text after a blank that
 * follows, such as an ICC colour, is passed over. The word lies in a string. */
bool hf_colour_read(hf_word word, hf_colour *colour);

/* Reads a number or a percentage as a share, clamped to 0 .. 1. The word lies in a string. */
bool hf_opacity_read(hf_word word, double *opacity);

#endif
