#include "geom/plane.h"

double hf_fan_misfit(const hf_fan *fan)
{
    double sum = 0;
    for (int i = 0; i + 1 < fan->n; i += 2)
        sum += fan->degrees[i + 1] - fan->degrees[i];
    return fabs(sum - 180);
}

/* True if the open signs among `count` creases from `first` can bring their sum to `wanted`. */
static bool can_sum_to(const hf_cone *c, int first, int count, int wanted)
{
    int sum = 0, open = 0;
    for (int i = 0; i < count; i++) {
        const int sign = c->labels[(first + i) % c->n];
        sum += sign;
        open += !sign;
    }
    return abs(sum - wanted) <= open;
}

void hf_cone_of(hf_cone *cone, const hf_fan *fan)
{
    cone->n = fan->n;
    for (int i = 0; i < fan->n; i++) {
        cone->sectors[i] =
            (i + 1 < fan->n ? fan->degrees[i + 1] : fan->degrees[0] + 360) - fan->degrees[i];
        cone->labels[i] = fan->signs[i];
    }
}

int hf_cone_smallest_run(const hf_cone *cone, double equal, int *start)
{
    int least = 0, length = 1;
    for (int i = 1; i < cone->n; i++)
        if (cone->sectors[i] < cone->sectors[least])
            least = i;
    const double most = cone->sectors[least] + equal;
    for (*start = least;
         length < cone->n && cone->sectors[(*start + cone->n - 1) % cone->n] <= most; length++)
        *start = (*start + cone->n - 1) % cone->n;
    while (length < cone->n && cone->sectors[(*start + length) % cone->n] <= most)
        length++;
    return length;
}

void hf_cone_crimp(hf_cone *cone, int start, int length)
{
    const int stays = length % 2 == 0, n = cone->n - length - 1 + stays;
    const double after = cone->sectors[(start + length) % cone->n];
    double sectors[HF_MAX_DEGREE];
    int labels[HF_MAX_DEGREE];
    assert(n > 0);
    sectors[0] = after;
    labels[0] = cone->labels[start];
    for (int i = stays; i < n; i++) {
        sectors[i] = cone->sectors[(start + length + 1 + i - stays) % cone->n];
        labels[i] = cone->labels[(start + length + 1 + i - stays) % cone->n];
    }
    if (!stays)
        sectors[n - 1] += after - cone->sectors[start];
    memcpy(cone->sectors, sectors, (size_t)n * sizeof *sectors);
    memcpy(cone->labels, labels, (size_t)n * sizeof *labels);
    cone->n = n;
}

/* Crimps a cone whose labels are signs. False if those of the run do not allow it. */
static bool crimp(hf_cone *c, int first, int run)
{
    const bool valley = can_sum_to(c, first, run + 1, 1);
    const bool mountain = can_sum_to(c, first, run + 1, -1);
    if (run % 2 ? !can_sum_to(c, first, run + 1, 0) : !valley && !mountain)
        return false;
    hf_cone_crimp(c, first, run);
    if (run % 2 == 0)
        c->labels[0] = valley - mountain;
    return true;
}

bool hf_border_fan_folds(const hf_fan *fan, double slack)
{
    /* The strip is closed to a ring by an endless sector, which crimping leaves endless. */
    hf_cone c;
    hf_cone_of(&c, fan);
    if (c.n)
        c.sectors[c.n - 1] = INFINITY;
    while (c.n > 3) {
        int first;
        const int run = hf_cone_smallest_run(&c, 2 * slack, &first);
        const bool at_start = c.sectors[(first + c.n - 1) % c.n] == INFINITY;
        if (!at_start && c.sectors[(first + run) % c.n] < INFINITY) {
            if (!crimp(&c, first, run))
                return false;
            continue;
        }
        c.n--;
        for (int i = at_start ? first : (first + run - 1) % (c.n + 1); i < c.n; i++) {
            c.sectors[i] = c.sectors[i + 1];
            c.labels[i] = c.labels[i + 1];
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
    hf_cone c;
    hf_cone_of(&c, fan);
    while (c.n > 2) {
        int first;
        const int run = hf_cone_smallest_run(&c, 2 * slack, &first);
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

double hf_nearest_system_angle(double degrees)
{
    const double step = fabs(remainder(degrees, 22.5)) <= fabs(remainder(degrees, 15)) ? 22.5 : 15;
    return step * round(degrees / step);
}
