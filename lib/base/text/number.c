#include "base/text.h"

#include <float.h>

/* Exact changes of base, on which both reading and writing rest. */

/* The highest power of five in 63 bits: up to 10^this, scaling costs one multiplication. */
#define QUICK_TENS 27

typedef struct {
    uint64_t whole;
    bool exact; /* no fraction was cut off */
} scaled;

/* Room for 2^64 5^350. */
#define LIMBS 32
/* The highest power of five in a limb. */
#define LIMB_FIVES 13

static const uint64_t FIVE[QUICK_TENS + 1] = {1U,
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
static scaled scale_long(uint64_t m, int twos, int fives)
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
    return (scaled){(uint64_t)x.limb[1] << 32 | x.limb[0], x.exact};
}

/* a b / 2^shift, for a shift of 1 .. 63, through the 128-bit product. */
static scaled scale_short(uint64_t a, uint64_t b, int shift)
{
    const uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    const uint64_t inner = a1 * b0 + (a0 * b0 >> 32), outer = a0 * b1 + (uint32_t)inner;
    const uint64_t high = a1 * b1 + (inner >> 32) + (outer >> 32), low = a * b;
    return (scaled){high << (64 - shift) | low >> shift, low << (64 - shift) == 0};
}

/* The whole part of m 2^twos 10^tens, which must lie in 1 .. 2^64 - 1; |tens| < 350. */
static scaled scale_exactly(uint64_t m, int twos, int tens)
{
    twos += tens;
    if (tens >= 0 && tens <= QUICK_TENS && twos < 0 && twos > -64)
        return scale_short(m, FIVE[tens], -twos);
    return scale_long(m, twos, tens);
}

/* Digits that always fit in 63 bits. */
#define WORD_DIGITS 18
/* Digits past this many cannot move a decimal across the midpoint of two doubles. */
#define DECIDING_DIGITS 780
/* Exponents are cut off here, far beyond any double and any count of digits. */
#define HUGE_EXPONENT 2000000000LL
#define HIDDEN_BIT ((uint64_t)1 << 52)

/* digits 10^tens */
typedef struct {
    uint64_t digits;
    int tens;
} decimal;

/* The reals that round to one positive double: (low .. high) 2^twos, with the double itself at
 * `middle`. Ties go to the even neighbour, so the ends belong to an even double. */
typedef struct {
    uint64_t low, middle, high;
    int twos;
    bool closed;
} basin;

static basin basin_of(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const int exponent = (int)(bits >> 52);
    const uint64_t m = bits % HIDDEN_BIT + (exponent ? HIDDEN_BIT : 0);
    const bool narrow_below = m == HIDDEN_BIT && exponent > 1;
    return (basin){4 * m - (narrow_below ? 1 : 2), 4 * m, 4 * m + 2,
                   (exponent ? exponent : 1) - 1077, m % 2 == 0};
}

/* The first and the last whole number that, divided by 10^tens, lie in the basin. */
static uint64_t first_in(basin b, int tens)
{
    const scaled end = scale_exactly(b.low, b.twos, tens);
    return end.whole + (end.exact && b.closed ? 0 : 1);
}

static uint64_t last_in(basin b, int tens)
{
    const scaled end = scale_exactly(b.high, b.twos, tens);
    return end.whole - (end.exact && !b.closed ? 1 : 0);
}

/* Of the decimals with the fewest digits in a positive value's basin, the nearest. */
static decimal shortest(double value)
{
    const basin b = basin_of(value);
    /* This scale makes 2^twos worth 1 to 10, so the basin holds a whole number. */
    int tens = (int)ceil(-b.twos * 0.30102999566398120);
    uint64_t first = first_in(b, tens), last = last_in(b, tens), unit = 1;
    const scaled twice = scale_exactly(b.middle, b.twos + 1, tens);
    for (; (first + 9) / 10 <= last / 10; unit *= 10, tens--) {
        first = (first + 9) / 10;
        last /= 10;
    }
    if (first == last)
        return (decimal){first, -tens};
    uint64_t digits = (twice.whole + unit) / (2 * unit);
    if (twice.exact && (twice.whole + unit) % (2 * unit) == 0)
        digits -= digits % 2;
    return (decimal){digits < first ? first : digits > last ? last : digits, -tens};
}

