/* Exact changes of base, on which both directions of text/number.h rest. */
#ifndef HF_TEXT_SCALE_H
#define HF_TEXT_SCALE_H

#include <stdbool.h>
#include <stdint.h>

/* The highest power of five in 63 bits: up to 10^this, scaling costs one multiplication. */
#define HF_QUICK_TENS 27

typedef struct {
    uint64_t whole;
    bool exact; /* no fraction was cut off */
} hf_scaled;

/* The whole part of m 2^twos 10^tens, which must lie in 1 .. 2^64 - 1; |tens| < 350. */
hf_scaled hf_scale_exactly(uint64_t m, int twos, int tens);

#endif
