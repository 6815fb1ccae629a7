#include "design/draft/private.h"

/* Enough for multiples of 11.25 degrees and a few others. Time grows with the square. */
#define MOST_USUAL_AXES 20

static double degrees_at(const hf_directions *directions, int place)
{
    return directions->list.at[directions->sorted.at[place]].degrees;
}

/* The number of sorted directions below an angle, by binary search. */
static int count_below(const hf_directions *directions, double degrees)
{
    int low = 0, high = directions->sorted.n;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (degrees_at(directions, middle) < degrees)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Brings an angle into [0, 180); returns 1 if that turned it round. */
static int reduce(double *degrees)
{
    const double turns = floor(*degrees / 180);
    *degrees -= 180 * turns;
    return (int)turns & 1;
}

int hf_direction_find(const hf_directions *directions, double degrees, double slack)
{
    const int n = directions->sorted.n, turned = reduce(&degrees);
    if (!n)
        return -1;
    const int above = count_below(directions, degrees);
    const bool first = above == 0, last = above == n;
    const double down = degrees - degrees_at(directions, first ? n - 1 : above - 1) + 180 * first;
    const double up = degrees_at(directions, last ? 0 : above) + 180 * last - degrees;
    if (hf_min(down, up) > slack)
        return -1;
    return down < up ? directions->sorted.at[first ? n - 1 : above - 1] ^ turned ^ first
                     : directions->sorted.at[last ? 0 : above] ^ turned ^ last;
}

int hf_direction_add(hf_directions *directions, double degrees)
{
    const int found = hf_direction_find(directions, degrees, directions->slack);
    if (found >= 0)
        return found;
    const int turned = reduce(&degrees), added = directions->list.n;
    const int place = count_below(directions, degrees);
    const hf_xy unit = hf_heading(degrees);
    const hf_crease_direction pair[] = {{degrees, unit, 0}, {degrees + 180, hf_scale(unit, -1), 0}};
    hf_ints *sorted = &directions->sorted;
    if (!HF_RESERVE(*sorted, sorted->n + 1L) || !HF_APPEND(directions->list, pair, 2))
        return -1;
    memmove(sorted->at + place + 1, sorted->at + place,
            (size_t)(sorted->n++ - place) * sizeof(int));
    sorted->at[place] = added;
    return added ^ turned;
}

/* The even direction that follows `last` in falling order of share, then rising number; or -1. */
static int next_largest(const hf_directions *directions, int last)
{
    const hf_crease_direction *at = directions->list.at;
    int best = -1;
    for (int d = 0; d < directions->list.n; d += 2) {
        const bool later =
            last < 0 || at[d].share < at[last].share || (at[d].share == at[last].share && d > last);
        if (later && at[d].share > (best < 0 ? 0 : at[best].share))
            best = d;
    }
    return best;
}

bool hf_directions_rank(hf_directions *directions)
{
    hf_crease_direction *at = directions->list.at;
    double total = 0;
    for (int d = 0; d < directions->list.n; d++)
        total += at[d].share;
    for (int d = 0; total > 0 && d < directions->list.n; d += 2)
        at[d].share = at[d + 1].share = (at[d].share + at[d + 1].share) / total;
    directions->usual.n = 0;
    for (int d = -1; directions->usual.n < 2 * MOST_USUAL_AXES;) {
        d = next_largest(directions, d);
        if (d < 0)
            break;
        if (!HF_PUSH(directions->usual, d) || !HF_PUSH(directions->usual, d + 1))
            return false;
    }
    return true;
}

void hf_directions_free(hf_directions *directions)
{
    free(directions->list.at);
    free(directions->sorted.at);
    free(directions->usual.at);
}