hf_numeral hf_whole_text(uint64_t value)
{
    /* Twice the room, so that a copy of fixed length can fetch the digits. */
    char digits[2 * sizeof(hf_numeral)] = {0};
    char *const end = digits + sizeof(hf_numeral), *at = end;
    for (; value >= 100; value /= 100) {
        const unsigned pair = (unsigned)(value % 100);
        *--at = (char)('0' + pair % 10);
        *--at = (char)('0' + pair / 10);
    }
    *--at = (char)('0' + value % 10);
    if (value >= 10)
        *--at = (char)('0' + value / 10);
    hf_numeral out = {.length = (int)(end - at)};
    memcpy(out.text, at, sizeof out.text);
    return out;
}

static void append(hf_numeral *out, const char *text, int length)
{
    memcpy(out->text + out->length, text, (size_t)length);
    out->length += length;
}

/* Appends the digits with a point after `lead` of them, padding with zeros to reach it. */
static void append_plain(hf_numeral *out, const hf_numeral *digits, int lead)
{
    if (lead <= 0) {
        append(out, "0.000", 2 - lead);
        append(out, digits->text, digits->length);
    } else if (lead < digits->length) {
        append(out, digits->text, lead);
        append(out, ".", 1);
        append(out, digits->text + lead, digits->length - lead);
    } else {
        append(out, digits->text, digits->length);
        append(out, "000000000000000", lead - digits->length);
    }
}

hf_numeral hf_number_text(double value)
{
    hf_numeral out = {.length = 0};
    if (value < 0)
        append(&out, "-", 1);
    value = fabs(value);
    const bool whole = value < 0x1p53 && value == (double)(int64_t)value;
    const decimal d = whole ? (decimal){(uint64_t)value, 0} : shortest(value);
    const hf_numeral digits = hf_whole_text(d.digits);
    const int lead = digits.length + d.tens;
    if (lead > -4 && lead <= 16) {
        append_plain(&out, &digits, lead);
    } else {
        const hf_numeral exponent = hf_whole_text((uint64_t)abs(lead - 1));
        append_plain(&out, &digits, 1);
        append(&out, "e-", lead > 0 ? 1 : 2);
        append(&out, exponent.text, exponent.length);
    }
    return out;
}

/* A number as written, without its sign: the digits from `start` to `end`, times 10^tens. */
typedef struct {
    const char *start, *end; /* from the first digit that is not 0; may hold the point */
    long long count, tens;
    uint64_t digits; /* if there are at most WORD_DIGITS */
} written;

/* Steps over a sign; true if it is a minus. Word processors put U+2010 to U+2013 for U+2212. */
static bool read_sign(const char **at, const char *end)
{
    const char *p = *at;
    if (p < end && (*p == '+' || *p == '-'))
        return *(*at)++ == '-';
    if (end - p < 3 || *p != '\xe2')
        return false;
    const bool dash = p[1] == '\x80' && ((unsigned char)p[2] & 0xfc) == 0x90;
    if (!dash && !(p[1] == '\x88' && p[2] == '\x92'))
        return false;
    *at += 3;
    return true;
}

static bool read_digits(const char *at, const char *end, written *w)
{
    const char *const begin = at, *point = NULL;
    for (; at < end && (*at == '0' || (*at == '.' && !point)); at++)
        if (*at == '.')
            point = at;
    w->start = at;
    uint64_t digits = 0;
    for (; at < end; at++) {
        if (hf_is_digit(*at))
            digits = digits * 10 + (uint64_t)(*at - '0');
        else if (*at == '.' && !point)
            point = at;
        else
            break;
    }
    w->end = at;
    w->digits = digits;
    w->count = at - w->start - (point && point > w->start ? 1 : 0);
    w->tens = point ? point + 1 - at : 0;
    return at - begin > (point ? 1 : 0);
}

