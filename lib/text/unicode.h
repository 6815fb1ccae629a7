/* Characters. Any bytes are text here: one that is no part of valid UTF-8 stands for itself in
 * Windows-1252, the superset of Latin-1 that such files are really written in. */
#ifndef HF_TEXT_UNICODE_H
#define HF_TEXT_UNICODE_H

#include <stdbool.h>
#include <stdint.h>

#define HF_BYTE_ORDER_MARK 0xfeffU
#define HF_REPLACEMENT 0xfffdU

/* One character as UTF-8, with a NUL after it. */
typedef struct {
    char text[5];
    int length;
} hf_utf8;

/* The character at *at, which lies before `end`; steps over it. */
uint32_t hf_utf8_next(const char **at, const char *end);

/* A surrogate, or a number beyond Unicode, becomes HF_REPLACEMENT. */
hf_utf8 hf_utf8_of(uint32_t code);

/* True for what shows as a gap or not at all: spaces of every width, and control characters. */
bool hf_is_blank(uint32_t code);

#endif
