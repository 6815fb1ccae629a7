#include "text/scale.h"

/* Room for 2^64 5^350. */
#define LIMBS 32
/* The highest power of five in a limb. */
#define LIMB_FIVES 13

static const uint64_t FIVE[HF_QUICK_TENS + 1] = {1U,
                                                 5U,
                                                 25U,
                                                 125U,
                                                 625U,
                                                 3125U,
                                                 15625U,
                                                 78125U,
                                                 390625U,
                                                 1953125U,
                                                 9765625U,
                                                 48828125U,
                                                 244140625U,
                                                 1220703125U,
                                                 6103515625U,
                                                 30517578125U,
                                                 152587890625U,
                                                 762939453125U,
                                                 3814697265625U,
                                                 19073486328125U,
                                                 95367431640625U,
                                                 476837158203125U,
                                                 2384185791015625U,
                                                 11920928955078125U,
                                                 59604644775390625U,
                                                 298023223876953125U,
                                                 1490116119384765625U,
                                                 7450580596923828125U};

/* A long number, lowest limb first. */
typedef struct {
    uint32_t limb[LIMBS];
    int n;
    bool exact;
} big;

static int least(int a, int b)
{
    return a < b ? a : b;
}

static void multiply(big *x, uint64_t factor)
{
    uint64_t carry = 0;
    for (int i = 0; i < x->n; i++) {
        carry += x->limb[i] * factor;
        x->limb[i] = (uint32_t)carry;
        carry >>= 32;
    }
    if (carry)
        x->limb[x->n++] = (uint32_t)carry;
}

static void divide(big *x, uint64_t divisor)
{
    uint64_t rest = 0;
    for (int i = x->n - 1; i >= 0; i--) {
        rest = rest << 32 | x->limb[i];
        x->limb[i] = (uint32_t)(rest / divisor);
        rest %= divisor;
    }
    if (x->n > 1 && !x->limb[x->n - 1])
        x->n--;
    x->exact = x->exact && !rest;
}

/* m 2^twos 5^fives, for any exponents. Dividing last loses nothing but the fraction. */
static hf_scaled scale_long(uint64_t m, int twos, int fives)
{
    big x = {{(uint32_t)m, (uint32_t)(m >> 32)}, 2, true};
    for (int k = fives; k > 0; k -= LIMB_FIVES)
        multiply(&x, FIVE[least(k, LIMB_FIVES)]);
    for (int k = twos; k > 0; k -= 31)
        multiply(&x, (uint64_t)1 << least(k, 31));
    for (int k = -twos; k > 0; k -= 31)
        divide(&x, (uint64_t)1 << least(k, 31));
    for (int k = -fives; k > 0; k -= LIMB_FIVES)
        divide(&x, FIVE[least(k, LIMB_FIVES)]);
    return (hf_scaled){(uint64_t)x.limb[1] << 32 | x.limb[0], x.exact};
}

/* a b / 2^shift, for a shift of 1 .. 63, through the 128-bit product. */
static hf_scaled scale_short(uint64_t a, uint64_t b, int shift)
{
    const uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    const uint64_t inner = a1 * b0 + (a0 * b0 >> 32), outer = a0 * b1 + (uint32_t)inner;
    const uint64_t high = a1 * b1 + (inner >> 32) + (outer >> 32), low = a * b;
    return (hf_scaled){high << (64 - shift) | low >> shift, low << (64 - shift) == 0};
}

hf_scaled hf_scale_exactly(uint64_t m, int twos, int tens)
{
    twos += tens;
    if (tens >= 0 && tens <= HF_QUICK_TENS && twos < 0 && twos > -64)
        return scale_short(m, FIVE[tens], -twos);
    return scale_long(m, twos, tens);
}
