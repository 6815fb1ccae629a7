#include "design/draft/private.h"

/* What crimping has left: sector i lies between crease i and the next. */
typedef struct {
    int n;
    double sectors[HF_MAX_DEGREE];
    int signs[HF_MAX_DEGREE];
} cone;

double hf_fan_misfit(const hf_fan *fan)
{
    double sum = 0;
    for (int i = 0; i + 1 < fan->n; i += 2)
        sum += fan->degrees[i + 1] - fan->degrees[i];
    return fabs(sum - 180);
}

/* True if the open signs among `count` creases from `first` can bring their sum to `wanted`. */
static bool can_sum_to(const cone *c, int first, int count, int wanted)
{
    int sum = 0, open = 0;
    for (int i = 0; i < count; i++) {
        const int sign = c->signs[(first + i) % c->n];
        sum += sign;
        open += !sign;
    }
    return abs(sum - wanted) <= open;
}

/* Folds away a run of equal sectors between two larger ones (Hull's generalised big-little-big
 * lemma). An odd run takes its creases with it, and an even run leaves one. */
static bool crimp(cone *c, int first, int run)
{
    const bool valley = can_sum_to(c, first, run + 1, 1);
    const bool mountain = can_sum_to(c, first, run + 1, -1);
    if (run % 2 ? !can_sum_to(c, first, run + 1, 0) : !valley && !mountain)
        return false;
    double sectors[HF_MAX_DEGREE];
    int signs[HF_MAX_DEGREE], n = 0;
    const double after = c->sectors[(first + run) % c->n];
    for (int i = run + 1; i < c->n; i++, n++) {
        sectors[n] = c->sectors[(first + i) % c->n];
        signs[n] = c->signs[(first + i) % c->n];
    }
    if (run % 2 == 0) {
        sectors[n] = after;
        signs[n++] = valley - mountain;
    } else if (n) {
        sectors[n - 1] += after - c->sectors[first];
    }
    for (int i = 0; i < n; i++) {
        c->sectors[i] = sectors[i];
        c->signs[i] = signs[i];
    }
    c->n = n;
    return true;
}

/* The length of a run of the smallest sectors, and where it starts. */
static int smallest_run(const cone *c, double slack, int *first)
{
    int run = 1;
    *first = 0;
    for (int i = 1; i < c->n; i++)
        *first = c->sectors[i] < c->sectors[*first] ? i : *first;
    const double least = c->sectors[*first] + 2 * slack;
    for (; run < c->n && c->sectors[(*first + c->n - 1) % c->n] <= least; run++)
        *first = (*first + c->n - 1) % c->n;
    while (run < c->n && c->sectors[(*first + run) % c->n] <= least)
        run++;
    return run;
}

bool hf_border_fan_folds(const hf_fan *fan, double slack)
{
    /* The strip is closed to a ring by an endless sector, which crimping leaves endless. */
    cone c;
    c.n = fan->n;
    for (int i = 0; i < c.n; i++) {
        c.sectors[i] = i + 1 < c.n ? fan->degrees[i + 1] - fan->degrees[i] : INFINITY;
        c.signs[i] = fan->signs[i];
    }
    while (c.n > 3) {
        int first;
        const int run = smallest_run(&c, slack, &first);
        const bool at_start = c.sectors[(first + c.n - 1) % c.n] == INFINITY;
        if (!at_start && c.sectors[(first + run) % c.n] < INFINITY) {
            if (!crimp(&c, first, run))
                return false;
            continue;
        }
        c.n--;
        for (int i = at_start ? first : (first + run - 1) % (c.n + 1); i < c.n; i++) {
            c.sectors[i] = c.sectors[i + 1];
            c.signs[i] = c.signs[i + 1];
        }
    }
    return true;
}

bool hf_fan_folds(const hf_fan *fan, double slack)
{
    if (fan->n == 0)
        return true;
    if (fan->n % 2 || hf_fan_misfit(fan) > slack)
        return false;
    cone c;
    c.n = fan->n;
    for (int i = 0; i < c.n; i++) {
        c.sectors[i] =
            (i + 1 < c.n ? fan->degrees[i + 1] : fan->degrees[0] + 360) - fan->degrees[i];
        c.signs[i] = fan->signs[i];
    }
    while (c.n > 2) {
        int first;
        const int run = smallest_run(&c, slack, &first);
        if (run >= c.n - 1)
            break;
        if (!crimp(&c, first, run))
            return false;
    }
    return can_sum_to(&c, 0, c.n, 2) || can_sum_to(&c, 0, c.n, -2);
}

void hf_fan_add(hf_fan *to, const hf_fan *from, double degrees, int sign)
{
    int i = from->n;
    for (; i > 0 && from->degrees[i - 1] > degrees; i--) {
        to->degrees[i] = from->degrees[i - 1];
        to->signs[i] = from->signs[i - 1];
    }
    to->degrees[i] = degrees;
    to->signs[i] = sign;
    while (i-- > 0) {
        to->degrees[i] = from->degrees[i];
        to->signs[i] = from->signs[i];
    }
    to->n = from->n + 1;
}

double hf_fan_completion(const hf_fan *fan, int i, double slack)
{
    /* With the new crease x after crease i, the alternating sum of the angles is 180. */
    double sum = 0;
    for (int k = 0; k < fan->n; k++)
        sum += (k + (k > i)) % 2 ? fan->degrees[k] : -fan->degrees[k];
    const double x = i % 2 ? sum - 180 : 180 - sum;
    const double next = i + 1 < fan->n ? fan->degrees[i + 1] : fan->degrees[0] + 360;
    if (x <= fan->degrees[i] + slack || x >= next - slack)
        return -1;
    return x >= 360 ? x - 360 : x;
}
