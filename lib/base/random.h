/* Seeded random numbers that are the same on every machine (SplitMix64). */
#ifndef HF_BASE_RANDOM_H
#define HF_BASE_RANDOM_H

#include <stdint.h>

/* Any state is a good seed. */
typedef struct {
    uint64_t state;
} hf_random;

/* Scrambles a word; also serves as a hash. */
static inline uint64_t hf_scramble(uint64_t z)
{
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

/* 64 random bits. */
static inline uint64_t hf_random_bits(hf_random *random)
{
    return hf_scramble(random->state += 0x9e3779b97f4a7c15U);
}

/* Uniform in [0, 1). */
static inline double hf_random_real(hf_random *random)
{
    return (double)(hf_random_bits(random) >> 11) * 0x1p-53;
}

/* Uniform in 0 .. n - 1, for n > 0. */
static inline int hf_random_below(hf_random *random, int n)
{
    return (int)(hf_random_bits(random) % (uint64_t)n);
}

#endif