static bool read_exponent(const char *at, const char *end, written *w)
{
    if (*at != 'e' && *at != 'E')
        return false;
    at++;
    const bool negative = read_sign(&at, end);
    const char *const begin = at;
    long long exponent = 0;
    for (; at < end && hf_is_digit(*at); at++)
        if (exponent < HUGE_EXPONENT)
            exponent = exponent * 10 + (*at - '0');
    w->tens += negative ? -exponent : exponent;
    return at == end && at > begin;
}

/* The double nearest to digits / 10^places: a quotient, moved until its basin holds the digits. */
static double nearest(uint64_t digits, int places)
{
    static const double TEN[QUICK_TENS + 1] = {
        1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11, 1e12, 1e13,
        1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22, 1e23, 1e24, 1e25, 1e26, 1e27};
    double guess = (double)(int64_t)digits / TEN[places];
    if (FLT_EVAL_METHOD == 0 && digits <= 2 * HIDDEN_BIT && places <= 22)
        return guess; /* both operands were exact */
    for (;;) {
        const basin b = basin_of(guess);
        if (digits < first_in(b, places))
            guess = nextafter(guess, 0);
        else if (digits > last_in(b, places))
            guess = nextafter(guess, DBL_MAX);
        else
            return guess;
    }
}

/* The rare cases go to strtod, without the point, which is all that a locale could misread. */
static double nearest_by_libc(const written *w)
{
    char text[DECIDING_DIGITS + 32];
    int n = 0;
    for (const char *at = w->start; at < w->end; at++) {
        if (*at != '.' && n <= DECIDING_DIGITS)
            text[n++] = *at;
        else if (*at > '0')
            text[DECIDING_DIGITS] = '1';
    }
    snprintf(text + n, sizeof text - (size_t)n, "e%lld", w->tens + w->count - n);
    return strtod(text, NULL);
}

bool hf_number_read(const char *text, size_t length, double *value)
{
    const char *const end = text + length;
    const bool negative = read_sign(&text, end);
    written w;
    if (!read_digits(text, end, &w) || (w.end < end && !read_exponent(w.end, end, &w)))
        return false;
    double size = 0;
    if (w.count > WORD_DIGITS || (w.count && (w.tens > 0 || w.tens < -QUICK_TENS)))
        size = nearest_by_libc(&w);
    else if (w.count)
        size = nearest(w.digits, (int)-w.tens);
    *value = negative ? 0 - size : size;
    return size <= DBL_MAX;
}

static const char *after_digits(const char *at)
{
    while (hf_is_digit(*at))
        at++;
    return at;
}

bool hf_number_take(const char **at, double *value)
{
    const char *end = after_digits(*at + (**at == '-' || **at == '+'));
    if (*end == '.')
        end = after_digits(end + 1);
    if (*end == 'e' || *end == 'E') {
        const char *exponent = end + 1 + (end[1] == '-' || end[1] == '+');
        if (after_digits(exponent) > exponent)
            end = after_digits(exponent);
    }
    if (!hf_number_read(*at, (size_t)(end - *at), value))
        return false;
    *at = end;
    return true;
}

hf_status hf_numbers_read(const char *text, hf_reals *numbers, hf_error *error)
{
    static const char gaps[] = ", ;\t\n";
    for (text += strspn(text, gaps); *text; text += strspn(text, gaps)) {
        const size_t length = strcspn(text, gaps);
        double number;
        if (!hf_number_read(text, length, &number) || fabs(number) > 1e30)
            return HF_BAD;
        if (!HF_PUSH(*numbers, number))
            return hf_no_memory(error);
        text += length;
    }
    return HF_OK;
}
