/* What a stroke's colour and dashes mean in a crease pattern; see hf-formats(5). */
#ifndef HF_FORMAT_STROKES_H
#define HF_FORMAT_STROKES_H

#include "base/error.h"
#include "base/list.h"
#include "text/word.h"

/* Families of colour. Programs agree on the first five, and differ on gray and green. */
typedef enum {
    HF_BLACK,
    HF_RED,
    HF_BLUE,
    HF_YELLOW,
    HF_MAGENTA_OR_ORANGE,
    HF_GRAY,
    HF_GREEN,
    HF_CYAN,
    HF_OTHER_COLOUR
} hf_colour_family;

/* The user's meaning for one colour: B, M, V, F, U or HF_AUXILIARY. */
typedef struct {
    unsigned rgb;
    char letter;
} hf_colour_rule;
typedef HF_LIST(hf_colour_rule) hf_colour_rules;

/* The letter of a line that is no crease. */
#define HF_AUXILIARY 'A'

/* Appends a rule written as COLOUR=LETTER. */
hf_status hf_colour_rules_add(hf_colour_rules *rules, const char *text, hf_error *error);

/* The letter of the last rule for a colour; 0 if there is none. */
char hf_colour_rules_find(const hf_colour_rules *rules, unsigned rgb);

hf_colour_family hf_colour_family_of(unsigned rgb);

/* The letter of a black line with this stroke-dasharray, which lies in a string: B if it is solid,
 * M for dashes and dots, V for dashes, U for dots. */
char hf_dash_letter(hf_word dashes);

#endif
