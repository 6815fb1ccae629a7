#include "design/draft/private.h"

static double degrees_at(const hf_directions *directions, int place)
{
    return directions->list.at[directions->sorted.at[place]].degrees;
}

/* The number of sorted directions below an angle, by binary search. */
static int count_below(const hf_directions *directions, double degrees)
{
    int low = 0;
    HF_BISECT(low, directions->sorted.n, middle, degrees_at(directions, middle) < degrees);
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
    const double most = hf_max(slack, directions->slack), low = degrees - most;
    const int first =
        low < 0 ? count_below(directions, low + 180) - n : count_below(directions, low);
    int best = -1;
    double rank = -INFINITY;
    for (int i = first; i < first + n; i++) {
        const int turns = i < 0 ? -1 : i / n, d = directions->sorted.at[i - turns * n];
        const double off = directions->list.at[d].degrees + 180 * turns - degrees;
        if (off > most)
            break;
        /* Where shares are equal, the nearest. */
        const double here = directions->list.at[d].share - 1e-9 * fabs(off);
        best = here > rank ? d ^ turned ^ (turns != 0) : best;
        rank = hf_max(rank, here);
    }
    return best;
}

/* For an angle in [0, 180). */
static bool append(hf_directions *directions, double degrees, double slack, int like)
{
    const hf_xy unit = hf_heading(degrees);
    const hf_crease_direction pair[] = {{degrees, unit, slack, 0, like & ~1},
                                        {degrees + 180, hf_scale(unit, -1), slack, 0, like & ~1}};
    return HF_APPEND(directions->list, pair, 2);
}

int hf_direction_add(hf_directions *directions, double degrees, double slack)
{
    const int turned = reduce(&degrees), added = directions->list.n;
    const int place = count_below(directions, degrees);
    hf_ints *sorted = &directions->sorted;
    if (!HF_RESERVE(*sorted, sorted->n + 1L) || !append(directions, degrees, slack, added))
        return -1;
    memmove(sorted->at + place + 1, sorted->at + place,
            (size_t)(sorted->n++ - place) * sizeof(int));
    sorted->at[place] = added;
    return added ^ turned;
}

/* The slack is rounded to a power of two and the angle to a share of that, so that a search which
 * comes by again gets the same number. */
int hf_direction_uncertain(hf_directions *directions, double degrees, double slack)
{
    enum { STEPS_PER_SLACK = 16 };
    int exponent;
    frexp(slack / sqrt(2), &exponent);
    const int turned = reduce(&degrees), added = directions->list.n;
    const double rounded = ldexp(1, exponent);
    const uint64_t steps = (uint64_t)(degrees * STEPS_PER_SLACK / rounded);
    const uint64_t key = hf_scramble(hf_scramble(steps) + (uint64_t)exponent);
    const int known = hf_table_get(&directions->others, key);
    if (known >= 0)
        return known ^ turned;
    const int like = hf_direction_find(directions, degrees, slack);
    const bool ok = append(directions, degrees, slack, like < 0 ? added : like) &&
                    hf_table_put(&directions->others, key, added);
    return ok ? added ^ turned : -1;
}

void hf_directions_free(hf_directions *directions)
{
    free(directions->list.at);
    free(directions->sorted.at);
    free(directions->others.slots);
}
