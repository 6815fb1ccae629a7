/* numbers COUNT: holds base/text/number.c against libc on the edges of every binade and on COUNT
 * random values of each of several kinds. Prints each disagreement. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

static int significant_digits(const char *text)
{
    int seen = 0, count = 0;
    for (; *text && *text != 'e'; text++) {
        if (*text >= '1' && *text <= '9')
            count = ++seen;
        else if (*text == '0' && seen)
            seen++;
    }
    return count;
}

static bool reads_as_libc(const char *text)
{
    double value;
    const double expected = strtod(text, NULL);
    if (hf_number_read(text, strlen(text), &value) ? value == expected : isinf(expected))
        return true;
    printf("misread %s\n", text);
    return false;
}

/* The text reads back; one digit fewer does not; and libc has no nearer one of that length. */
static bool writes_shortest(double value)
{
    const hf_numeral numeral = hf_number_text(value);
    const int digits = significant_digits(numeral.text);
    char shorter[64], same[64];
    snprintf(shorter, sizeof shorter, "%.*e", digits > 1 ? digits - 2 : 0, value);
    snprintf(same, sizeof same, "%.*e", digits > 0 ? digits - 1 : 0, value);
    if (strtod(numeral.text, NULL) == value && (int)strlen(numeral.text) == numeral.length &&
        (digits < 2 || strtod(shorter, NULL) != value) &&
        (strtod(same, NULL) != value || strtold(same, NULL) == strtold(numeral.text, NULL)))
        return reads_as_libc(numeral.text);
    printf("wrote %a as %s\n", value, numeral.text);
    return false;
}

static bool check_random(hf_random *random)
{
    const uint64_t bits = hf_random_bits(random);
    double any;
    memcpy(&any, &bits, sizeof any);
    const double usual = ldexp(hf_random_real(random) - 0.5, hf_random_below(random, 130) - 65);
    const double dyadic = ldexp(hf_random_below(random, 1 << 30), -hf_random_below(random, 40));
    const long double tie = ((long double)usual + nextafter(usual, INFINITY)) / 2;
    char rounded[64], halfway[1024];
    snprintf(rounded, sizeof rounded, "%.*g", hf_random_below(random, 22), usual);
    snprintf(halfway, sizeof halfway, "%.*Le", bits % 8 ? 15 + (int)(bits >> 62) : 900, tie);
    return (!isfinite(any) || writes_shortest(any)) && writes_shortest(usual) &&
           writes_shortest(dyadic) && reads_as_libc(rounded) && reads_as_libc(halfway) &&
           writes_shortest(strtod(rounded, NULL));
}

int main(int argc, char **argv)
{
    bool good = argc == 2;
    for (int twos = -1074; good && twos < 1024; twos++) {
        const double edge = ldexp(1, twos);
        good = writes_shortest(edge) && writes_shortest(nextafter(edge, 0)) &&
               writes_shortest(nextafter(edge, INFINITY));
    }
    hf_random random = {1};
    for (long left = good ? strtol(argv[1], NULL, 10) : 0; good && left > 0; left--)
        good = check_random(&random);
    return !good;
}
