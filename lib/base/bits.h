/* Sets of small numbers as 64-bit words. */
#ifndef HF_BASE_BITS_H
#define HF_BASE_BITS_H

#include <stdint.h>

/* The word that holds only member i, counted from the start of its own word. */
static inline uint64_t hf_bit(int i)
{
    return (uint64_t)1 << (i & 63);
}

/* How many bits are set. */
static inline int hf_bit_count(uint64_t word)
{
    word -= (word >> 1) & 0x5555555555555555U;
    word = (word & 0x3333333333333333U) + ((word >> 2) & 0x3333333333333333U);
    return (int)((((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U) >> 56);
}

/* The place of the lowest set bit of a word that is not 0. */
static inline int hf_lowest_bit(uint64_t word)
{
#ifdef __GNUC__
    return __builtin_ctzll(word);
#else
    return hf_bit_count(~word & (word - 1));
#endif
}

#endif
