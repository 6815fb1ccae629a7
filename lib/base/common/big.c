#include "base/common.h"

enum { DIGITS = 9, BASE = 1000000000 };

static void trim(hf_big *big)
{
    while (big->n > 0 && big->at[big->n - 1] == 0)
        big->n--;
}

/* Pads with zero limbs up to n. */
static bool widen(hf_big *big, int n)
{
    while (big->n < n)
        if (!HF_PUSH(*big, 0))
            return false;
    return true;
}

bool hf_big_set(hf_big *big, int value)
{
    big->n = 0;
    return value == 0 || HF_PUSH(*big, value);
}

bool hf_big_read(hf_big *big, const char *digits)
{
    big->n = 0;
    for (long end = (long)strlen(digits); end > 0; end -= DIGITS) {
        int limb = 0;
        for (long i = end > DIGITS ? end - DIGITS : 0; i < end; i++)
            limb = 10 * limb + (digits[i] - '0');
        if (!HF_PUSH(*big, limb))
            return false;
    }
    trim(big);
    return true;
}

bool hf_big_text(const hf_big *big, hf_chars *text)
{
    if (!HF_RESERVE(*text, DIGITS * (big->n + 1L) + 1))
        return false;
    text->n = snprintf(text->at, DIGITS + 1, "%d", big->n ? big->at[big->n - 1] : 0);
    for (int i = big->n - 2; i >= 0; i--)
        text->n += snprintf(text->at + text->n, DIGITS + 1, "%09d", big->at[i]);
    return true;
}

int hf_big_compare(const hf_big *a, const hf_big *b)
{
    if (a->n != b->n)
        return a->n - b->n;
    for (int i = a->n - 1; i >= 0; i--)
        if (a->at[i] != b->at[i])
            return a->at[i] - b->at[i];
    return 0;
}

/* Adds limb * b to the limbs from `to` on, which have room for every carry. */
static void add_multiple(int *to, const hf_big *b, int limb)
{
    int64_t carry = 0;
    for (int i = 0; i < b->n || carry; i++) {
        carry += to[i] + (i < b->n ? (int64_t)limb * b->at[i] : 0);
        to[i] = (int)(carry % BASE);
        carry /= BASE;
    }
}

bool hf_big_add(hf_big *a, const hf_big *b)
{
    if (!widen(a, (a->n > b->n ? a->n : b->n) + 1))
        return false;
    add_multiple(a->at, b, 1);
    trim(a);
    return true;
}

void hf_big_subtract(hf_big *a, const hf_big *b)
{
    int borrow = 0;
    for (int i = 0; i < a->n; i++) {
        const int limb = a->at[i] - borrow - (i < b->n ? b->at[i] : 0);
        borrow = limb < 0;
        a->at[i] = limb + borrow * BASE;
    }
    trim(a);
}

bool hf_big_multiply(hf_big *a, const hf_big *b)
{
    const int n = a->n;
    if (!widen(a, n + b->n))
        return false;
    /* From the top down, so that each limb is read before a product reaches it. */
    for (int i = n - 1; i >= 0; i--) {
        const int limb = a->at[i];
        a->at[i] = 0;
        add_multiple(a->at + i, b, limb);
    }
    trim(a);
    return true;
}

/* big = 10 big + digit */
static bool append_digit(hf_big *big, int digit)
{
    return hf_big_multiply(big, &(hf_big){(int[]){10}, 1, 1}) &&
           hf_big_add(big, &(hf_big){&digit, digit > 0, 1});
}

bool hf_big_divide(hf_big *a, const hf_big *b, hf_big *rest)
{
    rest->n = 0;
    for (int i = a->n - 1; i >= 0; i--) {
        int quotient = 0;
        for (int place = BASE / 10; place > 0; place /= 10) {
            if (!append_digit(rest, a->at[i] / place % 10))
                return false;
            for (; hf_big_compare(rest, b) >= 0; quotient += place)
                hf_big_subtract(rest, b);
        }
        a->at[i] = quotient;
    }
    trim(a);
    return true;
}
