#include "geom/plane.h"

/* A sum of doubles held without rounding: terms that do not overlap, smallest first (Shewchuk,
 * Adaptive Precision Floating-Point Arithmetic). */
typedef struct {
    double term[12];
    int n;
} exact_sum;

static void add(exact_sum *sum, double value)
{
    int kept = 0;
    for (int i = 0; i < sum->n; i++) {
        const double total = value + sum->term[i], share = total - value;
        const double lost = (value - (total - share)) + (sum->term[i] - share);
        if (lost != 0)
            sum->term[kept++] = lost;
        value = total;
    }
    if (value != 0)
        sum->term[kept++] = value;
    sum->n = kept;
}

/* The upper 26 bits of a double. */
static double upper_half(double a)
{
    const double shifted = a * (0x1p27 + 1);
    return shifted - (shifted - a);
}

static void add_product(exact_sum *sum, double a, double b)
{
    const double a1 = upper_half(a), a0 = a - a1, b1 = upper_half(b), b0 = b - b1;
    const double product = a * b;
    add(sum, a0 * b0 - (((product - a1 * b1) - a0 * b1) - a1 * b0));
    add(sum, product);
}

int hf_turn_exactly(hf_xy a, hf_xy b, hf_xy c)
{
    const hf_xy corner[4] = {a, b, c, a};
    exact_sum sum = {.n = 0};
    for (int i = 0; i < 3; i++) {
        add_product(&sum, corner[i].x, corner[i + 1].y);
        add_product(&sum, -corner[i].y, corner[i + 1].x);
    }
    if (sum.n == 0)
        return 0;
    return sum.term[sum.n - 1] > 0 ? 1 : -1;
}

static bool apart(double a, double b, double c, double d)
{
    return hf_max(a, b) < hf_min(c, d) || hf_max(c, d) < hf_min(a, b);
}

bool hf_segments_touch(hf_xy a, hf_xy b, hf_xy c, hf_xy d)
{
    if (apart(a.x, b.x, c.x, d.x) || apart(a.y, b.y, c.y, d.y))
        return false;
    return hf_turn(a, b, c) * hf_turn(a, b, d) <= 0 && hf_turn(c, d, a) * hf_turn(c, d, b) <= 0;
}
